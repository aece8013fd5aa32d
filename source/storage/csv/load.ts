/** From a sheet to the rows of a relation. Each pause of these generators is a chance to interrupt them. */
import {Clause, type Source} from '../../knowledge/clause.js';
import type {Knowledge} from '../../knowledge/knowledge.js';
import type {Predicate} from '../../knowledge/module.js';
import {addRow, NULL} from '../../knowledge/relation.js';
import type {Column} from '../../knowledge/table.js';
import type {Job} from '../../terms/job.js';
import {TRUE} from '../../terms/names.js';
import {blank, type Compound, type Term} from '../../terms/term.js';
import {NULL_CELL, toBoolean, toExact, toInteger, toReal, toText, type Mark} from './cells.js';
import {Fingerprints} from './fingerprints.js';
import {folded, type Heading} from './headings.js';
import {cited, csvError} from './records.js';
import {eachRow, type Sheet} from './sheet.js';
import type {Field} from './survey.js';

const MOST_REMEMBERED = 5000;

type Reader = (cell: string, mark: Mark) => Term | undefined;

const READERS: Record<Column['type'], Reader> = {
	text: toText,
	integer: toInteger,
	real: toReal,
	boolean: toBoolean,
};

/** The heading for each column of a declared relation. */
export function matchHeadings({headings, headerLine, body}: Sheet, {columns, functor}: Predicate): Heading[] {
	const byName = new Map(headings.map(heading => [folded(heading.name), heading]));
	return columns!.map(({name}) => {
		const heading = byName.get(folded(name));
		if (heading !== undefined) return {name, index: heading.index};
		throw csvError(
			{file: body.file, line: headerLine, column: 1},
			`the header has no column ${name}, which ${functor.name}/${functor.arity} needs`,
			`rename one of those that it has: ${headings.map(each => each.name).join(', ')}`,
		);
	});
}

type Taker = (row: Compound, source: Source) => void;

export function addRows(knowledge: Knowledge, relation: Predicate, sheet: Sheet, fields: Field[]): Job<void> {
	const seen = relation.clauses.size === 0 ? new Fingerprints(countLines(sheet.body.text)) : undefined;
	return readRows(knowledge, relation, sheet, fields, (row, source) => {
		if (seen?.add(row)) knowledge.add(relation, new Clause(row, TRUE, source, 'stored'));
		else addRow(knowledge, relation, row, source);
	});
}

export function readRows(
	knowledge: Knowledge,
	relation: Predicate,
	sheet: Sheet,
	fields: Field[],
	take: Taker,
): Job<void> {
	const variables: Source['variables'] = new Map();
	const readers = fields.map(({type}, index): Reader => {
		const {isNullable} = relation.columns![index];
		if (type === 'text') return remembering(toText);
		const read = type === 'real' && knowledge.hasExactReals ? toExact : READERS[type];
		return isNullable ? (cell, mark) => (cell === '' || cell === NULL_CELL ? NULL : read(cell, mark)) : read;
	});
	return eachRow(sheet, (cells, records) => {
		const row = blank(relation.functor);
		for (let position = 0; position < fields.length; position++) {
			const {name, type, index, mark} = fields[position];
			const value = readers[position](cells[index], mark);
			if (value === undefined) {
				const found = cells[index] === '' ? 'the cell is empty' : `the cell holds ${cited(cells[index])}`;
				const fault = `${found}, but the column ${name} is of type ${type}`;
				throw csvError(records.place(index), fault, 'correct the cell, or declare the column as text');
			}

			row.setArg(position, value);
		}

		take(row, {place: records.place(0), variables});
	});
}

/** A column of a few repeated words finds them sooner in a table of its own than among millions of atoms. */
function remembering(read: (cell: string) => Term): (cell: string) => Term {
	const known = new Map<string, Term>();
	return cell => {
		if (known.size >= MOST_REMEMBERED) return read(cell);
		return known.get(cell) ?? known.set(cell, read(cell)).get(cell)!;
	};
}

function countLines(text: string): number {
	let count = 1;
	for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
	return count;
}

export function* eraseRows(knowledge: Knowledge, relation: Predicate, rows: readonly Clause[]): Job<void> {
	for (const [count, row] of rows.entries()) {
		knowledge.erase(relation, row);
		if (count % 1000 === 999) yield;
	}
}
