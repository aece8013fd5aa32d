/**
 * Linear tabling. The first call of a variant runs its clauses to exhaustion, and a call that meets a table still being
 * filled takes the answers that it has. The oldest of a set of calls that need each other, their leader, goes round
 * again until none of them has missed an answer.
 */
import {DeferredProof, type Step} from '../../../blackboard/step.js';
import type {Clause} from '../../../knowledge/clause.js';
import {copyTerm} from '../../../terms/copy.js';
import {list} from '../../../terms/lists.js';
import {NIL} from '../../../terms/names.js';
import {argsOf, callable, type Callable, type Term} from '../../../terms/term.js';
import {Variant} from '../../../terms/variants.js';
import {variablesOf} from '../../../terms/walk.js';
import {lowerCertainty, setCertainty} from '../certainty.js';
import {applyClause} from '../interpreter.js';
import {continuation, type Choice, type Frame, type Machine, type Reasoner} from '../machine.js';
import {evaluationOf, type Pass} from './evaluation.js';
import {proveAnswer} from './proofs.js';
import {completeTables} from './store.js';
import {checkStratified} from './stratified.js';
import {Table, type Support} from './table.js';

export const callVariant: Reasoner = (machine, predicate, args, next, parent) => {
	const goal = new Variant(copyTerm(callable(predicate.functor.atom, args)));
	const kept = completeTables(machine, predicate).get(goal);
	if (kept && (kept.isRecorded || parent === null)) return consume(machine, kept, args, next, parent);

	const evaluation = evaluationOf(machine);
	const tables = evaluation.tablesOf(predicate);
	const begun = tables.get(goal);
	const table = begun?.isComplete === false ? begun : new Table(predicate, goal, parent !== null);
	if (table !== begun) tables.set(goal, table);
	const answer = continuation(() => consume(machine, table, args, next, parent));
	return evaluation.isInRound(table) ? answer : fill(machine, table, answer, parent);
};

/** Makes a pass for a table, and as many more as it takes if the table turns out to be a leader. */
function fill(machine: Machine, table: Table, next: Frame, parent: Step | null): Frame {
	const evaluation = evaluationOf(machine);
	// Only an exception can go back past this point while the pass is in progress.
	machine.onBacktrack(() => {
		if (evaluation.current !== pass) return;
		evaluation.end(pass);
		evaluation.release(pass);
		evaluation.tidy();
	});
	const exhausted = continuation(() => {
		evaluation.end(pass);
		if (pass.lowest < pass.position) return next;
		const members = evaluation.release(pass);
		if (members.some(({isMissed}) => isMissed)) return fill(machine, table, next, parent);
		for (const member of members) {
			member.isComplete = true;
			completeTables(machine, member.predicate).set(member.goal, member);
		}

		evaluation.tidy();
		return next;
	});
	const pass: Pass = evaluation.begin(table, machine.pushChoice(exhausted));
	return continuation(() => runClauses(machine, pass, parent));
}

/** The clauses run for a copy of the goal, so that their record can be read whatever becomes of the caller's. */
function runClauses(machine: Machine, pass: Pass, parent: Step | null): Frame | null {
	const {table, choice} = pass;
	const {predicate} = table;
	const goal = copyTerm(table.goal.term) as Callable;
	const args = argsOf(goal);
	const values = list(variablesOf(goal));
	const cursor = predicate.clauses.select(args, machine.world.knowledge.generation);
	setCertainty(machine, 1);
	if (!machine.isLive) suspendWatcher(machine);

	// The certainty and the watcher are put back on backtracking, which must not happen between clauses.
	const start = machine.pushChoice(continuation(() => null));
	const tryNext: Frame = continuation(() => {
		const clause = cursor.take();
		if (clause === null) return null;
		pass.clause = clause;
		if (cursor.upcoming !== null) machine.pushChoice(tryNext);
		const held = continuation(() => {
			// A constraint that has been woken may yet refuse the answer.
			if (machine.woken !== null) return held;
			table.add(values, machine.certainty, () => supportOf(machine, clause, start, parent));
			// A ground goal has nothing more to find, and nothing more to ask.
			if (values === NIL && machine.certainty === 1) machine.cut(choice);
			return machine.checkEffort(null);
		});
		return applyClause(machine, clause, predicate.module, args, start, held, parent);
	});
	return machine.checkEffort(tryNext);
}

/** `whynot` tries the rules for itself once the goal has failed, and would otherwise list them for every round. */
function suspendWatcher(machine: Machine): void {
	const {watcher} = machine;
	const failure = machine.failure;
	machine.watcher = null;
	machine.onBacktrack(() => {
		machine.watcher = watcher;
		// An obstacle belongs to the premise that met it, and not to the tabled goal.
		if (failure) failure.obstacle = undefined;
	});
}

function supportOf(machine: Machine, clause: Clause, start: Choice, caller: Step | null): Support | undefined {
	if (caller === null || machine.record === start.record) return undefined;
	return {...machine.keep(), clause, caller, start: start.record, base: start.trail};
}

/** Answers that are added meanwhile are given too, so that left recursion follows a whole chain in one round. */
function consume(machine: Machine, table: Table, args: Term[], next: Frame, parent: Step | null): Frame {
	const {answers, predicate} = table;
	const {knowledge} = machine.world;
	if (!table.isComplete) {
		const evaluation = evaluationOf(machine);
		checkStratified(evaluation.current!, table, knowledge);
		evaluation.dependOn(table);
	}

	const variables = list(variablesOf(callable(predicate.functor.atom, args)));
	let index = 0;
	const again: Frame = continuation(() => {
		if (index === answers.length) {
			table.isDrained = true;
			return null;
		}

		const answer = answers[index++];
		if (index < answers.length || !table.isComplete) machine.pushChoice(again);
		machine.unify(variables, copyTerm(answer.values));
		lowerCertainty(machine, answer.certainty);
		if (parent !== null)
			machine.enter(new DeferredProof(predicate.functor, goal => proveAnswer(answer, goal, knowledge)), args, parent);
		return machine.checkEffort(next);
	});
	return again;
}
