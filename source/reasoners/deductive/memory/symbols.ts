import {Operators} from '../../../syntax/operators.js';
import {writeTerm} from '../../../syntax/writer.js';
import {copyTerm} from '../../../terms/copy.js';
import {Atom, type Term} from '../../../terms/term.js';

/** Ground terms as integers, from 1. */
export class Symbols {
	readonly terms: Term[] = [0];
	private readonly ids = new Map<unknown, number>();
	private readonly options = {operators: new Operators(), quoted: true, ignoreOps: true};

	idOf(term: Term): number {
		const key = typeof term !== 'object' || term instanceof Atom ? term : writeTerm(term, this.options);
		let id = this.ids.get(key);
		if (id === undefined) this.ids.set(key, (id = this.terms.push(copyTerm(term)) - 1));
		return id;
	}
}
