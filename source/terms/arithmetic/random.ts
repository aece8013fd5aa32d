import {integer, type Integer} from '../term.js';
import {bitLength} from './integers.js';

/** A repeatable source of random numbers (xoshiro128**). It is fit for simulations and not for secrets. */
export class Random {
	private readonly state = new Int32Array(4);

	constructor(seed?: Integer) {
		this.seed(seed);
	}

	/** Starts the sequence that belongs to the seed, or an unforeseeable one. */
	seed(seed: Integer = Math.floor(Math.random() * 2 ** 53)): void {
		const low = Number(BigInt.asIntN(32, BigInt(seed)));
		const high = Number(BigInt.asIntN(32, BigInt(seed) >> 32n));
		let word = 0;
		for (let index = 0; index < 4; index++) {
			word = scramble(scramble(word + low + 0x9e37_79b9) ^ high);
			this.state[index] = word;
		}

		// A state of nothing but zeros would stay so.
		this.state[0] |= 1;
	}

	/** A source that goes on with the same numbers, independently. */
	clone(): Random {
		const copy = new Random(0);
		copy.state.set(this.state);
		return copy;
	}

	/** Strictly between 0 and 1. */
	fraction(): number {
		return ((this.word() >>> 6) * 2 ** 26 + (this.word() >>> 6) + 0.5) / 2 ** 52;
	}

	/** From 0 up to but not including a positive limit. Draws that overshoot are thrown away, so none is favoured. */
	below(limit: Integer): Integer {
		for (;;) {
			const drawn = limit <= 2 ** 31 ? this.word() >>> Math.clz32(Number(limit)) : this.bits(bitLength(limit));
			if (drawn < limit) return drawn;
		}
	}

	private bits(count: number): Integer {
		let digits = '0x';
		for (let made = 0; made < count; made += 32) digits += this.word().toString(16).padStart(8, '0');
		return integer(BigInt.asUintN(count, BigInt(digits)));
	}

	private word(): number {
		const {state} = this;
		const result = Math.imul(rotate(Math.imul(state[1], 5), 7), 9);
		const shifted = state[1] << 9;
		state[2] ^= state[0];
		state[3] ^= state[1];
		state[1] ^= state[2];
		state[0] ^= state[3];
		state[2] ^= shifted;
		state[3] = rotate(state[3], 11);
		return result >>> 0;
	}
}

function rotate(word: number, places: number): number {
	return (word << places) | (word >>> (32 - places));
}

/** Spreads every bit over the word, so that neighbouring seeds give unrelated sequences. */
function scramble(word: number): number {
	word = Math.imul(word ^ (word >>> 16), 0x85eb_ca6b);
	word = Math.imul(word ^ (word >>> 13), 0xc2b2_ae35);
	return word ^ (word >>> 16);
}
