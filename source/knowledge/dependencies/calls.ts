/**
 * The calls that a body makes, in the order written.
 *
 *   p(X), \+ q(X), maplist(r, L)   →   p(X)   \+ q(X)   q(X)   maplist(r, L)   r(_)
 */
import {isConditional} from '../../terms/connectives.js';
import {PrologError} from '../../terms/errors.js';
import {AND, COLON, CUT, OR, TRUE} from '../../terms/names.js';
import {
	argsOf,
	Atom,
	callable,
	compound,
	Compound,
	deref,
	functorOf,
	hasFunctor,
	isCallable,
	Variable,
	type Callable,
	type Term,
} from '../../terms/term.js';
import {Visits} from '../../terms/visits.js';
import {isConnective} from '../clause.js';
import {translateBody} from '../grammar.js';
import type {Module, Predicate} from '../module.js';
import type {Namespace} from '../namespace.js';
import {extraArguments, type Extra} from './closures.js';

export type Call = {
	readonly goal: Callable;
	/** Where its name is looked up. */
	readonly scope: Module;
	readonly predicate: Predicate | undefined;
	/** What the rule needs of it: that it holds, that it fails, or neither, as in one branch of several. */
	readonly need: 'holds' | 'fails' | 'neither';
	/** Whether it runs before anything else in the body has been tested. */
	readonly isFirst: boolean;
	/** The names of the meta-predicates around it, with `if` for a condition and `then` for the branches after one. */
	readonly within: readonly string[];
};

export type Body = {
	readonly calls: readonly Call[];
	/** The terms that it passes on and does not call. */
	readonly data: readonly Term[];
	/** Whether it calls a goal that is only known at run time. */
	readonly isOpaque: boolean;
};

type Pending = Pick<Call, 'scope' | 'need' | 'isFirst' | 'within'> & {
	readonly term: Term;
	readonly context: Module;
	readonly extra: Extra;
};

const NEGATIONS = new Set(['\\+', 'not', 'tnot']);
/** These hold only if their goal does. */
const WRAPPERS = new Set(['call', 'once', 'cf', 'phrase']);

export function walkBody(body: Term, module: Module, knowledge: Namespace): Body {
	const calls: Call[] = [];
	const data: Term[] = [];
	let isOpaque = false;
	const visits = new Visits();
	const pending: Pending[] = [
		{term: deref(body), scope: module, context: module, extra: 0, need: 'holds', isFirst: true, within: []},
	];
	for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
		const {term, scope, need, isFirst, within, extra} = next;
		if (term instanceof Compound && visits.repeats(term)) continue;
		if (!isCallable(term) || (hasFunctor(term, COLON) && !(term.arg(0) instanceof Atom))) {
			isOpaque = true;
			data.push(term);
		} else if (hasFunctor(term, COLON)) {
			const {module, context} = knowledge.unqualify(compound(COLON, [term.arg(0), TRUE]), next.context);
			pending.push({...next, term: term.arg(1), scope: module, context});
		} else if (extra !== 0) pending.push({...next, term: completed(term, extra), extra: 0});
		else if (isConnective(term)) pending.push(...sidesOf(term, next));
		else if (term !== TRUE && term !== CUT) {
			const predicate = knowledge.resolve(functorOf(term), scope);
			calls.push({goal: term, scope, predicate, need, isFirst, within});
			for (let index = functorOf(term).arity - 1; index >= 0; index--) {
				const argument = (term as Compound).arg(index);
				const isGoal = predicate?.goalArguments.includes(index);
				const extra = isGoal ? extraArguments(predicate!, term as Compound, index) : undefined;
				if (extra !== undefined) pending.push({...inside(predicate!, next), term: argument, extra});
				else data.push(argument);
				if (isGoal && extra === undefined) isOpaque = true;
			}
		}
	}

	return {calls, data, isOpaque};
}

/** The right side and then the left, for a stack. */
function sidesOf(term: Compound, outer: Pending): [Pending, Pending] {
	const [left, right] = term.args;
	const need = term.functor === AND && outer.need === 'holds' ? 'holds' : 'neither';
	const isAlternative = term.functor === OR && !isConditional(left);
	const follows = isConditional(term) || (term.functor === OR && !isAlternative);
	return [
		{
			...outer,
			term: right,
			need,
			isFirst: outer.isFirst && isAlternative,
			within: follows ? around(outer, 'then') : outer.within,
		},
		{...outer, term: left, need, within: isConditional(term) ? around(outer, 'if') : outer.within},
	];
}

function inside({functor: {name}, isLibrary}: Predicate, outer: Pending): Pending {
	const inner = {...outer, scope: outer.context, within: around(outer, isLibrary ? name : 'call')};
	if (isLibrary && WRAPPERS.has(name)) return outer.need === 'holds' ? inner : {...inner, need: 'neither'};
	if (isLibrary && NEGATIONS.has(name)) return {...inner, need: outer.need === 'holds' ? 'fails' : 'neither'};
	return {...inner, need: 'neither', isFirst: false};
}

function around({within}: Pending, name: string): readonly string[] {
	return within.includes(name) ? within : [...within, name];
}

/** The goal that a closure or a grammar body becomes. */
function completed(closure: Callable, extra: Extra): Term {
	if (extra !== 'grammar')
		return callable(functorOf(closure).atom, [
			...argsOf(closure),
			...Array.from({length: extra}, () => new Variable()),
		]);
	try {
		return translateBody(closure, new Variable(), new Variable());
	} catch (error) {
		if (error instanceof PrologError) return new Variable();
		throw error;
	}
}
