/** Declares constraints and drops them, in the session and, where they can be kept there, in its database. */
import {dependsOnRounding, relationsIn} from '../../knowledge/constraint-grammar.js';
import {isNamesake, type Constraint} from '../../knowledge/constraint.js';
import {labels} from '../../knowledge/labels.js';
import {basename} from '../../platform/paths.js';
import {addConstraint, canWriteCatalog, removeConstraint, type CatalogEntry} from '../../storage/database/catalog.js';
import {isVariant} from '../../terms/compare.js';
import {existenceError, permissionError} from '../../terms/errors.js';
import type {Job} from '../../terms/job.js';
import {Atom, type Functor, type Term} from '../../terms/term.js';
import {continuation, type Frame, type Machine} from '../backward/machine.js';
import {perform} from '../backward/perform.js';
import type {World} from '../backward/world.js';
import {wholeCheck} from './checks.js';
import {readRecord, writeRecord, type ConstraintRecord} from './constraint-records.js';
import {enforce, transact} from './enforce.js';
import {ownTableOf, refreshConstraints} from './stored-constraints.js';

type Entry = CatalogEntry & {readonly record: ConstraintRecord};

/** What the database needs: nothing, a new entry in place of any namesake, or only the namesake's removal. */
type Need = 'nothing' | 'storing' | 'removal';

/** The name of the text that a typed goal is read from. */
const TYPED = 'query';

/** Those that gave their place in the database to a namesake from a file, and must not take it back. */
const superseded = new WeakSet<Constraint>();
/** Those that have been checked before. To check one again is not to declare it again, and removes no namesake. */
const checked = new WeakSet<Constraint>();

/**
 * In a file the check waits for the file to end, where `checkConstraint` is called. A stored namesake is replaced at
 * once if the rows allow that, so that it cannot refuse the file's own facts.
 */
export function declareConstraint(machine: Machine, constraint: Constraint, next: Frame): Frame {
	const {world} = machine;
	if (world.knowledge.loading === 0) return checkConstraint(machine, constraint, next);
	adopt(world, constraint);
	if (!isStorable(world, constraint)) return next;
	return perform(machine, namesakesOf(world, constraint), namesakes => {
		if (namesakes.length === 0 || constraint.stored) return next;
		return perform(machine, needOf(world, constraint), need =>
			need === 'storing' ? checkAndStore(machine, constraint, next, 'quietly') : next,
		);
	});
}

/** Checks a constraint against all the data. If it holds, the session has it and so, if it can, does the database. */
export function checkConstraint(machine: Machine, constraint: Constraint, next: Frame): Frame {
	const {world} = machine;
	const adopted = continuation(() => {
		adopt(world, constraint);
		checked.add(constraint);
		return next;
	});
	if (world.store === undefined) return checkWhole(machine, constraint, adopted);
	return perform(machine, needOf(world, constraint), need =>
		need === 'nothing' ? checkWhole(machine, constraint, adopted) : checkAndStore(machine, constraint, adopted),
	);
}

/** `which` is a name, such as `adult` or `pk(loan/2)`, or a declaration. */
export function* dropConstraint(world: World, which: Term): Job<void> {
	const {store, knowledge} = world;
	const isMeant = ({name, declaration}: Constraint | ConstraintRecord): boolean =>
		isVariant(name, which) || isVariant(declaration, which);
	function* meantEntries(): Job<Entry[]> {
		return readable(world, yield* refreshConstraints(world)).filter(({record}) => isMeant(record));
	}

	function* removeAll(): Job<void> {
		for (const entry of yield* meantEntries()) yield* removeConstraint(store!, entry);
	}

	if ((yield* meantEntries()).length > 0) {
		if (!(yield* canWriteCatalog(store!)))
			throw permissionError('drop', 'constraint', which, 'it is kept in a database that this session cannot write');
		yield* store!.transact(removeAll());
	} else if (!knowledge.declarations.constraints.some(isMeant)) throw existenceError('constraint', which);
	knowledge.declarations.constraints = knowledge.declarations.constraints.filter(each => !isMeant(each));
}

function checkWhole(machine: Machine, constraint: Constraint, next: Frame, otherwise?: () => Frame): Frame {
	return enforce(machine, [wholeCheck(constraint, machine.world.knowledge)].values(), next, otherwise);
}

/** A constraint takes the place of its namesake from the same file, and a key or a dependency that of its repetition. */
function adopt({knowledge: {declarations}}: World, constraint: Constraint): void {
	const {name, module, place, declaration, stored} = constraint;
	const isReplaced = (old: Constraint): boolean => {
		if (old.stored) return old.stored.text === stored?.text;
		if (name instanceof Atom) return old.name === name && old.place.file === place.file;
		return old.module === module && isVariant(old.declaration, declaration);
	};

	if (!declarations.constraints.includes(constraint))
		declarations.constraints = [...declarations.constraints.filter(old => !isReplaced(old)), constraint];
}

function isStorable({store, knowledge}: World, {body, module}: Constraint): boolean {
	const relations = store && relationsIn(body);
	if (relations === undefined || relations.length === 0) return false;
	return relations.every(functor => ownTableOf(functor, module, knowledge));
}

function readable({exactDecimals}: World, entries: readonly CatalogEntry[]): Entry[] {
	return entries.flatMap(entry => {
		const record = readRecord(entry.text, exactDecimals);
		return record ? {...entry, record} : [];
	});
}

/** The entries that a constraint would replace. One that says the same becomes the constraint's own, with no write. */
function* namesakesOf(world: World, constraint: Constraint): Job<Entry[]> {
	const {declarations} = world.knowledge;
	const entries = readable(world, yield* refreshConstraints(world));
	const namesakes = entries.filter(({record}) => isNamesake(record, constraint));
	const doc = labels.get(constraint)?.doc;
	const same = namesakes.find(
		({record}) =>
			isVariant(record.declaration, constraint.declaration) && record.exactDecimals !== !world.exactDecimals,
	);
	if (same === undefined || !isStorable(world, constraint) || (doc && doc !== same.record.doc)) return namesakes;

	constraint.stored = {text: same.text, origin: same.record.origin};
	if (doc === undefined) labels.set(constraint, {doc: same.record.doc});
	if (declarations.constraints.includes(constraint))
		declarations.constraints = declarations.constraints.filter(
			each => each === constraint || each.stored?.text !== same.text,
		);
	return [];
}

function* needOf(world: World, constraint: Constraint): Job<Need> {
	// Under assumptions the check says nothing of the real rows.
	if (constraint.isInherited || superseded.has(constraint) || world.knowledge.isSupposing) return 'nothing';
	const isReplacing = (yield* namesakesOf(world, constraint)).length > 0 && !checked.has(constraint);
	const canBeStored = isStorable(world, constraint);
	const isNew = canBeStored && constraint.stored === undefined;
	if (!(isReplacing || isNew) || !(yield* canWriteCatalog(world.store!))) return 'nothing';
	return canBeStored ? 'storing' : 'removal';
}

/** The lock is held from before the check, so that no other session can break the constraint before it is stored. */
function checkAndStore(machine: Machine, constraint: Constraint, next: Frame, manner?: 'quietly'): Frame | null {
	const {world} = machine;
	let written: {readonly stored: Constraint['stored']; readonly replaced: readonly Entry[]} | undefined;
	function* write(entries: readonly CatalogEntry[]): Job<void> {
		const replaced = readable(world, entries).filter(({record}) => isNamesake(record, constraint));
		for (const entry of replaced) yield* removeConstraint(world.store!, entry);
		const stored = isStorable(world, constraint) ? storedForm(world, constraint) : undefined;
		if (stored) yield* addConstraint(world.store!, {id: (entries.at(-1)?.id ?? 0) + 1, text: stored.text});
		written = {stored, replaced};
	}

	const run = (commit: Frame): Frame =>
		perform(machine, refreshConstraints(world), entries => {
			const store = perform(machine, write(entries), () => commit);
			return checkWhole(machine, constraint, store, manner && (() => commit));
		});
	const committed = continuation(() => {
		if (written === undefined) return next;
		constraint.stored = written.stored;
		for (const entry of written.replaced) retire(world, entry, constraint);
		return next;
	});
	return transact(machine, run, committed);
}

function storedForm({exactDecimals, knowledge}: World, constraint: Constraint): Constraint['stored'] {
	const {file, line} = constraint.place;
	const origin = file === TYPED ? 'a query' : `${basename(file)}:${line}`;
	const isRealColumn = (relation: Functor, index: number): boolean =>
		ownTableOf(relation, constraint.module, knowledge)?.fields[index].type === 'real';
	const notes = {
		origin,
		doc: labels.get(constraint)?.doc,
		exactDecimals: dependsOnRounding(constraint.body, isRealColumn) ? exactDecimals : undefined,
	};
	const text = writeRecord(constraint.declaration, notes, exactDecimals);
	return {text, origin};
}

/** Takes a replaced constraint out of the session. Two from the files of one program both go on holding there. */
function retire({knowledge: {declarations}, host}: World, {text, record}: Entry, successor: Constraint): void {
	const warn = (message: string): void => host.report({severity: 'warning', message, place: successor.place});
	if (successor.stored === undefined)
		warn(
			`This replaces the stored constraint from ${record.origin}, but holds for this session only: ` +
				'it speaks of more than stored relations and comparisons.',
		);
	const old = declarations.constraints.find(each => each !== successor && each.stored?.text === text);
	if (old === undefined) return;
	const areFromFiles = !old.isInherited && old.place.file !== TYPED && successor.place.file !== TYPED;
	const isRedefinition = old.name instanceof Atom && old.place.file === successor.place.file;
	if (areFromFiles && !isRedefinition) {
		old.stored = undefined;
		superseded.add(old);
		warn(
			`This takes the place of its namesake from ${record.origin} in the database. That holds for this session only.`,
		);
	} else declarations.constraints = declarations.constraints.filter(each => each !== old);
}
