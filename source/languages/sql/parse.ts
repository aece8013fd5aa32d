/** The grammar of definitions, queries and selects. */
import type {Column} from '../../knowledge/table.js';
import {Cursor, Fault} from '../cursor.js';
import {quote} from '../scanner.js';
import {ExpressionParser} from './parse-expressions.js';
import {unsupported} from './syntax.js';
import type {Assumption, Definition, Item, Name, Of, Operand, Query, Reading, Rows} from './syntax.js';
import type {Select, SortKey, Statement, Table} from './syntax.js';
import {expect, isName, readCount, readName, readType, surprise} from './words.js';

export class Parser extends ExpressionParser {
	private reads = new Set<string>();

	constructor(
		cursor: Cursor,
		private readonly text: string,
	) {
		super(cursor);
	}

	/** After a fault, reading goes on from the next semicolon. */
	definitions(report: (fault: Fault) => void): Definition[] {
		const {cursor} = this;
		const definitions: Definition[] = [];
		while (!cursor.isAtEnd) {
			if (cursor.accept(';')) continue;
			let definition: Definition | undefined;
			try {
				definition = this.heading();
				const statement = this.statement();
				if (!cursor.isAtEnd) expect(cursor, ';');
				definition = {...definition, statement};
			} catch (error) {
				if (!(error instanceof Fault)) throw error;
				report(error);
				cursor.skipUntil(() => cursor.sees(';'));
			}

			if (definition) definitions.push(definition);
		}

		return definitions;
	}

	query(): Query {
		const {cursor} = this;
		const statement = this.statement();
		const aggregates: Of<'aggregate'>[] = [];
		const order = this.gathering(aggregates, () => this.listAfter('order', () => this.sortKey()));
		const limit = cursor.accept('limit') ? readCount(cursor) : Infinity;
		const offset = cursor.accept('offset') ? readCount(cursor) : 0;
		if (cursor.sees('order', 'limit')) throw cursor.expected('the end of the query');
		cursor.accept(';', '.');
		if (!cursor.isAtEnd) throw surprise(cursor, 'the end of the query');
		return {...statement, order, aggregates, limit, offset};
	}

	protected rows(first = this.operand()): Rows {
		const intersection = (left: Rows): Rows => this.chained(left, ['intersect'], () => this.operand());
		return this.chained(intersection(first), ['union', 'except'], () => intersection(this.operand()));
	}

	private heading(): Definition {
		const {cursor} = this;
		const wanted = 'a definition, such as name(column type) := select ...';
		if (cursor.sees('select', 'assume')) throw cursor.expected(wanted, 'A query is typed at the prompt, or after -q.');
		if (cursor.peek(1).key !== '(' && cursor.peek(1).key !== ':=') throw surprise(cursor, wanted);
		const name = readName(cursor, wanted);
		const columns = new Map<string, Column>();
		this.bracketed(() =>
			cursor.separated(',', () => {
				const {text, at} = readName(cursor, 'the name of a column', {mayBeKeyword: true});
				if (columns.has(text)) throw new Fault(`There are two columns named ${quote(text)}.`, at);
				columns.set(text, {name: text, type: readType(cursor)});
				if (cursor.sees('primary', 'not', 'unique', 'references', 'default', 'check'))
					throw unsupported('A constraint on a column', cursor.peek(), 'Declare it with pk, fk or constraint.');
			}),
		);
		cursor.expect(':=');
		return {name, columns: [...columns.values()]};
	}

	private statement(): Statement {
		const {cursor} = this;
		const start = cursor.position;
		const assumptions = cursor.sees('assume') ? cursor.separated(',', () => this.assumption()) : [];
		return {assumptions, ...this.reading(() => this.rows()), size: cursor.position - start};
	}

	/** A single row needs no `select`. */
	private assumption(): Assumption {
		const {cursor} = this;
		cursor.accept('assume');
		const reading = this.reading(() => this.rows(cursor.sees('select', '(') ? this.operand() : this.select()));
		const isDenial = cursor.accept('not') !== undefined;
		if (!cursor.accept('in')) throw surprise(cursor, '"in" or "not in", and the relation that is assumed to change');
		return {...reading, isDenial, relation: readName(cursor, 'the name of a relation')};
	}

	private reading(parse: () => Rows): Reading {
		this.reads = new Set();
		return {rows: parse(), reads: [...this.reads]};
	}

	private chained(first: Rows, operators: readonly string[], operand: () => Rows): Rows {
		const {cursor} = this;
		const rest: Operand[] = [];
		while (cursor.sees(...operators)) {
			const at = cursor.take();
			if (cursor.sees('all'))
				throw unsupported(`${at.key.toUpperCase()} ALL`, at, `A relation is a set: write ${at.key} alone.`);
			cursor.accept('distinct');
			rest.push({operator: at.key, rows: operand()});
		}

		return rest.length === 0 ? first : {kind: 'chain', at: first.at, first, rest};
	}

	private operand(): Rows {
		if (this.cursor.sees('(')) return this.subquery();
		if (!this.cursor.sees('select')) throw surprise(this.cursor, '"select"');
		return this.select();
	}

	private select(): Select {
		const {cursor} = this;
		const at = cursor.accept('select') ?? cursor.peek();
		const place = cursor.place(at);
		const isDistinct = cursor.accept('distinct', 'all')?.key === 'distinct';
		if (cursor.sees('on')) throw unsupported('DISTINCT ON', cursor.peek());
		if (cursor.sees('top') && cursor.peek(1).kind === 'number') throw unsupported('TOP', cursor.peek(), 'Use limit.');
		const aggregates: Of<'aggregate'>[] = [];
		const items = this.gathering(aggregates, () => cursor.separated(',', () => this.item()));
		const from = cursor.accept('from') ? cursor.separated(',', () => this.joins()).flat() : [];
		const where = cursor.accept('where') && this.expression();
		const groupBy = this.listAfter('group', () => this.expression());
		const having = cursor.accept('having') && this.gathering(aggregates, () => this.expression());
		return {kind: 'select', at, place, isDistinct, items, from, where, groupBy, having, aggregates};
	}

	/** One with no name of its own is called as it was written. */
	private item(): Item {
		const {cursor} = this;
		const at = cursor.peek();
		if (cursor.accept('*')) return {kind: 'star', at};
		if (cursor.peek(1).key === '.' && cursor.peek(2).key === '*') {
			const table = readName(cursor, 'a value').text;
			cursor.position += 2;
			return {kind: 'star', at, table};
		}

		const expression = this.expression();
		const last = cursor.peek(-1);
		const written = this.text.slice(at.offset, last.offset + last.text.length).replaceAll(/\s+/g, ' ');
		const name = this.alias()?.text ?? (expression.kind === 'column' ? expression.name : written);
		return {kind: 'value', at, expression, name};
	}

	private joins(): Table[] {
		const {cursor} = this;
		const tables: Table[] = [{...this.table(), isOptional: false}];
		while (cursor.sees('join', 'inner', 'cross', 'left')) {
			const kind = cursor.accept('inner', 'cross', 'left')?.key;
			if (kind === 'left') cursor.accept('outer');
			cursor.expect('join');
			tables.push({...this.table(), isOptional: kind === 'left', ...(kind !== 'cross' && this.joinCondition())});
		}

		return tables;
	}

	private joinCondition(): Pick<Table, 'on' | 'using'> {
		const {cursor} = this;
		if (cursor.accept('on')) return {on: this.expression()};
		if (!cursor.accept('using')) throw surprise(cursor, '"on" or "using"');
		return {using: this.bracketed(() => cursor.separated(',', () => readName(cursor, 'a column')))};
	}

	private table(): Pick<Table, 'source' | 'alias'> {
		const {cursor} = this;
		const at = cursor.peek();
		if (cursor.sees('(')) return {source: this.subquery(), alias: this.alias() ?? {text: 'subquery', at}};
		if (cursor.sees('lateral') && cursor.peek(1).key === '(') throw surprise(cursor, 'a relation');
		const source = readName(cursor, 'the name of a relation');
		if (cursor.sees('.') && isName(cursor.peek(1))) throw unsupported('A name with a schema', at);
		if (cursor.sees('(')) throw unsupported('A function that gives a table', at);
		this.reads.add(source.text);
		return {source, alias: this.alias() ?? source};
	}

	/** A name before a bracket begins the next definition, after a semicolon that was left out. */
	private alias(): Name | undefined {
		const {cursor} = this;
		if (cursor.accept('as')) return readName(cursor, 'a name', {mayBeKeyword: true});
		const {kind, key} = cursor.peek(1);
		const isFollowed = key === '(' || kind === 'text' || isName(cursor.peek(1));
		return isName(cursor.peek()) && !isFollowed ? readName(cursor, 'a name') : undefined;
	}

	private sortKey(): SortKey {
		const {cursor} = this;
		const expression = this.expression();
		const isDescending = cursor.accept('asc', 'desc')?.key === 'desc';
		const nulls = cursor.accept('nulls') && (cursor.accept('first') ?? cursor.expect('last', '"first" or "last"'));
		return {expression, isDescending, isNullFirst: nulls ? nulls.key === 'first' : isDescending};
	}

	private listAfter<Each>(word: 'group' | 'order', each: () => Each): Each[] {
		if (!this.cursor.accept(word)) return [];
		this.cursor.expect('by');
		return this.cursor.separated(',', each);
	}
}
