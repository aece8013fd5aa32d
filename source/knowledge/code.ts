/**
 * The form in which a clause runs: templates for its head, and its body as a tree of goals.
 *
 *   p(X) :- q(X), (X > 0 -> r ; s), !   →   Call q ─ Branch if ─ Cut
 *                                                     test: Call >    left: Call r    right: Call s
 */
import {typeError} from '../terms/errors.js';
import {list} from '../terms/lists.js';
import {AND, CALL, COLON, CUT, FAIL, IF, NIL, NOT, OLD_NOT, OR, PAIR, SOFT_IF, TRUE} from '../terms/names.js';
import {
	argsOf,
	Atom,
	compound,
	Compound,
	deref,
	functor,
	functorOf,
	hasFunctor,
	isCallable,
	Variable,
	type Functor,
	type Term,
} from '../terms/term.js';
import {NONE_UNBOUND} from '../terms/unbound.js';
import {isCyclic, variablesOf} from '../terms/walk.js';
import type {Attached} from './attached.js';
import {SUSPICIOUS_SIZE, type Clause} from './clause.js';
import type {Knowledge} from './knowledge.js';
import type {Module, Predicate} from './module.js';
import {instantiate, slotOf, templateOf, type Slots, type Template, type Values} from './template.js';

export type Goal = Call | Cut | Branch;

/** Where a goal stands. */
type Setting = {
	readonly module: Module;
	/** Where its name is looked up, which differs from `module` after `porque:`. */
	readonly scope: Module;
	/** Inside a negation, or a condition that has an else: its failure does not stop the clause. */
	readonly isTentative: boolean;
};

export class Call {
	next: Goal | null = null;
	private predicate: Predicate | undefined = undefined;
	private epoch = -1;

	constructor(
		readonly code: Code,
		readonly setting: Setting,
		readonly term: Term,
		readonly functor: Functor,
		readonly args: readonly Template[],
		/** For a built-in that inspects terms: the slot that records which of their variables were unbound. */
		readonly mark?: number,
	) {}

	resolve(knowledge: Knowledge): Predicate | undefined {
		if (this.epoch !== knowledge.epoch) {
			this.predicate = knowledge.resolve(this.functor, this.setting.scope);
			this.epoch = knowledge.epoch;
		}

		return this.predicate;
	}
}

export class Cut {
	next: Goal | null = null;
}

/** `left ; right`, `test -> left ; right`, `test *-> left ; right` or `\+ test`. An absent part is `true`. */
export class Branch {
	next: Goal | null = null;
	test: Goal | null = null;
	left: Goal | null = null;
	right: Goal | null = null;
	private slots: readonly number[] | undefined = undefined;

	constructor(
		readonly code: Code,
		readonly setting: Setting,
		readonly term: Term,
		readonly kind: 'or' | 'if' | 'soft-if' | 'not',
		readonly condition: Term,
		/** The slot that records the way taken: `WENT_LEFT`, or what `wentRight` gives. */
		readonly mark: number,
	) {}

	/** The slots of the condition's first few variables. */
	get conditionSlots(): readonly number[] {
		const {clause, slots} = this.code;
		return (this.slots ??=
			clause === null
				? []
				: variablesOf(this.condition)
						.slice(0, 30)
						.map(variable => slots.get(variable)!.index));
	}
}

export const WENT_LEFT = -1;
const FAILED = functor('failed', 3);

/** A condition that failed. The rest of the clause may bind its variables, so it says which were unbound. */
export type FailedCondition = {
	/** The generations at which it was called and at which it failed. */
	readonly generation: number;
	readonly until: number;
	/** A bit for each of `conditionSlots`, whose variable compiled code may not even have made. */
	readonly unboundSlots: number;
	readonly unbound: readonly Variable[];
};

/** The mark of a failed condition is a term, since it is bound to a variable. Mostly it is a mere number. */
export function wentRight(generation: number, until: number, unboundSlots: number, unbound = NONE_UNBOUND): Term {
	if (unbound.length > 0) return compound(FAILED, [generation, until, compound(PAIR, [unboundSlots, list(unbound)])]);
	return unboundSlots === 0 && generation === until
		? generation
		: new Compound(FAILED, generation, until, unboundSlots, null);
}

export function failedCondition(mark: Term): FailedCondition {
	const [generation, until, rest] = mark instanceof Compound ? mark.args : [mark, mark, 0];
	const [unboundSlots, variables] = rest instanceof Compound ? rest.args : [rest, NIL];
	return {generation, until, unboundSlots, unbound: variablesMarked(variables)} as FailedCondition;
}

/** The variables of a list in a mark, whatever they have since been bound to. */
export function variablesMarked(marked: Term): Variable[] {
	const variables: Variable[] = [];
	for (let cell = marked; cell instanceof Compound; cell = cell.second) variables.push(cell.first as Variable);
	return variables;
}

/** The built-ins that treat an unbound variable as a thing in itself, so that binding it later changes what they mean. */
const INSPECTIONS = new Set([
	...['var', 'nonvar', 'ground'].map(name => functor(name, 1)),
	...[
		'==',
		'\\==',
		'@<',
		'@>',
		'@=<',
		'@>=',
		'=@=',
		'\\=@=',
		'subsumes_term',
		'copy_term',
		'term_variables',
		'sort',
		'msort',
	].map(name => functor(name, 2)),
	functor('compare', 3),
]);

export function isInspection(functor: Functor): boolean {
	return INSPECTIONS.has(functor);
}

export class Code {
	readonly slots: Slots = new Map();
	head: readonly Template[] = [];
	body: Goal | null = null;
	/** Whether a negation stands inside another, or in a condition that has an else. */
	hasDoubleNegation = false;
	/** The compiled clause, and the count of its uses until there is one. */
	compiled: Attached['clauseEntry'] | null = null;
	uses = 0;
	/** The same for `clause/2`. */
	matcher: Attached['clauseMatcher'] | null = null;
	inspections = 0;
	private builtBody: Template | null = null;

	/** With no clause it is the code of a goal given to `call/1`, whose terms are live and need no slots. */
	constructor(
		readonly module: Module,
		readonly clause: Clause | null,
		/** The user's clause to name when one of its goals raises an error. */
		readonly rule: Clause | null,
	) {}

	/** Whether goals stand before a cut of its body, so that the clauses after it mean "otherwise". */
	get hasGuard(): boolean {
		for (let goal = this.body; goal !== null; goal = goal.next) if (goal instanceof Cut) return goal !== this.body;
		return false;
	}

	/** The body as data, for `clause/2`. */
	get bodyTemplate(): Template {
		return (this.builtBody ??= this.template(this.clause!.body));
	}

	/** A term of this code as it stands in one use. */
	instance(term: Term, values: Values): Term {
		return this.clause === null ? term : instantiate(term, this.slots, values);
	}

	template(term: Term): Template {
		return this.clause === null ? term : templateOf(term, this.slots, !this.module.mutatesTerms);
	}
}

export function codeOf(clause: Clause, module: Module, knowledge: Knowledge): Code {
	if (clause.code !== null) return clause.code;
	const code = new Code(module, clause, clause);
	code.head = argsOf(clause.head).map(arg => code.template(arg));
	translateBody(clause.body, code, knowledge);
	return (clause.code = code);
}

export function codeOfGoal(goal: Term, module: Module, rule: Clause | null, knowledge: Knowledge): Code {
	const code = new Code(module, null, rule);
	translateBody(goal, code, knowledge);
	return code;
}

function translateBody(body: Term, code: Code, knowledge: Knowledge): void {
	// Branches are filled in from this queue and not by recursion, as a disjunction may be any length.
	const unfilled: (() => void)[] = [];
	let parts = 0;

	const sequence = (conjunction: Term, outer: Setting): Goal | null => {
		const start = new Cut();
		let last: Goal = start;
		const pending: [Term, Setting][] = [[deref(conjunction), outer]];
		while (pending.length > 0) {
			const [term, setting] = pending.pop()!;
			if (++parts === SUSPICIOUS_SIZE && isCyclic(body)) throw typeError('acyclic_term', body);
			if (hasFunctor(term, AND)) pending.push([term.arg(1), setting], [term.arg(0), setting]);
			else if (hasFunctor(term, COLON) && term.arg(0) instanceof Atom && !hasFunctor(term.arg(1), COLON)) {
				const {module: scope, context: module} = knowledge.unqualify(term, setting.module);
				pending.push([term.arg(1), {...setting, module, scope}]);
			} else if (term !== TRUE) last = last.next = single(term, setting);
		}

		return start.next;
	};

	const single = (term: Term, setting: Setting): Goal => {
		if (term === CUT) return new Cut();
		if (term instanceof Compound && isNegation(term.functor, setting.module))
			return branch(term, setting, 'not', term.arg(0), FAIL, TRUE);
		const [first, otherwise] = hasFunctor(term, OR) ? term.args : [term];
		if (hasFunctor(first, IF) || hasFunctor(first, SOFT_IF)) {
			return branch(term, setting, first.functor === IF ? 'if' : 'soft-if', first.arg(0), first.arg(1), otherwise);
		}

		if (otherwise !== undefined) return branch(term, setting, 'or', TRUE, first, otherwise);
		const goal = isCallable(term) ? term : compound(CALL, [term]);
		const args = argsOf(goal).map(arg => code.template(arg));
		const isMarked = isInspection(functorOf(goal)) && !code.module.isLibrary;
		const mark = isMarked ? slotOf(new Variable(), code.slots).index : undefined;
		return new Call(code, setting, goal, functorOf(goal), args, mark);
	};

	const branch = (term: Term, setting: Setting, kind: Branch['kind'], test: Term, left: Term, right?: Term): Branch => {
		const goal = new Branch(code, setting, term, kind, test, slotOf(new Variable(), code.slots).index);
		if (kind === 'not' && setting.isTentative) code.hasDoubleNegation = true;
		unfilled.push(() => {
			goal.test = sequence(test, right === undefined ? setting : {...setting, isTentative: true});
			goal.left = sequence(left, setting);
			goal.right = sequence(right ?? FAIL, setting);
		});
		return goal;
	};

	code.body = sequence(body, {module: code.module, scope: code.module, isTentative: false});
	for (const fill of unfilled) fill();
}

/** `not/1` is `\+`, unless the program has its own. */
function isNegation(functor: Functor, module: Module): boolean {
	return functor === NOT || (functor === OLD_NOT && !module.predicates.has(OLD_NOT));
}

/** Whether a goal of this functor has to be translated, and is not simply a call. */
export function isControl(functor: Functor, module: Module): boolean {
	if (functor.arity === 2) return functor === AND || functor === OR || functor === IF || functor === SOFT_IF;
	return functor.arity === 0 ? functor.atom === CUT : isNegation(functor, module);
}

declare module './attached.js' {
	interface Attached {
		code: Code;
	}
}
