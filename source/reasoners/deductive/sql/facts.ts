/** A predicate's facts as SQL: its table, or a list of values for those in memory, or both under assumptions. */
import type {Clause} from '../../../knowledge/clause.js';
import type {Table} from '../../../knowledge/table.js';
import {cellOf} from '../../../storage/database/cells.js';
import {quoteName} from '../../../storage/database/dialect.js';
import {argsOf, Variable, type Term} from '../../../terms/term.js';
import type {Name} from '../rules.js';
import {doubtsOf} from './flaws.js';
import {mergedColumns, Select, type Scope, type Source} from './select.js';
import {aligned, constant, expectOneType, sqlOf, Unfit, type Context, type Shape} from './values.js';

/** As they stood when the goal was called. */
export type Facts = {
	readonly table: Table | null;
	readonly clauses: readonly Clause[];
	readonly denials: readonly Term[];
};

type Listing = {readonly sql: string; readonly shapes: readonly Shape[]; readonly isSet: boolean};

const MOST_LISTED = 100_000;

/** A source if it is just a table, and nothing if there are no facts. */
export function factsAsSql(name: Name, {table, clauses, denials}: Facts, scope: Scope): Source | Listing | undefined {
	if (clauses.length > MOST_LISTED) throw new Unfit('too many of its facts are in memory');
	if (scope.arithmetic.isExact && table?.fields.some(({type}) => type === 'real'))
		throw new Unfit('it reads a column of reals, which the database cannot keep exact');
	if (clauses.length === 0 && (table === null || denials.length === 0))
		return table ? tableSource(table, scope) : undefined;

	const listedRows = clauses.map(({head}) =>
		argsOf(head).map((term, index) => {
			const type = name.predicate.columns?.[index].type;
			return constant(term, scope, type && cellOf(term, type) !== undefined ? type : undefined);
		}),
	);
	const rows = aligned(listedRows, scope, table ? tableSource(table, scope).values('') : []);
	const tuples = new Set(rows.map(row => `(${sqlOf(row).join(', ') || '1'})`));
	const listed = `VALUES ${[...tuples].join(', ')}`;
	if (table === null) return {sql: listed, shapes: mergedColumns(rows), isSet: true};

	const args = table.fields.map(() => new Variable());
	const select = new Select(scope).join({kind: 'atom', name, args}, tableSource(table, scope)).exclude(args, denials);
	const values = args.map(select.valueOf);
	const stored = select.text(sqlOf(values));
	return {
		sql: rows.length === 0 ? stored : `${stored}\nUNION ALL\n${listed}`,
		shapes: mergedColumns([values, ...rows]),
		isSet: table.isSet && rows.length === 0,
	};
}

function tableSource(table: Table, context: Context): Source {
	return {
		from: quoteName(table.name),
		isSet: table.isSet,
		values: alias =>
			table.fields.map(field => {
				const column = `${alias}.${quoteName(field.storedName)}`;
				const shape = {type: field.type, doubts: doubtsOf(table, field)};
				return {
					...shape,
					stored: {column, field},
					get sql(): string {
						// A wide decimal would be rounded, which matters only if it is used.
						if (field.fetch) expectOneType(shape, context);
						return field.read(column);
					},
				};
			}),
	};
}
