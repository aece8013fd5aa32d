/** A typed query to the rules of a predicate `row`, and the order in which its answers are wanted. */
import type {Source} from '../../knowledge/clause.js';
import type {Predicate} from '../../knowledge/module.js';
import {isNullText, NULL} from '../../knowledge/relation.js';
import type {Diagnostic} from '../../syntax/diagnostic.js';
import {compareTerms} from '../../terms/compare.js';
import {deref, struct, Variable, type Compound, type Term} from '../../terms/term.js';
import {attempt, Cursor, Fault} from '../cursor.js';
import {Work, World} from './assumptions.js';
import {nameAfter, type Rule} from './clauses.js';
import {Parser} from './parse.js';
import {Schema} from './schema.js';
import {named, type Branch, type Output} from './scope.js';
import {fingerprint, type Expression, type Item, type Query, type SortKey} from './syntax.js';
import {LEXICON} from './typed.js';

type TranslatedQuery = Source & {
	readonly rules: readonly Rule[];
	/** Its arguments are the columns, and then any sort keys that are not among them. */
	readonly goal: Compound;
	readonly columns: ReadonlyMap<string, Variable>;
	readonly compare?: (left: readonly Term[], right: readonly Term[]) => number;
	readonly offset: number;
	readonly limit: number;
};

export function translateQuery(text: string, predicates: readonly Predicate[]): TranslatedQuery | Diagnostic {
	const cursor = new Cursor(text, 'query', LEXICON);
	const schema = new Schema(new Map(), name => predicates.filter(({functor}) => functor.name === name), predicates);
	const outcome = attempt(() => {
		const query = new Parser(cursor, text).query();
		return schema.settled(() => translate(query, schema));
	});
	return outcome instanceof Fault ? cursor.diagnostic(outcome) : outcome;
}

function translate(query: Query, schema: Schema): TranslatedQuery {
	const {rows, order, offset, limit} = query;
	const work = new Work(schema);
	const name = schema.invent('row');
	// A single select may be sorted by what it does not show, so those keys are selected too.
	const items = rows.kind === 'select' ? rows.items : [];
	const extra = rows.kind === 'select' ? order.map(key => key.expression).filter(key => !isAmong(key, items)) : [];
	const widened = rows.kind === 'select' && {
		...rows,
		items: [...items, ...extra.map((expression): Item => ({kind: 'value', at: expression.at, expression, name: ''}))],
		aggregates: [...rows.aggregates, ...query.aggregates],
	};
	const branches = new World(work).translate({...query, rows: widened || rows});

	const all = branches[0].outputs;
	const shown = all.slice(0, all.length - extra.length);
	const outputs = [...shown];
	const positions = order.map(({expression}) => {
		if (!extra.includes(expression)) return positionOf(expression, shown, items);
		const output = all[shown.length + extra.indexOf(expression)];
		const same = shown.findIndex(({value}) => deref(value.term) === deref(output.value.term));
		if (same < 0 && widened && widened.isDistinct)
			throw new Fault('With distinct, the rows can be ordered only by what is selected.', expression.at);
		return same < 0 ? outputs.push(output) - 1 : same;
	});

	const kept: Branch[] = widened ? [{...branches[0], outputs}] : branches;
	work.derive(name, kept);
	const variables = new Map<string, Variable>();
	const args = outputs.map(output => nameAfter(output.name, new Variable(), variables));
	return {
		variables,
		rules: work.finish(query.assumptions[0]?.relation.at ?? rows.at),
		place: branches[0].place,
		goal: struct(name, ...args),
		columns: new Map(distinctNames(shown).map((name, index) => [name, args[index]])),
		compare: order.length === 0 ? undefined : comparison(order, positions),
		offset,
		limit,
	};
}

function isAmong(key: Expression, items: readonly Item[]): boolean {
	return (key.kind === 'constant' && key.type === 'integer') || itemFor(key, items) !== undefined;
}

function itemFor(key: Expression, items: readonly Item[]): Item | undefined {
	const values = items.filter(item => item.kind === 'value');
	const byName = values.find(({name}) => key.kind === 'column' && key.table === undefined && key.name === name);
	return byName ?? values.find(({expression}) => fingerprint(expression) === fingerprint(key));
}

function positionOf(key: Expression, shown: readonly Output[], items: readonly Item[]): number {
	const output = outputFor(key, shown, items);
	if (output) return shown.indexOf(output);
	throw new Fault(`This is not the name or the number of one of the ${shown.length} columns.`, key.at);
}

function outputFor(key: Expression, shown: readonly Output[], items: readonly Item[]): Output | undefined {
	if (key.kind === 'constant' && key.type === 'integer') return shown[Number(key.value) - 1];
	const item = itemFor(key, items);
	if (item) return shown.find(({at}) => at === item.at);
	return key.kind === 'column' ? named(key.name, shown)[0] : undefined;
}

function comparison(order: readonly SortKey[], positions: readonly number[]): TranslatedQuery['compare'] {
	return (left, right) => {
		for (const [index, {isDescending, isNullFirst}] of order.entries()) {
			const [a, b] = [left[positions[index]], right[positions[index]]];
			const nulls = Number(a === NULL) - Number(b === NULL);
			if (nulls !== 0) return isNullFirst ? -nulls : nulls;
			const difference = compareTerms(asAtom(a), asAtom(b));
			if (difference !== 0) return isDescending ? -difference : difference;
		}

		return 0;
	};
}

/** The text 'null' sorts among the other texts. */
function asAtom(value: Term): Term {
	return isNullText(value) ? NULL : value;
}

/** Columns of the same name are told apart by their tables, or else by a number. */
function distinctNames(outputs: readonly Output[]): string[] {
	const names = new Set<string>();
	for (const output of outputs) {
		const isShared = outputs.some(other => other !== output && other.name === output.name);
		const stem = isShared && output.table !== undefined ? `${output.table}.${output.name}` : output.name;
		let name = stem;
		for (let number = 2; names.has(name); number++) name = `${stem}_${number}`;
		names.add(name);
	}

	return [...names];
}
