/**
 * Keeps a session's constraints in step with those of its database. They are read when it opens, and again under the
 * lock of each transaction that writes, so no update is checked against a list that another session has changed.
 */
import {hasNegation, relationsIn} from '../../knowledge/constraint-grammar.js';
import {isNamesake, type Constraint} from '../../knowledge/constraint.js';
import type {Knowledge} from '../../knowledge/knowledge.js';
import {labels} from '../../knowledge/labels.js';
import type {Module} from '../../knowledge/module.js';
import type {Table} from '../../knowledge/table.js';
import {readConstraints, type CatalogEntry} from '../../storage/database/catalog.js';
import {findOwnTable} from '../../storage/database/schema.js';
import type {Store} from '../../storage/database/store.js';
import {withoutPasswords} from '../../syntax/passwords.js';
import type {Job} from '../../terms/job.js';
import {atom, type Functor} from '../../terms/term.js';
import type {World} from '../backward/world.js';
import {attachTable} from './attach-table.js';
import {readRecord} from './constraint-records.js';

/** What the last reading of a catalog left. `warned` has the texts that could not be used. */
type Reading = {
	readonly endings: number;
	readonly constraints: readonly Constraint[];
	readonly exactDecimals: boolean;
	readonly warned: Set<string>;
};

const readings = new WeakMap<Store, Reading>();

/** The home of constraints on a table whose name the program uses for something else. */
const APART = atom('$stored');

/** Whether the session's list is the database's, and the lock keeps it so. */
export function areConstraintsCurrent({store, knowledge}: World): boolean {
	const last = readings.get(store!);
	return store!.hasBegun && last?.endings === store!.endings && last.constraints === knowledge.declarations.constraints;
}

/** Gives what the catalog holds. */
export function* refreshConstraints(world: World): Job<CatalogEntry[]> {
	const {store, knowledge, exactDecimals} = world;
	// A table that porque made is the sign that there is a catalog, and that it may be read.
	if (store === undefined || ![...knowledge.stored].some(({table}) => table?.isOwn)) return [];
	const entries = yield* readConstraints(store);
	const last = readings.get(store);
	const warned = last?.warned ?? new Set();
	const {declarations} = knowledge;
	const stays = ({stored, isInherited}: Constraint): boolean => {
		if (isInherited && last?.exactDecimals !== exactDecimals) return false;
		return stored === undefined || entries.some(({text}) => text === stored.text);
	};

	let constraints = declarations.constraints.filter(stays);
	for (const entry of entries) {
		if (constraints.some(({stored}) => stored?.text === entry.text)) continue;
		const outcome = yield* inherit(world, entry);
		if (typeof outcome !== 'string') constraints.push(outcome);
		else if (!warned.has(entry.text)) {
			warned.add(entry.text);
			world.host.report({severity: 'warning', message: `The stored constraint ${entry.id} is left out: ${outcome}.`});
		}
	}

	// A session that can write no row may try a replacement out.
	const own = constraints.filter(({stored}) => stored === undefined);
	if (store.isReadOnly)
		constraints = constraints.filter(each => !each.isInherited || !own.some(other => isNamesake(each, other)));
	const isSame = constraints.length === declarations.constraints.length;
	if (!isSame || constraints.some((each, index) => each !== declarations.constraints[index]))
		declarations.constraints = constraints;
	readings.set(store, {endings: store.endings, constraints: declarations.constraints, exactDecimals, warned});
	return entries;
}

/** The table that porque made for what a name means in a module. */
export function ownTableOf(functor: Functor, module: Module, knowledge: Knowledge): Table | undefined {
	const table = (module === knowledge.user ? module.find(functor) : knowledge.resolve(functor, module))?.table;
	return table?.isOwn && table.name === functor.name ? table : undefined;
}

/** The constraint of an entry, or why there is none. Its tables may be newer than the session. */
function* inherit({store, knowledge, exactDecimals}: World, {text}: CatalogEntry): Job<Constraint | string> {
	const record = readRecord(text, exactDecimals);
	if (record === undefined) return 'it is not a declaration about relations and comparisons';
	const {name, body, declaration, relations, origin, doc} = record;
	const {user} = knowledge;
	const tables = new Map<Functor, Table>();
	for (const functor of relations) {
		const table = ownTableOf(functor, user, knowledge) ?? (yield* findOwnTable(store!, functor.name));
		if (table?.fields.length !== functor.arity) return `porque has made no table for ${functor.name}/${functor.arity}`;
		tables.set(functor, table);
	}

	const isFree = (functor: Functor): boolean => !user.find(functor) || Boolean(ownTableOf(functor, user, knowledge));
	const module = relations.every(isFree) ? user : moduleApart(knowledge);
	for (const [functor, table] of tables) attachIfAbsent(functor, table, module, knowledge);

	const place = {file: withoutPasswords(store!.location), line: 1, column: 1};
	const constraint = {
		name,
		body,
		declaration,
		module,
		place,
		stored: {text, origin},
		isInherited: true,
		exactDecimals: record.exactDecimals,
	};
	labels.set(constraint, {doc});
	return constraint;
}

/**
 * An inherited constraint over the tables' rows alone, if facts in memory could hide a breach of it. They go with the
 * session, and a stored row whose foreign key they had satisfied would be left dangling.
 */
export function overRowsAlone(constraint: Constraint, knowledge: Knowledge): Constraint | undefined {
	if (!constraint.isInherited || !hasNegation(constraint.body)) return undefined;
	const relations = relationsIn(constraint.body)!.flatMap(functor => constraint.module.find(functor) ?? []);
	if (relations.every(({clauses}) => clauses.size === 0)) return undefined;
	const module = moduleApart(knowledge);
	for (const {functor, table} of relations) if (table) attachIfAbsent(functor, table, module, knowledge);
	return {...constraint, module};
}

function attachIfAbsent(functor: Functor, table: Table, module: Module, knowledge: Knowledge): void {
	if (!module.find(functor)) attachTable(knowledge.define(functor, module), table, knowledge);
}

function moduleApart(knowledge: Knowledge): Module {
	return knowledge.modules.get(APART) ?? Object.assign(knowledge.addModule(APART, false), {isTransient: true});
}
