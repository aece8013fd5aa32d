/** Runs the checks of constraints, and undoes the updates that break one. */
import type {Constraint} from '../../knowledge/constraint.js';
import {conjuncts} from '../../knowledge/expert-syntax.js';
import {copyTerm} from '../../terms/copy.js';
import {isoError, type PrologError} from '../../terms/errors.js';
import {list} from '../../terms/lists.js';
import {deref, struct, Variable, type Term} from '../../terms/term.js';
import {applyClause} from '../backward/interpreter.js';
import {continuation, type Frame, type Machine} from '../backward/machine.js';
import {Search, Uncaught} from '../backward/search.js';
import {checksAfter, type Check} from './checks.js';

const PROOF_INFERENCES = 2_000_000;

/** Goes on to `next` if no check has an answer, and otherwise raises the first violation. */
export function enforce(machine: Machine, checks: Iterator<Check>, next: Frame): Frame {
	const {rule, builtin} = machine;
	const advance: Frame = continuation(() => {
		const step = checks.next();
		machine.rule = rule;
		if (step.done) return next;
		const {constraint, row} = step.value;
		const body = new Variable();
		const violated = continuation(() => {
			machine.rule = rule;
			machine.builtin = builtin;
			throw violation(machine, constraint, deref(body));
		});
		const choice = machine.pushChoice(advance);
		return applyClause(machine, step.value.rule, constraint.module, [row, body], choice, violated, null);
	});
	return advance;
}

/**
 * Keeps the updates that `run` makes if it reaches the frame that it is given and the constraints then hold. Any other
 * way out backtracks over this point, which undoes them. An inner transaction leaves the checking to the outermost.
 */
export function transact(machine: Machine, run: (commit: Frame) => Frame | null, next: Frame): Frame | null {
	const {knowledge} = machine.world;
	const {choice, rule, builtin} = machine;
	const outer = knowledge.journal;
	let journal: typeof outer = (knowledge.journal = []);
	machine.onBacktrack(() => {
		if (journal === null) return;
		knowledge.rollBack(journal);
		knowledge.journal = outer;
	});

	const keep = continuation(() => {
		if (outer !== null) for (const change of journal!) outer.push(change);
		knowledge.journal = outer;
		journal = null;
		return next;
	});
	const commit = continuation(() => {
		machine.cut(choice);
		machine.rule = rule;
		machine.builtin = builtin;
		return outer === null ? enforce(machine, checksAfter(journal!, knowledge), keep) : keep;
	});
	return run(commit);
}

/** The body is proved once more, on the record and before anything is undone, for `how` and `why` to show. */
function violation({world, run, onObstacle}: Machine, {name, module}: Constraint, body: Term): PrologError {
	const search = new Search(world.rehearsal(), copyTerm(body), module, true);
	const {machine} = search;
	machine.onObstacle = () => undefined;
	try {
		if (search.nextNow(PROOF_INFERENCES)) {
			machine.run.noteAnswer(machine.keep());
			run.violation = machine.run;
			if (onObstacle === null) world.blackboard.settle(machine.run);
		}
	} catch (error) {
		if (!(error instanceof Uncaught)) throw error;
	} finally {
		search.close();
	}

	return isoError(struct('constraint_violation', name, list(conjuncts(body))));
}
