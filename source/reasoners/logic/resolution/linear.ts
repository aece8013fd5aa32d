/**
 * Linear resolution: each resolvent is the next central clause, and its side clause is from the input or an earlier
 * centre. Always resolving on the newest literal loses nothing, and then an earlier centre is only of use for the literal
 * that it was resolved on (Loveland's model elimination). The search deepens a level at a time.
 */
import type {Job} from '../../../terms/job.js';
import type {Term} from '../../../terms/term.js';
import {isGround} from '../../../terms/walk.js';
import {Clause, isSameLiteral, type Literal} from './clause.js';
import {Bindings, opposite, without} from './inferences.js';
import {LiteralIndex} from './literal-index.js';
import type {Outcome} from './saturate.js';

type Ancestor = {readonly literal: Literal; readonly centre: Clause};

/** A literal of the centre or, with `closes`, the place where all that came of resolving one has gone. */
type Goal = {readonly literal: Literal; readonly ancestors: readonly Ancestor[]; readonly closes?: Goal};

const STEPS_A_SLICE = 200;

export class LinearSearch {
	private readonly sides = new LiteralIndex();
	private readonly bindings = new Bindings();
	private made = 0;
	private isCutOff = false;
	/** A ground goal that has been refuted once: refuting it another way could change nothing. */
	private settled: Goal | undefined;

	constructor(
		input: readonly Clause[],
		private readonly limit: number,
	) {
		for (const clause of input) for (const literal of clause.literals) this.sides.add(clause, literal);
	}

	*run(tops: readonly Clause[]): Job<Outcome> {
		for (let depth = 1; ; depth++) {
			this.isCutOff = false;
			for (const top of tops) {
				const {literals, answers} = top.renamed();
				const goals = literals.map(literal => ({literal, ancestors: []}));
				const empty = yield* this.refute(top, goals, answers, depth);
				if (empty) return {verdict: 'refuted', empty, made: this.made};
			}

			if (!this.isCutOff || this.made > this.limit)
				return {verdict: this.made > this.limit ? 'unfinished' : 'saturated', made: this.made};
		}
	}

	private *refute(
		centre: Clause,
		[goal, ...rest]: readonly Goal[],
		answers: readonly Term[],
		depth: number,
	): Job<Clause | undefined> {
		if (goal === undefined) return centre;
		const {literal, ancestors, closes} = goal;
		if (closes) {
			const empty = yield* this.refute(centre, rest, answers, depth);
			this.settled ??= closes;
			return empty;
		}

		if (ancestors.some(each => isSameLiteral(each.literal, literal))) return undefined;
		if (rest.some(each => !each.closes && isSameLiteral(each.literal, literal)))
			return yield* this.refute(centre, rest, answers, depth);

		const isClosed = answers.length === 0 && [goal, ...ancestors].every(each => isGround(each.literal.atom));
		const after = isClosed ? [{...goal, closes: goal}, ...rest] : rest;
		const {length} = this.bindings.trail;
		for (const {side, twin, brought, more} of this.partners(goal, depth)) {
			if (this.made > this.limit) break;
			const agrees = (answer: Term): boolean => !centre.isDefinite || this.bindings.unify(answer, answers[0]);
			if (this.bindings.unify(literal.atom, twin.atom) && more.every(agrees)) {
				if (++this.made % STEPS_A_SLICE === 0) yield;
				const above = [...ancestors, {literal, centre}];
				const goals: Goal[] = [...brought.map(each => ({literal: each, ancestors: above})), ...after];
				const known = [...answers, ...more];
				const literals = goals.flatMap(each => (each.closes ? [] : each.literal));
				const next = new Clause(literals, known, {kind: 'resolution', parents: [centre, side]});
				const empty = yield* this.refute(next, goals, known, depth);
				if (empty) return empty;
			}

			this.bindings.undo(length);
			if (this.settled) break;
		}

		if (this.settled === goal) this.settled = undefined;
		return undefined;
	}

	/** Earlier centres, whose other literals are in this one already, and then the input. */
	private *partners(
		{literal, ancestors}: Goal,
		depth: number,
	): Generator<{side: Clause; twin: Literal; brought: Literal[]; more: readonly Term[]}> {
		for (const ancestor of ancestors)
			if (ancestor.literal.isPositive !== literal.isPositive)
				yield {side: ancestor.centre, twin: ancestor.literal, brought: [], more: []};
		for (const entry of this.sides.find('unifiable', opposite(literal))) {
			if (ancestors.length + 1 >= depth && entry.clause.literals.length > 1) {
				this.isCutOff = true;
				continue;
			}

			const copy = entry.clause.renamed();
			const twin = copy.literals[entry.clause.literals.indexOf(entry.literal)];
			yield {side: entry.clause, twin, brought: without(copy, twin), more: copy.answers};
		}
	}
}
