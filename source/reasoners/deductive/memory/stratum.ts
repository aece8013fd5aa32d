/** Semi-naive evaluation of rules that depend on each other: each round joins only what the round before it found. */
import type {Clause} from '../../../knowledge/clause.js';
import type {ArithmeticContext} from '../../../terms/arithmetic/evaluables.js';
import type {Job} from '../../../terms/job.js';
import {foldConstants, orderJoins} from '../optimise.js';
import type {Atom, Name, Rule} from '../rules.js';
import {compilePipeline, type Pipeline, type Rows} from './pipeline.js';
import {Relation} from './relation.js';
import type {Symbols} from './symbols.js';

/** The rows of a relation, with where they came from. */
export type Source = {
	readonly relation: Relation;
	/** For facts, the clause of each row. */
	readonly clauses?: readonly Clause[];
	/** For derived rows, what derived them. */
	readonly stratum?: Stratum;
};

/** What one of its own relations has, and had, at the start of the round. */
class Growth {
	readonly old: {relation: Relation; start: number; end: number};
	readonly delta: {relation: Relation; start: number; end: number};
	readonly all: {relation: Relation; start: number; end: number};
	/** Where each round that found something ended, and its number. */
	private readonly ends: number[] = [];
	private readonly rounds: number[] = [];

	constructor(readonly relation: Relation) {
		[this.old, this.delta, this.all] = [0, 1, 2].map(() => ({relation, start: 0, end: 0}));
	}

	/** Whether the round found anything. */
	close(round: number): boolean {
		this.old.end = this.delta.start = this.delta.end;
		this.all.end = this.delta.end = this.relation.size;
		if (this.delta.start === this.delta.end) return false;
		this.ends.push(this.delta.end);
		this.rounds.push(round);
		return true;
	}

	roundOf(row: number): number {
		let [low, high] = [0, this.ends.length - 1];
		while (low < high) {
			const middle = (low + high) >> 1;
			if (row < this.ends[middle]) high = middle;
			else low = middle + 1;
		}

		return this.rounds[low];
	}
}

/** A rule with the atom that takes the last round's rows. One that has no atom of this stratum runs once. */
type Variant = {readonly rule: Rule; readonly lead?: Atom; pipeline?: Pipeline};

/** Guessed for a relation that is still growing. */
const UNKNOWN_SIZE = 1e6;
const ROUNDS_BETWEEN_YIELDS = 500;

export class Stratum {
	round = 0;
	/** The rule being run, to name if the run must be stopped. */
	rule: Rule | undefined;

	private readonly own = new Map<Name, Growth>();
	private readonly variants: Variant[];

	/** `inputs` are complete. `empty` are relations of its own, whether or not any rule derives them. */
	constructor(
		readonly rules: readonly Rule[],
		readonly inputs: ReadonlyMap<Name, Source>,
		readonly symbols: Symbols,
		readonly context: ArithmeticContext,
		empty: readonly Name[],
	) {
		for (const name of [...empty, ...rules.map(({head}) => head.name)])
			if (!this.own.has(name)) this.own.set(name, new Growth(new Relation(arityOf(name))));
		this.variants = rules.flatMap((rule): Variant[] => {
			const leads = rule.body.filter(
				(literal): literal is Atom => literal.kind === 'atom' && this.own.has(literal.name),
			);
			return leads.length === 0 ? [{rule}] : leads.map(lead => ({rule, lead}));
		});
	}

	get names(): Name[] {
		return [...this.own.keys()];
	}

	get bytes(): number {
		return [...this.own.values()].reduce((sum, {relation}) => sum + relation.bytes, 0);
	}

	source(name: Name): Source {
		const growth = this.own.get(name);
		return growth ? {relation: growth.relation, stratum: this} : this.inputs.get(name)!;
	}

	/** 0 for a row of another stratum. */
	roundOf(name: Name, row: number): number {
		return this.own.get(name)?.roundOf(row) ?? 0;
	}

	sizeOf(name: Name): number {
		return this.inputs.get(name)?.relation.size ?? UNKNOWN_SIZE;
	}

	/** Runs until nothing is new. After more rows have been put in its relations, it can be run again. */
	*run(): Job<void> {
		for (let isFirst = this.round === 0; isFirst || this.closeRound(); isFirst = false) {
			for (const variant of this.variants) {
				const delta = variant.lead && this.own.get(variant.lead.name)!.delta;
				if (delta ? delta.start === delta.end : !isFirst) continue;
				this.rule = variant.rule;
				yield* (variant.pipeline ??= this.compile(variant))([]);
			}

			if (++this.round % ROUNDS_BETWEEN_YIELDS === 0) yield;
		}
	}

	private closeRound(): boolean {
		let hasGrown = false;
		for (const growth of this.own.values()) hasGrown = growth.close(this.round) || hasGrown;
		return hasGrown;
	}

	private compile({rule, lead}: Variant): Pipeline {
		const position = (atom: Atom): number => rule.body.indexOf(atom);
		const rowsOf = (atom: Atom): Rows => {
			const growth = this.own.get(atom.name);
			if (growth === undefined) return allRows(this.inputs.get(atom.name)!.relation);
			if (atom === lead) return growth.delta;
			return position(atom) < position(lead!) ? growth.old : growth.all;
		};

		const body = orderJoins(foldConstants(rule.body, this.context), [], name => this.sizeOf(name), lead);
		const into = this.own.get(rule.head.name)!.relation;
		const {symbols, context} = this;
		return compilePipeline(body, {given: [], output: rule.head.args, into}, {symbols, context, rowsOf});
	}
}

export function allRows(relation: Relation): Rows {
	return {
		relation,
		start: 0,
		get end() {
			return relation.size;
		},
	};
}

function arityOf({predicate, kind, adornment}: Name): number {
	return kind === 'demand' ? adornment!.replaceAll('f', '').length : predicate.functor.arity;
}
