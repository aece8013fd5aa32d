/**
 * The given-clause loop. Each clause in turn is resolved with those whose turn has passed, until the empty clause appears
 * or none is waiting. Taken in order of age, that makes one level of resolvents after another.
 */
import type {Job} from '../../../terms/job.js';
import {Clause, heaviestOf, type Literal} from './clause.js';
import {factors, opposite, resolvent, subsumes, without} from './inferences.js';
import {LiteralIndex} from './literal-index.js';
import {eligibleLiterals} from './ordering.js';

export type Outcome = {readonly made: number} & (
	{readonly verdict: 'refuted'; readonly empty: Clause} | {readonly verdict: 'saturated' | 'unfinished'}
);

type Strategy = {
	/** Whether tautologies and subsumed clauses are dropped. If not, only a clause that is already there is. */
	readonly deletes?: boolean;
	/** Whether a new clause also drops the old ones that it subsumes, and others shorten it. */
	readonly isEager?: boolean;
	readonly prefersLight?: boolean;
	readonly allows?: (a: Clause, b: Clause) => boolean;
	readonly eligible?: (clause: Clause) => readonly Literal[];
};

/** The interpretation of the semantic strategy makes every atom false, and so just these clauses. */
const isFalsified = ({literals}: Clause): boolean => literals.every(({isPositive}) => isPositive);

export const STRATEGIES = {
	level_saturation: {},
	deletion: {deletes: true},
	semantic: {deletes: true, allows: (a, b) => isFalsified(a) !== isFalsified(b)},
	set_of_support: {deletes: true, prefersLight: true, allows: (a, b) => a.isSupported || b.isSupported},
	ordered: {deletes: true, isEager: true, prefersLight: true, eligible: eligibleLiterals},
} satisfies Record<string, Strategy>;

/** One given clause in this many is the oldest, so that heavy ones get their turn. */
const AGE_SHARE = 6;
/** For each clause of the limit, so many symbols may be made and so many subsumptions tried. */
const WORK_A_CLAUSE = 60;
const WORK_A_SLICE = 5000;
/** A heavier resolvent is dropped, and then saturation shows nothing. */
const HEAVIEST = 1000;

export class Saturation {
	private readonly waiting = new Set<Clause>();
	private readonly byWeight: Set<Clause>[] = [];
	private readonly active = new LiteralIndex();
	/** Each clause by its heaviest literal, to find what subsumes; and by all, to find what is subsumed. */
	private readonly subsumers = new LiteralIndex();
	private readonly everything = new LiteralIndex();
	private readonly keys = new Set<string>();
	private made = 0;
	private work = 0;

	constructor(
		private readonly strategy: Strategy,
		private readonly limit: number,
	) {}

	*run(input: readonly Clause[]): Job<Outcome> {
		const heaviest = input.reduce((most, {weight}) => Math.max(most, 2 * weight), HEAVIEST);
		let isComplete = true;
		let pause = 0;
		for (const clause of this.clauses(input)) {
			const {made, work, limit} = this;
			if (clause?.literals.length === 0) return {verdict: 'refuted', empty: clause, made};
			if (made > limit + input.length || work > WORK_A_CLAUSE * (limit + input.length))
				return {verdict: 'unfinished', made};
			if (clause && clause.weight > heaviest) isComplete = false;
			else if (clause) this.keep(clause);
			if (++this.work < pause) continue;
			pause = work + WORK_A_SLICE;
			yield;
		}

		return {verdict: isComplete ? 'saturated' : 'unfinished', made: this.made};
	}

	/** The input and then every inference, with nothing for a pair that does not unify. */
	private *clauses(input: readonly Clause[]): Generator<Clause | undefined> {
		const {allows, eligible} = this.strategy;
		yield* input;
		for (let turn = 0; this.waiting.size > 0; turn++) {
			const given = this.take(turn);
			const shorter = this.shortened(given);
			if (shorter) {
				given.isDeleted = true;
				yield shorter;
				continue;
			}

			const literals = eligible?.(given) ?? given.literals;
			for (const literal of literals) this.active.add(given, literal);
			yield* factors(given, literals);
			for (const literal of literals) {
				for (const partner of this.active.find('unifiable', opposite(literal))) {
					const isBarred = given.isDeleted || partner.clause.isDeleted || allows?.(given, partner.clause) === false;
					yield isBarred ? undefined : resolvent(given, literal, partner.clause, partner.literal);
				}
			}
		}
	}

	private take(turn: number): Clause {
		const [given] =
			this.strategy.prefersLight && turn % AGE_SHARE !== AGE_SHARE - 1
				? this.byWeight.find(clauses => clauses?.size)!
				: this.waiting;
		this.unqueue(given);
		return given;
	}

	private unqueue(clause: Clause): void {
		this.waiting.delete(clause);
		this.byWeight[clause.weight].delete(clause);
	}

	private keep(clause: Clause): void {
		const {deletes, isEager} = this.strategy;
		const {literals, weight, key} = clause;
		this.work += weight;
		if (this.keys.has(key) || (deletes && (clause.isTautology || this.isSubsumed(clause)))) return;
		this.keys.add(key);
		this.made++;
		const heaviest = heaviestOf(literals);
		for (const {clause: old} of isEager ? this.everything.find('special', heaviest) : []) {
			this.work++;
			if (!old.isDeleted && (old.isDeleted = subsumes(clause, old))) this.unqueue(old);
		}

		for (const literal of isEager ? literals : []) this.everything.add(clause, literal);
		if (deletes) this.subsumers.add(clause, heaviest);
		this.waiting.add(clause);
		(this.byWeight[weight] ??= new Set()).add(clause);
	}

	/** A resolvent that is the clause without one literal, and so can take its place. */
	private shortened(clause: Clause): Clause | undefined {
		for (const literal of this.strategy.isEager ? clause.literals : []) {
			for (const other of [literal, ...without(clause, literal)].flatMap(each =>
				this.subsumers.find('general', each === literal ? opposite(each) : each),
			)) {
				this.work++;
				const side = other.clause;
				if (side !== clause && (side.answers.length === 0 || side.isDefinite) && subsumes(side, clause, literal))
					return new Clause(without(clause, literal), clause.answers, {kind: 'resolution', parents: [clause, side]});
			}
		}

		return undefined;
	}

	private isSubsumed(clause: Clause): boolean {
		return clause.literals.some(literal =>
			this.subsumers
				.find('general', literal)
				.some(entry => ((this.work += entry.clause.literals.length), subsumes(entry.clause, clause))),
		);
	}
}
