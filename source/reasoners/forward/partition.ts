/**
 * The rules of a cycle often speak of one thing at a time. A change to one thing then leaves the others as they are.
 *
 *   order(O), \+ refused(O) ==> accepted(O).
 *   order(O), \+ accepted(O) ==> refused(O).      each value of O is a part
 */
import type {Match} from '../../blackboard/beliefs.js';
import type {Clause} from '../../knowledge/clause.js';
import {codeOf} from '../../knowledge/code.js';
import type {ForwardRule} from '../../knowledge/forward-rule.js';
import type {Knowledge} from '../../knowledge/knowledge.js';
import type {Predicate} from '../../knowledge/module.js';
import {argsOf, Variable, type Callable, type Term} from '../../terms/term.js';
import {variantKey} from '../../terms/variants.js';
import {freeSlotsOf, patternsOf, type Condition} from './conditions.js';

type Part = {readonly value: Term; readonly matches: Match[]};

/** A rule of the cycle, and its conclusions and patterns that tie it to the others. */
export type Member = {
	readonly rule: ForwardRule;
	readonly conditions: readonly Condition[];
	readonly ties: readonly Term[];
};

/** The thing is looked for among the first few arguments. */
const COLUMNS = [0, 1, 2];

export class Partition {
	private readonly parts = new Map<string, Part>();
	/** The keys of the parts that have been disturbed. With none, they all have. */
	private disturbed: Map<string, Term> | undefined;

	/** `columns` says which argument names the thing, for each predicate that the rules read. It is -1 if none always does. */
	constructor(
		private readonly slots: ReadonlyMap<ForwardRule, number>,
		private readonly columns: ReadonlyMap<Predicate, number>,
	) {}

	slotOf(rule: ForwardRule): number {
		return this.slots.get(rule)!;
	}

	add(match: Match): void {
		const value = match.values[this.slotOf(match.rule)]!;
		const key = variantKey(value);
		if (!this.parts.get(key)?.matches.push(match)) this.parts.set(key, {value, matches: [match]});
	}

	/** Notes a change to a clause or, with none, to anything. */
	disturb(predicate?: Predicate, clause?: Clause): void {
		const column = clause?.isGround ? this.columns.get(predicate!) : -1;
		if (column === undefined) return;
		if (column < 0) this.disturbed = undefined;
		else this.disturbed?.set(variantKey(argsOf(clause!.head)[column]), argsOf(clause!.head)[column]);
	}

	/** Forgets the matches of the parts that have been disturbed, and gives those parts, unless they are all. */
	takeDisturbed(): Part[] | undefined {
		if (this.disturbed === undefined) return void this.parts.clear();
		return [...this.disturbed].map(([key, value]) => {
			const part = this.parts.get(key) ?? {value, matches: []};
			this.parts.delete(key);
			return part;
		});
	}

	noteDecided(): void {
		this.disturbed = new Map();
	}
}

export function partitionOf(members: readonly Member[], knowledge: Knowledge): Partition | undefined {
	for (const column of COLUMNS) {
		const keys = members.map(member => keyOf(member, column, knowledge));
		if (keys.includes(undefined)) continue;
		const columns = new Map<Predicate, number>();
		const note = (predicate: Predicate, at: number): void =>
			void columns.set(predicate, (columns.get(predicate) ?? at) === at ? at : -1);
		for (const [index, {conditions}] of members.entries()) {
			for (const {predicate, goal} of conditions.flatMap(patternsOf))
				note(predicate, argsOf(goal.term as Callable).indexOf(keys[index]!.variable));
			for (const condition of conditions)
				if (condition.kind === 'goal') for (const each of condition.reach.predicates) note(each, -1);
		}

		return new Partition(new Map(members.map(({rule}, index) => [rule, keys[index]!.slot])), columns);
	}

	return undefined;
}

/** The variable that all of a rule's ties have in one column, if a pattern gives it its value. */
function keyOf(
	{rule, conditions, ties}: Member,
	column: number,
	knowledge: Knowledge,
): {variable: Variable; slot: number} | undefined {
	const [variable, ...others] = ties.map(tie => argsOf(tie as Callable)[column]);
	if (!(variable instanceof Variable) || others.some(other => other !== variable)) return undefined;
	const {index: slot} = codeOf(rule.clause, rule.module, knowledge).slots.get(variable)!;
	return freeSlotsOf(conditions).has(slot) ? {variable, slot} : undefined;
}
