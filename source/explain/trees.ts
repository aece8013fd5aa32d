/** Proofs as outlines. A negation in one takes its reasons from a failure. */
import type {Proof} from '../blackboard/proof.js';
import {span} from '../syntax/lines.js';
import {certaintyText, combinations} from './certainty.js';
import {FailureTrees} from './failure-trees.js';
import {Likeness} from './likeness.js';
import {FAILED, faint, HELD, type Outline} from './outline.js';
import {isOutput} from './output-goals.js';
import {passedOver} from './passed-over.js';
import type {Phraser} from './phraser.js';
import {isCombination, proofNote, statement} from './proof-note.js';
import {reasonOf} from './reason.js';
import type {Steps} from './steps.js';
import type {Wording} from './wording/english.js';
import {comparedValues} from './worked-out.js';

/** Each takes a short search, so their number is bounded too. */
const MOST_SEARCHES = 200;
const MOST_PASSED_OVER = 5;
export class Trees {
	readonly failures: FailureTrees;
	private readonly wording: Wording;
	private searches = 0;
	private readonly likeness = new Likeness();

	/** In a proof that `whynot` found, what was not asked was taken as false, and negations may say so. */
	constructor(
		protected readonly phraser: Phraser,
		private readonly isHypothetical = false,
	) {
		this.wording = phraser.wording;
		this.failures = new FailureTrees(phraser, proof => this.proof(proof));
	}

	/** With `steps`, the nodes are numbered. */
	proof(proof: Proof, steps?: Steps): Outline {
		const number = steps?.numberOf(proof);
		const mark = number === undefined ? HELD : span(String(number), 'faint');
		const text = span(statement(proof, this.phraser), proof.by === 'rule' ? 'goal' : 'plain');
		const line = {mark, text, goal: proof.asCalled ?? proof.goal, reply: proof.reply};
		if (proof.failed) return {...line, ...this.absence(proof)};

		const {solutions, isTruncated} = proof;
		const premises = proof.premises.filter(({by, goal}) => by !== 'builtin' || !isOutput(goal, this.phraser.world));
		const unkept = solutions ? solutions.seen - solutions.kept : 0;
		const ending: Outline[] = [];
		if (unkept > 0) ending.push(faint(this.wording.moreSolutions(unkept)));
		else if (isTruncated) ending.push(faint(this.wording.moreCalls));
		const opening = this.passedOver(proof);
		const note = proofNote(proof, this.phraser);
		const {clause} = proof;
		const docs = clause && [this.phraser.doc(clause)];
		if (isCombination(proof)) ending.push(...combinations(premises).map(faint));
		if (opening.length + premises.length + ending.length === 0) return {...line, note, clause, docs};
		const below = steps?.countBelow(proof);
		return {
			...line,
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
				key: this.likeness.keyOf(proof, text.text),
				echo: number === undefined ? this.wording.seeAbove : this.wording.sameAs(number),
			},
		};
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
		const failure =
			++this.searches <= MOST_SEARCHES ? reasonOf(proof, this.phraser.world, this.isHypothetical) : undefined;
		if (failure === undefined) return {note: proofNote(proof, this.phraser)};
		if (proof.by === 'aggregate')
			return {note: proofNote(proof, this.phraser), children: () => [this.failures.failure(failure)]};

		const {note, children, folded, docs} = this.failures.failure(failure);
		const rule = failure.attempts[0]?.clause;
		if (failure.isDenied || failure.weak?.length) return {note, children, folded, docs};
		if (!failure.settledBy && failure.reply?.isUnknown)
			return {note, text: span(this.wording.notKnown(this.phraser.claim(goal)))};
		if (rule && failure.attempts.every(({clause}) => clause === rule)) {
			return {note: span(this.wording.ruleFails(this.phraser.source(rule)), 'source'), children, folded, docs};
		}

		const isBuiltIn = failure.predicate?.isLibrary && !failure.obstacle;
		let text = note!.text;
		if (failure.refutation) text = this.wording.doubleNegation;
		else if (children) text = this.wording.failsBecause;
		else if (isBuiltIn) text = failure.reduced ? text : this.wording.builtIn;
		return {note: span(text, 'faint'), children, folded, docs};
	}

	private passedOver(proof: Proof): Outline[] {
		const earlier =
			proof.clause && !proof.certainty && this.searches < MOST_SEARCHES ? passedOver(proof, this.phraser.world) : [];
		this.searches += earlier.length;
		return earlier.slice(-MOST_PASSED_OVER).map(({clause, held, stopped}) => {
			const notes = [comparedValues(stopped, this.phraser), this.wording.soNot(this.phraser.source(clause))];
			const premises = this.failures.held(held);
			return {
				mark: FAILED,
				text: span(this.phraser.goal(stopped), 'faint'),
				note: span(notes.filter(Boolean).join(', '), 'faint'),
				children: premises.length > 0 ? () => premises : undefined,
			};
		});
	}
}
