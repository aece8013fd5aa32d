import {instantiate} from '../../backward/compile/instantiate.js';

const FIRST_SIZE = 16;
/** The host's parser recurses on nested calls. */
const MOST_NESTED = 100;
const MIX = 0x9e_37_79_b1 | 0;

/** An expression for the hash of some ids. It must agree with `hashAt`. */
export function hashOf(ids: readonly string[]): string {
	if (ids.length > MOST_NESTED) return `[${ids.join(', ')}].reduce(mix, 0)`;
	return ids.reduce((hash, id) => `mix(${hash}, ${id})`, '0');
}

export function mix(hash: number, id: number): number {
	const product = Math.imul(hash ^ id, MIX);
	return product ^ (product >>> 15);
}

function hashAt(cells: ArrayLike<number>, start: number, columns: readonly number[]): number {
	let hash = 0;
	for (let index = 0; index < columns.length; index++) hash = mix(hash, cells[start + columns[index]]);
	return hash;
}

/** A set of rows of ids, in the order in which they came. Rows are never taken out. */
export class Relation {
	size = 0;
	cells: Int32Array;
	/** The rows again, in an open hash table, so that spotting a repeat touches memory once. 0 marks a free place. */
	table: Int32Array;
	mask = FIRST_SIZE - 1;
	/** Adds the row given as its further arguments, and says whether it was new. */
	readonly add: (relation: Relation, ...ids: number[]) => boolean;

	private readonly indexes = new Map<string, Index>();

	constructor(readonly arity: number) {
		this.cells = new Int32Array(FIRST_SIZE * arity);
		this.table = new Int32Array(FIRST_SIZE * arity);
		this.add = adderFor(arity);
	}

	get bytes(): number {
		return [...this.indexes.values()].reduce(
			(sum, {heads, next}) => sum + heads.byteLength + next.byteLength,
			this.cells.byteLength + this.table.byteLength,
		);
	}

	row(row: number): number[] {
		return [...this.cells.subarray(row * this.arity, (row + 1) * this.arity)];
	}

	/** An index of the rows before `end`, at least. */
	indexOn(columns: readonly number[], end = this.size): Index {
		const key = columns.join();
		if (!this.indexes.has(key)) this.indexes.set(key, new Index(this, columns));
		return this.indexes.get(key)!.upTo(end);
	}

	/** The rows that have these ids in these columns, oldest first. */
	find(columns: readonly number[], ids: readonly number[]): number[] {
		const {heads, next} = this.indexOn(columns);
		const rows: number[] = [];
		for (let row = heads[ids.reduce(mix, 0) & (heads.length - 1)] - 1; row >= 0; row = next[row] - 1) {
			if (columns.every((column, index) => this.cells[row * this.arity + column] === ids[index])) rows.push(row);
		}

		return rows.reverse();
	}

	/** Doubles the room. The table has three places for every two rows that fit. */
	grow(): void {
		const {arity, size, cells} = this;
		const columns = [...new Array<number>(arity).keys()];
		const mask = (this.mask = 2 * this.mask + 1);
		const table = (this.table = new Int32Array((mask + 1) * arity));
		for (let start = 0; start < size * arity; start += arity) {
			let place = hashAt(cells, start, columns) & mask;
			while (table[place * arity] !== 0) place = (place + 1) & mask;
			for (let column = 0; column < arity; column++) table[place * arity + column] = cells[start + column];
		}

		this.cells = new Int32Array(Math.ceil(((mask + 1) * 2) / 3 + 1) * arity);
		this.cells.set(cells.subarray(0, size * arity));
	}
}

/** Chains of rows with equal hashes, newest first. A link is a row's number plus one. */
class Index {
	heads = new Int32Array(1);
	next = new Int32Array(0);
	private size = 0;

	constructor(
		private readonly relation: Relation,
		private readonly columns: readonly number[],
	) {}

	upTo(end: number): this {
		if (end > this.next.length) {
			this.heads = new Int32Array(2 ** Math.ceil(Math.log2(end + 1)));
			this.next = new Int32Array(this.heads.length);
			this.size = 0;
		}

		const {heads, next, columns} = this;
		const {cells, arity} = this.relation;
		for (; this.size < end; this.size++) {
			const place = hashAt(cells, this.size * arity, columns) & (heads.length - 1);
			next[this.size] = heads[place];
			heads[place] = this.size + 1;
		}

		return this;
	}
}

const adders: Relation['add'][] = [relation => relation.size++ === 0 || ((relation.size = 1), false)];

/** Written out for each arity, as it runs once for every derivation. */
function adderFor(arity: number): Relation['add'] {
	const ids = Array.from({length: arity}, (_, column) => `id${column}`);
	const store = (array: string, start: string): string =>
		ids.map((id, column) => `${array}[${start} + ${column}] = ${id};`).join(' ');
	const source = `return (relation, ${ids.join(', ')}) => {
		const {table, mask} = relation;
		let place = ${hashOf(ids)} & mask;
		for (; table[place * ${arity}] !== 0; place = (place + 1) & mask) {
			if (${ids.map((id, column) => `table[place * ${arity} + ${column}] === ${id}`).join(' && ')}) return false;
		}
		${store('table', `place * ${arity}`)}
		const {cells} = relation, start = relation.size++ * ${arity};
		${store('cells', 'start')}
		if (3 * relation.size > 2 * mask) relation.grow();
		return true;
	};`;
	return (adders[arity] ??= instantiate(source, {mix}) as Relation['add']);
}
