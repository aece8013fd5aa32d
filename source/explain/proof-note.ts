/** One step of a proof in words: what it states, and the note at its right. */
import type {Proof} from '../blackboard/proof.js';
import {span, type Span} from '../syntax/lines.js';
import {FALSE} from '../terms/names.js';
import {isCallable, type Term} from '../terms/term.js';
import {certaintyText} from './certainty.js';
import type {Phraser} from './phraser.js';
import {comparedValues} from './worked-out.js';

const FORMULA_CELLS = 600;

export function statement({goal, asCalled, inference, by}: Proof, phraser: Phraser): string {
	if (inference === undefined) return phraser.goal(asCalled ?? goal);
	return goal === FALSE && by === 'rule' ? phraser.wording.emptyClause : phraser.term(goal, undefined, FORMULA_CELLS);
}

/** What a step rests on, with its certainty or its constraint. */
export function proofNote(proof: Proof, phraser: Phraser): Span {
	const {wording} = phraser;
	const {certainty, constraint, clause, inference} = proof;
	if (inference) {
		const {name, unifier} = inference;
		return span(wording.inferences[name] + (unifier ? `, ${phraser.term(unifier)}` : ''), 'source');
	}

	if (constraint) {
		const text = phraser.term(constraint);
		const gives = text === phraser.term(proof.goal) ? wording.required : wording.gives(text);
		return span(clause ? `${origin(proof, phraser).text}; ${gives}` : gives, 'source');
	}

	if (proof.raisedBy !== undefined) return span(wording.caught(phraser.term(proof.raisedBy)), 'pending');
	if (proof.isOutdated && proof.by === 'unrecorded') return span(wording.databaseChanged, 'pending');
	if (proof.isOutdated) return span(`${origin(proof, phraser).text}; ${wording.databaseChanged}`, 'pending');
	if (proof.isRetracted) return span(`${origin(proof, phraser).text}; ${wording.sinceRetracted}`, 'pending');
	if (proof.typed !== undefined) return span(wording.youTyped(proof.typed), 'held');
	if (certainty === undefined) return origin(proof, phraser);
	if (isCombination(proof)) return span(certaintyText(certainty), 'source');
	const source = origin(proof, phraser);
	return {...source, text: `${source.text}; ${certaintyText(certainty)}`};
}

function origin({by, clause, solutions, goal}: Proof, phraser: Phraser): Span {
	const {wording} = phraser;
	if (by === 'assumption') return span(phraser.source(clause!), 'pending');
	if (by === 'stored') return span(wording.stored(clause?.place ? phraser.source(clause) : undefined), 'source');
	if (clause) return span(phraser.source(clause), 'source');
	if (by === 'answer') return span(wording.youSaidSo, 'held');
	if (by === 'unrecorded') return span(wording.notRecorded, 'pending');
	const value = by === 'builtin' ? comparedValues(goal, phraser) : undefined;
	if (value !== undefined) return span(value, 'faint');
	if (by !== 'aggregate') return span(by === 'negation' ? wording.hadNoAnswer : wording.builtIn, 'faint');
	return span((isNamed(goal, 'forall') ? wording.cases : wording.solutions)(solutions?.seen ?? 0), 'faint');
}

/** Whether a step weighs the evidence of several rules. */
export function isCombination({by, certainty, solutions}: Proof): boolean {
	return by === 'aggregate' && certainty !== undefined && solutions === undefined;
}

function isNamed(goal: Term, name: string): boolean {
	return isCallable(goal) && goal.name === name;
}
