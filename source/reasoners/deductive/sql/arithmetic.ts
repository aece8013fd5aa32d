/**
 * Arithmetic in SQL. Wherever the database would go wrong in silence, as on an overflow, it is made to raise an error
 * instead, and the goal is then answered outside it.
 */
import type {ArithmeticFlags} from '../../../terms/arithmetic/numbers.js';
import {Compound, Variable, type Term} from '../../../terms/term.js';
import {expectNumber, Unfit, type Context, type Type, type Value} from './values.js';

/** A `number` is held as a float, and may be an integer in memory. It can be compared, but not kept. */
type Expression = {readonly sql: string; readonly type: Type | 'number'; readonly isComputed?: boolean};

const EXACT = 2 ** 53;
/** Guards repeat their operands, so nested ones double the text. */
const LONGEST = 100_000;

export class Arithmetic {
	/** Whether any SQL that it has written may raise an error. */
	mayRaise = false;

	constructor(private readonly context: Context & ArithmeticFlags) {}

	get isExact(): boolean {
		return this.context.exactDecimals;
	}

	/** The result of `is`. */
	value(term: Term, valueOf: (term: Term) => Value): Value {
		if (term instanceof Variable) return expectNumber(valueOf(term), this.context);
		const {sql, type} = this.checked(this.expression(term, valueOf));
		if (type === 'number') throw new Unfit('the type of a result depends on the data');
		return {sql, type, doubts: []};
	}

	comparison(left: Term, operator: string, right: Term, valueOf: (term: Term) => Value): string {
		const sides = [left, right].map(side => this.checked(this.expression(side, valueOf)));
		// PostgreSQL would round an integer to compare it with a float.
		const isExact = this.context.dialect.isLoose || sides.every(({type}) => type === 'integer');
		return sides.map(side => (isExact ? side.sql : this.exactReal(side))).join(` ${operator} `);
	}

	/** An aggregate of the column `value`. Over no rows, it gives NULL. */
	aggregate(operation: string, type: Type): Value {
		const {types} = this.context.dialect;
		const result = (sql: string, resultType: Type): Value => ({sql, type: resultType, doubts: []});
		if (operation === 'count') return result('count(*)', 'integer');
		if ((operation === 'min' || operation === 'max') && type !== 'total') return result(`${operation}(value)`, type);
		if (type !== 'integer' && type !== 'real') throw new Unfit('the type of a result depends on the data');
		this.mayRaise = true;
		const sum = {sql: `CAST(sum(value) AS ${types[type]})`, type};
		if (operation === 'sum') return result(sum.sql, type === 'real' ? 'total' : type);
		if (this.isExact) throw new Unfit('the database cannot divide exactly');
		const mean = `CASE WHEN count(*) > 0 THEN ${this.exactReal(sum)} / count(*) END`;
		return result(mean, type === 'real' || this.context.iso ? 'real' : 'quotient');
	}

	private expression(term: Term, valueOf: (term: Term) => Value): Expression {
		if (!(term instanceof Compound)) {
			const {sql, type} = expectNumber(valueOf(term), this.context);
			return type === 'total' ? {sql: `coalesce(${sql}, 0.0)`, type: 'number'} : {sql, type};
		}

		const operands = term.args.map(arg => this.widened(this.expression(arg, valueOf)));
		const result =
			term.arity === 1 ? this.unary(term.name, operands[0]) : this.binary(term.name, operands[0], operands[1]);
		if (result === undefined || term.arity > 2) throw new Unfit(`it uses the function ${term.name}/${term.arity}`);
		if (result.sql.length > LONGEST) throw new Unfit('an expression is too long');
		this.mayRaise = true;
		return {...result, isComputed: true};
	}

	private unary(name: string, operand: Expression): Expression | undefined {
		const {sql, type} = operand;
		switch (name) {
			case '+':
				return operand;
			case '-':
				return {sql: `(- ${sql})`, type};
			case 'abs':
				return {sql: `abs(${sql})`, type};
			case 'float':
				return {sql: this.real(operand), type: 'real'};
			case 'truncate':
				return {sql: type === 'integer' ? sql : this.context.dialect.truncate(sql), type: 'integer'};
			default:
				return undefined;
		}
	}

	private binary(name: string, a: Expression, b: Expression): Expression | undefined {
		const {dialect, iso} = this.context;
		const areIntegers = a.type === 'integer' && b.type === 'integer';
		const isReal = a.type === 'real' || b.type === 'real';
		const integer = (sql: string): Expression | undefined => (areIntegers ? {sql, type: 'integer'} : undefined);
		const [left, right] = [a, b].map(operand => () => (isReal ? this.real(operand) : this.exactReal(operand)));
		switch (name) {
			case '+':
			case '-':
			case '*':
				return (
					integer(`(${a.sql} ${name} ${b.sql})`) ?? {
						sql: `(${left()} ${name} ${right()})`,
						type: isReal ? 'real' : 'number',
					}
				);
			case '/':
				if (this.isExact) throw new Unfit('the database cannot divide exactly');
				return {sql: `(${left()} / ${right()})`, type: isReal || iso ? 'real' : areIntegers ? 'quotient' : 'number'};
			case '//':
				return integer(`(${a.sql} / ${b.sql})`);
			case 'rem':
				return integer(`(${a.sql} % ${b.sql})`);
			case 'mod':
				return integer(`((${a.sql} % ${b.sql} + ${b.sql}) % ${b.sql})`);
			case 'min':
			case 'max': {
				const operands = [a, b].map(operand => this.checked(operand).sql).join(', ');
				return {
					sql: `${name === 'min' ? dialect.least : dialect.greatest}(${operands})`,
					type: a.type === b.type ? a.type : 'number',
				};
			}

			default:
				return undefined;
		}
	}

	/** A column may be narrower than 64 bits. */
	private widened(operand: Expression): Expression {
		const {isLoose, types} = this.context.dialect;
		return isLoose || operand.isComputed || operand.type !== 'integer'
			? operand
			: {...operand, sql: `CAST(${operand.sql} AS ${types.integer})`};
	}

	private checked(expression: Expression): Expression {
		const {sql, type, isComputed} = expression;
		return isComputed ? {sql: this.context.dialect.checked(sql, type === 'integer'), type} : expression;
	}

	/** In SQLite even a column of reals may hold integers. */
	private real(operand: Expression): string {
		const {isLoose, types} = this.context.dialect;
		if (operand.type === 'integer') return `CAST(${this.checked(operand).sql} AS ${types.real})`;
		return isLoose && !operand.isComputed ? `CAST(${operand.sql} AS ${types.real})` : operand.sql;
	}

	private exactReal(operand: Expression): string {
		const {sql, type} = operand;
		if (type !== 'integer' || /^\(?-?\d{1,15}\)?$/.test(sql)) return this.real(operand);
		this.mayRaise = true;
		return this.context.dialect.provided(`abs(${sql}) < ${EXACT}`, this.real(operand));
	}
}
