/** Constructive negation: what is left of a region outside some others. */
import type {Job} from '../../../terms/job.js';
import {areApart} from './extents.js';
import {Comparison} from './numbers.js';
import {equality, negation, noneOf, type Region} from './region.js';
import {isNumeric, keyOf, type Primitive, type Unknown, type Value} from './system.js';

const MANY_HOLES = 32;

/** The pieces do not overlap. */
export function* subtract(region: Region, holes: readonly Region[]): Job<Region[]> {
	const unknown = holes.length > 1 ? mostOftenFixed(region, holes) : undefined;
	if (unknown) return yield* subtractByValue(region, holes, unknown);
	const halves = holes.length > MANY_HOLES ? halvesOf(region, holes) : undefined;
	if (halves) return [...(yield* subtract(...halves[0])), ...(yield* subtract(...halves[1]))];
	let pieces = [region];
	for (const hole of holes) {
		const remaining: Region[] = [];
		for (const piece of pieces) {
			if (areApart(piece, hole)) remaining.push(piece);
			else remaining.push(...(yield, outside(piece, hole)));
		}

		pieces = remaining;
	}

	return pieces;
}

export function* isCovered(region: Region, others: readonly Region[]): Job<boolean> {
	return (yield* subtract(region, others)).length === 0;
}

/** Outside A, B, C is: not A; or A and not B; or A, B and not C. */
function outside(region: Region, hole: Region): Region[] {
	if (region.meet(hole) === undefined) return [region];
	const pieces: Region[] = [];
	let inside = region;
	const conditions = [...hole.values].flatMap(([unknown, value]) =>
		region.values.has(unknown) ? [] : equality(unknown, value),
	);
	for (const condition of [...conditions, ...hole.constraints.filter(each => !region.constraints.includes(each))]) {
		const piece = inside.and([negation(condition)]);
		if (piece === undefined) continue;
		pieces.push(piece);
		inside = inside.and([condition])!;
	}

	return pieces;
}

/** Cuts a region at the middle one of the holes' lower bounds, if that leaves each side with well under all of them. */
function halvesOf(region: Region, holes: readonly Region[]): [Region, Region[]][] | undefined {
	const isLowerBound = (each: Primitive): each is Comparison =>
		each instanceof Comparison &&
		each.isInequality &&
		each.unknowns.length === 1 &&
		each.expression.monomials[0][1].sign > 0;
	const bounds = holes.flatMap(({constraints}) => constraints.filter(isLowerBound));
	for (const unknown of new Set(bounds.map(({unknowns}) => unknowns[0]))) {
		const own = bounds.filter(({unknowns}) => unknowns[0] === unknown);
		const cut = own.sort((a, b) => a.expression.constant.compare(b.expression.constant))[own.length >> 1];
		const sides = [negation(cut), cut].flatMap(side => region.and([side]) ?? []);
		const halves = sides.map((side): [Region, Region[]] => [side, holes.filter(hole => !areApart(side, hole))]);
		if (halves.length === 2 && halves.every(([, near]) => near.length < 0.8 * holes.length)) return halves;
	}

	return undefined;
}

/** Rows of a table are taken out a value at a time, and so need not each be held against every piece. */
function* subtractByValue(region: Region, holes: readonly Region[], unknown: Unknown): Job<Region[]> {
	const groups = new Map<string, {value: Value; holes: Region[]}>();
	const general = holes.filter(({values}) => !values.has(unknown));
	for (const hole of holes) {
		const value = hole.values.get(unknown);
		if (value && !groups.get(keyOf(value))?.holes.push(hole)) groups.set(keyOf(value), {value, holes: [hole]});
	}

	const pieces: Region[][] = [];
	for (const group of groups.values()) {
		const part = region.where([[unknown, group.value]]);
		if (part) pieces.push(yield* subtract(part, [...group.holes, ...general]));
	}

	const values = [...groups.values()].map(({value}) => value);
	const rest = region.and(noneOf(unknown, values));
	return [...pieces.flat(), ...(rest ? yield* subtract(rest, general) : [])];
}

/** Of the unknowns that the region leaves open. An atom is preferred, and then the oldest. */
function mostOftenFixed(region: Region, holes: readonly Region[]): Unknown | undefined {
	const counts = new Map<Unknown, number>();
	for (const {values} of holes)
		for (const unknown of values.keys())
			if (!region.values.has(unknown)) counts.set(unknown, (counts.get(unknown) ?? 0) + 1);
	const rank = (unknown: Unknown): number => counts.get(unknown)! + (isNumeric(unknown.domain) ? 0 : 0.5);
	return [...counts.keys()].sort((a, b) => rank(b) - rank(a) || a.id - b.id).at(0);
}
