import type {Cursor} from '../../knowledge/clause-store.js';
import {isConnective, type Clause} from '../../knowledge/clause.js';
import {takeExpertTerm} from '../../knowledge/expert-clauses.js';
import type {WrittenHead} from '../../knowledge/expert-syntax.js';
import type {Module, Predicate} from '../../knowledge/module.js';
import {addClause, toRow} from '../../knowledge/relation.js';
import {expectOptions, itemsWithOptions} from '../../knowledge/table-declaration.js';
import {declaredItems, expectIndicator, splitClause, toClause} from '../../knowledge/update.js';
import {enumerate} from '../../reasoners/backward/enumerate.js';
import {continuation, Frame, type Machine} from '../../reasoners/backward/machine.js';
import {matchClause} from '../../reasoners/backward/matching.js';
import {matchRows} from '../../reasoners/backward/stored.js';
import {asDeclared, declareDatalog, isDatalogFile} from '../../reasoners/deductive/clauses.js';
import {isConstrained} from '../../reasoners/integrity/checks.js';
import {updatePredicate} from '../../reasoners/integrity/enforce.js';
import {insertRows, retractRow, retractRows, updateStored} from '../../reasoners/integrity/stored-updates.js';
import {copyTerm} from '../../terms/copy.js';
import {effort} from '../../terms/effort.js';
import {permissionError, type PrologError} from '../../terms/errors.js';
import {expectCallable, optional} from '../../terms/expect.js';
import {itemsOf} from '../../terms/lists.js';
import {COLON, NECK, NOT, TRUE} from '../../terms/names.js';
import {
	argsOf,
	compound,
	functorOf,
	hasFunctor,
	indicator,
	isCallable,
	struct,
	Variable,
	type Callable,
	type Compound,
	type Functor,
	type Term,
} from '../../terms/term.js';
import {action, among, control, deterministic, expectGoal, type Builtin, type Family} from '../declare.js';
import {headPattern, matchLabel, type HeadPattern} from './clause-patterns.js';

/** The predicate that an update names, if it exists. Only a dynamic one may change. */
function findDynamic(machine: Machine, functor: Functor, module: Module): Predicate | undefined {
	const predicate = module.find(functor);
	if (predicate === undefined) machine.world.knowledge.checkDefinable(functor, module);
	else if (!predicate.isDynamic) throw permissionError('modify', 'static_procedure', indicator(functor));
	return predicate;
}

function ensureDynamic(machine: Machine, functor: Functor, module: Module): Predicate {
	const predicate = findDynamic(machine, functor, module) ?? machine.world.knowledge.define(functor, module);
	predicate.isDynamic = true;
	return predicate;
}

function asserting(name: string, end: 'first' | 'last'): Builtin {
	return control(`${name}(+Clause)`, `Adds Clause as the ${end} of its predicate.`, (machine, [term], next) => {
		const {knowledge} = machine.world;
		const {spent} = effort;
		const copy = copyTerm(term);
		if (effort.spent - spent > 500) knowledge.timeline.forget();
		let after: Frame | null = next;
		const add = (clause: Clause, module: Module): Predicate => {
			const predicate = ensureDynamic(machine, functorOf(clause.head), module);
			after = predicate.table
				? updateStored(
						machine,
						insertRows(machine.world, predicate, [toRow(predicate, clause, machine.world.knowledge)]),
						next,
					)
				: updatePredicate(machine, predicate, () => addClause(knowledge, predicate, clause, end), next);
			return predicate;
		};

		if (takeExpertTerm(knowledge, copy, machine.module, add)) return after;
		const {module, clause} = toClause(copy, machine.module, knowledge);
		add(asDeclared(clause, module, knowledge), module);
		return after;
	});
}

type Inspection = {readonly label: WrittenHead | undefined; readonly erases: boolean};

/** Tries each clause of a cursor against a body and a label, on backtracking. */
function inspect(machine: Machine, frame: Frame<Cursor, Predicate, Term, Inspection>): Frame | null {
	const {
		a: cursor,
		b: predicate,
		c: body,
		d: {label, erases},
	} = frame;
	const clause = cursor.take();
	if (clause === null) return null;
	if (cursor.upcoming !== null) machine.pushChoice(frame);
	if (!matchLabel(machine, clause, label) || !matchClause(machine, clause, predicate.module, cursor.args, body))
		return null;
	if (!erases) return frame.next;
	return updatePredicate(machine, predicate, () => machine.world.knowledge.erase(predicate, clause), frame.next);
}

/** `clause/2` or `retract/1`: the rows of a table, and then the clauses. */
function inspectAll(
	machine: Machine,
	predicate: Predicate,
	{head, label}: HeadPattern,
	body: Term,
	erases: boolean,
	next: Frame,
): Frame | null {
	const clauses = new Frame(inspect, next, null, select(machine, predicate, head), predicate, body, {label, erases});
	if (predicate.table === null || label !== undefined) return inspect(machine, clauses);
	if (predicate.clauses.size > 0) machine.pushChoice(clauses);
	if (!machine.unify(body, TRUE)) return null;
	return erases
		? retractRow(machine, predicate, head as Compound, next)
		: matchRows(machine, predicate, argsOf(head), () => next);
}

/** Copies of a library predicate's clauses that any module can run, since the file's private helpers are qualified. */
function exposed({clauses, module}: Predicate): Term[] {
	const expose = (goal: Term): Term => {
		if (isConnective(goal) || hasFunctor(goal, NOT)) return compound(goal.functor, goal.args.map(expose));
		const isPrivate = isCallable(goal) && module.predicates.get(functorOf(goal))?.signature === null;
		return isPrivate ? compound(COLON, [module.name, goal]) : goal;
	};

	return clauses.all().map(({head, body}) => copyTerm(compound(NECK, [head, expose(body)])));
}

function expectHead(machine: Machine, qualified: Term): HeadPattern {
	const {goal, module} = expectGoal(machine, qualified);
	return headPattern(machine, goal, module);
}

function select(machine: Machine, predicate: Predicate, head: Callable): Cursor {
	return predicate.clauses.select(argsOf(head), machine.world.knowledge.generation);
}

function declaring(modeLine: string, help: string, declare: (predicate: Predicate) => void): Builtin {
	return action(modeLine, help, (machine, declaration) => {
		const {knowledge} = machine.world;
		for (const {module, term} of declaredItems(declaration, machine.module, knowledge)) {
			declare(knowledge.defineForUser(expectIndicator(term), module));
		}
	});
}

function declareDynamic(machine: Machine, declaration: Term, common: readonly Term[]): void {
	const {knowledge} = machine.world;
	for (const {module, term, options} of itemsWithOptions(declaration, machine.module, knowledge)) {
		const chosen = expectOptions('dynamic', [...common, ...options]);
		const predicate = knowledge.defineForUser(expectIndicator(term), module);
		predicate.isDynamic = true;
		predicate.isMultifile ||= chosen.includes('multifile');
		predicate.isDiscontiguous ||= chosen.includes('discontiguous');
		if (isDatalogFile(machine.source?.place.file ?? '')) declareDatalog(predicate, knowledge);
	}
}

function abolish(machine: Machine, specification: Term): boolean {
	const {knowledge, flags} = machine.world;
	const {module, term} = knowledge.unqualify(specification, machine.module);
	const functor = expectIndicator(term);
	knowledge.checkDefinable(functor, module);
	const predicate = flags.iso ? findDynamic(machine, functor, module) : module.predicates.get(functor);
	if (predicate === undefined) return true;
	const refusal = (kind: string, reason: string): PrologError =>
		permissionError('abolish', kind, indicator(functor), `${reason}retractall/1 empties it`);
	if (predicate.columns) throw refusal('relation', '');
	if (isConstrained(predicate, knowledge)) throw refusal('procedure', 'a constraint depends on it, but ');
	if (knowledge.journal.isOpen || knowledge.isSupposing)
		throw refusal('procedure', 'that cannot be done in a transaction or under assumptions, but ');
	knowledge.undefine(predicate);
	return true;
}

export const database: Family = {
	title: 'The database',
	isSafe: true,
	effect: 'updates',
	builtins: [
		asserting('assertz', 'last'),
		asserting('asserta', 'first'),
		asserting('assert', 'last'),
		control(
			'clause(+Head, ?Body)',
			'There is a clause `Head :- Body`. The body of a fact is `true`.',
			(machine, [qualified, body], next) => {
				const {knowledge, flags} = machine.world;
				const pattern = expectHead(machine, qualified);
				const {head, module} = pattern;
				optional(expectCallable, body);
				const predicate = knowledge.resolve(functorOf(head), module);
				if (predicate === undefined) return null;
				if (predicate.isLibrary ? predicate.native || flags.iso : flags.iso && !predicate.isDynamic) {
					throw permissionError('access', 'private_procedure', indicator(predicate.functor));
				}

				if (predicate.isLibrary && pattern.label === undefined)
					return enumerate(machine, among(machine, compound(NECK, [head, body]), exposed(predicate)), next);
				return inspectAll(machine, predicate, pattern, body, false, next);
			},
		),
		control(
			'retract(+Clause)',
			'Removes the first clause that unifies with Clause, and the next on backtracking.',
			(machine, [clause], next) => {
				const {module, head, body} = splitClause(clause, machine.module, machine.world.knowledge);
				const pattern = headPattern(machine, head, module);
				const predicate = findDynamic(machine, functorOf(pattern.head), pattern.module);
				if (predicate === undefined) return null;
				return inspectAll(machine, predicate, pattern, body, true, next);
			},
		),
		control('retractall(+Head)', 'Removes every clause whose head unifies with Head.', (machine, [qualified], next) => {
			const {knowledge} = machine.world;
			const {head, module, label} = expectHead(machine, qualified);
			const predicate = ensureDynamic(machine, functorOf(head), module);
			const cursor = select(machine, predicate, head);
			const matches = (clause: Clause): boolean =>
				matchLabel(machine, clause, label) &&
				matchClause(machine, clause, predicate.module, cursor.args, new Variable());
			const eraseAll = (): void => {
				for (let clause = cursor.take(); clause !== null; clause = cursor.take()) {
					effort.spent++;
					if (machine.tentatively(() => matches(clause))) knowledge.erase(predicate, clause);
				}
			};

			const update = (): Frame | null => updatePredicate(machine, predicate, eraseAll, next);
			return predicate.table === null || label !== undefined
				? update()
				: retractRows(machine, predicate, head as Compound, continuation(update));
		}),
		deterministic('abolish(+Indicator)', 'Removes the predicate `Name/Arity` altogether.', abolish),
		deterministic('abolish(+Name, +Arity)', 'Removes the predicate altogether.', (machine, name, arity) =>
			abolish(machine, struct('/', name, arity)),
		),
		action('dynamic(+Indicators)', 'Declares predicates that assert and retract may change.', (machine, declaration) =>
			declareDynamic(machine, declaration, []),
		),
		action(
			'dynamic(+Indicators, +Options)',
			'Like dynamic/1. Options such as incremental(true) are accepted, since tables follow updates anyway.',
			(machine, declaration, options) => declareDynamic(machine, declaration, itemsOf(options)),
		),
		declaring(
			'discontiguous(+Indicators)',
			'Declares predicates whose clauses need not stand together.',
			predicate => (predicate.isDiscontiguous = true),
		),
		declaring(
			'multifile(+Indicators)',
			'Declares predicates whose clauses may come from several files.',
			predicate => (predicate.isMultifile = true),
		),
	],
};
