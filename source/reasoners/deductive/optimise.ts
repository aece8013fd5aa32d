/** A body is a pipeline of the algebra, read from left to right. These passes decide what is in it, and in what order. */
import {evaluate} from '../../terms/arithmetic/evaluate.js';
import type {ArithmeticContext} from '../../terms/arithmetic/evaluables.js';
import {PrologError} from '../../terms/errors.js';
import {IS} from '../../terms/names.js';
import {Compound, compound, type Term, type Variable} from '../../terms/term.js';
import {isGround, variablesOf} from '../../terms/walk.js';
import {variablesIn, type Atom, type Body, type Literal, type Name} from './rules.js';
import {isReady} from './safety.js';
import {ARITHMETIC_TESTS} from './translate.js';

/**
 * Works out the parts of expressions that have no variables.
 *
 *   T > 60 * 60   →   T > 3600
 */
export function foldConstants(body: Body, context: ArithmeticContext): Body {
	const fold = (term: Term): Term => {
		if (!(term instanceof Compound)) return term;
		try {
			return isGround(term) ? evaluate(term, context) : compound(term.functor, term.args.map(fold));
		} catch (error) {
			// It will be raised if a row ever gets this far.
			if (error instanceof PrologError) return term;
			throw error;
		}
	};

	return body.map(literal => {
		if ('alternatives' in literal)
			return {...literal, alternatives: literal.alternatives.map(inner => foldConstants(inner, context))};
		if (literal.kind !== 'builtin' || !(ARITHMETIC_TESTS.has(literal.goal.name) || literal.goal.functor === IS))
			return literal;
		const {goal} = literal;
		return {
			...literal,
			goal: compound(goal.functor, [goal.functor === IS ? goal.arg(0) : fold(goal.arg(0)), fold(goal.arg(1))]),
		};
	});
}

/**
 * Orders the joins so that each is on what the earlier ones have bound, the smaller first, and puts every selection
 * and antijoin as early as its variables allow. `first` is the join that must lead.
 *
 *   σ[year > 1990](loan ⋈ book)   →   σ[year > 1990](book) ⋈ loan
 */
export function orderJoins(body: Body, given: Iterable<Variable>, sizeOf: (name: Name) => number, first?: Atom): Body {
	const bound = new Set(given);
	const isBound = (term: Term): boolean => variablesOf(term).every(variable => bound.has(variable));
	const left = [...body];
	const pipeline: Literal[] = [];

	const canRun = (literal: Literal, index: number): boolean => {
		if (literal.kind === 'atom') return false;
		// Arithmetic may raise an error on rows that the premises written before it are there to keep away.
		if (computes(literal) && left.slice(0, index).some(({kind}) => kind === 'atom')) return false;
		if (literal.kind === 'builtin') return isReady(literal.goal, isBound);
		return literal.kind === 'undenied' ? isBound(literal.goal) : literal.shared.every(isBound);
	};

	// Each bound column is guessed to leave the rows to the power of the share of columns that are free.
	const cost = ({name, args}: Atom): number => {
		const free = args.filter(arg => !isBound(arg)).length;
		const isProduct = pipeline.length > 0 && free === args.length && free > 0;
		return (isProduct ? 1e12 : 1) * (sizeOf(name) + 1) ** (free / Math.max(args.length, 1));
	};

	while (left.length > 0) {
		const atoms = left.filter(literal => literal.kind === 'atom');
		const check = atoms.find(({args}) => args.every(isBound));
		const next =
			(pipeline.length === 0 && first) ||
			check ||
			left.find((literal, index) => cannotRaise(literal) && canRun(literal, index)) ||
			left.find((literal, index) => !computes(literal) && canRun(literal, index)) ||
			left.find(canRun) ||
			atoms.reduce((best, atom) => (cost(atom) < cost(best) ? atom : best), atoms[0]) ||
			left[0];
		left.splice(left.indexOf(next), 1);
		pipeline.push(
			'alternatives' in next
				? {...next, alternatives: next.alternatives.map(inner => orderJoins(inner, next.shared, sizeOf))}
				: next,
		);
		for (const variable of variablesIn(next)) bound.add(variable);
	}

	return pipeline;
}

/** Such a test goes first, as it may be there to keep from arithmetic what is not a number. */
function cannotRaise(literal: Literal): boolean {
	return literal.kind === 'builtin' && !computes(literal) && !ARITHMETIC_TESTS.has(literal.goal.name);
}

function computes(literal: Literal): boolean {
	return literal.kind === 'aggregate' || (literal.kind === 'builtin' && literal.goal.functor === IS);
}

/**
 * Whether a join gives no column that is needed later. Its columns are then projected away at once, so one matching
 * row is enough.
 *
 *   π[X](node(X) ⋈ edge(X, _))   →   node(X) ⋉ edge(X, _)
 */
export function isSemijoin(
	pipeline: Body,
	index: number,
	bound: ReadonlySet<Variable>,
	wanted: readonly Variable[],
): boolean {
	const later = new Set([...wanted, ...pipeline.slice(index + 1).flatMap(variablesIn)]);
	return variablesIn(pipeline[index]).every(variable => bound.has(variable) || !later.has(variable));
}
