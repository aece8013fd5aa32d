/** Gives a call the answers of a table. If the table is incomplete, the call is then suspended until there are more. */
import type {Proof} from '../../../blackboard/proof.js';
import {DeferredProof, type Step} from '../../../blackboard/step.js';
import {copyWithAttributes} from '../../../terms/attributes.js';
import {permissionError, type PrologError} from '../../../terms/errors.js';
import {indicator, type Compound, type Term} from '../../../terms/term.js';
import {Binding} from '../../../terms/trail.js';
import {lowerCertainty} from '../doubt.js';
import {continuation, type Frame, type Machine} from '../machine.js';
import {relyOn} from '../reliance.js';
import {share} from './copies.js';
import {cycleError, wayToWait} from './cycles.js';
import {evaluationOf} from './evaluation.js';
import {proveAnswer} from './proofs.js';
import type {Answer, Consumer, Table} from './table.js';

/** `outputs` are to be unified with the values of an answer. */
type Call = {
	readonly args: Term[];
	readonly outputs: readonly Term[];
	readonly next: Frame;
	readonly parent: Step | null;
};

/** Answers that are added meanwhile are given too. */
export function consume(machine: Machine, table: Table, {args, outputs, next, parent}: Call): Frame {
	const {answers, predicate} = table;
	const {knowledge} = machine.world;
	const mayBeChanged = [machine.module, predicate.module, knowledge.user].some(({mutatesTerms}) => mutatesTerms);
	let index = 0;
	const again: Frame = continuation(() => {
		while (index < answers.length && answers[index].isReplaced) index++;
		if (index === answers.length) {
			if (consumer) table.waiting.push(consumer);
			return null;
		}

		const answer = answers[index++];
		if (consumer && answer.form === 'attributed') throw endlessConstraints(table);
		if (consumer || index < answers.length) machine.pushChoice(again);
		const values = valuesOf(answer, mayBeChanged) as Compound;
		if (!outputs.every((output, slot) => machine.unify(output, values.arg(slot)))) return null;
		lowerCertainty(machine, answer.certainty);
		if (consumer) relyOn(machine, answer.reliance);
		if (parent !== null) {
			const prove = (goal: Term): Proof => proveAnswer(answer, goal, knowledge);
			machine.enter(new DeferredProof(predicate.functor, prove, undefined, answer.certainty), args, parent);
		}

		return machine.checkEffort(next);
	});
	const consumer = table.isComplete ? undefined : consumerOf(machine, table, next, again);
	return again;
}

function valuesOf({values, form}: Answer, mayBeChanged: boolean): Term {
	if (form === 'attributed' || mayBeChanged) return copyWithAttributes(values);
	return form === 'ground' ? values : share(values).term;
}

/** Frames, steps and trail entries never change, so the state of a clause is a few pointers. */
function consumerOf(machine: Machine, table: Table, next: Frame, again: Frame): Consumer {
	const evaluation = evaluationOf(machine);
	const pass = evaluation.current!;
	const attempt = pass.attempt!;
	const owner = attempt.table;
	evaluation.dependOn(table);
	const way = wayToWait(machine, pass, table, next);
	if (way === 'impossible') throw cycleError(machine, owner, table);
	if (way === 'repeat') return {owner, run: owner.run, resume: undefined};

	const {record, trail} = machine.keep();
	const {count, rule} = machine;
	const base = pass.base!.trail;
	const resume = continuation(() => {
		evaluation.current!.attempt = attempt;
		for (let entry = trail; entry !== base; entry = entry!.previous) {
			const {variable, value} = entry!;
			variable.binding = value;
			machine.trail = new Binding(variable, value, machine.trail);
		}

		machine.record = record;
		machine.count = count;
		machine.rule = rule;
		return again;
	});
	return {owner, run: owner.run, resume};
}

/** Each turn of the recursion could add to the constraints, and so give an answer that looks new. */
function endlessConstraints({predicate}: Table): PrologError {
	const reason = 'an answer with dif/2, freeze/2 or another constraint cannot feed the recursion that it came from';
	return permissionError('table', 'constrained_answer', indicator(predicate.functor), reason);
}
