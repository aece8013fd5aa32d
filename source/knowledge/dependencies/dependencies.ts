/** What the program's rules call. Each predicate's rules are read when first needed, and again after any rule changes. */
import {isVolatile} from '../../terms/arithmetic/evaluables.js';
import {list} from '../../terms/lists.js';
import {functorOf, isCallable, struct, type Term} from '../../terms/term.js';
import {someSubterm} from '../../terms/walk.js';
import {Clause} from '../clause.js';
import type {Module, Predicate} from '../module.js';
import type {Namespace} from '../namespace.js';
import {walkBody, type Call} from './calls.js';
import {onlyTestsOrBinds} from './classify.js';
import type {Dependency} from './graph.js';

/** A call of one of the program's predicates. `within` is as in a `Call`. */
export type Use = Dependency & Pick<Call, 'within'>;

/** What a goal, or all the rules of a predicate, need directly. */
type Needs = {
	readonly uses: Use[];
	/** The predicates that its data names. They may be called later, or read with `clause/2` or `retract/1`. */
	readonly mentions: Set<Predicate>;
	/** Whether it calls a goal that is only known at run time, and so may call any. */
	isOpaque: boolean;
	/** The predicates of the library that it calls. */
	readonly library: Set<Predicate>;
	/** Whether it evaluates a function such as `random`. */
	isVolatile: boolean;
};

/** What a goal may need, through any number of rules. */
export type Reach = {readonly predicates: ReadonlySet<Predicate>; readonly isOpaque: boolean};

type Program = Namespace & {readonly rulesVersion: number};

/** The built-ins whose outcome may be overturned by one more answer to their goal. */
const NESTING = new Set(['\\+', 'not', 'tnot', 'forall', 'findall', 'bagof', 'setof', 'aggregate', 'aggregate_all']);

export class Dependencies {
	private readonly needs = new Map<Predicate, Needs>();
	private readonly byName = new Map<string, Predicate[]>();
	private stamp = -1;

	constructor(private readonly knowledge: Program) {}

	usesOf(predicate: Predicate): readonly Use[] {
		return this.needsOf(predicate).uses;
	}

	/** The predicates of the library that its own rules call. */
	libraryOf(predicate: Predicate): ReadonlySet<Predicate> {
		return this.needsOf(predicate).library;
	}

	usesIn(goal: Term, module: Module): readonly Use[] {
		return this.read([{body: goal}], module).uses;
	}

	reachOf(goal: Term, module: Module): Reach {
		return this.follow(this.read([{body: goal}], module));
	}

	/** The predicate itself is among those reached. */
	reachFrom(predicate: Predicate): Reach {
		return this.follow({...noNeeds(), mentions: new Set([predicate])});
	}

	/** All that a reach may include. A goal that is only known at run time may call any of the program's predicates. */
	widest({predicates, isOpaque}: Reach): ReadonlySet<Predicate> {
		return isOpaque ? new Set(this.knowledge.userPredicates()) : predicates;
	}

	/** Whether a goal, with all that it calls, does nothing but test and bind. */
	isPure(goal: Term, module: Module): boolean {
		return this.callsOnly(goal, module, onlyTestsOrBinds);
	}

	/** Whether all that a goal may call is known and is admitted, and nothing that it evaluates is random. */
	callsOnly(goal: Term, module: Module, admits: (predicate: Predicate) => boolean): boolean {
		const called = new Set<Predicate>();
		const include = ({uses, library, isVolatile}: Needs): boolean => {
			for (const predicate of [...library, ...uses.map(({on}) => on)]) called.add(predicate);
			return !isVolatile;
		};

		const own = this.read([{body: goal}], module);
		if (own.isOpaque || !include(own)) return false;
		for (const predicate of called) {
			const needs = this.needsOf(predicate);
			// The library calls only the goals that it is given, and those have been followed.
			if (needs.isOpaque && !predicate.isLibrary) return false;
			if (!admits(predicate) || !include(needs)) return false;
		}

		return true;
	}

	private follow(start: Needs): Reach {
		const predicates = new Set<Predicate>();
		let isOpaque = false;
		const include = (needs: Needs): void => {
			isOpaque ||= needs.isOpaque;
			for (const {on} of needs.uses) predicates.add(on);
			for (const named of needs.mentions) predicates.add(named);
		};

		include(start);
		for (const predicate of predicates) include(this.needsOf(predicate));
		return {predicates, isOpaque};
	}

	private needsOf(predicate: Predicate): Needs {
		this.refresh();
		if (this.needs.has(predicate)) return this.needs.get(predicate)!;
		const {clauses, module, tableModes} = predicate;
		// A mode names its predicate as data does.
		const choosers = tableModes.flatMap(mode => ('closure' in mode ? {body: struct('$mode', mode.closure)} : []));
		const needs = this.read([...(clauses.hasRules ? clauses.all() : []), ...choosers], module);
		this.needs.set(predicate, needs);
		return needs;
	}

	private read(rules: readonly (Clause | {body: Term})[], module: Module): Needs {
		const needs = noNeeds();
		const mention = (name: string): void => {
			for (const predicate of this.byName.get(name) ?? []) needs.mentions.add(predicate);
		};

		for (const rule of rules) {
			const {calls, data, isOpaque} = walkBody(rule.body, module, this.knowledge);
			this.refresh();
			needs.isOpaque ||= isOpaque;
			for (const {predicate: on, within} of calls) {
				for (const {name} of on?.signature?.hooks ?? []) mention(name);
				if (on?.isLibrary) needs.library.add(on);
				if (on === undefined || on.isLibrary) continue;
				const isNested = within.some(name => NESTING.has(name));
				needs.uses.push({on, within, isNested, clause: rule instanceof Clause ? rule : undefined});
			}

			someSubterm(list(data), term => {
				if (!isCallable(term)) return false;
				mention(term.name);
				needs.isVolatile ||= isVolatile(functorOf(term));
				return false;
			});
		}

		return needs;
	}

	private refresh(): void {
		const {knowledge, byName} = this;
		if (this.stamp === knowledge.rulesVersion) return;
		this.stamp = knowledge.rulesVersion;
		this.needs.clear();
		byName.clear();
		for (const each of knowledge.userPredicates())
			byName.set(each.functor.name, [...(byName.get(each.functor.name) ?? []), each]);
	}
}

function noNeeds(): Needs {
	return {uses: [], mentions: new Set(), isOpaque: false, library: new Set(), isVolatile: false};
}
