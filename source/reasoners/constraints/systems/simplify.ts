/**
 * A disjunction as people would write it: no conjunct and no disjunct that adds nothing, and neighbours merged. Rows stay
 * rows, so disjuncts that differ in an atom are never merged, and neither are points.
 *
 *   X >= 0, X < 3 ; X >= 3, X < 5 ; X = 4   →   X >= 0, X < 5
 */
import type {Job} from '../../../terms/job.js';
import {Disjunction, type Disjunct} from './disjunction.js';
import {compared, Comparison} from './numbers.js';
import {negation, Region} from './region.js';
import {isCovered, subtract} from './subtract.js';
import {Membership} from './symbols.js';
import {isNumeric, type Primitive} from './system.js';

/** A set of atoms is listed, an atom a disjunct, unless it is large and shorter to say by what it leaves out. */
const MOST_LISTED = 10;
/** Holding a disjunct against the union of its neighbours is exponential in their number. */
const MOST_NEIGHBOURS = 24;

type Placed = Disjunct & {readonly position: number};

export function* simplify(regions: readonly Region[]): Job<Region[]> {
	const all = new Disjunction<Placed>();
	let position = 0;
	for (const region of regions)
		for (const each of listed(region.tightened())) yield void all.add({region: each, position: position++});

	// What is added meanwhile gets its turn too.
	for (const item of all.items) {
		if (item.region.constraints.length === 0 && item.region.values.size < 2) continue;
		const neighbours = all
			.near(item.region)
			.filter(other => other !== item && haveSameAtoms(item.region, other.region));
		const around = neighbours.map(other => other.region);
		const region = yield* enlarged(item.region, around);
		if (region === undefined) continue;
		const absorbed = neighbours.filter(other => other.region.isWithin(region));
		all.add({region, position: absorbed.reduce((least, other) => Math.min(least, other.position), item.position)});
	}

	for (const item of [...all.items].reverse()) {
		const others = all.near(item.region).flatMap(other => (other === item ? [] : other.region));
		if (others.length > 1 && others.length <= MOST_NEIGHBOURS && (yield* isCovered(item.region, others)))
			all.delete(item);
	}

	const simplest: Region[] = [];
	for (const {region} of [...all.items].sort((a, b) => a.position - b.position))
		yield void simplest.push(region.irredundant());
	return simplest;
}

function listed(region: Region): Region[] {
	const set = region.constraints.find(
		each => each instanceof Membership && each.size <= Math.max(MOST_LISTED, each.atoms.size),
	);
	return set ? region.casesOf(set.unknowns[0])!.flatMap(listed) : [region];
}

function haveSameAtoms(a: Region, b: Region): boolean {
	const fits = (one: Region, other: Region): boolean =>
		[...one.values].every(([unknown, value]) => isNumeric(unknown.domain) || other.values.get(unknown) === value);
	return fits(a, b) && fits(b, a);
}

/** A larger region that holds nothing but this one and parts of its neighbours, if one is found. */
function* enlarged(region: Region, neighbours: readonly Region[]): Job<Region | undefined> {
	if (
		region.constraints.length === 0 &&
		neighbours.every(({constraints, values}) => constraints.length === 0 && values.size >= region.values.size)
	)
		return undefined;
	for (const neighbour of neighbours) {
		const union = yield* merged(region, neighbour);
		if (union) return union;
	}

	if (neighbours.length === 0 || neighbours.length > MOST_NEIGHBOURS) return undefined;
	const {conditions} = region.irredundant();
	for (const dropped of conditions.filter(each => each instanceof Comparison)) {
		const wider = Region.ALL.and(conditions.filter(each => each !== dropped))!;
		if (!wider.isWithin(region) && (yield* isCovered(wider, [region, ...neighbours]))) return wider;
	}

	return undefined;
}

/** The constraints of each that the other meets make an envelope. It is their union if nothing else is in it but a hole. */
function* merged(a: Region, b: Region): Job<Region | undefined> {
	const sharedWith = (region: Region, other: Region): (Primitive | boolean)[] =>
		region.conditions.flatMap(sidesOf).filter(each => other.entails(each));
	const envelope = Region.ALL.and([...sharedWith(a, b), ...sharedWith(b, a)])!;
	const gaps = yield* subtract(envelope, [a, b]);
	if (gaps.length === 0) return envelope.isWithin(a) ? undefined : envelope;
	for (const hole of gaps[0].tightened().conditions.filter(each => each instanceof Comparison && each.sign === '=')) {
		const union = envelope.and([negation(hole)]);
		if (union && !union.isWithin(a) && a.isWithin(union) && b.isWithin(union) && gaps.every(gap => gap.entails(hole)))
			return union;
	}

	return undefined;
}

function sidesOf(primitive: Primitive): (Primitive | boolean)[] {
	if (!(primitive instanceof Comparison)) return [primitive];
	const {expression, sign} = primitive;
	if (sign === '=') return [compared(expression, '>='), compared(expression.negated, '>=')];
	return sign === '>' ? [primitive, compared(expression, '>=')] : [primitive];
}
