import {effort} from '../effort.js';
import {instantiationError, typeError} from '../errors.js';
import {CONS, NIL} from '../names.js';
import {
	Atom,
	Compound,
	deref,
	functor,
	Functor,
	indicator,
	PrologString,
	Variable,
	type Numeric,
	type Term,
} from '../term.js';
import {expectCodePoint, isCharacter} from '../text.js';
import {isCyclic} from '../walk.js';
import {evaluable, isVolatile, type ArithmeticContext, type Evaluable} from './evaluables.js';
import {add, multiply, subtract} from './numbers.js';

const PLUS = functor('+', 2);
const MINUS = functor('-', 2);
const TIMES = functor('*', 2);

const QUICK_CELLS = 500;
let quickCellsLeft = 0;

/** The value of an arithmetic expression. */
export function evaluate(term: Term, context: ArithmeticContext): Numeric {
	if (typeof term === 'number') return term;
	quickCellsLeft = QUICK_CELLS;
	return evaluateSmall(term, context);
}

/** Nearly every expression is small, where plain recursion is fastest. What is left when the cells run out is handed on. */
function evaluateSmall(term: Term, context: ArithmeticContext): Numeric {
	if (typeof term === 'number') return term;
	term = deref(term);
	if (typeof term === 'number') return term;
	if (!(term instanceof Compound) || term.functor === CONS) return evaluateLeaf(term, context);
	if (--quickCellsLeft < 0) return evaluateAny(term, context);
	const {functor, first, second} = term;
	if (functor === PLUS) return add(evaluateSmall(first, context), evaluateSmall(second, context));
	if (functor === MINUS) return subtract(evaluateSmall(first, context), evaluateSmall(second, context));
	if (functor === TIMES) return multiply(evaluateSmall(first, context), evaluateSmall(second, context));
	const run = expectEvaluable(functor);
	const a = evaluateSmall(first, context);
	if (functor.arity === 1) return run(context, a);
	const b = evaluateSmall(second, context);
	return functor.arity === 2 ? run(context, a, b) : run(context, a, b, evaluateSmall(term.third, context));
}

/** Keeps its own stacks. It remembers one value in 32, so that shared subexpressions do not take exponential time. */
function evaluateAny(expression: Compound, context: ArithmeticContext): Numeric {
	if (isCyclic(expression)) throw typeError('expression', expression, 'the term is cyclic');
	// A functor stands for the step that applies it, and lies on top of the term that it came from.
	const pending: (Term | Functor)[] = [expression];
	const values: Numeric[] = [];
	const known = new Map<Term, Numeric>();
	let isRepeatable = true;
	let count = 0;
	while (pending.length > 0) {
		const next = pending.pop()!;
		if (next instanceof Functor) {
			const term = pending.pop() as Compound;
			const value = expectEvaluable(next)(context, ...values.splice(-next.arity));
			isRepeatable &&= !isVolatile(next);
			if (++count % 32 === 0 && isRepeatable) known.set(term, value);
			values.push(value);
		} else if (!(next instanceof Compound) || next.functor === CONS) {
			if (next instanceof Atom) isRepeatable &&= !isVolatile(next.functor(0));
			values.push(evaluateLeaf(next, context));
		} else if (known.has(next)) {
			values.push(known.get(next)!);
		} else {
			expectEvaluable(next.functor);
			pending.push(next, next.functor);
			for (let index = next.arity - 1; index >= 0; index--) pending.push(next.arg(index));
		}
	}

	effort.spent += count;
	return values[0];
}

/** A number, a constant such as `pi`, or the code of a character written as `"a"` or `[0'a]`. */
function evaluateLeaf(term: Term, context: ArithmeticContext): Numeric {
	if (term instanceof Variable) throw instantiationError();
	if (term instanceof Atom) return expectEvaluable(term.functor(0))(context);
	if (term instanceof PrologString) {
		if (isCharacter(term.text)) return term.text.codePointAt(0)!;
		throw typeError('[]', term, 'a string in an expression must hold one character');
	}

	if (!(term instanceof Compound)) return term;
	if (term.arg(1) !== NIL) throw typeError('[]', term, 'a list in an expression must hold one character');
	const item = term.arg(0);
	return typeof item === 'number' ? item : expectCodePoint(item);
}

function expectEvaluable(functor: Functor): Evaluable {
	const run = evaluable(functor);
	if (run === undefined) throw typeError('evaluable', indicator(functor));
	return run;
}
