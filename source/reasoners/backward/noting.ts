/** What the interpreter tells the blackboard of the clauses that it enters, and of where in the search they stand. */
import type {Circumstances, Hypothesis} from '../../blackboard/notes.js';
import type {Step} from '../../blackboard/step.js';
import type {Clause} from '../../knowledge/clause.js';
import {Branch} from '../../knowledge/code.js';
import {Predicate} from '../../knowledge/module.js';
import {sketch} from '../../terms/copy.js';
import {callable, functorOf, type Term} from '../../terms/term.js';
import {ChoicePoint} from './backtracker.js';
import {Frame, type Machine} from './machine.js';

/** A premise is rarely this many frames from its rule, and the frames of compiled code may go on without end. */
const MOST_FRAMES = 20;
const MOST_ANCESTORS = 1000;

/** Gives the frame that is to follow the rule's body. `step` is `null` where the record had no room for it. */
export function noteRule(machine: Machine, step: Step | null, next: Frame): Frame {
	const {notes} = machine.run;
	if (--machine.rulesLeftToNote === 0) notes.isPartial = true;
	if (step === null) return next;
	notes.suppose(step, circumstancesOf(machine, step.parent!, next), machine.certainty);
	return new Frame(conclude, next, step);
}

export function conclude({run, record, certainty}: Machine, {next, step}: Frame): Frame {
	run.notes.conclude(step!, record, certainty);
	return next;
}

export function noteFact(machine: Machine, clause: Clause, args: readonly Term[], parent: Step, next: Frame): void {
	const {notes} = machine.run;
	if (!notes.wantsFact(clause)) return;
	notes.addFact(callable(functorOf(clause.head).atom, [...args]), circumstancesOf(machine, parent, next));
}

export function circumstancesOf(machine: Machine, parent: Step, next: Frame): Circumstances {
	const assumptions = machine.world.knowledge.isSupposing ? assumptionsAbove(parent) : undefined;
	let frame: Frame | undefined = next;
	for (let count = 0; frame !== undefined && count < MOST_FRAMES; count++, frame = frame.next) {
		// Such a frame follows the goal of a negation. One that has yet to begin the negation holds no choice point.
		if (frame.a instanceof Branch && frame.a.kind === 'not' && frame.d instanceof ChoicePoint)
			return {assumptions, isNegated: true};
		if (frame.step !== null && frame.step.count < parent.count && machine.run.notes.hypothesisAt(parent)) break;
	}

	return {assumptions, isNegated: enclosingRule(machine, parent)?.isNegated};
}

function enclosingRule({run}: Machine, parent: Step): Hypothesis | undefined {
	let step: Step | null = parent;
	for (let count = 0; step !== null && count < MOST_FRAMES; count++, step = step.parent) {
		const hypothesis = run.notes.hypothesisAt(step);
		if (hypothesis) return hypothesis;
	}

	return undefined;
}

/** It gives none, rather than some of them, where the record is too deep to search. */
function assumptionsAbove(parent: Step): Term[] {
	const found: Term[] = [];
	let left = MOST_ANCESTORS;
	for (let step: Step | null = parent; step !== null; step = step.parent) {
		if (left-- === 0) return [];
		const {origin, values} = step;
		if (origin instanceof Predicate && origin.functor.name === '=>') found.unshift(sketch(values[0]!));
	}

	return found;
}
