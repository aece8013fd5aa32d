/** The loaded program as the checks see it: every rule with its calls, and what could answer each call. */
import {rememberNames} from '../blackboard/naming.js';
import type {Phraser} from '../explain/phraser.js';
import {ClauseStore} from '../knowledge/clause-store.js';
import {Clause} from '../knowledge/clause.js';
import {walkBody, type Call} from '../knowledge/dependencies/calls.js';
import {holdsOnlyFacts} from '../knowledge/dependencies/classify.js';
import type {ForwardRule} from '../knowledge/forward-rule.js';
import type {Knowledge} from '../knowledge/knowledge.js';
import {labels} from '../knowledge/labels.js';
import type {Module, Predicate} from '../knowledge/module.js';
import type {Askable} from '../knowledge/phrase.js';
import type {Diagnostic, Place} from '../syntax/diagnostic.js';
import {mayUnify} from '../terms/match.js';
import {TRUE} from '../terms/names.js';
import {argsOf, Compound, functorOf, type Callable, type Term} from '../terms/term.js';
import {RunTime} from './run-time.js';

export type Directive = {readonly goal: Term; readonly module: Module; readonly place: Place; readonly hasRun: boolean};

/** A clause of a predicate, a forward rule, or with neither a directive. */
export type Rule = {
	readonly clause: Clause;
	readonly calls: readonly Call[];
	readonly predicate?: Predicate;
	readonly forward?: ForwardRule;
};

/** A goal with more candidates than this gets the benefit of the doubt, which keeps the checks linear. */
const MOST_CANDIDATES = 50;

export class Program {
	readonly rules: Rule[] = [];
	readonly directives: Rule[] = [];
	readonly runTime = new RunTime();
	readonly knowledge: Knowledge;

	/** Questions and forward conclusions are stored as if they were facts, for the sake of the indexes. */
	private readonly others = new Map<Predicate, ClauseStore>();
	private readonly questions = new Map<Clause, Askable>();
	private readonly concluders = new Map<Clause, Clause>();

	constructor(
		readonly phraser: Phraser,
		directives: readonly Directive[],
	) {
		this.knowledge = phraser.world.knowledge;
		for (const {goal, module, place, hasRun} of directives) {
			const clause = new Clause(TRUE, goal, {place, variables: new Map()});
			this.directives.push({clause, calls: this.callsIn(goal, module, hasRun)});
		}

		for (const predicate of this.knowledge.userPredicates()) this.addPredicate(predicate);
		for (const rule of this.knowledge.declarations.forwardRules) this.addForwardRule(rule);
	}

	/** Whether it may have answers that the text does not show. A forward conclusion is dynamic without being declared. */
	isOpen({functor, isLibrary, isMultifile, isDynamic, concludedBy}: Predicate): boolean {
		return isLibrary || isMultifile || (isDynamic && concludedBy === null) || this.runTime.mayChange(functor);
	}

	/** Its own clauses whose heads may match. Nothing if there are too many to try. */
	clausesFor(predicate: Predicate, goal: Callable): Clause[] | undefined {
		return this.matching(predicate.clauses, goal);
	}

	questionsFor(predicate: Predicate, goal: Callable): Askable[] | undefined {
		return this.matching(this.others.get(predicate), goal)?.flatMap(each => this.questions.get(each) ?? []);
	}

	/** The clauses and forward rules that could answer a goal. Nothing if there is no telling. */
	providersFor(predicate: Predicate | undefined, goal: Callable): Clause[] | undefined {
		if (predicate === undefined || this.isOpen(predicate)) return undefined;
		const own = this.clausesFor(predicate, goal);
		const others = own && this.matching(this.others.get(predicate), goal);
		return others && [...own, ...others.flatMap(each => this.concluders.get(each) ?? [])];
	}

	/** A part of a rule, with its variables named as they were written. */
	quote({clause}: Rule, term: Term): string {
		rememberNames(clause.variables);
		return this.phraser.term(term);
	}

	/** The start of a sentence about a rule. */
	title({clause, forward}: Rule): string {
		const name = labels.get(clause)?.name;
		if (name !== undefined) return `The rule ${name}`;
		return forward ? 'This forward rule' : `This rule for ${this.phraser.indicator(functorOf(clause.head))}`;
	}

	private matching(store: ClauseStore | undefined, goal: Callable): Clause[] | undefined {
		const cursor = store?.select(argsOf(goal), this.knowledge.generation);
		const found: Clause[] = [];
		while (cursor?.upcoming) if (found.push(cursor.take()!) > MOST_CANDIDATES) return undefined;
		// Arguments alone are compared, since an import may have renamed the predicate.
		const args = argsOf(goal);
		return found.filter(({head}) => args.every((arg, index) => mayUnify((head as Compound).arg(index), arg)));
	}

	private callsIn(goal: Term, module: Module, hasRun = false): readonly Call[] {
		if (goal === TRUE) return [];
		const body = walkBody(goal, module, this.knowledge);
		this.runTime.note(body, hasRun);
		return body.calls;
	}

	private addPredicate(predicate: Predicate): void {
		for (const askable of predicate.askables) this.questions.set(this.addOther(predicate, askable.pattern), askable);
		for (const clause of predicate.clauses.all()) {
			for (const argument of argsOf(clause.head)) this.runTime.mention(argument);
			this.rules.push({
				clause,
				predicate,
				calls: predicate.isConstraint ? [] : this.callsIn(clause.body, predicate.module),
			});
		}
	}

	private addForwardRule(forward: ForwardRule): void {
		const {clause, module, actions} = forward;
		const conditions = this.callsIn(clause.body, module);
		// `add_fact/1` may add to plain facts from the prompt.
		for (const {goal, predicate} of conditions)
			if (predicate === undefined || (holdsOnlyFacts(predicate) && predicate.concludedBy === null))
				this.runTime.expect(functorOf(goal));
		const effects = actions.flatMap(({kind, term}) => (kind === 'do' ? this.callsIn(term, module) : []));
		const calls = [...conditions, ...effects.map((call): Call => ({...call, need: 'neither'}))];
		this.rules.push({clause, forward, calls});
		for (const {kind, term} of actions) {
			const predicate = kind === 'conclude' ? module.find(functorOf(term as Callable)) : undefined;
			if (predicate === undefined) continue;
			for (const argument of argsOf(term as Callable)) this.runTime.mention(argument);
			this.concluders.set(this.addOther(predicate, term as Callable), clause);
		}
	}

	private addOther(predicate: Predicate, head: Callable): Clause {
		if (!this.others.has(predicate)) this.others.set(predicate, new ClauseStore());
		const clause = new Clause(head, TRUE);
		this.others.get(predicate)!.add(clause, 'last');
		return clause;
	}
}

export function warning({clause}: Rule, message: string, ...hints: string[]): Diagnostic {
	return {severity: 'warning', message, place: clause.place ?? undefined, hints};
}
