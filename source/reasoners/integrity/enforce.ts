/** Runs the checks of constraints, and undoes the updates that break one. */
import type {Constraint} from '../../knowledge/constraint.js';
import type {Change} from '../../knowledge/history.js';
import type {Knowledge} from '../../knowledge/knowledge.js';
import type {Predicate} from '../../knowledge/module.js';
import {withoutPasswords} from '../../syntax/passwords.js';
import {conjuncts} from '../../terms/connectives.js';
import {copyTerm} from '../../terms/copy.js';
import {isoError, permissionError, type PrologError} from '../../terms/errors.js';
import {list} from '../../terms/lists.js';
import {deref, indicator, struct, Variable, type Term} from '../../terms/term.js';
import {Uncaught} from '../backward/exceptions.js';
import {applyClause} from '../backward/interpreter.js';
import {continuation, type Frame, type Machine} from '../backward/machine.js';
import {perform} from '../backward/perform.js';
import {Search} from '../backward/search.js';
import type {World} from '../backward/world.js';
import {solveConstraint} from '../deductive/goals.js';
import {Firer} from '../forward/firer.js';
import {Firings, mayReconsider, reconsider} from '../forward/reconsider.js';
import {checksAfter, isConstrained, reachOf, wholeCheck, type Check} from './checks.js';
import {areConstraintsCurrent, overRowsAlone, refreshConstraints} from './stored-constraints.js';

const PROOF_INFERENCES = 2_000_000;

/** Raises an error for an update that the assumptions in force would falsify. */
export function checkUpdatable(predicate: Predicate, knowledge: Knowledge): void {
	if (!knowledge.isSupposing) return;
	const refusal = (kind: string, reason: string): PrologError =>
		permissionError('update', kind, indicator(predicate.functor), reason);
	if (knowledge.deniedOf(predicate).length > 0)
		throw refusal('denied_predicate', 'some of its facts are supposed false, and the update would miss them');
	if (isConstrained(predicate, knowledge))
		throw refusal(
			'constrained_predicate',
			'under assumptions, its constraints cannot be checked against the real facts',
		);
}

/** Goes on to `next` if no check has an answer, and otherwise raises the first violation, or hands it to `otherwise`. */
export function enforce(
	machine: Machine,
	checks: Iterator<Check>,
	next: Frame,
	otherwise?: (error: () => PrologError) => Frame,
): Frame {
	const {rule, builtin} = machine;
	const advance: Frame = continuation(() => {
		const step = checks.next();
		machine.rule = rule;
		if (step.done) return next;
		const {constraint, row, isWhole} = step.value;
		if (constraint.exactDecimals === !machine.world.exactDecimals) {
			machine.builtin = builtin;
			throw otherArithmetic(constraint);
		}

		const body = new Variable();
		const violated = continuation(() => {
			machine.rule = rule;
			machine.builtin = builtin;
			const error = (): PrologError => violation(machine, constraint, deref(body));
			if (otherwise === undefined) throw error();
			machine.cut(choice.previous);
			return otherwise(error);
		});
		const choice = machine.pushChoice(advance);
		const {module} = constraint;
		const backwards = (): Frame | null =>
			applyClause(machine, step.value.rule, module, [row, body], choice, violated, null);
		if (!isWhole || machine.world.store === undefined) return backwards();
		const goal = copyTerm(constraint.body);
		return solveConstraint(
			machine,
			goal,
			module,
			continuation(() => (machine.unify(body, goal), violated)),
			backwards,
		);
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
	const outer = knowledge.journal.changes;
	let journal: typeof outer = (knowledge.journal.changes = []);
	const store = knowledge.timeline.isOnDetour ? undefined : machine.world.store;
	const firings = knowledge.timeline.isOnDetour ? undefined : new Firings(machine.world);
	store?.begin();
	// What was derived before the lock is taken may rest on rows that another program has changed.
	if (outer === null) knowledge.touchStored();
	machine.onBacktrack(() => {
		if (journal === null) return;
		store?.rollBack();
		knowledge.touchStored();
		knowledge.journal.rollBack(journal);
		firings?.release();
		// What an action did outside the clauses is not undone, so a match that concluded nothing does not fire again.
		if (firings?.haveMoved) firings.rewind(({conclusions}) => conclusions.every(({clause}) => clause.erased === 0));
		knowledge.journal.changes = outer;
	});

	const kept = (): Frame => {
		if (outer !== null) for (const change of journal!) outer.push(change);
		knowledge.journal.changes = outer;
		journal = null;
		firings?.release();
		return next;
	};

	const keep = continuation(() => (store ? perform(machine, store.commit(), kept) : kept()));
	const commit = continuation(() => {
		machine.cut(choice);
		machine.rule = rule;
		machine.builtin = builtin;
		if (outer !== null) return keep;
		const {constraints, forwardRules} = knowledge.declarations;
		const check = (otherwise?: () => Frame): Frame =>
			continuation(() => {
				Object.assign(machine, {rule, builtin});
				return enforce(machine, checksBeforeCommit(journal!, machine.world), keep, otherwise);
			});
		if (constraints.length === 0 || forwardRules.length === 0 || !mayReconsider(machine)) return check();
		return reconsider(
			machine,
			check(() => new Firer(machine).mend(check())),
		);
	});
	// An inner transaction that was undone may have dropped a stored constraint.
	const refreshed = continuation(() =>
		outer === null && store?.hasBegun && !areConstraintsCurrent(machine.world)
			? perform(machine, refreshConstraints(machine.world), () => commit)
			: commit,
	);
	return run(refreshed);
}

/** What is to be stored must also satisfy the database's constraints without the facts in memory. */
function* checksBeforeCommit(changes: readonly Change[], {knowledge, store}: World): Generator<Check> {
	yield* checksAfter(changes, knowledge);
	if (!store?.hasBegun || store.isReadOnly) return;
	for (const constraint of knowledge.declarations.constraints) {
		const reach = reachOf(constraint, knowledge);
		const alone = changes.some(({predicate}) => reach.has(predicate)) && overRowsAlone(constraint, knowledge);
		if (alone) yield wholeCheck(alone, knowledge);
	}
}

/** A check in the wrong arithmetic would refuse good rows and admit bad ones: 0.1 + 0.2 is 0.3 in only one of the two. */
function otherArithmetic({name, stored, exactDecimals}: Constraint): PrologError {
	const reason = `it calculates with fractions, and ${stored!.origin} declared it with exact_decimals ${exactDecimals}`;
	return permissionError(
		'check',
		'constraint',
		name,
		`${reason}; first run set_prolog_flag(exact_decimals, ${exactDecimals})`,
	);
}

/** The body is proved once more, on the record and before anything is undone, for `how` and `why` to show. */
function violation({world, run, isLive}: Machine, {name, module, stored}: Constraint, body: Term): PrologError {
	const search = new Search(world.dryRun(), copyTerm(body), module, true);
	const {machine} = search;
	machine.mode = {kind: 'dry'};
	try {
		if (search.nextNow(PROOF_INFERENCES)) {
			machine.run.noteAnswer(machine.keep());
			run.violation = machine.run;
			if (isLive) world.blackboard.settle(machine.run);
		}
	} catch (error) {
		if (!(error instanceof Uncaught)) throw error;
	} finally {
		search.close();
	}

	const origin = stored && `the database ${withoutPasswords(world.store!.location)} keeps it, from ${stored.origin}`;
	return isoError(struct('constraint_violation', name, list(conjuncts(body))), origin);
}

/** Changes one predicate. Outside a transaction, an update that a constraint may refuse is a transaction of its own. */
export function updatePredicate(machine: Machine, predicate: Predicate, update: () => void, next: Frame): Frame | null {
	const {knowledge} = machine.world;
	checkUpdatable(predicate, knowledge);
	if (!knowledge.journal.isOpen && isConstrained(predicate, knowledge))
		return transact(machine, commit => (update(), commit), next);
	update();
	return next;
}
