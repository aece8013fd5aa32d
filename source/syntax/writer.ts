import {BRACES, CONS, NIL} from '../terms/names.js';
import {
	Atom,
	Compound,
	deref,
	functor,
	hasFunctor,
	isInteger,
	isNumeric,
	PrologString,
	Variable,
	type Integer,
	type Term,
} from '../terms/term.js';
import {formatFloat, numberText} from '../terms/text.js';
import {isCyclic} from '../terms/walk.js';
import {classAt, SMALL} from './characters.js';
import {ARGUMENT_PRIORITY, TERM_PRIORITY, type Operator, type Operators} from './operators.js';
import {quoteAtom, quoteText} from './quoted.js';
import {TokenJoiner} from './token-joiner.js';

export {formatFloat, quoteAtom};

export type WriteOptions = {
	readonly operators: Operators;
	readonly quoted?: boolean;
	readonly ignoreOps?: boolean;
	readonly numberVars?: boolean;
	/** Deeper terms and later items of lists are written `...`. No limit if 0. */
	readonly maxDepth?: number;
	/** A term of higher priority is put in brackets. */
	readonly priority?: number;
	/** `f(a,b)` and `X>1`; `f(a, b)` and `X>1`; or `f(a, b)` and `X > 1`. */
	readonly spacing?: 'standard' | 'next_argument' | 'generous';
	readonly iso?: boolean;
	readonly variableName?: (variable: Variable) => string | undefined;
	/** What to write, in place of `...`, where a cyclic term comes back to this part of itself. */
	readonly cycleName?: (term: Compound) => string | undefined;
};

/** A quantity is an operand in arithmetic. */
type Role = 'term' | 'operand' | 'quantity';

/** What is left to write. A string is a token. */
type Task =
	| string
	| {readonly kind: Role; readonly term: Term; readonly priority: number; readonly depth: number}
	| {readonly kind: 'tail'; readonly term: Term; readonly depth: number}
	| {readonly kind: 'infix'; readonly name: string; readonly isSpaced: boolean}
	| {readonly kind: 'leave'; readonly term: Compound};

const NUMBERED_VARIABLE = functor('$VAR', 1);
const ARITHMETIC = new Set(['is', '=:=', '=\\=', '<', '=<', '>', '>=', '+', '*']);
/** Outside arithmetic these make pairs and indicators, which look wrong with spaces. */
const PAIRING = new Set(['-', '/', '//']);

export function writeTerm(term: Term, options: WriteOptions): string {
	return new Writer(options, term).write();
}

/** `A` to `Z`, then `A1` and so on. */
export function letterName(index: Integer): string {
	const round = BigInt(index) / 26n;
	return String.fromCharCode(0x41 + Number(BigInt(index) % 26n)) + (round > 0 ? round : '');
}

class Writer {
	private readonly output = new TokenJoiner();
	private readonly tasks: Task[];
	private readonly maxDepth: number;
	private readonly comma: string;
	/** The compounds now being written. Most terms are known to have no cycle and do without. */
	private readonly ancestors: Set<Compound> | undefined;

	constructor(
		private readonly options: WriteOptions,
		term: Term,
	) {
		this.tasks = [{kind: 'term', term: deref(term), priority: options.priority ?? TERM_PRIORITY, depth: 1}];
		this.maxDepth = options.maxDepth || Infinity;
		this.comma = (options.spacing ?? 'standard') === 'standard' ? ',' : ', ';
		this.ancestors = options.maxDepth || isCyclic(term) ? new Set() : undefined;
	}

	write(): string {
		const {tasks, output} = this;
		for (let task; (task = tasks.pop()) !== undefined;) {
			if (typeof task === 'string') output.add(task);
			else if (task.kind === 'tail') this.tail(task.term, task.depth);
			else if (task.kind === 'infix') this.infix(task.name, task.isSpaced);
			else if (task.kind === 'leave') this.ancestors!.delete(task.term);
			else this.term(task.term, task.priority, task.depth, task.kind);
		}

		return output.toString();
	}

	private term(term: Term, priority: number, depth: number, role: Role): void {
		const {output, options} = this;
		if (depth > this.maxDepth) output.add('...');
		else if (term instanceof Compound) {
			if (this.enter(term)) this.compound(term, priority, depth, role);
			else output.add(options.cycleName?.(term) ?? '...');
		} else if (role !== 'term' && term instanceof Atom && options.operators.has(term.name)) {
			this.tasks.push(')', this.name(term.name), '(');
		} else output.add(this.leaf(term));
	}

	/** False where a cycle closes. */
	private enter(term: Compound): boolean {
		if (this.ancestors === undefined) return true;
		if (this.ancestors.has(term)) return false;
		this.ancestors.add(term);
		this.tasks.push({kind: 'leave', term});
		return true;
	}

	private leaf(term: Exclude<Term, Compound>): string {
		const {quoted, iso, variableName} = this.options;
		if (term instanceof Atom) return this.name(term.name);
		if (term instanceof Variable) return variableName?.(term) ?? `_G${Math.abs(term.age)}`;
		if (term instanceof PrologString) return quoted ? quoteText(term.text, '"', iso) : term.text;
		return numberText(term, this.options.operators.exactDecimals);
	}

	private name(name: string): string {
		return this.options.quoted ? quoteAtom(name, this.options.iso) : name;
	}

	private compound(term: Compound, priority: number, depth: number, role: Role): void {
		const {tasks, output, options} = this;
		const operator = this.operatorOf(term);
		if (this.isNumbered(term)) output.add(letterName(term.arg(0) as Integer));
		else if (term.functor === CONS && !(options.ignoreOps && options.iso)) {
			output.add('[');
			tasks.push(']');
			this.item(term, depth);
		} else if (term.functor === BRACES && !options.ignoreOps) {
			output.add('{');
			tasks.push('}', {kind: 'term', term: term.arg(0), priority: TERM_PRIORITY, depth: depth + 1});
		} else if (operator === undefined) {
			output.add(`${this.name(term.name)}(`);
			tasks.push(')');
			for (let index = term.arity - 1; index >= 0; index--) {
				this.argument(term.arg(index), depth + 1);
				if (index > 0) tasks.push(this.comma);
			}
		} else {
			if (operator.priority > priority) {
				output.add('(');
				tasks.push(')');
			}

			this.operation(term, operator, depth, role === 'quantity');
		}
	}

	private isNumbered(term: Compound): boolean {
		if (term.functor !== NUMBERED_VARIABLE || !this.options.numberVars) return false;
		const index = term.arg(0);
		return isInteger(index) && index >= 0;
	}

	private argument(term: Term, depth: number): void {
		this.tasks.push({kind: 'term', term, priority: ARGUMENT_PRIORITY, depth});
	}

	private item(cell: Compound, depth: number): void {
		this.tasks.push({kind: 'tail', term: cell.arg(1), depth: depth + 1});
		this.argument(cell.arg(0), depth + 1);
	}

	private tail(term: Term, depth: number): void {
		if (term === NIL) return;
		if (depth >= this.maxDepth) this.output.add('|...');
		else if (hasFunctor(term, CONS) && this.enter(term)) {
			this.output.add(this.comma);
			this.item(term, depth);
		} else {
			this.output.add('|');
			this.argument(term, depth + 1);
		}
	}

	private operatorOf(term: Term): Operator | undefined {
		const {operators, ignoreOps} = this.options;
		if (!(term instanceof Compound) || ignoreOps || term.functor === CONS || this.isNumbered(term)) return undefined;
		const {name, arity} = term;
		if (arity > 2) return undefined;
		const operator = arity === 2 ? operators.infix(name) : (operators.prefix(name) ?? operators.postfix(name));
		return operator?.archaic ? undefined : operator;
	}

	private operation(term: Compound, operator: Operator, depth: number, isQuantity: boolean): void {
		const {tasks} = this;
		const {name} = operator;
		const isGenerous = this.options.spacing === 'generous';
		const kind = isGenerous && (isQuantity || this.isArithmetic(term)) ? 'quantity' : 'operand';
		if (operator.type.startsWith('f')) return this.prefix(operator, term.arg(0), depth, kind);
		if (term.arity === 1) tasks.push(this.name(name));
		else {
			const isTight = PAIRING.has(name) ? kind !== 'quantity' : name === ':' || name === '^';
			tasks.push({kind, term: term.arg(1), priority: operator.right, depth: depth + 1});
			tasks.push({kind: 'infix', name, isSpaced: isGenerous && !isTight});
		}

		// A left operand that is open to the right at this priority would take the operator in when read back.
		const left = term.arg(0);
		const isOpen = this.operatorOf(left)?.right === operator.priority;
		tasks.push({kind, term: left, priority: isOpen ? 0 : operator.left, depth: depth + 1});
	}

	private isArithmetic({name, args}: Compound): boolean {
		return (
			ARITHMETIC.has(name) || (PAIRING.has(name) && args.some(arg => ARITHMETIC.has(this.operatorOf(arg)?.name ?? '')))
		);
	}

	private prefix({name, right, priority}: Operator, operand: Term, depth: number, kind: Role): void {
		const {output, options} = this;
		output.addPrefixOperator(this.name(name));
		const inner = this.operatorOf(operand);
		const isInfixOrPostfix = inner !== undefined && !inner.type.startsWith('f');
		if (name === '-' && options.iso && (isInfixOrPostfix || this.startsWithDigit(operand))) {
			this.tasks.push(')', {kind: 'term', term: operand, priority: TERM_PRIORITY, depth: depth + 1}, '(');
			return;
		}

		const isWord = classAt(name, 0) === SMALL && !options.iso;
		const isRoomy = options.spacing === 'generous' && priority > 700;
		if (isWord || isRoomy || (name === '-' && this.startsWithDigit(operand))) output.add(' ');
		this.tasks.push({kind, term: operand, priority: right, depth: depth + 1});
	}

	/** After a minus sign, such a term would read back with a negative number in it. */
	private startsWithDigit(term: Term): boolean {
		const passed = new Set<Term>();
		while (this.operatorOf(term)?.type.startsWith('f') === false && !passed.has(term)) {
			passed.add(term);
			term = (term as Compound).arg(0);
		}

		return isNumeric(term) && !this.leaf(term).startsWith('-');
	}

	private infix(name: string, isSpaced: boolean): void {
		const {output, options} = this;
		const token = name === '|' ? name : this.name(name);
		if (name === ',') output.add(this.comma);
		else if (isSpaced) output.add(` ${token} `);
		else if (output.add(token) && !options.iso) output.add(' ');
	}
}
