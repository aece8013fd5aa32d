import {copyTerm} from '../../../terms/copy.js';
import {Atom, type Term} from '../../../terms/term.js';
import {variantKey} from '../../../terms/variants.js';

/** Ground terms as integers, from 1. */
export class Symbols {
	readonly terms: Term[] = [0];
	private readonly ids = new Map<unknown, number>();

	idOf(term: Term): number {
		const key = typeof term !== 'object' || term instanceof Atom ? term : variantKey(term);
		let id = this.ids.get(key);
		if (id === undefined) this.ids.set(key, (id = this.terms.push(copyTerm(term)) - 1));
		return id;
	}
}
