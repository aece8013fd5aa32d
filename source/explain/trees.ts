/** Proofs and failures as outlines. They are one class since a proof holds negations and a failure refutations. */
import type {Attempt, Failure} from '../blackboard/failure.js';
import type {Proof} from '../blackboard/proof.js';
import type {Clause} from '../knowledge/clause.js';
import {diagnoseAt} from '../reasoners/backward/diagnose.js';
import {NOT} from '../terms/names.js';
import {hasFunctor, type Compound, type Term} from '../terms/term.js';
import {isGround} from '../terms/walk.js';
import {failureNote} from './failure-note.js';
import {span, type Span} from '../syntax/lines.js';
import {faint, type Outline} from './outline.js';
import type {Phraser} from './phraser.js';
import type {Steps} from './steps.js';
import {isLargerThan} from './term-text.js';
import {wording} from './wording.js';

const HELD = span('✓', 'held');
const FAILED = span('✗', 'failed');
/** Each takes a short search, so their number is bounded too. */
const MOST_NEGATIONS_EXPLAINED = 200;

export class Trees {
	private negations = 0;

	constructor(private readonly phraser: Phraser) {}

	/** With `steps`, the nodes are numbered. */
	proof(proof: Proof, steps?: Steps): Outline {
		const number = steps?.numberOf(proof);
		const mark = number === undefined ? HELD : span(String(number), 'faint');
		const text = span(this.phraser.goal(proof.goal), proof.by === 'rule' ? 'goal' : 'plain');
		if (proof.by === 'negation') return {...this.negation(proof), mark, text, repeat: undefined};

		const {premises, solutions, isTruncated} = proof;
		const unkept = solutions ? solutions.seen - solutions.kept : 0;
		const ending = unkept > 0 ? [faint(wording.moreSolutions(unkept))] : isTruncated ? [faint(wording.moreCalls)] : [];
		const note = this.basis(proof);
		if (premises.length + ending.length === 0) return {mark, text, note};
		const echo = number === undefined ? wording.seeAbove : wording.sameAs(number);
		return {
			mark,
			text,
			note,
			children: () => [...premises.map(premise => this.proof(premise, steps)), ...ending],
			folded:
				premises.length === 0 || steps?.countBelow(proof) === 1
					? undefined
					: steps
						? wording.foldedSteps(steps.countBelow(proof), number!)
						: '…',
			repeat:
				proof.by === 'rule' && isGround(proof.goal)
					? this.repeat(proof.goal, `${note.text} ${steps?.countBelow(proof)}`, echo)
					: undefined,
		};
	}

	basis({by, clause, solutions}: Proof): Span {
		if (clause) return span(this.phraser.source(clause), 'source');
		if (by === 'answer') return span(wording.youSaidSo, 'held');
		if (by === 'aggregate') return span(wording.solutions(solutions?.seen ?? 0), 'faint');
		if (by === 'unrecorded') return span(wording.notRecorded, 'pending');
		return span(by === 'negation' ? wording.hadNoAnswer : wording.builtIn, 'faint');
	}

	failure(failure: Failure): Outline {
		const {goal, attempts, cutOff, nearest, refutation} = failure;
		const {text: reason, isComplete} = failureNote(failure, this.phraser);
		const node = {
			mark: FAILED,
			text: span(this.phraser.goal(goal), 'goal'),
			note: span(reason, attempts.length > 0 ? 'source' : 'failed'),
		};
		if (refutation?.length) return {...node, children: () => refutation.map(proof => this.proof(proof))};
		if (attempts.length === 0) {
			return isComplete || nearest.length === 0
				? node
				: {...node, children: () => nearest.map(clause => this.nearMiss(clause))};
		}

		return {
			...node,
			children: () => [
				...(attempts.length === 1
					? this.premises(attempts[0])
					: attempts.map((attempt, index) => this.attempt(attempt, attempts[index - 1], attempts))),
				...cutOff.map(clause => ({
					text: span(this.phraser.rule(clause), 'source'),
					note: span(wording.cutOff, 'pending'),
				})),
			],
			folded: wording.foldedReasons,
			repeat: this.repeat(goal, 'failure', wording.seeAbove),
		};
	}

	/** A negation holds because its goal fails, so it takes that failure's reasons. */
	private negation(proof: Proof): Pick<Outline, 'note' | 'children' | 'folded'> {
		const goal = (proof.goal as Compound).arg(0);
		const isAffordable = proof.failedAt !== undefined && ++this.negations <= MOST_NEGATIONS_EXPLAINED;
		const diagnosis = isAffordable ? diagnoseAt(this.phraser.world, goal, proof.failedAt) : undefined;
		// A search that met an obstacle is not the one that the run made: the answers given may have been forgotten.
		if (diagnosis?.verdict !== 'fails' || diagnosis.isObstructed) return {note: this.basis(proof)};
		const {failure} = diagnosis;
		const {note, children, folded} = this.failure({...failure, nearest: []});
		const isBuiltIn = failure.predicate?.isLibrary;
		const text = children ? wording.failsBecause : isBuiltIn ? wording.builtIn : note!.text;
		const rule = failure.attempts[0]?.clause;
		const isOneRule = rule && failure.attempts.every(({clause}) => clause === rule);
		return {
			note: span(isOneRule ? wording.ruleFails(this.phraser.source(rule)) : text, isOneRule ? 'source' : 'faint'),
			children,
			folded,
		};
	}

	private attempt(attempt: Attempt, previous: Attempt | undefined, all: readonly Attempt[]): Outline {
		const {clause} = attempt;
		const isOneRule = all.every(other => other.clause === clause);
		const isAgain = previous !== undefined && previous.clause === clause;
		const text =
			clause && !isOneRule && !isAgain
				? span(this.phraser.rule(clause), 'source')
				: span(isAgain ? wording.anotherWay : wording.oneWay, 'faint');
		return {text, children: () => this.premises(attempt)};
	}

	private premises({held, stopped, others}: Attempt): Outline[] {
		return [
			...held.map(goal => ({mark: HELD, text: span(this.phraser.goal(goal))})),
			this.failure(stopped),
			...(others > 0 ? [faint(wording.otherTries(others))] : []),
		];
	}

	private nearMiss(clause: Clause): Outline {
		return {
			text: span(`${wording.nearest} ${this.phraser.goal(clause.head)}`, 'faint'),
			note: span(this.phraser.source(clause), 'source'),
		};
	}

	/** Goals that are too large to write out whole cannot be told apart, and so are never repeats. */
	private repeat(goal: Term, kind: string, echo: string): Outline['repeat'] {
		return isLargerThan(60, goal) || hasFunctor(goal, NOT)
			? undefined
			: {key: `${kind} ${this.phraser.term(goal)}`, echo};
	}
}
