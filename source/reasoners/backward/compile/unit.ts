import * as runtime from './runtime.js';
import type {Call} from '../../../knowledge/code.js';
import type {Features, Knowledge} from '../../../knowledge/knowledge.js';
import type {Predicate} from '../../../knowledge/module.js';
import {instantiate} from './instantiate.js';

/**
 * The JavaScript for one predicate or clause. Its text is made of our own names and numbers only: every atom, functor
 * and other value of the user's reaches it by reference.
 */
export class Unit {
	readonly links: {reset(): void}[] = [];
	/** With coroutines about, any binding may wake a goal that must run before the next one. */
	readonly isCautious: boolean;

	readonly features: Features;
	private readonly constants = new Map<unknown, string>();
	private readonly functions: string[] = [];
	/** What each call resolved to, as far as the code depends on it. */
	private readonly assumptions = new Map<Call, Predicate | undefined>();
	private readonly points = new Map<object, string>();
	private names = 0;

	constructor(readonly knowledge: Knowledge) {
		this.isCautious = knowledge.hasCoroutines;
		this.features = knowledge.features;
	}

	get isValid(): boolean {
		const holds = ([call, predicate]: [Call, Predicate | undefined]): boolean =>
			libraryPredicate(call, this.knowledge) === predicate;
		const {hasCoroutines, features} = this.knowledge;
		return this.isCautious === hasCoroutines && this.features === features && [...this.assumptions].every(holds);
	}

	/** The built-in or library predicate that a call means, if it means one. */
	library(call: Call): Predicate | undefined {
		if (!this.assumptions.has(call)) this.assumptions.set(call, libraryPredicate(call, this.knowledge));
		return this.assumptions.get(call);
	}

	constant(value: unknown): string {
		if (typeof value === 'number') return value < 0 ? `(${value})` : String(value);
		if (!this.constants.has(value)) this.constants.set(value, this.name('k'));
		return this.constants.get(value)!;
	}

	link(link: {reset(): void}): string {
		this.links.push(link);
		return this.constant(link);
	}

	name(prefix: string): string {
		return `${prefix}_${this.names++}`;
	}

	define(name: string, parameters: readonly string[], body: string): string {
		this.functions.push(`const ${name} = (${parameters.join(', ')}) => {\n${body}};`);
		return name;
	}

	/** Code may reach the same point of a clause by two ways, and then both resume the same function. */
	defineOnce(point: object, parameters: readonly string[], body: () => string): string {
		if (!this.points.has(point)) this.points.set(point, this.define(this.name('resume'), parameters, body()));
		return this.points.get(point)!;
	}

	/** Gives the function of that name. */
	evaluate(name: string): unknown {
		const constants = Object.fromEntries([...this.constants].map(([value, constant]) => [constant, value]));
		return instantiate(`${this.functions.join('\n')}\nreturn ${name};`, {...runtime, ...constants});
	}
}

function libraryPredicate(call: Call, knowledge: Knowledge): Predicate | undefined {
	const predicate = call.resolve(knowledge);
	return predicate?.isLibrary ? predicate : undefined;
}
