/** Failures as outlines. A refutation or weak evidence in one is a proof, which `proof` draws. */
import type {Attempt, Failure, Firing, Held} from '../blackboard/failure.js';
import type {Proof} from '../blackboard/proof.js';
import {NOT_FIRED, type Clause} from '../knowledge/clause.js';
import {diagnoseAt} from '../reasoners/backward/diagnose.js';
import {span} from '../syntax/lines.js';
import {CUT} from '../terms/names.js';
import {hasFunctor, type Term} from '../terms/term.js';
import {failureNote, heldNote, ruledOut} from './failure-note.js';
import {isHidden, isReply, repliesIn} from './hidden.js';
import {Likeness} from './likeness.js';
import {firstTries, groupRules, triedRules, type TriedRule} from './nearest-rules.js';
import {FAILED, faint, HELD, type Outline} from './outline.js';
import {isOutput} from './output-goals.js';
import type {Phraser} from './phraser.js';
import {isCombination} from './proof-note.js';
import {reachOf} from './reach.js';
import type {Wording} from './wording/english.js';

/** A goal that fails by calling itself more often than this is shown by its first level and its last. */
const SHORT_RECURSION = 4;

/** A goal with more rules than this has them put in order. */
const FEW_RULES = 10;
/** The rest of a longer list is folded. */
const MOST_LISTED = 8;
const MOST_SOURCES = 2;

export class FailureTrees {
	private readonly wording: Wording;
	private readonly likeness = new Likeness();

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
		const {reply} = failure;
		const node = {mark: FAILED, text, goal, reply, docs, note: span(reason, attempts[0]?.clause ? 'source' : 'failed')};
		if (!reply && isHidden(goal, this.phraser.world)) {
			const replies = this.replies(failure);
			return {...node, children: replies.length > 0 ? () => replies : undefined};
		}

		if (weak?.length) {
			const evidence = weak.flatMap(proof => (isCombination(proof) ? proof.premises : proof));
			const silent = attempts.filter(({clause}) => !evidence.some(each => each.clause === clause));
			const reasons = (): Outline[] => [
				...weak.map(proof => this.proof(proof)),
				...(silent.length > FEW_RULES ? this.attempts(silent) : this.tries(silent)),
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
				...(this.recursion(failure) ?? this.reach(failure) ?? this.attempts(attempts)),
				...this.cutOff(cutOff),
				...(failure.rejected ? [faint(ruledOut(failure.rejected, this.phraser))] : []),
				...(holdsWhere ? [faint(this.wording.holdsWhere(term(holdsWhere.goal), term(holdsWhere.constraint)))] : []),
			],
			folded: this.wording.foldedReasons,
			repeat: {key: this.keyOf(failure), echo: this.wording.seeAbove},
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

	private reach(failure: Failure): Outline[] | undefined {
		const {wording, phraser} = this;
		const reach = reachOf(failure, phraser.world);
		if (reach === undefined) return undefined;
		const {reached, missing, others} = reach;
		const lines = [...missing].map(([clause, failures]): Outline => ({
			text: span(wording.missingFor(phraser.theRule(clause)), 'source'),
			clause,
			children: () => this.shortened(failures, each => [this.failure(each)]),
		}));
		if (reached.length > 0)
			lines.unshift({
				text: span(wording.reached, 'source'),
				children: () => this.shortened(reached, each => this.held([each])),
			});
		return others > 0 ? [...lines, faint(wording.otherTries(others))] : lines;
	}

	private attempts(attempts: readonly Attempt[]): Outline[] {
		if (attempts.length === 1) return this.premises(attempts[0]);
		const rules = triedRules(attempts);
		if (rules.length <= FEW_RULES)
			return this.tries(
				attempts,
				attempts.every(({clause}) => clause === attempts[0].clause),
			);
		const groups = groupRules(rules, stopped => this.keyOf(stopped));
		const [listed, rest] = [groups.slice(0, MOST_LISTED), groups.slice(MOST_LISTED)];
		const lines = (part: TriedRule[][]): Outline[] => part.flatMap(group => this.group(group));
		if (rest.length === 0) return lines(listed);
		return [...lines(listed), this.aside(this.wording.otherRules(rest.flat().length), () => lines(rest))];
	}

	/** Rules that stop at one premise, which is explained once. */
	private group(rules: readonly TriedRule[]): Outline[] {
		const each = (): Outline[] => rules.flatMap(({attempts}) => this.tries(attempts));
		if (rules.length === 1) return each();
		const sources = rules.slice(0, MOST_SOURCES).map(({clause}) => this.phraser.source(clause));
		const {stopped} = rules[0].attempts[0];
		return [
			{
				text: span(this.wording.stopAlike(rules.length), 'source'),
				note: span([...sources, ...(rules.length > MOST_SOURCES ? ['…'] : [])].join('; '), 'source'),
				children: () => [this.failure(stopped), {...this.aside(this.wording.ruleByRule, each), folded: undefined}],
			},
		];
	}

	private cutOff(clauses: readonly Clause[]): Outline[] {
		return this.shortened(clauses, clause => [
			{
				text: span(this.phraser.rule(clause), 'source'),
				note: span(this.wording.cutOff, 'pending'),
			},
		]);
	}

	/** A long list keeps its start and its end. */
	private shortened<Item>(items: readonly Item[], draw: (item: Item) => Outline[]): Outline[] {
		if (items.length <= FEW_RULES) return items.flatMap(draw);
		const half = MOST_LISTED / 2;
		const middle = items.slice(half, -half);
		return [
			...items.slice(0, half).flatMap(draw),
			this.aside(this.wording.moreLines(middle.length), () => middle.flatMap(draw)),
			...items.slice(-half).flatMap(draw),
		];
	}

	private aside(text: string, children: () => Outline[]): Outline {
		return {...faint(text), children, isAside: true, folded: this.wording.seeAll};
	}

	/** A goal that was shortened is like no other, since they may differ in what was left out. */
	private keyOf(failure: Failure): string {
		const text = this.phraser.term(failure.goal);
		return this.likeness.keyOf(text.includes('...') ? {failure, token: Symbol()} : failure, `failure ${text}`);
	}

	private tries(attempts: readonly Attempt[], isOneRule = false): Outline[] {
		return firstTries(attempts).map((attempt, index, listed) => {
			const {clause} = attempt;
			const isAgain = index > 0 && listed[index - 1].clause === clause;
			const text =
				clause && !isOneRule && !isAgain
					? span(this.phraser.rule(clause), 'source')
					: span(isAgain ? this.wording.anotherWay : this.wording.oneWay, 'faint');
			return {text, clause, children: () => this.premises(attempt)};
		});
	}

	private premises({held, stopped, later, others}: Attempt): Outline[] {
		const further = (): Outline[] => later!.flatMap(each => this.premises(each));
		return [
			...this.held(held),
			...this.obstacle(stopped),
			...(later ? [{...faint(this.wording.furtherOn), children: further}] : []),
			...(others > 0 ? [faint(this.wording.otherTries(others))] : []),
		];
	}

	/** A hidden premise is named only if no reply can stand for it, since a rule must not seem to fail for no reason. */
	private obstacle(stopped: Failure): Outline[] {
		const replies = isHidden(stopped.goal, this.phraser.world) && !stopped.reply ? this.replies(stopped) : [];
		if (replies.length === 0) return [this.failure(stopped)];
		return [{mark: FAILED, text: span(this.wording.hiddenFailure), children: () => replies}];
	}

	private replies(failure: Failure): Outline[] {
		return this.held(repliesIn(failure));
	}

	held(goals: readonly Held[]): Outline[] {
		return goals.flatMap((premise, index): Outline | Outline[] => {
			const {goal, reason, reply} = premise;
			if (goal === CUT) return index === 0 ? [] : faint(this.wording.committed);
			if (isOutput(goal, this.phraser.world)) return [];
			if (!isReply(premise) && isHidden(goal, this.phraser.world)) return reason ? this.replies(reason) : [];
			const note = heldNote(premise, this.phraser);
			return {
				mark: HELD,
				text: span(this.phraser.premise(goal, reply)),
				goal,
				reply,
				note: note === undefined ? undefined : span(note, 'faint'),
				children:
					reason &&
					(() =>
						reason.predicate || reason.attempts.length === 0 ? [this.failure(reason)] : this.attempts(reason.attempts)),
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
