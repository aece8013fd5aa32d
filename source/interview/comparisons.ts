/**
 * What the rules compare a reply with. The reply is followed from each call of its question, through shared variables,
 * into the rules that are called and out to the callers. What enters a rule returns only to the call that it came from,
 * so a helper that is given both a name and a colour does not make one the other.
 *
 *   band(Z) :- town(T), T \= paris, zone(T, Z).   →   paris, and the first column of zone/2
 */
import type {Knowledge} from '../knowledge/knowledge.js';
import type {Module, Predicate} from '../knowledge/module.js';
import {Operators} from '../syntax/operators.js';
import {readTerm} from '../syntax/reader.js';
import {itemsOf, splitList} from '../terms/lists.js';
import {mayUnify} from '../terms/match.js';
import {CONS, NIL} from '../terms/names.js';
import {Compound, hasFunctor, isAtomic, isNumeric, Variable, type Functor, type Term} from '../terms/term.js';
import {CallIndex, programIndex, type Rule, type Site} from './call-index.js';

/** The way to a part of a goal. Every item of a list is at the place of the first. */
export type Path = readonly {readonly functor: Functor; readonly index: number}[];

/** `isByValue` is for a test that takes 500 and 500.0 alike: arithmetic, or the question's own call. */
export type Comparison = {readonly constant: Term; readonly isInQuery: boolean; readonly isByValue: boolean};

/** A goal that is given the reply. Its facts, rows and replies are not read here, since they change. */
export type Join = {readonly predicate: Predicate; readonly goal: Compound; readonly path: Path};

/** A rule, as entered with the reply at one place of a head, or as a source of the reply if it has no `entry`. */
type Visit = {
	readonly rule: Rule;
	readonly entry?: Site;
	readonly callers: {readonly visit: Visit; readonly site: Site}[];
	readonly exits: Path[];
	readonly passed: Map<Site, Set<string>>;
};

/** A recursive rule could wrap the reply for ever. */
const DEEPEST = 6;

const ARITHMETIC = new Set(['=:=', '=\\=', '<', '>', '=<', '>=']);

/** The places at which a library predicate compares or passes on a value have the same variable. */
const SHARING = String.raw`[
	X = X, X \= X, X == X, X \== X, X =@= X, X \=@= X, X @< X, X @> X, X @=< X, X @>= X, dif(X, X), compare(_, X, X),
	unify_with_occurs_check(X, X), subsumes_term(X, X), copy_term(X, X),
	member(X, [X]), memberchk(X, [X]), nth0(_, [X], X), nth1(_, [X], X), last([X], X), max_member(X, [X]), min_member(X, [X]),
	select(X, [X], [X]), selectchk(X, [X], [X]), select(X, [X], X, [X]), delete([X], X, [X]), nextto(X, X, [X]),
	append([X], [X], [X]), append([[X]], [X]), reverse([X], [X]), permutation([X], [X]), flatten([X], [X]),
	subtract([X], [X], [X]), intersection([X], [X], [X]), union([X], [X], [X]), subset([X], [X]),
	sort([X], [X]), msort([X], [X]), sort(_, _, [X], [X]), keysort([X], [X]), list_to_set([X], [X]),
	list_to_ord_set([X], [X]), ord_memberchk(X, [X]), ord_subset([X], [X]),
	include(_, [X], [X]), exclude(_, [X], [X]), partition(_, [X], [X], [X]),
	findall(X, _, [X]), bagof(X, _, [X]), setof(X, _, [X]), aggregate_all(bag(X), _, [X]), aggregate_all(set(X), _, [X]),
	pairs_keys_values([K-V], [K], [V]), pairs_keys([K-_], [K]), pairs_values([_-V], [V]),
	list_to_assoc([X], [X]), get_assoc(K, [K-V], V), put_assoc(K, [K-V], V, [K-V])
]`;

let sharing: Compound[] | undefined;

export class Comparisons {
	readonly constants: Comparison[] = [];
	readonly joins: Join[] = [];

	private readonly indexes: readonly CallIndex[];
	private readonly visits = new Map<Rule | Site, Map<string, Visit>>();
	private readonly pending: (() => void)[] = [];

	/** `subject` is a goal of `predicate`, with a variable where the reply goes. */
	constructor(knowledge: Knowledge, query: {goal: Term; module: Module}, predicate: Predicate, subject: Compound) {
		this.indexes = [programIndex(knowledge), CallIndex.ofQuery(knowledge, query.goal, query.module)];
		for (const {path} of variablesIn(subject)) this.giveToCallers(predicate, subject, path, true);
		while (this.pending.length > 0) this.pending.pop()!();
	}

	private giveToCallers(predicate: Predicate | undefined, head: Compound, path: Path, isByValue = false): void {
		for (const site of this.indexes.flatMap(({callers}) => callers.get(predicate) ?? []))
			if (agreesElsewhere(head, site.term, path)) this.arrive(this.visitOf(site.rule), site, path, isByValue);
	}

	/** The reply is at a place of a goal or head. It meets the constant there, or goes where the variable there goes. */
	private arrive(visit: Visit, from: Site, path: Path, isByValue = false): void {
		const {heads, goals, isQuery} = visit.rule;
		for (const {part, rest} of partsAt(from.term, path)) {
			if (!(part instanceof Variable)) {
				this.constants.push({constant: part, isInQuery: isQuery, isByValue});
				continue;
			}

			for (const site of [...heads, ...goals]) {
				for (const place of placesOf(part, site.term, rest))
					if (site !== from || keyOf(place) !== keyOf(path)) this.pass(visit, site, place);
			}
		}
	}

	private pass(visit: Visit, site: Site, path: Path): void {
		const passed = visit.passed.get(site) ?? new Set();
		if (path.length > DEEPEST || passed.has(keyOf(path))) return;
		visit.passed.set(site, passed.add(keyOf(path)));
		this.pending.push(() => {
			if (site === visit.entry) this.leave(visit, path);
			else if (visit.rule.heads.includes(site)) this.giveToCallers(site.predicate, site.term, path);
			else if (site.predicate?.isLibrary) this.callLibrary(visit, site, path);
			else if (site.predicate) this.call(visit, site, site.predicate, path);
		});
	}

	private leave({exits, callers}: Visit, path: Path): void {
		exits.push(path);
		for (const {visit, site} of callers) this.arrive(visit, site, path);
	}

	private call(visit: Visit, site: Site, predicate: Predicate, path: Path): void {
		this.joins.push({predicate, goal: site.term, path});
		for (const head of this.indexes.flatMap(({givers}) => givers.get(predicate) ?? [])) {
			if (!agreesElsewhere(head.term, site.term, path)) continue;
			const callee = this.visitOf(head.rule, head, path);
			if (callee.callers.push({visit, site}) === 1) this.arrive(callee, head, path);
			for (const exit of callee.exits) this.arrive(visit, site, exit);
		}

		for (const {head, isFact, isGround} of predicate.clauses.isTable ? [] : predicate.clauses.all())
			if (isFact && !isGround) this.share(visit, site, head as Compound, path);
	}

	private callLibrary(visit: Visit, site: Site, path: Path): void {
		const {name, functor} = site.term;
		if (ARITHMETIC.has(name) && path.length === 1) {
			const constant = site.term.arg(1 - path[0].index);
			if (isNumeric(constant)) this.constants.push({constant, isInQuery: visit.rule.isQuery, isByValue: true});
		}

		sharing ??= itemsOf(readTerm(SHARING, {operators: new Operators()}).term) as Compound[];
		for (const fact of sharing) if (fact.functor === functor) this.share(visit, site, fact, path);
	}

	/** A fact with a variable in several places hands the reply from one argument of the call to another. */
	private share(visit: Visit, site: Site, fact: Compound, path: Path): void {
		for (const {part, rest} of partsAt(fact, path)) {
			for (const place of part instanceof Variable ? placesOf(part, fact, rest) : [])
				if (keyOf(place) !== keyOf(path)) this.arrive(visit, site, place);
		}
	}

	private visitOf(rule: Rule, entry?: Site, path: Path = []): Visit {
		const visits = this.visits.get(entry ?? rule) ?? new Map<string, Visit>();
		const visit = visits.get(keyOf(path)) ?? {rule, entry, callers: [], exits: [], passed: new Map()};
		this.visits.set(entry ?? rule, visits.set(keyOf(path), visit));
		return visit;
	}
}

/** Whether two goals may match in the arguments that do not hold the reply. */
export function agreesElsewhere(head: Compound, goal: Compound, [{index: holder}]: Path): boolean {
	return head.args.every((arg, index) => index === holder || mayUnify(arg, goal.arg(index)));
}

/** The constants at a place of a goal, and the variables on the way to it, each with the rest of the way. */
export function partsAt(goal: Compound, path: Path): {part: Term; rest: Path}[] {
	const found = [];
	const parts = [{part: goal.arg(path[0].index), rest: path.slice(1)}];
	for (const {part, rest} of parts) {
		if (part instanceof Variable || (rest.length === 0 && isAtomic(part))) found.push({part, rest});
		else if (rest.length > 0 && hasFunctor(part, rest[0].functor)) {
			const {items, tail} = part.functor === CONS ? splitList(part) : {items: [part.arg(rest[0].index)], tail: NIL};
			for (const item of items) parts.push({part: item, rest: rest.slice(1)});
			if (tail instanceof Variable) found.push({part: tail, rest});
		}
	}

	return found;
}

/** Where the reply is in a goal, given where it is in the value of a variable. */
function placesOf(variable: Variable, goal: Compound, within: Path): Path[] {
	return variablesIn(goal).flatMap(({part, path}) => (part === variable ? [[...path, ...within]] : []));
}

const occurrences = new WeakMap<Compound, {part: Variable; path: Path}[]>();

function variablesIn(goal: Compound): {part: Variable; path: Path}[] {
	if (occurrences.has(goal)) return occurrences.get(goal)!;
	const found = [];
	const parts = goal.args.map((part, index) => ({part, path: [{functor: goal.functor, index}]}));
	for (const {part, path} of parts) {
		if (part instanceof Variable) found.push({part, path});
		if (!(part instanceof Compound) || path.length === DEEPEST) continue;
		const {functor} = part;
		const {items, tail} = functor === CONS ? splitList(part) : {items: part.args, tail: NIL};
		for (const [index, item] of items.entries())
			parts.push({part: item, path: [...path, {functor, index: functor === CONS ? 0 : index}]});
		if (tail instanceof Variable) found.push({part: tail, path});
	}

	occurrences.set(goal, found);
	return found;
}

/** The goal's own name is left out, so that a place in a call is the same place in a head. */
function keyOf(path: Path): string {
	return path
		.map(({functor, index}, depth) => (depth === 0 ? index : `${functor.name}/${functor.arity}:${index}`))
		.join(' ');
}
