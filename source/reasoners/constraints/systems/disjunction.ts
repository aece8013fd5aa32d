/** A disjunction of regions, indexed by their values and their bounds, so that it costs about what a table would. */
import {areApart, boxOf, Grid} from './extents.js';
import {isSame, type Region} from './region.js';
import {keyOf, type Unknown, type Values} from './system.js';

export type Disjunct = {readonly region: Region};

type Index<Item> = {readonly unknowns: readonly Unknown[]; readonly buckets: Map<string, Item[]>};

/** The disjuncts that have values for the same unknowns, with an index for each subset of those that is asked about. */
type Shape<Item> = {
	readonly unknowns: readonly Unknown[];
	readonly items: Set<Item>;
	readonly indexes: Map<string, Index<Item>>;
};

const FEW = 16;

const idsOf = (unknowns: readonly Unknown[]): string => unknowns.map(({id}) => id).join();
const bucketOf = (unknowns: readonly Unknown[], values: Values): string =>
	unknowns.map(each => keyOf(values.get(each)!)).join();

export class Disjunction<Item extends Disjunct> {
	/** In the order in which they came. */
	readonly items = new Set<Item>();
	private readonly shapes = new Map<string, Shape<Item>>();
	private readonly grids = new Map<Unknown, Grid<Item>>();

	constructor(items: Iterable<Item> = []) {
		for (const item of items) this.include(item);
	}

	/** Those whose values agree with the ones given. */
	matching(values: Values): Item[] {
		return values.size === 0 ? [...this.items] : this.bucketsFor(values).flat();
	}

	private bucketsFor(values: Values): Item[][] {
		return [...this.shapes.values()].map(shape => {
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
		const {values} = region;
		const buckets = this.bucketsFor(values);
		let candidates: Iterable<Item>[] = buckets;
		let count = buckets.reduce((sum, {length}) => sum + length, 0);
		for (const extent of count > FEW ? boxOf(region) : []) {
			const cells = this.gridOf(extent.unknown).cellsAt(extent);
			const size = cells.reduce((sum, cell) => sum + cell.size, 0);
			if (size < count) [candidates, count] = [cells, size];
		}

		const agrees = (other: Region): boolean =>
			[...values].every(([unknown, value]) => isSame(other.values.get(unknown) ?? value, value));
		return candidates.flatMap(items =>
			[...items].filter(item => !areApart(item.region, region) && agrees(item.region)),
		);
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
		for (const grid of this.grids.values()) grid.cellOf(item).add(item);
		for (const index of shape.indexes.values()) file(item, index);
	}

	delete(item: Item): void {
		const shape = this.shapeOf(item);
		this.items.delete(item);
		shape.items.delete(item);
		for (const grid of this.grids.values()) grid.cellOf(item).delete(item);
		for (const {unknowns, buckets} of shape.indexes.values()) {
			const bucket = buckets.get(bucketOf(unknowns, item.region.values))!;
			bucket.splice(bucket.indexOf(item), 1);
		}
	}

	private gridOf(unknown: Unknown): Grid<Item> {
		if (!this.grids.has(unknown)) {
			const grid = new Grid<Item>(unknown);
			for (const item of this.items) grid.cellOf(item).add(item);
			this.grids.set(unknown, grid);
		}

		return this.grids.get(unknown)!;
	}

	private shapeOf({region}: Item): Shape<Item> {
		const unknowns = [...region.values.keys()].sort((a, b) => a.id - b.id);
		const name = idsOf(unknowns);
		if (!this.shapes.has(name)) this.shapes.set(name, {unknowns, items: new Set(), indexes: new Map()});
		return this.shapes.get(name)!;
	}
}

function file<Item extends Disjunct>(item: Item, {unknowns, buckets}: Index<Item>): void {
	const key = bucketOf(unknowns, item.region.values);
	if (!buckets.get(key)?.push(item)) buckets.set(key, [item]);
}
