import {negate} from '../terms/arithmetic/numbers.js';
import {cons} from '../terms/lists.js';
import {AND, BRACES, NIL, OR} from '../terms/names.js';
import {atom, compound, Compound, PrologString, Variable, type Atom, type Term} from '../terms/term.js';
import {spell} from '../terms/text.js';
import {diagnose} from './diagnose.js';
import type {Lexer} from './lexer.js';
import {opensTerm, operandFollows, takesOperand} from './lookahead.js';
import type {Mistake} from './mistake.js';
import {ARGUMENT_PRIORITY, TERM_PRIORITY, type Operator, type Operators} from './operators.js';
import type {Impasse} from './scene.js';

type TextForm = 'codes' | 'chars' | 'atom' | 'string';

export type ParseOptions = {
	readonly operators: Operators;
	readonly doubleQuotes?: TextForm;
	readonly backQuotes?: TextForm;
	readonly iso?: boolean;
};

type Enclosure = 'clause' | 'arguments' | 'list' | 'tail' | 'parentheses' | 'braces';

/** A term that is waiting for the one being read. */
class Pending {
	constructor(
		readonly kind: Enclosure | 'prefix' | 'infix',
		readonly outer: Pending | null,
		/** The nearest brackets, which decide what a comma or a bar means. */
		readonly enclosure: Enclosure,
		/** The highest priority of the awaited term. */
		readonly limit: number,
		readonly priority: number,
		readonly name: Atom,
		/** How many of the parser's operands belong to outer terms. */
		readonly base: number,
		readonly start: number,
	) {}
}

/** ISO gives an operator that stands as an atom this priority, so that it can be the operand of no other. */
const BARE_OPERATOR = TERM_PRIORITY + 1;
const BAR = atom('|');
const MINUS = atom('-');
const POWER = atom('**');

/** An operator-precedence parser whose stack is on the heap. It throws a {@link Mistake}. */
export class Parser {
	/** Made at the first variable, since most clauses of a large file have none. */
	variables: Map<string, Variable> | undefined;
	singletons: Set<string> | undefined;

	private options!: ParseOptions;
	private pending!: Pending;
	private readonly operands: Term[] = [];
	/** Of the term just read. */
	private priority = 0;

	constructor(private readonly lexer: Lexer) {}

	/** Reads from the current token up to a full stop or the end of the text. */
	parse(options: ParseOptions): Term {
		this.options = options;
		this.variables = this.singletons = undefined;
		if (this.operands.length > 0) this.operands.length = 0;
		this.pending = new Pending('clause', null, 'clause', TERM_PRIORITY, 0, NIL, 0, this.lexer.start);

		// Each step gives the term that it completed, or `undefined` when an operand must come next.
		let term: Term | undefined;
		for (;;) {
			if (term === undefined) term = this.operand();
			else if (this.pending.kind === 'clause' && (this.lexer.kind === 'end' || this.lexer.kind === 'eof')) return term;
			else term = this.extend(term);
		}
	}

	private operand(): Term | undefined {
		const {lexer} = this;
		this.priority = 0;
		switch (lexer.kind) {
			case 'name':
				return this.named(lexer.atom);
			case 'number':
				return this.take(lexer.number);
			case 'variable':
				return this.take(this.variable(lexer.content));
			case 'string':
				return this.take(this.text(lexer.content));
			case '(':
				return this.open('parentheses', NIL);
			case '[':
				this.open('list', NIL);
				return this.closeEmpty(']', NIL);
			case '{':
				this.open('braces', NIL);
				return this.closeEmpty('}', BRACES.atom);
			default:
				throw this.mistake('operand');
		}
	}

	/** Consumes the current token, which stands for this term. */
	private take(term: Term): Term {
		this.lexer.next();
		return term;
	}

	private open(kind: Enclosure, name: Atom, base = this.operands.length, start = this.lexer.start): undefined {
		const strict = this.lexer.iso && kind !== 'parentheses' && kind !== 'braces';
		const limit = strict ? ARGUMENT_PRIORITY : TERM_PRIORITY;
		this.pending = new Pending(kind, this.pending, kind, limit, 0, name, base, start);
		this.lexer.next();
	}

	private closeEmpty(closer: ']' | '}', name: Atom): Term | undefined {
		if (this.lexer.kind !== closer) return undefined;
		this.pending = this.pending.outer!;
		return this.named(name);
	}

	private named(name: Atom): Term | undefined {
		const {lexer} = this;
		const isFunctor = lexer.touchesBracket();
		const {start} = lexer;
		const next = lexer.next();
		if (isFunctor) return this.open('arguments', name);
		if (name === MINUS && next === 'number' && (lexer.iso || lexer.start === start + 1)) {
			return this.take(negate(lexer.number));
		}

		const {operators} = this.options;
		const prefix = next === ',' || next === ')' ? undefined : operators.prefix(name.name);
		if (prefix !== undefined && takesOperand(prefix, lexer, operators)) {
			if (lexer.iso && prefix.priority > this.pending.limit) throw this.mistake('priority', start);
			// Outside ISO mode `X = \+ a` is let through, with the operator bound as tightly as its place demands.
			const {limit} = this.pending;
			return this.awaitOperand('prefix', name, Math.min(prefix.priority, limit), Math.min(prefix.right, limit), start);
		}

		if (lexer.iso && operators.has(name.name)) this.priority = BARE_OPERATOR;
		return name;
	}

	private awaitOperand(
		kind: 'prefix' | 'infix',
		name: Atom,
		priority: number,
		limit: number,
		start: number,
	): undefined {
		this.pending = new Pending(kind, this.pending, this.pending.enclosure, limit, priority, name, 0, start);
	}

	/** Makes the term a left operand if the next token allows it, and otherwise hands it to the term that awaits it. */
	private extend(term: Term): Term | undefined {
		const {lexer} = this;
		const name = this.operatorName();
		if (name === undefined) return this.complete(term);

		const {operators} = this.options;
		const infix = operators.infix(name.name);
		const postfix = operators.postfix(name.name);
		if (infix !== undefined && this.fits(infix) && (postfix === undefined || operandFollows(lexer))) {
			this.operands.push(term);
			const isOldOr = infix.archaic && !lexer.iso;
			// Outside ISO mode `2**3**2` is let through, and means what it does in mathematics.
			const right = name === POWER && infix.type === 'xfx' && !lexer.iso ? infix.priority : infix.right;
			this.awaitOperand('infix', isOldOr ? OR.atom : name, infix.priority, right, lexer.start);
			lexer.next();
			return undefined;
		}

		if (postfix === undefined || !this.fits(postfix)) return this.complete(term);
		this.priority = postfix.priority;
		return this.take(new Compound(name.functor(1), term, 0, 0, null));
	}

	private operatorName(): Atom | undefined {
		const {kind, atom} = this.lexer;
		if (kind === 'name') return atom === AND.atom || atom === BAR ? undefined : atom;
		const {enclosure} = this.pending;
		if (enclosure === 'list' || enclosure === 'tail') return undefined;
		if (kind === ',') return enclosure === 'arguments' ? undefined : AND.atom;
		return kind === '|' ? BAR : undefined;
	}

	private fits(operator: Operator): boolean {
		return operator.priority <= this.pending.limit && this.priority <= operator.left;
	}

	private complete(term: Term): Term | undefined {
		const {pending, lexer, operands} = this;
		const {kind, name} = pending;
		if (kind === 'prefix' || kind === 'infix') {
			if (this.priority === BARE_OPERATOR) throw this.mistake('operator');
			this.pending = pending.outer!;
			this.priority = pending.priority;
			return kind === 'prefix'
				? new Compound(name.functor(1), term, 0, 0, null)
				: new Compound(name.functor(2), operands.pop()!, term, 0, null);
		}

		if (lexer.kind === ',' && (kind === 'arguments' || kind === 'list')) {
			operands.push(term);
			lexer.next();
			return undefined;
		}

		if (lexer.kind === '|' && kind === 'list') {
			operands.push(term);
			this.pending = pending.outer!;
			return this.open('tail', NIL, pending.base, pending.start);
		}

		const closer = kind === 'arguments' || kind === 'parentheses' ? ')' : kind === 'braces' ? '}' : ']';
		if (kind === 'clause' || lexer.kind !== closer) throw this.mistake('operator');
		this.pending = pending.outer!;
		this.priority = 0;
		return this.take(this.enclosed(pending, term));
	}

	/** What a pair of brackets stands for, given the last term in them. */
	private enclosed({kind, name, base}: Pending, last: Term): Term {
		const {operands} = this;
		if (kind === 'parentheses') return last;
		if (kind === 'braces') return new Compound(BRACES, last, 0, 0, null);
		if (kind !== 'arguments') {
			let list = kind === 'tail' ? last : cons(last, NIL);
			while (operands.length > base) list = cons(operands.pop()!, list);
			return list;
		}

		const functor = name.functor(operands.push(last) - base);
		if (functor.arity > 3) return compound(functor, operands.splice(base));
		const third = functor.arity > 2 ? operands.pop()! : 0;
		const second = functor.arity > 1 ? operands.pop()! : 0;
		return new Compound(functor, operands.pop()!, second, third, null);
	}

	private variable(name: string): Variable {
		if (name === '_') return new Variable();
		let variable = (this.variables ??= new Map<string, Variable>()).get(name);
		if (variable === undefined) {
			this.variables.set(name, (variable = new Variable()));
			if (!name.startsWith('_')) (this.singletons ??= new Set()).add(name);
		} else this.singletons?.delete(name);
		return variable;
	}

	private text(content: string): Term {
		const {lexer, options} = this;
		const isBackQuoted = lexer.text[lexer.start] === '`';
		if (isBackQuoted && lexer.iso) throw this.mistake('operand');
		const usual = isBackQuoted || lexer.iso ? 'codes' : 'string';
		const form = (isBackQuoted ? options.backQuotes : options.doubleQuotes) ?? usual;
		if (form === 'string') return new PrologString(content);
		return form === 'atom' ? atom(content) : spell(content, form);
	}

	private mistake(wanted: Impasse['wanted'], offset = this.lexer.start): Mistake {
		let clause = this.pending;
		let bracket: number | undefined;
		for (; clause.outer !== null; clause = clause.outer) {
			if (clause.kind === clause.enclosure) bracket ??= clause.start;
		}

		return diagnose(this.lexer, {
			wanted: this.priority === BARE_OPERATOR && !opensTerm(this.lexer) ? 'priority' : wanted,
			offset,
			bracket,
			clauseStart: clause.start,
			operators: this.options.operators,
		});
	}
}
