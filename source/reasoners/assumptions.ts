/** Hypothetical goals: `Assumptions => Goal`. */
import {Clause} from '../knowledge/clause.js';
import {DENIAL} from '../knowledge/constraint-syntax.js';
import {withoutLabel} from '../knowledge/expert-syntax.js';
import type {Change} from '../knowledge/history.js';
import type {Knowledge} from '../knowledge/knowledge.js';
import {labels} from '../knowledge/labels.js';
import type {Module, Predicate} from '../knowledge/module.js';
import {asReal, findFact, toRow} from '../knowledge/relation.js';
import {subjectOf} from '../knowledge/subject.js';
import {declaredItems, toClause} from '../knowledge/update.js';
import {isVariant} from '../terms/compare.js';
import {copyTerm} from '../terms/copy.js';
import {instantiationError, permissionError, typeError} from '../terms/errors.js';
import {matchPattern} from '../terms/match.js';
import {NOT, TRUE} from '../terms/names.js';
import {argsOf, compound, functorOf, hasFunctor, indicator, type Callable, type Term} from '../terms/term.js';
import {solver} from './backward/interpreter.js';
import {continuation} from './backward/machine.js';
import type {Control} from './backward/native.js';
import {asDeclared} from './deductive/clauses.js';
import {checksAfter} from './integrity/checks.js';
import {enforce} from './integrity/enforce.js';

/** A denial's clause is a fact, whose variables stand for anything. */
type Assumption = {readonly module: Module; readonly clause: Clause; readonly isDenial: boolean};

function toAssumption(term: Term, from: Module, knowledge: Knowledge): Assumption {
	if (hasFunctor(term, NOT)) throw typeError('assumption', term, 'to suppose that a fact is false, write -Fact');
	const isDenial = hasFunctor(term, DENIAL);
	const written = copyTerm(isDenial ? term.first : term);
	const labelled = knowledge.declarations.isExpert ? withoutLabel(written) : undefined;
	const {module, clause: stated} = toClause(labelled?.term ?? written, from, knowledge);
	const clause = isDenial ? stated : asDeclared(stated, module, knowledge);
	const name = functorOf(clause.head);
	const predicate = knowledge.resolve(name, module);
	if (predicate?.isLibrary) throw permissionError('assume', 'built_in_predicate', indicator(name));
	if (predicate === undefined) knowledge.checkDefinable(name, module);
	if (labelled?.label.factor !== undefined && !predicate?.isUncertain)
		throw permissionError('assume', 'certainty_factor_for', indicator(name), 'none of its own clauses has one');
	if (labelled) labels.set(clause, labelled.label);
	if (isDenial && !clause.isFact) throw typeError('fact', term.first, 'only a fact can be supposed false');
	if (isDenial)
		return {module, clause: predicate?.columns ? withReals(clause, predicate, knowledge) : clause, isDenial};
	if (clause.isFact && !clause.isGround) throw instantiationError('an assumed fact cannot hold a variable');
	const isRow = predicate?.columns && clause.isFact;
	return {module, clause: isRow ? new Clause(toRow(predicate, clause, knowledge), TRUE) : clause, isDenial};
}

/** A pattern names a real by an integer, as the row itself may have. */
function withReals({head}: Clause, {columns, functor}: Predicate, {hasExactReals}: Knowledge): Clause {
	const values = argsOf(head).map((value, index) =>
		columns![index].type === 'real' ? (asReal(value, hasExactReals) ?? value) : value,
	);
	return new Clause(compound(functor, values), TRUE);
}

/** Whether to assume it would change no goal's answers. A recursion through `=>` ends only by noticing this. */
function isInForce({module, clause, isDenial}: Assumption, knowledge: Knowledge): boolean {
	const predicate = knowledge.resolve(functorOf(clause.head), module);
	if (predicate === undefined) return isDenial;
	const cursor = predicate.clauses.select(argsOf(clause.head), knowledge.generation);
	const rivals: Clause[] = [];
	while (cursor.upcoming !== null) rivals.push(cursor.take()!);
	if (!isDenial) {
		const isSame = (rival: Clause): boolean =>
			isVariant(rival.term, clause.term) && labels.get(rival)?.factor === labels.get(clause)?.factor;
		return rivals.some(isSame);
	}

	if (rivals.some(({isGround, head}) => isGround && matchPattern(clause.head, head))) return false;
	const isOpen = predicate.askables.length > 0 || predicate.table !== null || rivals.some(({isGround}) => !isGround);
	return !isOpen || predicate.denials.some(denial => matchPattern(denial, clause.head));
}

/** Assumptions that can be put in force and withdrawn any number of times, as the run enters and leaves a goal. */
class Supposition {
	changes: readonly Change[] = [];
	/** The predicates whose denials it has changed, with those that they had before. */
	readonly denials = new Map<Predicate, readonly Term[]>();

	/** The generation at which it came into force, while it is in force. */
	private since: number | undefined;
	private invented: Predicate[] = [];
	private outerHypothesis: object | null = null;
	/** A call that is resumed must still not see what it began without, so a clause gets its first stamp each time. */
	private readonly stamps = new Map<Clause, number>();

	constructor(
		private readonly knowledge: Knowledge,
		private readonly assumptions: readonly Assumption[],
	) {}

	readonly enter = (): void => {
		const {knowledge} = this;
		knowledge.suppositions.push(this.assumptions.flatMap(({clause, isDenial}) => (isDenial ? clause.head : [])));
		if (knowledge.timeline.isOnDetour) knowledge.generation++;
		else knowledge.timeline.suppositions.note(stack => stack.pop());
		this.since = knowledge.generation;
		this.outerHypothesis = knowledge.hypothesis;
		if (!this.assumptions.every(each => isInForce(each, knowledge))) knowledge.hypothesis = {};
		this.changes = knowledge.timeline.suppose(() => {
			for (const {module, clause, isDenial} of this.assumptions) {
				const predicate = knowledge.resolve(functorOf(clause.head), module) ?? this.invent(clause, module);
				if (isDenial) this.deny(predicate, clause);
				else this.affirm(predicate, clause);
			}
		});
		for (const {clause, undo} of this.changes) {
			if (undo !== 0) continue;
			if (!this.stamps.has(clause)) this.stamps.set(clause, clause.erased);
			clause.erased = this.stamps.get(clause)!;
		}
	};

	readonly leave = (): void => {
		const {knowledge, since, changes, denials, invented} = this;
		if (since === undefined) return;
		for (const {clause, undo, generation} of changes) if (undo === 0) clause.erased = generation;
		if (denials.size > 0 || invented.length > 0 || knowledge.timeline.isOnDetour) knowledge.timeline.sealOff(since);
		knowledge.timeline.suppose(() => knowledge.journal.rollBack(changes));
		for (const [predicate, before] of denials) this.setDenials(predicate, before);
		for (const predicate of invented) if (predicate.clauses.size === 0) knowledge.undefine(predicate);
		denials.clear();
		this.invented = [];
		this.since = undefined;
		const denied = knowledge.suppositions.pop()!;
		if (!knowledge.timeline.isOnDetour) knowledge.timeline.suppositions.note(stack => stack.push(denied));
		knowledge.hypothesis = this.outerHypothesis;
	};

	private invent({head}: Clause, module: Module): Predicate {
		const predicate = this.knowledge.define(functorOf(head), module);
		predicate.isDynamic = true;
		this.invented.push(predicate);
		return predicate;
	}

	private affirm(predicate: Predicate, clause: Clause): void {
		const {knowledge} = this;
		const {head, body, isFact} = clause;
		const known = isFact ? findFact(knowledge, predicate, head) : undefined;
		if (known && [known, clause].every(each => labels.get(each)?.factor === undefined)) return;
		if (isFact) this.supersede(predicate, head);
		else {
			// The rule might conclude what has been denied, here or further out.
			const denied = knowledge.deniedOf(predicate).filter(denial => !predicate.denials.includes(denial));
			if (denied.length > 0) this.setDenials(predicate, [...predicate.denials, ...denied]);
		}

		const assumed = new Clause(head, body, undefined, 'assumption');
		if (labels.has(clause)) labels.set(assumed, labels.get(clause)!);
		knowledge.add(predicate, assumed);
	}

	/** A question with one reply has the reply that was assumed last. */
	private supersede(predicate: Predicate, fact: Callable): void {
		for (const askable of predicate.askables) {
			const subject = askable.prompt.takesSeveral ? undefined : subjectOf(askable, fact);
			for (const clause of subject === undefined ? [] : predicate.clauses.all()) {
				if (clause.standing === 'assumption' && clause.isFact && matchPattern(subject!, clause.head))
					this.knowledge.erase(predicate, clause);
			}
		}
	}

	/** Ground facts are simply erased. Whatever else may answer for the predicate has its answers filtered. */
	private deny(predicate: Predicate, {head}: Clause): void {
		const {knowledge} = this;
		let isOpen = predicate.askables.length > 0 || predicate.table !== null;
		const cursor = predicate.clauses.select(argsOf(head), knowledge.generation);
		for (let clause = cursor.take(); clause !== null; clause = cursor.take()) {
			if (!clause.isGround) isOpen = true;
			else if (matchPattern(head, clause.head)) knowledge.erase(predicate, clause);
		}

		if (isOpen) this.setDenials(predicate, [...predicate.denials, head]);
	}

	private setDenials(predicate: Predicate, denials: readonly Term[]): void {
		if (!this.denials.has(predicate)) this.denials.set(predicate, predicate.denials);
		this.knowledge.redefine(predicate, {denials});
	}
}

export const assuming: Control = (machine, [assumed, goal], next, parent) => {
	const {knowledge} = machine.world;
	const items = declaredItems(assumed, machine.module, knowledge);
	const supposition = new Supposition(
		knowledge,
		items.map(({module, term}) => toAssumption(term, module, knowledge)),
	);
	const solve = solver(machine);
	const {choice} = machine;
	machine.onBacktrack(supposition.leave);
	supposition.enter();

	const exit = continuation(() => {
		supposition.leave();
		if (machine.choice !== choice) machine.onBacktrack(supposition.enter);
		return next;
	}, next);
	const checks = checksAfter(supposition.changes, knowledge, [...supposition.denials.keys()]);
	return enforce(
		machine,
		checks,
		continuation(() => solve(goal, exit, parent)),
	);
};
