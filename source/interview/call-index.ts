/** The program's rules as the goals that they call and the facts that they give, looked up by predicate. */
import type {Clause} from '../knowledge/clause.js';
import {walkBody, type Body} from '../knowledge/dependencies/calls.js';
import type {Knowledge} from '../knowledge/knowledge.js';
import type {Module, Predicate} from '../knowledge/module.js';
import {splitList} from '../terms/lists.js';
import {AND, NIL} from '../terms/names.js';
import {
	argsOf,
	callable,
	compound,
	Compound,
	functorOf,
	isCallable,
	struct,
	Variable,
	type Term,
} from '../terms/term.js';
import {someSubterm} from '../terms/walk.js';

/** A goal or a head in a rule. */
export type Site = {readonly term: Compound; readonly predicate: Predicate | undefined; readonly rule: Rule};

/** A clause, a forward rule or a query. Its heads include what it concludes and what it asserts. */
export type Rule = {readonly heads: Site[]; readonly goals: Site[]; readonly isQuery: boolean};

const ADDS = new Set(['assert', 'asserta', 'assertz', 'add_fact']);
const READS = new Set(['retract', 'retractall', 'remove_fact', 'clause']);
const FILTERS = new Set(['include', 'exclude', 'partition']);

export class CallIndex {
	readonly callers = new Map<Predicate | undefined, Site[]>();
	readonly givers = new Map<Predicate | undefined, Site[]>();

	constructor(private readonly knowledge: Knowledge) {}

	static ofQuery(knowledge: Knowledge, goal: Term, module: Module): CallIndex {
		const index = new CallIndex(knowledge);
		const body = walkBody(goal, module, knowledge);
		index.add([], body, module, body.isOpaque, true);
		return index;
	}

	/** Where a goal may be built at run time, any term that looks like one counts as one. */
	add(heads: readonly Term[], {calls, data}: Body, module: Module, callsData: boolean, isQuery = false): void {
		const rule: Rule = {heads: [], goals: [], isQuery};
		const note = (role: 'heads' | 'goals', term: Term, scope = module): void => {
			if (!(term instanceof Compound)) return;
			const site = {term, predicate: this.knowledge.resolve(term.functor, scope), rule};
			const sites = role === 'heads' ? this.givers : this.callers;
			rule[role].push(site);
			if (!sites.get(site.predicate)?.push(site)) sites.set(site.predicate, [site]);
		};

		for (const head of heads) note('heads', head);
		for (const {goal, predicate, scope} of calls) {
			note('goals', goal, scope);
			if (!predicate?.isLibrary || !(goal instanceof Compound)) continue;
			if (ADDS.has(goal.name)) note('heads', goal.arg(0));
			if (READS.has(goal.name)) note('goals', goal.arg(0));
			for (const applied of applicationsIn(goal)) note('goals', applied);
		}

		for (const term of callsData ? data : []) someSubterm(term, part => (note('goals', part), false));
	}
}

const indexes = new WeakMap<Knowledge, {index: CallIndex; version: number; forward: unknown}>();

/** It is kept until a rule changes. */
export function programIndex(knowledge: Knowledge): CallIndex {
	const {forwardRules} = knowledge.declarations;
	const kept = indexes.get(knowledge);
	if (kept?.version === knowledge.rulesVersion && kept.forward === forwardRules) return kept.index;

	const rules: {heads: Term[]; body: Body; module: Module}[] = [];
	const facts: {clause: Clause; module: Module}[] = [];
	for (const {clauses, module} of knowledge.userPredicates()) {
		for (const clause of clauses.isTable ? [] : clauses.all()) {
			if (!clause.isFact) rules.push({heads: [clause.head], body: walkBody(clause.body, module, knowledge), module});
			else if (argsOf(clause.head).some(arg => arg instanceof Compound)) facts.push({clause, module});
		}
	}

	for (const {clause, actions, module} of forwardRules) {
		const termsOf = (wanted: string): Term[] => actions.flatMap(({kind, term}) => (kind === wanted ? [term] : []));
		const goals = termsOf('do').reduce((left, right) => compound(AND, [left, right]), clause.body);
		rules.push({heads: termsOf('conclude'), body: walkBody(goals, module, knowledge), module});
	}

	const index = new CallIndex(knowledge);
	const callsData = rules.some(({body}) => body.isOpaque);
	for (const {heads, body, module} of rules) index.add(heads, body, module, callsData);
	for (const {clause, module} of callsData ? facts : [])
		index.add([], {calls: [], data: argsOf(clause.head), isOpaque: false}, module, true);
	indexes.set(knowledge, {index, version: knowledge.rulesVersion, forward: forwardRules});
	return index;
}

/**
 * The goals that a closure amounts to, with its arguments in place.
 *
 *   maplist(zone, Towns, Zones)  →  zone(T, Z)   member(T, Towns)   member(Z, Zones)
 */
function applicationsIn({name, args: [closure, ...rest]}: Compound): Term[] {
	if (!isCallable(closure) || rest.length === 0) return [];
	const applied = (args: Term[]): Term[] => {
		if (closure.name !== '>>') return [callable(functorOf(closure).atom, [...argsOf(closure), ...args])];
		const [parameters = NIL] = argsOf(closure);
		return splitList(parameters).items.flatMap((each, index) =>
			index < args.length ? struct('=', each, args[index]) : [],
		);
	};

	if (name === 'call') return applied(rest);
	if (name !== 'maplist' && !FILTERS.has(name)) return [];
	const lists = name === 'maplist' ? rest : [rest[0]];
	const items = lists.map(() => new Variable());
	return [...applied(items), ...lists.map((each, index) => struct('member', items[index], each))];
}
