/** A file of definitions to clauses. */
import {isStandard} from '../../knowledge/standard.js';
import {functor} from '../../terms/term.js';
import {attempt, Cursor, Fault} from '../cursor.js';
import {quote} from '../scanner.js';
import type {Statement, Translator} from '../translation.js';
import {Work, World} from './assumptions.js';
import {termOf} from './clauses.js';
import {Parser} from './parse.js';
import {entryOf, labelFor, Schema} from './schema.js';
import type {Definition} from './syntax.js';
import {LEXICON} from './typed.js';

/** The clauses would mean something else if these were the user's. */
const CONTROL = new Set(['not/1', 'aggregate_all/3', '=>/2', ':/2', ':-/2', ':-/1', '*->/2']);

export const translateSql: Translator = (text, file, known) => {
	const cursor = new Cursor(text, file, LEXICON);
	const faults: Fault[] = [];
	const definitions = new Map<string, Definition>();
	for (const definition of new Parser(cursor, text).definitions(fault => faults.push(fault))) {
		const clash = clashOf(definition, definitions, known);
		if (clash) faults.push(clash);
		else definitions.set(definition.name.text, definition);
	}

	const schema = new Schema(definitions, known);
	const outcomes = schema.settled(() => [...definitions.values()].map(each => statementsOf(each, schema)));
	const all = [...faults, ...outcomes.filter(outcome => outcome instanceof Fault)];
	return {
		statements: outcomes.flatMap(outcome => (outcome instanceof Fault ? [] : outcome)),
		diagnostics: all.sort((a, b) => a.at.offset - b.at.offset).map(fault => cursor.diagnostic(fault)),
	};
};

function clashOf(
	{name: {text, at}, columns}: Definition,
	earlier: ReadonlyMap<string, Definition>,
	known: Parameters<Translator>[2],
): Fault | undefined {
	if (earlier.has(text)) return new Fault(`${quote(text)} is defined twice.`, at, ['Join the selects with union.']);
	if (known(text).some(entryOf)) return new Fault(`There is a relation named ${quote(text)} already.`, at);
	if (isStandard(functor(text, columns.length)) || CONTROL.has(`${text}/${columns.length}`))
		return new Fault(`${text}/${columns.length} is built in, so a relation cannot have that name.`, at);
	return undefined;
}

function statementsOf(definition: Definition, schema: Schema): Statement[] | Fault {
	const {name, statement} = definition;
	if (!statement) return [];
	const entry = schema.expect(name);
	const work = new Work(schema, name.text);
	const world = new World(work);
	const rules = attempt(() => {
		world.define(entry, name.text, world.translate(statement, {entry, name: name.text}));
		return work.finish(name.at);
	});
	if (rules instanceof Fault) return rules;

	const label = labelFor({...definition, columns: schema.relation(entry).columns});
	return rules.map(rule => ({
		kind: 'clause',
		term: termOf(rule),
		place: rule.place,
		variables: rule.variables,
		label: rule.head.name === name.text ? label : rule.isAssumed ? {name: 'assumed'} : undefined,
	}));
}
