/** The bounds of regions in floats, widened a little, to tell quickly which cannot meet. */
import {Comparison} from './numbers.js';
import {Rational} from '../../../terms/rational.js';
import type {Region} from './region.js';
import type {Unknown} from './system.js';

export type Extent = {readonly unknown: Unknown; least: number; greatest: number};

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

export function boxOf(region: Region): Extent[] {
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

/** Finds intervals by where they lie. Each is filed by its start, in cells that are at least as wide as it is. */
export class Grid<Item extends {readonly region: Region}> {
	private readonly unbounded = new Set<Item>();
	private readonly byWidth = new Map<number, Map<number, Set<Item>>>();

	constructor(private readonly unknown: Unknown) {}

	/** Where an item belongs, to add it or to delete it. */
	cellOf({region}: Item): Set<Item> {
		const extent = boxOf(region).find(({unknown}) => unknown === this.unknown);
		const width = extent ? 2 ** Math.ceil(Math.log2(extent.greatest - extent.least)) : Infinity;
		if (!(width > 0 && width < Infinity)) return this.unbounded;
		const cells = this.byWidth.get(width) ?? new Map<number, Set<Item>>();
		const start = Math.floor(extent!.least / width);
		if (!cells.has(start)) this.byWidth.set(width, cells.set(start, new Set()));
		return cells.get(start)!;
	}

	/** Every item that reaches an extent is in one of these. */
	cellsAt({least, greatest}: Extent): Set<Item>[] {
		const found = [this.unbounded];
		for (const [width, cells] of this.byWidth) {
			const [first, last] = [Math.floor(least / width) - 1, Math.floor(greatest / width)];
			if (last - first < cells.size && Number.isSafeInteger(first) && Number.isSafeInteger(last)) {
				for (let start = first; start <= last; start++) if (cells.has(start)) found.push(cells.get(start)!);
			} else for (const [start, cell] of cells) if (start >= first && start <= last) found.push(cell);
		}

		return found;
	}
}
