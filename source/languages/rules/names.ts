/** What each function and predicate of a file stands for. All are entered before any is used, so order never matters. */
import type {Predicate} from '../../knowledge/module.js';
import {isStandard} from '../../knowledge/standard.js';
import {slipsBetween} from '../../syntax/spelling.js';
import {functor} from '../../terms/term.js';
import {Fault} from '../cursor.js';
import type {Token} from '../scanner.js';
import type {Call, FunctionDefinition, Program, Relation} from './syntax.js';
import type {Type} from './types.js';
import {SYSTEM_FUNCTIONS, SYSTEM_PREDICATES} from './words.js';

type Signature = {readonly name: Token; readonly isStored: boolean; readonly types: Type[]};

/** In tokens, with all that it calls. Past this, a rule that held the function would be too large for Datalog. */
const LONGEST_INLINED = 400;
const DEEPEST_INLINING = 30;

export class Names {
	private readonly functions = new Map<string, FunctionDefinition>();
	private readonly predicates = new Map<string, Signature>();
	private readonly lengths = new Map<string, number>();
	/** Each looks at every name, and a large file may have a fault on every line. */
	private guessesLeft = 50;

	/** `elsewhere` gives the predicates of other files and of the database. */
	constructor(
		private readonly begun: Program['begun'],
		private readonly elsewhere: (name: string) => readonly Predicate[],
	) {}

	addFunction(definition: FunctionDefinition): void {
		const {name} = definition;
		refuseSystemName(name);
		if (this.functions.has(name.key)) throw new Fault(`The function ${name.text} is already defined.`, name);
		this.functions.set(name.key, definition);
	}

	addRelation({name, attributes}: Relation): void {
		if (this.predicates.has(name.key)) throw new Fault(`The relation ${name.text} is already defined.`, name);
		const seen = new Set<string>();
		const twin = attributes.find(({name}) => seen.size === seen.add(name.key).size)?.name;
		if (twin) throw new Fault(`${name.text} already has an attribute ${twin.text}.`, twin);
		this.addPredicate({name, isStored: true, types: attributes.map(({type}) => type)});
	}

	addConsequent({at, args}: Call): void {
		const own = this.predicates.get(at.key);
		const other = own ? undefined : this.elsewhere(at.key).find(({functor}) => functor.arity === args.length);
		if (own?.isStored || other?.columns)
			throw new Fault(`${at.text} is a stored relation, so no rule can conclude it.`, at, [
				'Give the consequent a name of its own.',
			]);
		if (own) expectArity(at, own.types.length, args.length);
		else this.addPredicate({name: at, isStored: false, types: args.map(() => (other?.clauses.size ? 'any' : 'none'))});
	}

	functionFor({at, args}: Call): FunctionDefinition {
		const definition = this.functions.get(at.key);
		if (definition) {
			expectArity(at, definition.parameters.length, args.length);
			return definition;
		}

		if (this.begun.functions.has(at.key)) throw new Fault(`This needs ${at.text}, which has a fault.`, at);
		const hints = this.guesses(at, this.functions.values());
		if (this.predicates.has(at.key)) hints.unshift('It is a predicate, and has no value.');
		throw new Fault(`The function ${at.text} is not defined.`, at, hints);
	}

	/** The array is the predicate's own, and inference widens the types in it. */
	typesFor({at, args}: Call): Type[] {
		const own = this.predicates.get(at.key);
		if (own) {
			expectArity(at, own.types.length, args.length);
			return own.types;
		}

		const others = this.elsewhere(at.key);
		const other = others.find(({functor}) => functor.arity === args.length);
		if (other?.columns) return other.columns.map(({type}) => (type === 'boolean' ? 'text' : type));
		if (other || this.begun.predicates.has(at.key)) return args.map(() => 'any');
		if (others.length > 0) expectArity(at, others[0].functor.arity, args.length);
		if (this.functions.has(at.key))
			throw new Fault(`${at.text} is a function, so its value must be compared with something.`, at);
		throw new Fault(`No relation or rule defines ${at.text}.`, at, this.guesses(at, this.predicates.values()));
	}

	/** A recursive function is not, nor is a very large one. */
	isInlined({name}: FunctionDefinition): boolean {
		return this.inlinedLength(name.key, 0) <= LONGEST_INLINED;
	}

	private inlinedLength(name: string, depth: number): number {
		const definition = this.functions.get(name);
		if (definition === undefined) return 0;
		if (depth > DEEPEST_INLINING) return Infinity;
		if (!this.lengths.has(name)) {
			// This is what a call from inside the function finds.
			this.lengths.set(name, Infinity);
			const {calls, length} = definition;
			const total = calls.reduce((sum, callee) => sum + this.inlinedLength(callee, depth + 1), length);
			this.lengths.set(name, total);
		}

		return this.lengths.get(name)!;
	}

	private guesses(at: Token, candidates: Iterable<{readonly name: Token}>): string[] {
		for (const {name} of this.guessesLeft-- > 0 ? candidates : [])
			if (slipsBetween(at.key, name.key) !== undefined) return [`Did you mean ${name.text}?`];
		return hyphenHints(at);
	}

	private addPredicate(signature: Signature): void {
		const {name, types} = signature;
		refuseSystemName(name);
		if (isStandard(functor(name.key, types.length)))
			throw new Fault(`${name.text} needs another name: ${name.key}/${types.length} is built into Prolog.`, name);
		this.predicates.set(name.key, signature);
	}
}

export function hyphenHints({text}: Token): string[] {
	return text.includes('-') ? ['A name may have hyphens: to subtract, put spaces around the "-".'] : [];
}

function refuseSystemName(name: Token): void {
	if (SYSTEM_FUNCTIONS.has(name.key) || SYSTEM_PREDICATES.has(name.key))
		throw new Fault(`${name.text} is a word of the language, and cannot be defined.`, name);
}

function expectArity(at: Token, wanted: number, given: number): void {
	if (given !== wanted) throw new Fault(`${at.text} takes ${wanted} term${wanted === 1 ? '' : 's'}, not ${given}.`, at);
}
