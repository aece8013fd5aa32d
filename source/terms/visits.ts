import type {Compound} from './term.js';

const CARELESS_VISITS = 2048;
const SAMPLE = 32;

/**
 * Lets a walk end on cyclic terms at almost no cost to the rest. Small walks remember nothing and large ones remember
 * one visit in 32. Each memory is of a new place, and places are finite, so the walk ends.
 */
export class Visits {
	private count = 0;
	private seen: Map<Compound, Set<Compound> | null> | undefined;

	/** Whether the walk is known to have been at this compound, or at this pair when it walks two terms in step. */
	repeats(term: Compound, partner?: Compound): boolean {
		if (++this.count < CARELESS_VISITS) return false;
		const partners = (this.seen ??= new Map<Compound, Set<Compound> | null>()).get(term);
		if (partners !== undefined && (partner === undefined || partners?.has(partner))) {
			this.count--;
			return true;
		}

		if (this.count % SAMPLE === 0) this.seen.set(term, partner ? (partners ?? new Set<Compound>()).add(partner) : null);
		return false;
	}

	/** Looks without counting a visit. */
	includes(term: Compound): boolean {
		return this.seen?.has(term) ?? false;
	}
}
