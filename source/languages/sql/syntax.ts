/** The tree of a definition or a query. `at` is the token that a fault points to. */
import type {Column} from '../../knowledge/table.js';
import type {Place} from '../../syntax/diagnostic.js';
import {Atom, Float, type Term} from '../../terms/term.js';
import {Fault} from '../cursor.js';
import type {Token} from '../scanner.js';

/** Only the constant `null` has the type `null`, which goes with any other. */
export type Type = Column['type'] | 'null';

export type Name = {readonly text: string; readonly at: Token};

export type Arm = {readonly when: Expression; readonly result: Expression};

export type Expression = {readonly at: Token} & (
	| {readonly kind: 'constant'; readonly value: Term; readonly type: Type}
	| {readonly kind: 'column'; readonly table?: string; readonly name: string}
	| {readonly kind: 'arithmetic'; readonly operator: string; readonly operands: readonly Expression[]}
	| {readonly kind: 'cast'; readonly operand: Expression; readonly type: Type}
	| {
			readonly kind: 'aggregate';
			readonly operation: string;
			readonly operand?: Expression;
			readonly isDistinct: boolean;
	  }
	| {
			readonly kind: 'case';
			readonly subject?: Expression;
			readonly arms: readonly Arm[];
			readonly otherwise?: Expression;
	  }
	| {readonly kind: 'subquery' | 'exists'; readonly query: Rows}
	| {readonly kind: 'comparison'; readonly operator: string; readonly left: Expression; readonly right: Expression}
	| {readonly kind: 'between'; readonly operand: Expression; readonly low: Expression; readonly high: Expression}
	| {readonly kind: 'and' | 'or' | 'coalesce'; readonly operands: readonly Expression[]}
	| {readonly kind: 'not' | 'isNull'; readonly operand: Expression}
	| {readonly kind: 'inQuery'; readonly operand: Expression; readonly query: Rows}
	| {readonly kind: 'inList'; readonly operand: Expression; readonly choices: readonly Expression[]}
);

export type Of<Kind extends Expression['kind']> = Extract<Expression, {kind: Kind}>;

export type Item =
	| {readonly kind: 'star'; readonly at: Token; readonly table?: string}
	| {readonly kind: 'value'; readonly at: Token; readonly expression: Expression; readonly name: string};

export type Table = {
	readonly source: Name | Rows;
	readonly alias: Name;
	readonly isOptional: boolean;
	readonly on?: Expression;
	readonly using?: readonly Name[];
};

export type Select = {
	readonly kind: 'select';
	readonly at: Token;
	readonly place: Place;
	readonly isDistinct: boolean;
	readonly items: readonly Item[];
	readonly from: readonly Table[];
	readonly where?: Expression;
	readonly groupBy: readonly Expression[];
	readonly having?: Expression;
	/** Those among its items and in `having`. */
	readonly aggregates: readonly Of<'aggregate'>[];
};

export type Operand = {readonly operator: string; readonly rows: Rows};

/** A chain of `union`, `except` and `intersect` is a list, for it may hold a whole table's rows. */
export type Rows =
	Select | {readonly kind: 'chain'; readonly at: Token; readonly first: Rows; readonly rest: readonly Operand[]};

/** `reads` are the names of the relations that the rows are drawn from. */
export type Reading = {readonly rows: Rows; readonly reads: readonly string[]};

export type Assumption = Reading & {readonly relation: Name; readonly isDenial: boolean};

/** `size` is in tokens. */
export type Statement = Reading & {readonly assumptions: readonly Assumption[]; readonly size: number};

export type Definition = {
	readonly name: Name;
	readonly columns: readonly Column[];
	/** Absent after a syntax error, which need not be a fault of every definition that reads this one. */
	readonly statement?: Statement;
};

export type SortKey = {readonly expression: Expression; readonly isDescending: boolean; readonly isNullFirst: boolean};

export type Query = Statement & {
	readonly order: readonly SortKey[];
	/** Those among the sort keys. */
	readonly aggregates: readonly Of<'aggregate'>[];
	readonly offset: number;
	readonly limit: number;
};

export function unsupported(what: string, at: Token, ...hints: readonly string[]): Fault {
	return new Fault(`${what} is not supported.`, at, hints);
}

/** The same for expressions that are written alike. */
export function fingerprint(expression: Expression): string {
	return JSON.stringify(expression, (key, part: unknown) => {
		if (key === 'at' || key === 'place') return undefined;
		if (part instanceof Atom) return part.name;
		return part instanceof Float ? part.value : typeof part === 'bigint' ? String(part) : part;
	});
}
