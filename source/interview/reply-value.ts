/**
 * The one value that a reply has: the constant that it is compared with, if that is the reply in another spelling.
 * It follows from the program and the query as written, and so not from the premise that happens to ask.
 */
import {goalsGiven, topicKey, type Given, type Replies} from '../blackboard/replies.js';
import type {Run} from '../blackboard/run.js';
import type {Knowledge} from '../knowledge/knowledge.js';
import type {Module, Predicate} from '../knowledge/module.js';
import {valueIn} from '../knowledge/subject.js';
import type {Column} from '../knowledge/table.js';
import type {Frame, Machine} from '../reasoners/backward/machine.js';
import {perform} from '../reasoners/backward/perform.js';
import {termOf} from '../storage/database/cells.js';
import {Rows} from '../storage/database/rows.js';
import {selection} from '../storage/database/statements.js';
import type {Store} from '../storage/database/store.js';
import {compareTerms} from '../terms/compare.js';
import {copyTerm, mapVariables} from '../terms/copy.js';
import {toDecimal} from '../terms/decimals.js';
import type {Job} from '../terms/job.js';
import {Atom, Float, isInteger, Variable, type Callable, type Compound, type Term} from '../terms/term.js';
import {atomicText} from '../terms/text.js';
import {rebind, unbind} from '../terms/trail.js';
import {agreesElsewhere, Comparisons, partsAt, type Join} from './comparisons.js';
import {kindOf} from './kinds.js';
import {numberIn, readNumeral} from './numerals.js';

/** The sources of a constant, the strongest first. What was added at run time may be only an echo of the reply. */
const SOURCES = ['program', 'query', 'run time'] as const;

type Candidate = {readonly constant: Term; readonly source: (typeof SOURCES)[number]};

/** A value is found once in a run, so that no update can change it between two premises. */
const valuesIn = new WeakMap<Run, Map<Given, Given>>();

/** Goes on with the answers as the program reads them. `goal` is the call that needs them. */
export function withValues(
	machine: Machine,
	predicate: Predicate,
	goal: Callable,
	answers: readonly Given[],
	then: (answers: readonly Given[]) => Frame | null,
): Frame | null {
	const known = valuesIn.get(machine.run) ?? new Map<Given, Given>();
	valuesIn.set(machine.run, known);
	const proceed = (): Frame | null => then(answers.map(given => known.get(given) ?? given));
	const unread = answers.filter(given => !known.has(given) && hasSpellings(given));
	function* readAll(): Job<void> {
		for (const given of unread) known.set(given, yield* read(machine, predicate, goal, given));
	}

	return unread.length === 0 ? proceed() : perform(machine, readAll(), proceed);
}

function hasSpellings({askable, values}: Given): boolean {
	return (
		kindOf(askable.prompt).isAlike !== undefined && values.some(value => value instanceof Atom || isInteger(value))
	);
}

function* read(machine: Machine, predicate: Predicate, goal: Callable, given: Given): Job<Given> {
	const {knowledge, blackboard} = machine.world;
	const [typed] = given.values;
	const kind = kindOf(given.askable.prompt);
	const {constants, joins} = comparisonsOf(machine, predicate, given);

	const candidates: Candidate[] = [];
	const consider = (constant: Term, source: Candidate['source']): void => {
		if (kind.isAlike!(constant, typed)) candidates.push({constant, source});
	};

	for (const {constant, isInQuery, isByValue} of constants)
		if (!(isByValue && kind.isTestedByValue)) consider(constant, isInQuery ? 'query' : 'program');
	for (const join of joins) {
		for (const {constant, source} of factsIn(join, knowledge)) consider(constant, source);
		for (const {constant, source} of repliesIn(join, given, blackboard.replies)) consider(constant, source);
		for (const cell of yield* cellsIn(join, typed, machine.world.store))
			consider(machine.world.exactDecimals ? toDecimal(cell) : cell, 'program');
	}

	// Only the call itself can show a constant that was computed.
	const wanted = valueIn(given.askable, goal);
	if (wanted !== undefined && candidates.length === 0 && !kind.isTestedByValue) consider(wanted, 'run time');

	const best = closest(candidates, typed);
	const answer = {...given, values: [best?.constant ?? typed]};
	if (machine.isLive) blackboard.replies.asRead.set(given, best?.source === 'program' ? answer : given);
	return answer;
}

/** The trials of one exploration have the same rules and the same query. */
const explored = new WeakMap<object, Map<string, Comparisons>>();

function comparisonsOf(machine: Machine, predicate: Predicate, given: Given): Comparisons {
	const {knowledge, blackboard} = machine.world;
	const find = (): Comparisons => new Comparisons(knowledge, queryOf(machine), predicate, given.subject as Compound);
	const exploration = blackboard.replies.script?.given;
	if (exploration === undefined) return find();
	const known = explored.get(exploration) ?? new Map<string, Comparisons>();
	const key = topicKey(given);
	explored.set(exploration, known.set(key, known.get(key) ?? find()));
	return known.get(key)!;
}

/** The query without the bindings that its run has made. */
function queryOf({run, trail}: Machine): {goal: Term; module: Module} {
	unbind(trail);
	const goal = copyTerm(run.goal);
	rebind(trail);
	return {goal, module: run.module};
}

/** An exact match wins, then one that differs only in case, and the standard order decides among the rest. */
function closest(candidates: Candidate[], typed: Term): Candidate | undefined {
	const text = atomicText(typed);
	const distance = ({constant}: Candidate): number => {
		const spelling = atomicText(constant);
		return [constant === typed, spelling === text, spelling.toLowerCase() === text.toLowerCase(), true].indexOf(true);
	};

	const rank = ({source}: Candidate): number => SOURCES.indexOf(source);
	return candidates.sort(
		(a, b) => rank(a) - rank(b) || distance(a) - distance(b) || compareTerms(a.constant, b.constant),
	)[0];
}

function* factsIn({predicate, goal, path}: Join, {generation}: Knowledge): Generator<Candidate> {
	const cursor = predicate.clauses.select(goal.args.with(path[0].index, new Variable()), generation);
	for (let clause = cursor.take(); clause !== null; clause = cursor.take()) {
		if (!clause.isFact || !agreesElsewhere(clause.head as Compound, goal, path)) continue;
		const isWritten = clause.standing === 'stored' || (clause.place !== null && clause.belief?.isGiven !== false);
		for (const {part} of partsAt(clause.head as Compound, path))
			yield {constant: part, source: isWritten ? 'program' : 'run time'};
	}
}

/** What another question may give: the choices of its menu, and its replies that came before this one. */
function* repliesIn({predicate, goal, path}: Join, given: Given, replies: Replies): Generator<Candidate> {
	if (predicate.askables.length === 0) return;
	const all = replies.all();
	const constantsIn = (instances: Term[]): Term[] =>
		(instances as Compound[])
			.filter(instance => agreesElsewhere(instance, goal, path))
			.flatMap(instance => partsAt(instance, path).map(({part}) => part));

	for (const {pattern, prompt} of predicate.askables) {
		const choose = (choice: Term): Term => mapVariables(pattern, each => (each === prompt.variable ? choice : each));
		for (const constant of constantsIn(prompt.limits.choices?.map(choose) ?? [pattern]))
			yield {constant, source: 'program'};
		const earlier = all.slice(0, all.indexOf(given)).filter(({askable}) => askable.pattern === pattern);
		for (const constant of constantsIn(earlier.flatMap(goalsGiven))) yield {constant, source: 'run time'};
	}
}

/** The values in a column of the database that may be the reply. A number is looked up, but any text may be. */
function* cellsIn({predicate: {table}, path}: Join, typed: Term, store: Store | undefined): Job<Term[]> {
	if (table === null || store === undefined || path.length > 1) return [];
	const field = table.fields[path[0].index];
	const sought = soughtIn(field.type, typed);
	const query = sought === undefined ? undefined : selection({...table, fields: [field]}, [sought], store.dialect);
	if (query === undefined) return [];

	const distinct = {...query, sql: query.sql.replace('SELECT', 'SELECT DISTINCT')};
	const rows = new Rows(store, distinct, distinct);
	const found: Term[] = [];
	try {
		while (rows.hasMore) for (const [cell] of yield* rows.page()) found.push(termOf(cell, field));
	} finally {
		rows.close();
	}

	return found;
}

function soughtIn(type: Column['type'], typed: Term): Term | undefined {
	if (type !== 'integer' && type !== 'real') return typed instanceof Atom ? new Variable() : undefined;
	const number = readNumeral(atomicText(typed));
	return type === 'real' && number !== undefined ? new Float(numberIn(number)) : number;
}
