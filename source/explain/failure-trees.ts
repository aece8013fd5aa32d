/** Failures as outlines. A refutation or weak evidence in one is a proof, which `proof` draws. */
import type {Attempt, Failure, Firing, Held} from '../blackboard/failure.js';
import type {Proof} from '../blackboard/proof.js';
import {NOT_FIRED, type Clause} from '../knowledge/clause.js';
import {diagnoseAt} from '../reasoners/backward/diagnose.js';
import {span} from '../syntax/lines.js';
import {CUT} from '../terms/names.js';
import {hasFunctor, type Term} from '../terms/term.js';
import {failureNote, heldNote} from './failure-note.js';
import {FAILED, faint, HELD, type Outline} from './outline.js';
import {isOutput} from './output-goals.js';
import type {Phraser} from './phraser.js';
import {isCombination} from './proof-note.js';
import type {Wording} from './wording/english.js';

/** A goal that fails by calling itself more often than this is shown by its first level and its last. */
const SHORT_RECURSION = 4;

export class FailureTrees {
	private readonly wording: Wording;

	constructor(
		private readonly phraser: Phraser,
		private readonly proof: (proof: Proof) => Outline,
	) {
		this.wording = phraser.wording;
	}

	failure(failure: Failure): Outline {
		const {goal, attempts, cutOff, nearest, refutation, weak, holdsWhere} = failure;
		if (hasFunctor(goal, NOT_FIRED)) return this.firing(failure.firing ?? {outcome: 'ready'});
		const {text: reason, isComplete} = failureNote(failure, this.phraser);
		const text = span(this.phraser.goal(goal), 'goal');
		const docs = [
			this.phraser.relationDoc(failure.predicate),
			...attempts.map(({clause}) => (clause ? this.phraser.doc(clause) : undefined)),
		];
		const node = {mark: FAILED, text, docs, note: span(reason, attempts[0]?.clause ? 'source' : 'failed')};
		if (weak?.length) {
			const evidence = weak.flatMap(proof => (isCombination(proof) ? proof.premises : proof));
			const silent = attempts.filter(({clause}) => !evidence.some(each => each.clause === clause));
			const reasons = (): Outline[] => [
				...weak.map(proof => this.proof(proof)),
				...silent.map(attempt => ({
					text: span(this.phraser.rule(attempt.clause!), 'source'),
					children: () => this.premises(attempt),
				})),
			];
			return {...node, note: span(reason, 'failed'), children: reasons};
		}

		if (refutation?.length) return {...node, children: () => refutation.map(proof => this.proof(proof))};
		if (attempts.length === 0) {
			return isComplete || nearest.length === 0
				? node
				: {...node, children: () => nearest.map(clause => this.nearMiss(clause))};
		}

		const term = (part: Term): string => this.phraser.term(part);
		return {
			...node,
			children: () => [
				...(this.recursion(failure) ?? this.attempts(attempts)),
				...cutOff.map(clause => ({
					text: span(this.phraser.rule(clause), 'source'),
					note: span(this.wording.cutOff, 'pending'),
				})),
				...(holdsWhere ? [faint(this.wording.holdsWhere(term(holdsWhere.goal), term(holdsWhere.constraint)))] : []),
			],
			folded: this.wording.foldedReasons,
			repeat: text.text.includes('...') ? undefined : {key: `failure ${text.text}`, echo: this.wording.seeAbove},
		};
	}

	/** A forward rule whose conditions hold. */
	private firing(firing: Firing): Outline {
		const {wording, phraser} = this;
		if (firing.outcome === 'failed') {
			const diagnosis = diagnoseAt(phraser.world, firing.action);
			const isKnown = diagnosis?.verdict === 'fails' && !diagnosis.isObstructed;
			const text = span(`{ ${phraser.goal(firing.action.goal)} }`, 'goal');
			const note = span(wording.actionFailed, 'failed');
			if (!isKnown) return {mark: FAILED, text, note};
			const {failure} = diagnosis;
			const reasons = (): Outline[] => (failure.predicate ? [this.failure(failure)] : this.attempts(failure.attempts));
			return {mark: FAILED, text, note, children: reasons};
		}

		const notes = {
			ready: wording.notFired,
			defeated: wording.defeatsItself,
			raised: wording.actionRaised,
			retracted: wording.conclusionRetracted,
		};
		const note =
			firing.outcome === 'other' ? wording.concludedInstead(phraser.goal(firing.conclusion)) : notes[firing.outcome];
		return {mark: FAILED, text: span(wording.notConcluded), note: span(note, 'pending')};
	}

	private recursion(failure: Failure): Outline[] | undefined {
		let deepest = failure;
		let levels = 0;
		while (deepest.attempts.length === 1 && deepest.attempts[0].stopped.predicate === failure.predicate) {
			deepest = deepest.attempts[0].stopped;
			levels++;
		}

		if (failure.predicate === undefined || levels <= SHORT_RECURSION) return undefined;
		return [...this.held(failure.attempts[0].held), faint(this.wording.moreLevels(levels - 1)), this.failure(deepest)];
	}

	private attempts(attempts: readonly Attempt[]): Outline[] {
		if (attempts.length === 1) return this.premises(attempts[0]);
		const isOneRule = attempts.every(({clause}) => clause === attempts[0].clause);
		return attempts.map((attempt, index) => {
			const {clause} = attempt;
			const isAgain = index > 0 && attempts[index - 1].clause === clause;
			const text =
				clause && !isOneRule && !isAgain
					? span(this.phraser.rule(clause), 'source')
					: span(isAgain ? this.wording.anotherWay : this.wording.oneWay, 'faint');
			return {text, children: () => this.premises(attempt)};
		});
	}

	private premises({held, stopped, others}: Attempt): Outline[] {
		return [...this.held(held), this.failure(stopped), ...(others > 0 ? [faint(this.wording.otherTries(others))] : [])];
	}

	private held(goals: readonly Held[]): Outline[] {
		return goals.flatMap(({goal}, index): Outline | Outline[] => {
			if (goal === CUT) return index === 0 ? [] : faint(this.wording.committed);
			if (isOutput(goal, this.phraser.world)) return [];
			const note = heldNote(goal, this.phraser);
			return {
				mark: HELD,
				text: span(this.phraser.goal(goal)),
				note: note === undefined ? undefined : span(note, 'faint'),
			};
		});
	}

	private nearMiss(clause: Clause): Outline {
		return {
			text: span(`${this.wording.nearest} ${this.phraser.goal(clause.head)}`, 'faint'),
			note: span(this.phraser.source(clause), 'source'),
		};
	}
}
