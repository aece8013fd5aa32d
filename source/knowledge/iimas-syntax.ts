/**
 * The connectives of library(iimas) become the standard ones before a goal is stored or run, so that cuts, the compiler
 * and explanations need not know of them.
 *
 *   p(X) & ! # q(X)   →   p(X), ! ; q(X)
 */
import {typeError} from '../terms/errors.js';
import {AND, CALL, COLON, IF, NOT, OLD_NOT, OR, SOFT_IF} from '../terms/names.js';
import {Compound, compound, deref, functor, type Functor, type Term} from '../terms/term.js';
import {isCyclic} from '../terms/walk.js';
import {SUSPICIOUS_SIZE} from './clause.js';
import type {Knowledge} from './knowledge.js';
import type {Module} from './module.js';

const SYNONYMS = new Map([
	[functor('&', 2), AND],
	[functor('#', 2), OR],
]);

const CONSTRUCTS = new Set([AND, OR, IF, SOFT_IF, NOT, OLD_NOT, COLON]);

export function withStandardConnectives(goal: Term, module: Module, knowledge: Knowledge): Term {
	if (!knowledge.declarations.isIimas) return goal;
	const constructFor = (written: Functor): Functor | undefined => {
		if (CONSTRUCTS.has(written)) return written;
		// A program may define a connective for itself.
		return SYNONYMS.has(written) && knowledge.resolve(written, module)!.isLibrary ? SYNONYMS.get(written) : undefined;
	};

	const root = compound(CALL, [goal]);
	const copies = [root];
	const translate = (part: Term): Term => {
		const construct = part instanceof Compound && constructFor(part.functor);
		if (!construct) return part;
		const copy = compound(construct, part.args);
		if (copies.push(copy) === SUSPICIOUS_SIZE && isCyclic(goal)) throw typeError('acyclic_term', goal);
		return copy;
	};

	for (const copy of copies) {
		copy.first = translate(deref(copy.first));
		if (copy.arity === 2) copy.second = translate(deref(copy.second));
	}

	return root.first;
}
