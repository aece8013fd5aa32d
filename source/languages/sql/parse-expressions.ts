/** The grammar of values and conditions, from the loosest operator to the tightest. */
import {Fault, type Cursor} from '../cursor.js';
import {quote, type Token} from '../scanner.js';
import {unsupported, type Arm, type Expression, type Of, type Rows} from './syntax.js';
import {expect, isName, readConstant, readName, readType, surprise} from './words.js';

const AGGREGATES = ['count', 'sum', 'avg', 'min', 'max'];
/** With the least and the greatest number of arguments. */
const FUNCTIONS = new Map([
	['abs', [1, 1]],
	['mod', [2, 2]],
	['least', [2, 50]],
	['greatest', [2, 50]],
	['coalesce', [2, 50]],
]);

export abstract class ExpressionParser {
	/** Where the aggregates that are met go, if any may stand here. */
	private aggregates: Of<'aggregate'>[] | undefined;

	constructor(protected readonly cursor: Cursor) {}

	protected abstract rows(): Rows;

	protected gathering<Result>(aggregates: Of<'aggregate'>[] | undefined, parse: () => Result): Result {
		const outer = this.aggregates;
		this.aggregates = aggregates;
		try {
			return parse();
		} finally {
			this.aggregates = outer;
		}
	}

	protected expression(): Expression {
		return this.cursor.nested(() => this.connected('or', () => this.connected('and', () => this.negation())));
	}

	private connected(kind: 'and' | 'or', operand: () => Expression): Expression {
		const at = this.cursor.peek();
		const operands = this.cursor.separated(kind, operand);
		return operands.length === 1 ? operands[0] : {kind, at, operands};
	}

	private negation(): Expression {
		const at = this.cursor.accept('not');
		return at ? {kind: 'not', at, operand: this.cursor.nested(() => this.negation())} : this.predicate();
	}

	private predicate(): Expression {
		const {cursor} = this;
		const operand = this.sum();
		const at = cursor.peek();
		if (cursor.accept('=', '<>', '!=', '<', '>', '<=', '>='))
			return {kind: 'comparison', at, operator: at.key === '!=' ? '<>' : at.key, left: operand, right: this.sum()};

		const isNegated = cursor.peek(at.key === 'is' ? 1 : 0).key === 'not';
		const signed = (test: Expression): Expression => (isNegated ? {kind: 'not', at, operand: test} : test);
		if (cursor.accept('is')) {
			cursor.accept('not');
			if (cursor.sees('distinct', 'true', 'false')) throw unsupported(`IS ${cursor.peek().key.toUpperCase()}`, at);
			cursor.expect('null');
			return signed({kind: 'isNull', at, operand});
		}

		// With no bracket after it, `in` ends an assumption.
		const [word, next] = [0, 1].map(ahead => cursor.peek(ahead + Number(isNegated)).key);
		if (word === 'in' ? next !== '(' : word !== 'between' && !isNegated) return operand;
		cursor.accept('not');
		if (cursor.accept('in')) return signed(this.membership(operand, at));
		expect(cursor, 'between');
		const low = this.sum();
		cursor.expect('and');
		return signed({kind: 'between', at, operand, low, high: this.sum()});
	}

	private membership(operand: Expression, at: Token): Expression {
		if (this.seesSubquery()) return {kind: 'inQuery', at, operand, query: this.subquery()};
		return {kind: 'inList', at, operand, choices: this.arguments()};
	}

	private sum(): Expression {
		const product = (): Expression => this.chain(this.factor(), ['*', '/', '%'], () => this.factor());
		return this.chain(product(), ['+', '-'], product);
	}

	private chain(left: Expression, operators: readonly string[], operand: () => Expression): Expression {
		const at = this.cursor.accept(...operators);
		if (!at) return left;
		return this.cursor.nested(() =>
			this.chain({kind: 'arithmetic', at, operator: at.key, operands: [left, operand()]}, operators, operand),
		);
	}

	private factor(): Expression {
		const {cursor} = this;
		const at = cursor.peek();
		const constant = readConstant(cursor);
		if (constant) return constant;
		if (cursor.accept('-', '+'))
			return {kind: 'arithmetic', at, operator: at.key, operands: [cursor.nested(() => this.factor())]};
		if (cursor.accept('exists')) return {kind: 'exists', at, query: this.subquery()};
		if (cursor.accept('case')) return this.case(at);
		if (this.seesSubquery()) return {kind: 'subquery', at, query: this.subquery()};
		if (cursor.sees('(')) {
			const [inner, second] = this.arguments();
			if (second) throw unsupported('A row of several values', at);
			return inner;
		}

		if (!isName(at) || (cursor.sees('any', 'some') && cursor.peek(1).key === '(')) throw surprise(cursor, 'a value');
		const {text} = readName(cursor, 'a value');
		if (cursor.sees('(')) return this.call(text, at);
		if (cursor.peek().kind === 'text' && at.kind === 'word') throw unsupported(`A constant of type ${text}`, at);
		if (!cursor.sees('.') || cursor.peek(1).kind === 'end') return {kind: 'column', at, name: text};
		cursor.take();
		return {kind: 'column', at, table: text, name: readName(cursor, 'a column', {mayBeKeyword: true}).text};
	}

	private call(name: string, at: Token): Expression {
		if (AGGREGATES.includes(name)) return this.aggregate(name, at);
		if (name === 'cast') return this.cast(at);
		const [least, most] = FUNCTIONS.get(name) ?? [];
		if (least === undefined) {
			const known = `The functions are ${[...FUNCTIONS.keys(), 'cast', ...AGGREGATES].join(', ')}.`;
			throw unsupported(`The function ${quote(name)}`, at, known);
		}

		const operands = this.arguments();
		if (operands.length < least || operands.length > most)
			throw new Fault(`${name} takes ${most === 1 ? '1 value' : `2${most > 2 ? ` to ${most}` : ''} values`}.`, at);
		if (name === 'coalesce') return {kind: name, at, operands};
		return {kind: 'arithmetic', at, operator: name === 'mod' ? '%' : name, operands};
	}

	private aggregate(operation: string, at: Token): Expression {
		const {cursor, aggregates} = this;
		cursor.expect('(');
		const isDistinct = cursor.accept('distinct', 'all')?.key === 'distinct';
		const isStar = operation === 'count' && !isDistinct && cursor.accept('*');
		const operand = isStar ? undefined : this.gathering(undefined, () => this.expression());
		expect(cursor, ')');
		if (cursor.sees('over', 'filter') && cursor.peek(1).key === '(') throw surprise(cursor, 'a comma');
		if (!aggregates) {
			const hint = 'An aggregate belongs in the select list or after having, and not inside another.';
			throw new Fault(`The aggregate ${operation} cannot stand here.`, at, [hint]);
		}

		return aggregates[aggregates.push({kind: 'aggregate', at, operation, operand, isDistinct}) - 1];
	}

	private cast(at: Token): Expression {
		return this.bracketed(() => {
			const operand = this.expression();
			expect(this.cursor, 'as');
			return {kind: 'cast', at, operand, type: readType(this.cursor)};
		});
	}

	private case(at: Token): Expression {
		const {cursor} = this;
		const subject = cursor.sees('when') ? undefined : this.expression();
		const arms = (): Arm[] => {
			expect(cursor, 'when');
			const when = this.expression();
			expect(cursor, 'then');
			return [{when, result: this.expression()}, ...(cursor.sees('when') ? cursor.nested(arms) : [])];
		};

		const parts = {subject, arms: arms(), otherwise: cursor.accept('else') && this.expression()};
		expect(cursor, 'end');
		return {kind: 'case', at, ...parts};
	}

	private arguments(): Expression[] {
		return this.bracketed(() => this.cursor.separated(',', () => this.expression()));
	}

	private seesSubquery(): boolean {
		return this.cursor.sees('(') && this.cursor.peek(1).key === 'select';
	}

	protected subquery(): Rows {
		return this.bracketed(() => this.gathering(undefined, () => this.rows()));
	}

	protected bracketed<Result>(parse: () => Result): Result {
		expect(this.cursor, '(');
		const result = this.cursor.nested(parse);
		expect(this.cursor, ')');
		return result;
	}
}
