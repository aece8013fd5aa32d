/** A disjunction of regions, indexed by their values, so that a set of ground facts costs what a table would. */
import {Comparison} from './numbers.js';
import {Rational} from './rational.js';
import type {Region} from './region.js';
import {keyOf, type Unknown, type Value} from './system.js';

export type Disjunct = {readonly region: Region};

type Values = ReadonlyMap<Unknown, Value>;

/** The disjuncts that have values for the same unknowns, with an index for each subset of those that is asked about. */
type Shape<Item> = {
	readonly unknowns: readonly Unknown[];
	readonly items: Set<Item>;
	readonly indexes: Map<string, {readonly unknowns: readonly Unknown[]; readonly buckets: Map<string, Item[]>}>;
};

const idsOf = (unknowns: readonly Unknown[]): string => unknowns.map(({id}) => id).join();
const bucketOf = (unknowns: readonly Unknown[], values: Values): string =>
	unknowns.map(each => keyOf(values.get(each)!)).join();

export class Disjunction<Item extends Disjunct> {
	/** In the order in which they came. */
	readonly items = new Set<Item>();
	private readonly shapes = new Map<string, Shape<Item>>();

	constructor(items: Iterable<Item> = []) {
		for (const item of items) this.include(item);
	}

	/** Those whose values agree with the ones given. */
	matching(values: Values): Item[] {
		if (values.size === 0) return [...this.items];
		return [...this.shapes.values()].flatMap(shape => {
			const unknowns = shape.unknowns.filter(each => values.has(each));
			const name = idsOf(unknowns);
			if (!shape.indexes.has(name)) {
				shape.indexes.set(name, {unknowns, buckets: new Map()});
				for (const item of shape.items) file(item, shape.indexes.get(name)!);
			}

			return shape.indexes.get(name)!.buckets.get(bucketOf(unknowns, values)) ?? [];
		});
	}

	/** Those that may overlap a region or touch it. */
	near(region: Region): Item[] {
		return this.matching(region.values).filter(item => !areApart(item.region, region));
	}

	/** Adds one unless another subsumes it, and drops those that it subsumes. Says whether it was added. */
	add(item: Item): boolean {
		const rivals = this.near(item.region);
		if (rivals.some(({region}) => item.region.isWithin(region))) return false;
		for (const rival of rivals) if (rival.region.isWithin(item.region)) this.delete(rival);
		this.include(item);
		return true;
	}

	/** Adds one whatever the others are. */
	include(item: Item): void {
		const shape = this.shapeOf(item);
		this.items.add(item);
		shape.items.add(item);
		for (const index of shape.indexes.values()) file(item, index);
	}

	delete(item: Item): void {
		const shape = this.shapeOf(item);
		this.items.delete(item);
		shape.items.delete(item);
		for (const {unknowns, buckets} of shape.indexes.values()) {
			const bucket = buckets.get(bucketOf(unknowns, item.region.values))!;
			bucket.splice(bucket.indexOf(item), 1);
		}
	}

	private shapeOf({region}: Item): Shape<Item> {
		const unknowns = [...region.values.keys()].sort((a, b) => a.id - b.id);
		const name = idsOf(unknowns);
		if (!this.shapes.has(name)) this.shapes.set(name, {unknowns, items: new Set(), indexes: new Map()});
		return this.shapes.get(name)!;
	}
}

function file<Item extends Disjunct>(
	item: Item,
	{unknowns, buckets}: {unknowns: readonly Unknown[]; buckets: Map<string, Item[]>},
): void {
	const key = bucketOf(unknowns, item.region.values);
	if (!buckets.get(key)?.push(item)) buckets.set(key, [item]);
}

type Extent = {readonly unknown: Unknown; least: number; greatest: number};

const boxes = new WeakMap<Region, Extent[]>();

/** A quick test in floats, which errs towards saying no. Integers that differ by one are not apart. */
export function areApart(a: Region, b: Region): boolean {
	if (a.constraints.length === 0 && b.constraints.length === 0) return false;
	const others = boxOf(b);
	for (const {unknown, least, greatest} of boxOf(a))
		for (const other of others)
			if (other.unknown === unknown && (least > other.greatest || greatest < other.least)) return true;
	return false;
}

function boxOf(region: Region): Extent[] {
	let box = boxes.get(region);
	if (box) return box;
	boxes.set(region, (box = []));
	const limit = (unknown: Unknown, value: Rational, side: number): void => {
		const margin = Math.abs(value.approximate) * 1e-9 + (unknown.domain.kind === 'integer' ? 0.5 : 1e-300);
		const extent =
			box.find(each => each.unknown === unknown) ?? box[box.push({unknown, least: -Infinity, greatest: Infinity}) - 1];
		if (side >= 0) extent.least = value.approximate - margin;
		if (side <= 0) extent.greatest = value.approximate + margin;
	};

	for (const [unknown, value] of region.values)
		if (value instanceof Rational && Number.isFinite(Number(value.denominator))) limit(unknown, value, 0);
	for (const each of region.constraints) {
		if (!(each instanceof Comparison && each.isInequality && each.unknowns.length === 1)) continue;
		const {monomials, constant} = each.expression;
		if (Number.isFinite(Number(constant.denominator)))
			limit(each.unknowns[0], constant.over(monomials[0][1]).negated, monomials[0][1].sign);
	}

	return box;
}
