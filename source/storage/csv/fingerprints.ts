/** Tells that a row is new without an index on the relation, which takes longer to build than the file does to read. */
import {Rational} from '../../terms/rational.js';
import {Atom, Float, PrologString, type Compound} from '../../terms/term.js';

const real = new Float64Array(1);
const halves = new Int32Array(real.buffer);

export class Fingerprints {
	/** Open addressing by one hash of the row. A slot holds another, which is odd, or 0 while it is free. */
	private readonly slots: Int32Array;
	private position = 0;
	private print = 0;

	constructor(mostRows: number) {
		this.slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * mostRows + 2)));
	}

	/** False if an equal row may have been added before. */
	add(row: Compound): boolean {
		this.position = this.print = 1;
		for (let index = 0; index < row.arity; index++) {
			const value = row.field(index);
			if (value instanceof Atom || typeof value === 'bigint' || value instanceof Rational) {
				const text = value instanceof Atom ? value.name : String(value);
				for (let at = 0; at < text.length; at++) this.mix(text.charCodeAt(at));
			} else if (!(value instanceof PrologString)) {
				real[0] = value instanceof Float ? value.value : (value as number);
				this.mix(halves[0]);
				this.mix(halves[1]);
			}

			this.mix(-1);
		}

		const {slots} = this;
		const print = this.print | 1;
		let slot = this.position & (slots.length - 1);
		for (; slots[slot] !== 0; slot = (slot + 1) & (slots.length - 1)) if (slots[slot] === print) return false;
		slots[slot] = print;
		return true;
	}

	private mix(word: number): void {
		const position = Math.imul(this.position ^ word, 0x9e3779b1);
		const print = Math.imul(this.print ^ word, 0x85ebca6b);
		this.position = position ^ (position >>> 15);
		this.print = print ^ (print >>> 13);
	}
}
