/** A call of a Datalog predicate from the backward machine. */
import {DeferredProof, type Step} from '../../blackboard/step.js';
import type {Predicate} from '../../knowledge/module.js';
import {copyTerm} from '../../terms/copy.js';
import {resourceError} from '../../terms/errors.js';
import {argsOf, type Callable, type Term} from '../../terms/term.js';
import {isGround} from '../../terms/walk.js';
import {qualify} from '../backward/interpreter.js';
import {continuation, type Frame, type Machine, type Reasoner} from '../backward/machine.js';
import {callStored} from '../backward/stored.js';
import {callVariant} from '../backward/tabling/call.js';
import type {World} from '../backward/world.js';
import {declareEmptyRelations} from './clauses.js';
import {Database, type Answers} from './database.js';
import {WORK} from './memory/pipeline.js';
import type {Stratum} from './memory/stratum.js';
import {computes, endlessRounds} from './rules.js';
import {callInDatabase} from './sql/call.js';

const databases = new WeakMap<World['knowledge'], Database>();

export function databaseOf(world: World): Database {
	const {knowledge, blackboard, arithmetic} = world;
	if (knowledge.newDatalogRules.length > 0) declareEmptyRelations(world);
	if (!databases.has(knowledge)) {
		const database = new Database(knowledge, arithmetic);
		databases.set(knowledge, database);
		blackboard.relations = () =>
			database.strata().flatMap(stratum =>
				stratum.names.map(name => ({
					...name,
					kind: name.kind === 'demand' ? 'demand' : 'derived',
					size: stratum.source(name).relation.size,
					rounds: stratum.round,
				})),
			);
	}

	const database = databases.get(knowledge)!;
	database.follow(world.flags.version);
	return database;
}

/** A tabled predicate runs a set at a time if it is Datalog, with all that it reaches, and otherwise a goal at a time. */
export const callTabled: Reasoner = (machine, predicate, args, next, parent) => {
	if (predicate.goalArguments.length > 0) args = qualify(args, predicate, machine.module);
	if (predicate.table !== null && !predicate.clauses.hasRules && predicate.tableModes.length === 0)
		return callStored(machine, predicate, args, next, parent);
	const program = databaseOf(machine.world).programOf(predicate);
	const otherwise = (): Frame | null => callVariant(machine, predicate, args, next, parent);
	if (!program.takes(args)) return otherwise();
	if (program.isStored) return callInDatabase(machine, program, {args, next, parent, otherwise});
	return callDatalog(machine, predicate, args, next, parent);
};

const callDatalog: Reasoner = (machine, predicate, args, next, parent) => {
	const database = databaseOf(machine.world);
	const bound = args.map(arg => (isGround(arg) ? database.symbols.idOf(arg) : 0));
	const program = database.programOf(predicate);
	const work = database.answer(predicate, bound);
	let current: Stratum | undefined;
	let firstRound = 0;

	const advance: Frame = continuation(() => {
		let state;
		try {
			state = work.next();
		} catch (error) {
			if (!program.givesUpOn(error)) throw error;
			return callVariant(machine, predicate, args, next, parent);
		} finally {
			machine.builtin = null;
			machine.rule = current?.rule?.clause ?? machine.rule;
		}

		if (state.done) return offer(machine, database, state.value, {predicate, args, bound}, next, parent);
		if (state.value === current) {
			machine.credit(WORK);
			if (current) checkLimits(machine, database, current, firstRound);
		}

		if (state.value !== current) [current, firstRound] = [state.value, state.value?.round ?? 0];
		return advance;
	});
	return advance;
};

function checkLimits(machine: Machine, database: Database, stratum: Stratum, firstRound: number): void {
	const limit = machine.world.flags.get('round_limit') as number;
	if (stratum.round - firstRound > limit && stratum.rules.some(computes)) throw endlessRounds(limit);

	// The rows lie outside the heap, where the machine does not look.
	if (!machine.memoryLimit.isExceeded(stratum.bytes)) return;
	database.clear();
	throw resourceError('memory', `the limit is ${machine.memoryLimit.megabytes} MB`);
}

type Call = {readonly predicate: Predicate; readonly args: Term[]; readonly bound: readonly number[]};

function offer(
	machine: Machine,
	{symbols}: Database,
	answers: Answers,
	{predicate, args, bound}: Call,
	next: Frame,
	parent: Step | null,
): Frame | null {
	const {cells, arity, size} = answers.relation;
	const keys = [...bound.keys()].filter(column => bound[column] !== 0);
	const rows =
		keys.length === 0
			? undefined
			: answers.relation.find(
					keys,
					keys.map(column => bound[column]),
				);
	const count = rows?.length ?? size;
	const account = new DeferredProof(predicate.functor, goal => answers.prove(argsOf(goal as Callable)));

	const mayBeChanged = machine.module.mutatesTerms || machine.world.knowledge.user.mutatesTerms;
	let index = 0;
	const again: Frame = continuation(() => {
		const row = rows ? rows[index++] : index++;
		if (index < count) machine.pushChoice(again);
		for (let column = 0; column < arity; column++) {
			if (bound[column] !== 0) continue;
			const value = symbols.terms[cells[row * arity + column]];
			if (!machine.unify(args[column], mayBeChanged ? copyTerm(value) : value)) return null;
		}

		if (parent !== null) machine.enter(account, args, parent);
		return next;
	});
	return count === 0 ? null : again;
}
