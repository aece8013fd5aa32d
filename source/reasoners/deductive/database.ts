/** The results of set-at-a-time evaluation, kept until something that they depend on changes. */
import type {Proof} from '../../blackboard/proof.js';
import type {Clause} from '../../knowledge/clause.js';
import type {Knowledge} from '../../knowledge/knowledge.js';
import type {Predicate} from '../../knowledge/module.js';
import type {ArithmeticContext} from '../../terms/arithmetic/evaluables.js';
import {argsOf, type Term} from '../../terms/term.js';
import {withDemand} from './demand.js';
import {MemoryEvidence} from './memory/evidence.js';
import {compilePipeline, type Rows} from './memory/pipeline.js';
import {Relation} from './memory/relation.js';
import {allRows, Stratum, type Source} from './memory/stratum.js';
import {Symbols} from './memory/symbols.js';
import {orderJoins} from './optimise.js';
import {Program} from './program.js';
import {isPremise, Prover} from './prover.js';
import {countedBy, repeatsCounted} from './repeats.js';
import {atomsIn, isStated, nameOf, variablesIn, type Body, type Name, type Rule} from './rules.js';
import {relationOf} from './translate.js';

/** Work that yields, now and then, the stratum that it is in. */
type Work<Result> = Generator<Stratum | undefined, Result>;

/** Rows that include the answers to a call, and a way to prove any of them. */
export type Answers = {readonly relation: Relation; prove(row: readonly Term[]): Proof};

/** What is known for one predicate while its program stays the same. */
type Results = {program: Program; whole?: Source; readonly demanded: Map<string, Stratum>};

const FACTS_BETWEEN_YIELDS = 20_000;
/** In a program of more predicates than this, only those that have been called keep their rows for later calls. */
const MOST_SHARED = 200;

export class Database {
	readonly symbols = new Symbols();
	private readonly results = new Map<Predicate, Results>();
	private readonly facts = new Map<Name, Source & {readonly version: number}>();

	private flagsVersion = 0;

	constructor(
		private readonly knowledge: Knowledge,
		private readonly context: ArithmeticContext,
	) {}

	programOf(predicate: Predicate): Program {
		return this.resultsFor(predicate).program;
	}

	/** The strata whose rows are current. */
	strata(): Stratum[] {
		const current = [...this.results.values()].filter(({program}) => program.snapshot.isUnchanged);
		const strata = current.flatMap(({whole, demanded}) => [whole?.stratum, ...demanded.values()]);
		return [...new Set(strata)].filter(stratum => stratum !== undefined);
	}

	/** Flags can change what arithmetic gives, so results last only while they stay the same. */
	follow(flagsVersion: number): void {
		if (flagsVersion !== this.flagsVersion) this.results.clear();
		this.flagsVersion = flagsVersion;
	}

	/** Drops every result, to make room. */
	clear(): void {
		this.results.clear();
		this.facts.clear();
	}

	/** Drops what is held for predicates that lasted only as long as a query. */
	forget(predicates: Iterable<Predicate>): void {
		for (const predicate of predicates) {
			this.results.delete(predicate);
			this.facts.delete(nameOf(predicate, 'facts'));
			this.facts.delete(nameOf(predicate, 'numbered facts'));
		}
	}

	/** A guess at the rows of a relation that has not been derived. */
	sizeOf(name: Name): number {
		const {predicate, kind} = name;
		if (isStated(name)) return predicate.clauses.size;
		return kind === 'demand' ? 1 : (this.results.get(predicate)?.whole?.relation.size ?? 1e6);
	}

	/** `bound` has an id for each argument that is ground, and 0 for the others. The predicate's program must be Datalog. */
	*answer(predicate: Predicate, bound: readonly number[]): Work<Answers> {
		const results = this.resultsFor(predicate);
		const {generation} = this.knowledge;
		const name = relationOf(predicate);
		if (results.whole || name.kind === 'facts' || bound.every(id => id === 0)) {
			const source = yield* this.whole(name);
			const holder = (): Stratum => new Stratum([], new Map([[name, source]]), this.symbols, this.context, []);
			return {
				relation: source.relation,
				prove: row => new Prover(this.knowledge, generation).prove(new MemoryEvidence(holder()), name, row),
			};
		}

		const adornment = bound.map(id => (id === 0 ? 'f' : 'b')).join('');
		const [demand, adorned] = [nameOf(predicate, 'demand', adornment), nameOf(predicate, 'derived', adornment)];
		const stratum =
			results.demanded.get(adornment) ??
			(yield* this.prepare(
				withDemand(results.program, predicate, adornment, each => this.sizeOf(each)),
				[demand, adorned],
			));
		// It is out of the cache while it runs, so that a run that is stopped leaves nothing half done.
		results.demanded.delete(adornment);
		const {relation: seeds} = stratum.source(demand);
		if (seeds.add(seeds, ...bound.filter(id => id !== 0))) yield* running(stratum);
		results.demanded.set(adornment, stratum);
		return {
			relation: stratum.source(adorned).relation,
			prove: row =>
				new Prover(this.knowledge, generation).prove(new MemoryEvidence(withTrueRounds(stratum)), adorned, row),
		};
	}

	private resultsFor(predicate: Predicate): Results {
		let results = this.results.get(predicate);
		if (results?.program.snapshot.isCurrent) return results;
		const program = new Program(predicate, this.knowledge);
		if (results?.program.snapshot.isSameAs(program.snapshot)) results.program = program;
		else this.results.set(predicate, (results = {program, demanded: new Map()}));
		return results;
	}

	private *whole(name: Name): Work<Source> {
		if (isStated(name)) return yield* this.factsOf(name);
		const results = this.resultsFor(name.predicate);
		const {program} = results;
		// Results of its own give a predicate a program of its own, and for a long chain that is work in the square.
		const isShared = program.graph.edges.size <= MOST_SHARED;
		const derived = new Map<Name, Source>();
		for (const members of results.whole ? [] : program.graph.strata) {
			const names = members.map(relationOf).filter(({kind}) => kind === 'derived');
			const isKept = (member: Name): boolean => isShared || this.results.has(member.predicate);
			if (names.every(member => isKept(member) && this.resultsFor(member.predicate).whole)) continue;
			const rules = members.flatMap(member => program.rules.get(member)!);
			const stratum = yield* this.prepare(rules, names, derived);
			yield* running(stratum);
			for (const member of names) {
				derived.set(member, stratum.source(member));
				if (isKept(member)) this.resultsFor(member.predicate).whole = stratum.source(member);
			}
		}

		return results.whole!;
	}

	private *prepare(rules: readonly Rule[], empty: readonly Name[], derived?: ReadonlyMap<Name, Source>): Work<Stratum> {
		const used = rules.flatMap(({body}) => atomsIn(body).map(({atom}) => atom.name));
		const own = new Set([...empty, ...used.filter(({adornment}) => adornment !== undefined)]);
		const inputs = new Map<Name, Source>();
		for (const name of used)
			if (!own.has(name) && !inputs.has(name)) inputs.set(name, derived?.get(name) ?? (yield* this.whole(name)));
		yield* this.refuseRepeats(rules.flatMap(countedBy).filter(({kind}) => kind === 'derived'));
		return new Stratum(rules, inputs, this.symbols, this.context, [...own]);
	}

	/** Throws `NotDatalog` if Prolog would give a row of one of these relations twice. */
	private *refuseRepeats(names: readonly Name[]): Work<void> {
		const reached = new Set(names);
		for (const name of reached) {
			const {predicate} = name;
			if (predicate.isTabled) continue;
			let derivations = 0;
			if (isStated(name)) derivations = predicate.clauses.all().filter(({isFact}) => isFact).length;
			else {
				for (const {body} of this.programOf(predicate).rules.get(predicate)!) {
					derivations += yield* this.countSolutions(body);
					for (const premise of body.filter(isPremise)) reached.add(premise.name);
				}
			}

			if (derivations > (yield* this.whole(name)).relation.size) throw repeatsCounted(name);
		}
	}

	private *countSolutions(body: Body): Work<number> {
		const rows = new Map<Name, Rows>();
		for (const {atom} of atomsIn(body)) rows.set(atom.name, allRows((yield* this.whole(atom.name)).relation));
		const {symbols, context} = this;
		const pipeline = compilePipeline(
			orderJoins(body, [], name => rows.get(name)!.end),
			{given: [], output: [...new Set(body.flatMap(variablesIn))]},
			{symbols, context, rowsOf: ({name}) => rows.get(name)!},
		);
		let count = 0;
		for (const _ of pipeline([], () => void count++)) yield;
		return count;
	}

	private *factsOf(name: Name): Work<Source> {
		const {predicate} = name;
		const isNumbered = name.kind === 'numbered facts';
		const {version, functor} = predicate;
		if (this.facts.get(name)?.version === version) return this.facts.get(name)!;
		const source = {relation: new Relation(functor.arity + (isNumbered ? 1 : 0)), clauses: [] as Clause[], version};
		const idOf = (term: Term): number => this.symbols.idOf(term);
		for (const [index, clause] of predicate.clauses.all().entries()) {
			const row = isNumbered ? [...argsOf(clause.head), index] : argsOf(clause.head);
			if (clause.isFact && source.relation.add(source.relation, ...row.map(idOf))) source.clauses.push(clause);
			if (index % FACTS_BETWEEN_YIELDS === FACTS_BETWEEN_YIELDS - 1) yield;
		}

		this.facts.set(name, source);
		return source;
	}
}

function* running(stratum: Stratum): Work<void> {
	yield stratum;
	for (const _ of stratum.run()) yield stratum;
}

const reruns = new WeakMap<Stratum, {readonly round: number; readonly stratum: Stratum}>();

/** Rows wait for their demand, which makes their rounds late. With all the demand there from the start, rounds are heights. */
function withTrueRounds(original: Stratum): Stratum {
	if (reruns.get(original)?.round !== original.round) {
		const {rules, symbols, context, names} = original;
		const demands = names
			.filter(({kind}) => kind === 'demand')
			.map((name): [Name, Source] => [name, {relation: original.source(name).relation}]);
		const derived = names.filter(({kind}) => kind !== 'demand');
		const deriving = rules.filter(({head}) => head.name.kind !== 'demand');
		const stratum = new Stratum(deriving, new Map([...original.inputs, ...demands]), symbols, context, derived);
		Array.from(stratum.run());
		reruns.set(original, {round: original.round, stratum});
	}

	return reruns.get(original)!.stratum;
}
