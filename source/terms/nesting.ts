/** Terms may be of any depth, but the passes over formulas and rules recurse. These keep them within the host's stack. */
import {resourceError, type PrologError} from './errors.js';
import {AND, CONS, OR} from './names.js';
import {compound, Compound, deref, hasFunctor, type Functor, type Term} from './term.js';

export const DEEPEST_NESTING = 1000;

/** A chain of one connective that is no longer than this keeps the shape in which it was written. */
export const LONGEST_CHAIN = 200;

/** Shared subterms can make a small term a vast chain. */
const MOST_OPERANDS = 200_000;

export function tooDeep(): PrologError {
	return resourceError('nesting', `the limit is ${DEEPEST_NESTING} levels; give some of its parts names of their own`);
}

/** The error to report if this is the host running out of stack, as a pass that needs many frames a level can make it. */
export function asOverflow(thrown: unknown): PrologError | undefined {
	if (!(thrown instanceof RangeError && thrown.message.includes('call stack'))) return undefined;
	return resourceError('nesting', 'it needs more stack than there is; give some of its parts names of their own');
}

/** Joins one part or more in order, as a tree of the least depth. */
export function balanced(connective: Functor, parts: readonly Term[]): Term {
	if (parts.length === 1) return parts[0];
	const half = parts.length >> 1;
	return compound(connective, [balanced(connective, parts.slice(0, half)), balanced(connective, parts.slice(half))]);
}

/** The operands of a chain of one associative connective, from left to right, if it is long enough to need balancing. */
export function longChain(chain: Compound): Term[] | undefined {
	const operands: Term[] = [];
	const pending: Term[] = [chain];
	while (pending.length > 0) {
		const part = pending.pop()!;
		if (hasFunctor(part, chain.functor)) pending.push(part.arg(1), part.arg(0));
		else if (operands.push(part) > MOST_OPERANDS)
			throw resourceError('nesting', `a chain may have at most ${MOST_OPERANDS} parts`);
	}

	return operands.length > LONGEST_CHAIN ? operands : undefined;
}

/** Raises an error if an acyclic term is nested too deeply. A list, a conjunction or a disjunction is one level. */
export function checkNesting(term: Term, isOpened: (part: Compound) => boolean = () => true): void {
	const pending = [{part: deref(term), depth: 0}];
	while (pending.length > 0) {
		const {part, depth} = pending.pop()!;
		if (!(part instanceof Compound && isOpened(part))) continue;
		if (depth >= DEEPEST_NESTING) throw tooDeep();
		const isChain = part.functor === AND || part.functor === OR || part.functor === CONS;
		for (const [index, arg] of part.args.entries())
			pending.push({part: arg, depth: isChain && index === 1 && hasFunctor(arg, part.functor) ? depth : depth + 1});
	}
}
