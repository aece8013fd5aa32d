/**
 * SLG resolution with local scheduling. The first call of a variant runs its clauses to exhaustion. A call that meets a
 * table still being filled takes the answers that it has, and is suspended. The oldest of a set of calls that need each
 * other, their leader, resumes the suspended ones until each has had every answer, and then all are complete.
 */
import {callable, Variable, type Term} from '../../../terms/term.js';
import {setCertainty} from '../doubt.js';
import {continuation, type Frame, type Machine, type Reasoner} from '../machine.js';
import {setReliance} from '../reliance.js';
import {consume} from './consume.js';
import {share} from './copies.js';
import {evaluationOf} from './evaluation.js';
import {produce} from './produce.js';
import {completeTable, keepTables} from './store.js';
import {Table, type Consumer} from './table.js';

export const callVariant: Reasoner = (machine, predicate, args, next, parent) => {
	// The table is for any value of a moded argument, and the call's own value is compared with the one that is kept.
	const general = predicate.tableModes.reduce((each, {position}) => each.with(position, new Variable()), args);
	const goal = share(callable(predicate.functor.atom, general));
	const outputs: Term[] = [...goal.renamed.keys()];
	for (const {position} of predicate.tableModes) outputs[outputs.indexOf(general[position])] = args[position];
	const call = {args, outputs, next, parent};

	const kept = completeTable(machine, predicate, goal);
	if (kept && (kept.caller !== null || parent === null)) {
		if (parent !== null) noteTable(machine, kept);
		return consume(machine, kept, call);
	}

	const tables = evaluationOf(machine).tablesUnder(machine.world.knowledge.hypothesis, predicate);
	const begun = tables.get(goal);
	if (begun?.position !== undefined) return consume(machine, begun, call);

	const table = new Table(predicate, goal, parent);
	tables.set(goal, table);
	if (parent !== null) noteTable(machine, table);
	machine.pushChoice(continuation(() => consume(machine, table, call)));
	return fill(machine, table);
};

function noteTable({run, world}: Machine, table: Table): void {
	if (!table.predicate.isLibrary) run.notes.addTable(table, world.knowledge.isSupposing);
}

/** Runs the clauses for a new table and then, if it is a leader, the consumers. It ends by failing. */
function fill(machine: Machine, table: Table): Frame {
	const evaluation = evaluationOf(machine);
	const pass = evaluation.begin(table);
	machine.onBacktrack(() => {
		if (evaluation.current === pass) evaluation.abandon(pass);
	});
	setCertainty(machine, 1);
	setReliance(machine, undefined);
	if (machine.mode.kind === 'whynot') suspendWatcher(machine);

	// Consumers take turns in the order in which they became ready, which a table with `min` needs to settle quickly.
	let batch: Consumer[] = [{owner: table, run: table.run, resume: undefined}];
	const schedule: Frame = continuation(() => {
		if (batch.length === 0) batch = evaluation.takeReady(pass).reverse();
		const consumer = batch.pop();
		if (consumer === undefined) {
			keepTables(machine, evaluation.end(pass));
			return null;
		}

		if (consumer.run !== consumer.owner.run) return schedule;
		pass.base = machine.pushChoice(schedule);
		return machine.checkEffort(consumer.resume ?? produce(machine, evaluation, consumer.owner));
	});
	return schedule;
}

/** `whynot` tries the rules for itself once the goal has failed, and would otherwise list them twice. */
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
