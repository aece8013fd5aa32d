/** The relations that a text may read: its own definitions, those of earlier files, and every predicate with columns. */
import type {Clause} from '../../knowledge/clause.js';
import {labels, type Label} from '../../knowledge/labels.js';
import type {Predicate} from '../../knowledge/module.js';
import type {Column} from '../../knowledge/table.js';
import {Fault} from '../cursor.js';
import {quote} from '../scanner.js';
import {choices, type Relation} from './scope.js';
import type {Definition, Name} from './syntax.js';

/** By the label that its clauses share. So a definition lasts as long as they do, however its file is replaced. */
const loaded = new WeakMap<Label, Definition>();

export function labelFor(definition: Definition): Label {
	const label = {};
	loaded.set(label, definition);
	return label;
}

export function definitionOf(clause: Clause): Definition | undefined {
	const label = labels.get(clause);
	return label && loaded.get(label);
}

export type Entry = {
	readonly name: string;
	readonly columns: readonly Column[];
	readonly definition?: Definition;
	readonly predicate?: Predicate;
};

export class Schema {
	/** The names of the predicates that have been made up for parts of statements. */
	readonly invented = new Set<string>();
	/** The columns that null has been seen to reach, by relation. A translation that adds to them must be made again. */
	private readonly nullable = new Map<string, Set<number>>();
	private readonly entries = new Map<string, readonly Entry[]>();
	private discoveries = 0;

	constructor(
		private readonly own: ReadonlyMap<string, Definition>,
		private readonly known: (name: string) => readonly Predicate[],
		/** All that are known, to suggest one. */
		private readonly predicates: readonly Predicate[] = [],
	) {}

	expect({text, at}: Name): Entry {
		const [entry, rival] = this.candidates(text);
		if (rival) throw new Fault(`More than one relation is named ${quote(text)}.`, at);
		if (entry) return entry;
		const arity = this.known(text).find(({clauses}) => clauses.size > 0)?.functor.arity;
		if (arity !== undefined) {
			const hint = `If it holds only facts, declare them: :- relation(${text}(column:type, ...)).`;
			throw new Fault(`The predicate ${text}/${arity} has no named columns for a select to read.`, at, [hint]);
		}

		const others = this.predicates.flatMap(predicate => entryOf(predicate)?.name ?? []);
		const hints = choices(text, [...this.own.keys(), ...others], 'relations');
		throw new Fault(`There is no relation ${quote(text)}.`, at, hints);
	}

	relation({name, columns}: Entry): Relation & {readonly columns: readonly Column[]} {
		const nullable = this.nullable.get(name);
		return {
			name,
			columns: columns.map((column, index) => (nullable?.has(index) ? {...column, isNullable: true} : column)),
		};
	}

	allowNull({name, columns}: Entry, index: number): void {
		const nullable = this.nullable.get(name) ?? new Set();
		if (columns[index].isNullable || nullable.has(index)) return;
		this.nullable.set(name, nullable.add(index));
		this.discoveries++;
	}

	/** Translates until it is known which columns may be null, for only those are tested. */
	settled<Result>(translate: () => Result): Result {
		for (;;) {
			const {discoveries} = this;
			this.invented.clear();
			const result = translate();
			if (this.discoveries === discoveries) return result;
		}
	}

	/** A tabled predicate with no clauses is what an earlier reading of the file has left. */
	invent(wanted: string): string {
		const isTaken = (name: string): boolean =>
			this.own.has(name) ||
			this.invented.has(name) ||
			this.known(name).some(({clauses, isTabled, columns}) => clauses.size > 0 || !isTabled || columns);
		let name = wanted;
		for (let number = 2; isTaken(name); number++) name = `${wanted}_${number}`;
		this.invented.add(name);
		return name;
	}

	/** Whether any of the relations is one of the targets or is defined by way of one. `also` gives further readings. */
	reaches(names: readonly string[], targets: readonly string[], also?: (name: string) => readonly string[]): boolean {
		const reached = new Set(names);
		for (const name of reached) {
			if (targets.includes(name)) return true;
			for (const next of [...readsOf(this.candidates(name).at(0)?.definition), ...(also?.(name) ?? [])])
				reached.add(next);
		}

		return false;
	}

	private candidates(name: string): readonly Entry[] {
		if (!this.entries.has(name)) {
			const definition = this.own.get(name);
			const known = this.known(name);
			const predicate = known.find(({functor}) => functor.arity === definition?.columns.length);
			const own = definition && [{name, columns: definition.columns, definition, predicate}];
			this.entries.set(name, own ?? known.flatMap(each => entryOf(each) ?? []));
		}

		return this.entries.get(name)!;
	}
}

export function readsOf(definition: Definition | undefined): string[] {
	const statement = definition?.statement;
	return statement ? [statement, ...statement.assumptions].flatMap(({reads}) => reads) : [];
}

export function entryOf(predicate: Predicate): Entry | undefined {
	const {name} = predicate.functor;
	if (predicate.columns) return {name, columns: predicate.columns, predicate};
	const clause = predicate.isTabled ? predicate.clauses.all().find(definitionOf) : undefined;
	const definition = clause && definitionOf(clause);
	return definition && {name, columns: definition.columns, definition, predicate};
}
