/** Proofs and failures as outlines. They are one class since a proof holds negations and a failure refutations. */
import type {Attempt, Failure, Firing} from '../blackboard/failure.js';
import type {Proof} from '../blackboard/proof.js';
import {NOT_FIRED, type Clause} from '../knowledge/clause.js';
import {diagnoseAt} from '../reasoners/backward/diagnose.js';
import {span} from '../syntax/lines.js';
import {isVariant} from '../terms/compare.js';
import {CUT} from '../terms/names.js';
import {argsOf, functorOf, hasFunctor, isCallable, type Term} from '../terms/term.js';
import {certaintyText, combinations} from './certainty.js';
import {failureNote, heldNote, replyAbout} from './failure-note.js';
import {faint, type Outline} from './outline.js';
import {passedOver} from './passed-over.js';
import type {Phraser} from './phraser.js';
import {isCombination, proofNote, statement} from './proof-note.js';
import type {Steps} from './steps.js';
import type {Wording} from './wording/english.js';

const HELD = span('✓', 'held');
const FAILED = span('✗', 'failed');
/** Each takes a short search, so their number is bounded too. */
const MOST_SEARCHES = 200;
const MOST_PASSED_OVER = 5;
/** A goal that fails by calling itself more often than this is shown by its first level and its last. */
const SHORT_RECURSION = 4;

/** What a rule prints is no part of its reasons. */
const OUTPUT = new Set(
	'write writeln writeq print write_canonical nl tab put put_char format ttyflush flush_output'.split(' '),
);

export class Trees {
	private readonly wording: Wording;
	private searches = 0;
	private readonly distinct = new Map<string, Proof[]>();

	/** In a proof that `whynot` found, what was not asked was taken as false, and negations may say so. */
	constructor(
		protected readonly phraser: Phraser,
		private readonly isHypothetical = false,
	) {
		this.wording = phraser.wording;
	}

	/** With `steps`, the nodes are numbered. */
	proof(proof: Proof, steps?: Steps): Outline {
		const number = steps?.numberOf(proof);
		const mark = number === undefined ? HELD : span(String(number), 'faint');
		const text = span(statement(proof, this.phraser), proof.by === 'rule' ? 'goal' : 'plain');
		if (proof.failed) return {mark, text, ...this.absence(proof)};

		const {solutions, isTruncated} = proof;
		const premises = proof.premises.filter(({by, goal}) => by !== 'builtin' || !this.isOutput(goal));
		const unkept = solutions ? solutions.seen - solutions.kept : 0;
		const ending: Outline[] = [];
		if (unkept > 0) ending.push(faint(this.wording.moreSolutions(unkept)));
		else if (isTruncated) ending.push(faint(this.wording.moreCalls));
		const opening = this.passedOver(proof);
		const note = proofNote(proof, this.phraser);
		const {clause} = proof;
		const docs = clause && [this.phraser.doc(clause)];
		if (isCombination(proof)) ending.push(...combinations(premises).map(faint));
		if (opening.length + premises.length + ending.length === 0) return {mark, text, note, clause, docs};
		const below = steps?.countBelow(proof);
		return {
			mark,
			text,
			note,
			clause,
			docs,
			children: () => [
				...opening,
				...premises.map(premise => (isCombination(proof) ? this.evidence(premise, steps) : this.proof(premise, steps))),
				...ending,
			],
			folded: premises.length === 0 || below === 1 ? undefined : steps ? this.wording.foldedSteps(below!, number!) : '',
			repeat: {
				key: this.keyOf(proof, text.text),
				echo: number === undefined ? this.wording.seeAbove : this.wording.sameAs(number),
			},
		};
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

	/** Under a conclusion that several rules speak of, each is shown by its name and its weight. */
	private evidence(proof: Proof, steps?: Steps): Outline {
		const {certainty, clause} = proof;
		const node = this.proof(proof, steps);
		if (!clause) return node;
		const isAgainst = certainty!.value < 0;
		const text = (isAgainst ? this.wording.evidenceAgainst : this.wording.evidenceFor)(this.phraser.theRule(clause));
		return {...node, text: span(text, isAgainst ? 'failed' : 'held'), note: span(certaintyText(certainty!), 'source')};
	}

	/** A negation, or an aggregate over nothing, holds because a goal fails, and takes that failure's reasons. */
	private absence(proof: Proof): Partial<Outline> {
		const {goal} = proof.failed!;
		const diagnosis = ++this.searches <= MOST_SEARCHES ? diagnoseAt(this.phraser.world, proof.failed!) : undefined;
		// A search that met an obstacle is not the one that the run made: the answers given may have been forgotten.
		if (diagnosis?.verdict !== 'fails' || (diagnosis.isObstructed && !this.isHypothetical))
			return {note: proofNote(proof, this.phraser)};
		const failure = {...diagnosis.failure, nearest: []};
		if (proof.by === 'aggregate')
			return {note: proofNote(proof, this.phraser), children: () => [this.failure(failure)]};

		const {note, children, folded, docs} = this.failure(failure);
		const rule = failure.attempts[0]?.clause;
		if (!failure.settledBy && replyAbout(goal, this.phraser.world)?.isUnknown)
			return {note, text: span(this.wording.notKnown(this.phraser.claim(goal)))};
		if (rule && failure.attempts.every(({clause}) => clause === rule)) {
			return {note: span(this.wording.ruleFails(this.phraser.source(rule)), 'source'), children, folded, docs};
		}

		const isBuiltIn = failure.predicate?.isLibrary && !failure.obstacle;
		let text = note!.text;
		if (failure.refutation) text = this.wording.doubleNegation;
		else if (children) text = this.wording.failsBecause;
		else if (isBuiltIn) text = this.wording.builtIn;
		return {note: span(text, 'faint'), children, folded, docs};
	}

	private passedOver(proof: Proof): Outline[] {
		const earlier =
			proof.clause && !proof.certainty && this.searches < MOST_SEARCHES ? passedOver(proof, this.phraser.world) : [];
		this.searches += earlier.length;
		return earlier.slice(-MOST_PASSED_OVER).map(({clause, stopped}) => ({
			mark: FAILED,
			text: span(this.phraser.goal(stopped.goal), 'faint'),
			note: span(this.wording.soNot(this.phraser.source(clause)), 'faint'),
		}));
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

	private held(goals: readonly Term[]): Outline[] {
		return goals.flatMap((goal, index): Outline | Outline[] => {
			if (goal === CUT) return index === 0 ? [] : faint(this.wording.committed);
			if (this.isOutput(goal)) return [];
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

	/** `format(atom(A), …)` prints nothing: it computes. */
	private isOutput(goal: Term): boolean {
		if (!isCallable(goal) || !OUTPUT.has(goal.name) || (goal.name === 'format' && argsOf(goal).length === 3))
			return false;
		return !this.phraser.world.knowledge.user.predicates.has(functorOf(goal));
	}

	/** Equal for proofs that are the same at every step. */
	private keyOf(proof: Proof, text: string): string {
		const alike = this.distinct.get(text) ?? [];
		this.distinct.set(text, alike);
		const index = alike.findIndex(other => isSameProof(other, proof));
		return `${index < 0 ? alike.push(proof) - 1 : index} ${text}`;
	}
}

function isSameProof(first: Proof, second: Proof): boolean {
	const pending = [[first, second]];
	while (pending.length > 0) {
		const [a, b] = pending.pop()!;
		if (a.clause !== b.clause || a.premises.length !== b.premises.length || !isVariant(a.goal, b.goal)) return false;
		for (const [index, premise] of a.premises.entries()) pending.push([premise, b.premises[index]]);
	}

	return true;
}
