/** The four blocks of a file. A fault costs the definition that it is in, and reading goes on with the next. */
import {Fault, type Cursor} from '../cursor.js';
import type {Token} from '../scanner.js';
import {docText} from './lexicon.js';
import {closeParenthesis, parseCondition} from './parse-expressions.js';
import {parseFunction, seesFunction, typeHint} from './parse-functions.js';
import type {Attribute, Condition, Constraint, Program, Relation, Rule} from './syntax.js';
import {acceptType, BLOCKS, HEADINGS, identifier, isOpener, seesBoundary, seesIdentifier, type Block} from './words.js';

/** In tokens. Later passes recurse along chains of operators, which no nesting limit bounds. */
const LONGEST_FORMULA = 3000;

const headingOf = (block: Block): string => `${block.toUpperCase()}S_DEF`;

export class Parser {
	private readonly program: Program = {
		functions: [],
		relations: [],
		rules: [],
		constraints: [],
		begun: {functions: new Set(), predicates: new Set()},
	};

	private readonly seen = new Set<Block>();
	private block: Block | undefined;

	constructor(
		private readonly cursor: Cursor,
		private readonly faults: Fault[],
	) {}

	parse(): Program {
		const {cursor} = this;
		const first = cursor.peek();
		while (!cursor.isAtEnd) {
			const start = cursor.position;
			try {
				const block = HEADINGS.get(cursor.peek().key);
				if (block) this.enter(block, cursor.take());
				else this.definition();
			} catch (error) {
				if (!(error instanceof Fault)) throw error;
				this.faults.push(error);
				if (cursor.position === start) cursor.take();
				cursor.skipUntil(() => seesBoundary(cursor) || (this.block === 'function' && seesFunction(cursor)));
			}
		}

		if (!this.seen.has('relation'))
			this.faults.push(new Fault('A program must define its relations, in a block headed RELATIONS_DEF.', first));
		return this.program;
	}

	private enter(block: Block, at: Token): void {
		if (this.block && BLOCKS.indexOf(block) < BLOCKS.indexOf(this.block))
			this.faults.push(new Fault(`${headingOf(block)} must come before ${headingOf(this.block)}.`, at));
		this.seen.add((this.block = block));
	}

	private definition(): void {
		const {cursor, program} = this;
		const at = cursor.peek();
		if (isOpener(at, cursor.peek(1)) && at.key !== this.block) {
			this.seen.add((this.block = at.key as Block));
			this.faults.push(new Fault(`A ${this.block} belongs in a block headed ${headingOf(this.block)}.`, at));
		}

		if (this.block === undefined) throw this.unexpected('FUNCTIONS_DEF or RELATIONS_DEF');
		if (this.block !== 'function' && !cursor.accept(this.block))
			throw this.unexpected(`${this.block.toUpperCase()} to begin a ${this.block}`);
		if (this.block === 'relation') program.relations.push(this.relation());
		else if (this.block === 'rule') program.rules.push(this.bounded(() => this.rule(at)));
		else if (this.block === 'constraint') program.constraints.push(this.bounded(() => this.constraint(at)));
		else program.functions.push(this.bounded(() => parseFunction(cursor, ({key}) => program.begun.functions.add(key))));
	}

	private bounded<Definition>(parse: () => Definition): Definition {
		const [at, start] = [this.cursor.peek(), this.cursor.position];
		const definition = parse();
		if (this.cursor.position - start <= LONGEST_FORMULA) return definition;
		throw new Fault(`This ${this.block} has more than ${LONGEST_FORMULA} words and signs.`, at, ['Divide it.']);
	}

	private relation(): Relation {
		const {cursor} = this;
		const name = identifier(cursor, 'the name of the relation');
		this.program.begun.predicates.add(name.key);
		const opening = cursor.expect('(');
		const attributes = [this.attribute()];
		while (cursor.accept(';') && !cursor.sees(')')) attributes.push(this.attribute());
		closeParenthesis(cursor, opening, '";" or ")"');
		return {name, attributes, doc: this.doc()};
	}

	private attribute(): Attribute {
		const {cursor} = this;
		const name = identifier(cursor, 'the name of an attribute');
		cursor.expect(':');
		const type = acceptType(cursor);
		if (type === undefined) throw cursor.expected(`the type of ${name.text}`, typeHint());
		const sizes: number[] = [];
		while (sizes.length < 2 && cursor.accept(':')) {
			if (!/^\d+$/.test(cursor.peek().text)) throw cursor.expected(`a whole number for the size of ${name.text}`);
			sizes.push(Number(cursor.take().text));
		}

		if (cursor.peek().kind === 'number') throw cursor.expected('":"');
		return {name, type, sizes, doc: this.doc()};
	}

	private rule(at: Token): Rule {
		const {cursor} = this;
		const name = this.title();
		if (!seesIdentifier(cursor)) throw cursor.expected('the name of the predicate that the rule concludes');
		this.program.begun.predicates.add(cursor.peek().key);
		const consequent = this.consequent();
		if (consequent.kind === 'call') return {at, name, consequent, ...this.antecedent()};
		throw new Fault('A rule must conclude a predicate, not a comparison.', consequent.at, [
			'To require a comparison, write a constraint.',
		]);
	}

	private constraint(at: Token): Constraint {
		const name = this.title();
		return {at, name, consequent: this.cursor.sees('<-') ? undefined : this.consequent(), ...this.antecedent()};
	}

	/** The name of a rule or a constraint, which unlike others may begin with a digit or a hyphen. */
	private title(): string {
		const {cursor} = this;
		const {offset} = cursor.peek();
		const continues = ({kind, key}: Token): boolean => kind === 'word' || kind === 'number' || key === '-';
		let name = '';
		while (continues(cursor.peek()) && cursor.peek().offset === offset + name.length && !seesBoundary(cursor))
			name += cursor.take().text;
		if (name === '' || cursor.sees('(')) {
			if (name !== '') cursor.position--;
			throw cursor.expected(`the name of the ${this.block} and ":"`);
		}

		cursor.expect(':');
		return name;
	}

	private consequent(): Condition {
		const consequent = parseCondition(this.cursor);
		if (consequent.kind === 'call' || consequent.kind === 'comparison') return consequent;
		throw new Fault(`A consequent is one predicate: ${consequent.at.text} can only come after "<-".`, consequent.at);
	}

	private antecedent(): {antecedent: Condition; doc?: string} {
		const {cursor} = this;
		if (!cursor.accept('<-')) throw this.unexpected('"<-"');
		const antecedent = parseCondition(cursor);
		const doc = this.doc();
		// A rule that lacks an AND must not load as the part before the gap. But "R2:" is the next rule's fault.
		if (!seesBoundary(cursor) && cursor.peek(1).key !== ':' && cursor.peek(2).key !== ':')
			throw this.unexpected(doc === undefined ? `AND, OR or the end of the ${this.block}` : 'the next definition');
		return {antecedent, doc};
	}

	private doc(): string | undefined {
		return (this.cursor.peek().kind === 'quoted' && docText(this.cursor.take())) || undefined;
	}

	private unexpected(wanted: string): Fault {
		const {cursor} = this;
		if (cursor.sees(')')) return new Fault('This ")" closes nothing.', cursor.peek());
		return cursor.sees('%') ? cursor.expected(wanted, 'A comment begins with // or /*.') : cursor.expected(wanted);
	}
}
