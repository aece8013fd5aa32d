/** The loaded program as definite clauses, with the symbols of its Herbrand universe. */
import {rememberNames} from '../../../blackboard/naming.js';
import {sourceNames} from '../../../blackboard/proof.js';
import type {Clause} from '../../../knowledge/clause.js';
import type {Module, Predicate} from '../../../knowledge/module.js';
import {alternativesOf, isConditional} from '../../../terms/connectives.js';
import {sharingCopier} from '../../../terms/copy.js';
import {domainError, isoError, typeError, type PrologError} from '../../../terms/errors.js';
import type {Job} from '../../../terms/job.js';
import {list} from '../../../terms/lists.js';
import {AND, CUT, FAIL, FALSE, NOT, OLD_NOT, OR, TRUE} from '../../../terms/names.js';
import {
	argsOf,
	atom,
	Compound,
	functorOf,
	hasFunctor,
	indicator,
	isCallable,
	struct,
	Variable,
	type Callable,
	type Term,
} from '../../../terms/term.js';
import {isCyclic, someSubterm, variablesOf} from '../../../terms/walk.js';
import type {Machine} from '../../backward/machine.js';
import {checkEvaluable, EQUALITIES, inputsOf, isArithmetic, isCondition, takeReady} from './conditions.js';

type Literal = {readonly predicate: Predicate; readonly atom: Callable};

/** A clause with its equations solved: `p(X) :- X = f(Y), q(Y)` is `p(f(Y)) :- q(Y)`. */
export type Rule = {
	readonly clause: Clause;
	readonly head: Literal;
	readonly body: readonly Literal[];
	readonly conditions: readonly Compound[];
	/** The variables that nothing in the body gives a value. They range over the universe. */
	readonly free: readonly Variable[];
};

const REASONS = new Map([
	[CUT.functor(0), 'a cut has no meaning in a model'],
	[NOT, 'a program with negation may have no least model'],
	[OLD_NOT, 'a program with negation may have no least model'],
]);

export class Program {
	readonly rules: Rule[] = [];
	readonly constants = new Set<Term>();
	hasFunctions = false;

	constructor(private readonly machine: Machine) {}

	/** Yields after each clause. */
	*read(): Job<void> {
		const {machine} = this;
		const {knowledge} = machine.world;
		const {rule: caller} = machine;
		for (const {clause} of knowledge.declarations.forwardRules) throw this.refusal(clause, 'it is a forward rule');
		for (const predicate of knowledge.userPredicates()) {
			if (predicate.table !== null)
				throw domainError('predicate_with_clauses', indicator(predicate.functor), 'its rows are in a database');
			for (const clause of predicate.clauses.all()) {
				this.focus(clause);
				yield* this.add(clause, predicate);
				yield;
			}
		}

		if (this.constants.size === 0) this.constants.add(atom('a'));
		for (const rule of this.rules) if (rule.free.length > 0) this.checkRanges(rule);
		machine.rule = caller;
	}

	private *add(clause: Clause, predicate: Predicate): Job<void> {
		if (isCyclic(clause.term)) throw typeError('acyclic_term', clause.term);
		if (predicate.isConstraint) throw this.refusal(clause, 'its answers are constraints');
		if (predicate.isUncertain) throw this.refusal(clause, 'its predicate has certainty factors');
		if (hasConditional(clause.body)) throw this.refusal(clause, 'an if-then-else hides a negation');
		this.noteSymbols(clause.head);
		const head = {predicate, atom: clause.head};
		if (clause.isGround) this.rules.push({clause, head, body: [], conditions: [], free: []});
		else {
			for (const goals of alternativesOf(clause.body)) {
				this.addRule(clause, head, goals);
				yield;
			}
		}
	}

	private addRule(clause: Clause, head: Literal, goals: readonly Term[]): void {
		const {machine} = this;
		const body: Literal[] = [];
		const conditions: Compound[] = [];
		const equations: Compound[] = [];
		let canHold = true;
		for (const qualified of goals) {
			const {module, term: goal} = machine.world.knowledge.unqualify(qualified, head.predicate.module);
			if (goal === TRUE) continue;
			if (!isCallable(goal)) throw this.refusal(clause, 'one of its goals is a variable');
			const predicate = this.callee(goal, module, clause);
			if (predicate === undefined || goal === FAIL || goal === FALSE) canHold = false;
			else if (!predicate.isLibrary) body.push({predicate, atom: goal});
			else (EQUALITIES.has(predicate.functor) ? equations : conditions).push(goal as Compound);

			if (predicate?.isLibrary && goal instanceof Compound && isArithmetic(goal))
				for (const expression of inputsOf(goal)) checkEvaluable(expression, machine.world);
			else this.noteSymbols(goal);
		}

		// The copy is taken while the equations hold, and keeps the variables that they leave unbound.
		machine.tentatively(() => {
			if (!canHold || !equations.every(({first, second}) => machine.unifyWithOccursCheck(first, second))) return;
			const copy = sharingCopier(variable => variable) as <Kind extends Term>(term: Kind) => Kind;
			const solved = ({predicate, atom}: Literal): Literal => ({predicate, atom: copy(atom)});
			const rule = {clause, head: solved(head), body: body.map(solved), conditions: conditions.map(copy)};
			this.rules.push({...rule, free: freeVariables(rule)});
		});
	}

	/** A predicate that is not defined is true of nothing. */
	private callee(goal: Callable, module: Module, clause: Clause): Predicate | undefined {
		const functor = functorOf(goal);
		const predicate = this.machine.world.knowledge.resolve(functor, module);
		const name = `${functor.name}/${functor.arity}`;
		if (predicate === undefined ? REASONS.has(functor) : predicate.isLibrary && !isLogical(goal))
			throw this.refusal(clause, REASONS.get(functor) ?? `its goal ${name} is built in, and is not a comparison`);
		if (predicate?.isLibrary === false && isAnsweredElsewhere(predicate))
			throw this.refusal(clause, `the answers to ${name} come from outside the program`);
		return predicate;
	}

	private noteSymbols(goal: Callable): void {
		for (const arg of argsOf(goal)) {
			someSubterm(arg, term => {
				if (term instanceof Compound) this.hasFunctions = true;
				else if (!(term instanceof Variable)) this.constants.add(term);
				return false;
			});
		}
	}

	/** A condition can be tried on every term of a finite universe, but not on every number or on an infinite one. */
	private checkRanges({clause, conditions, free}: Rule): void {
		const tested = new Set(variablesOf(list(conditions.filter(goal => this.hasFunctions || isArithmetic(goal)))));
		const variable = free.find(each => tested.has(each));
		if (variable === undefined) return;
		this.focus(clause);
		throw isoError(struct('unsafe_variable', atom(sourceNames.get(variable) ?? '_')));
	}

	/** Has an error name this clause and its variables. */
	private focus(clause: Clause): void {
		this.machine.rule = clause;
		rememberNames(clause.variables);
	}

	private refusal(clause: Clause, reason: string): PrologError {
		this.focus(clause);
		return domainError('definite_clause', clause.term, reason);
	}
}

/** By the user or by the host. Tables and relations have host code too, but it answers from their clauses. */
function isAnsweredElsewhere({askables, isPlain, isTabled, columns, clauses}: Predicate): boolean {
	return askables.length > 0 || (!isPlain && !isTabled && columns === null && clauses.size === 0);
}

function hasConditional(body: Term): boolean {
	const parts = [body];
	for (const part of parts) if (hasFunctor(part, AND) || hasFunctor(part, OR)) parts.push(...part.args);
	return parts.some(isConditional);
}

function isLogical(goal: Callable): boolean {
	return goal instanceof Compound ? EQUALITIES.has(goal.functor) || isCondition(goal) : goal === FAIL || goal === FALSE;
}

function freeVariables({head, body, conditions}: Omit<Rule, 'free'>): Variable[] {
	const known = new Set(variablesOf(list(body.map(({atom}) => atom))));
	const waiting = new Set(conditions);
	takeReady(waiting, known);
	return variablesOf(list([...[...waiting].flatMap(inputsOf), head.atom])).filter(variable => !known.has(variable));
}
