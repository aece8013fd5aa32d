/**
 * A call of an incomplete table is part of a cycle, and has not seen all its answers when it fails. That is harmless only
 * if nothing draws a conclusion from the failure, or from the order of the answers. The frames between the call and the
 * end of the tabled clause tell: a negation, a condition, a cut and `findall/3` each leave one there.
 */
import {Branch, Cut, type Goal} from '../../../knowledge/code.js';
import {Graph} from '../../../knowledge/dependencies/graph.js';
import {writeTerm} from '../../../syntax/writer.js';
import {conjuncts} from '../../../terms/connectives.js';
import {sketch} from '../../../terms/copy.js';
import {isoError, type PrologError} from '../../../terms/errors.js';
import {list} from '../../../terms/lists.js';
import {CUT} from '../../../terms/names.js';
import {indicator, struct, type Compound, type Term} from '../../../terms/term.js';
import {someSubterm} from '../../../terms/walk.js';
import {ChoicePoint} from '../backtracker.js';
import {isCatchExit} from '../exceptions.js';
import {resumeBody} from '../interpreter.js';
import {commit, FAILURE, isClosure, type Frame, type Machine, type Reliance} from '../machine.js';
import {conclude} from '../noting.js';
import {reliesOn} from '../reliance.js';
import {share} from './copies.js';
import type {Attempt, Pass} from './evaluation.js';
import type {Answer, Table} from './table.js';

/**
 * How a call can come by the answers that are still to be found. It is resumed if its frames and bindings are all its
 * state. If there is more, such as a handler of `catch/3` or an attribute, the clauses that led to it are repeated.
 */
type Way = 'resume' | 'repeat' | 'impossible';

export function wayToWait(machine: Machine, {attempt, base}: Pass, table: Table, next: Frame): Way {
	// A sum so far is no answer at all.
	if (table.predicate.tableModes.some(({kind}) => kind === 'sum')) return 'impossible';
	let way: Way = machine.hasUndoSince(base!) ? 'repeat' : 'resume';
	for (let frame = next; frame !== attempt!.exit; frame = frame.next) {
		// A closure that leads nowhere collects solutions.
		if (frame === FAILURE) return 'impossible';
		if (isClosure(frame) || isCatchExit(frame)) way = 'repeat';
		else if (mayCut(frame)) {
			const prunesNothing = frame.resume === commit && frame.a === machine.choice && table.goal.renamed.size === 0;
			if (!prunesNothing && !isFinalCut(frame, attempt!)) return 'impossible';
			way = 'repeat';
		}
	}

	return way;
}

/** The interpreter's frames all hold their clause's choice point. Any other holds one only in order to cut back to it. */
function mayCut({resume, a, b, c, d}: Frame<unknown, unknown, unknown, unknown>): boolean {
	if (resume === resumeBody) return hasCut(a as Goal | null);
	const isSpilled = typeof d === 'object' && d?.constructor === Object;
	const held: unknown[] = [a, b, c, ...(isSpilled ? Object.values(d as Record<string, unknown>) : [d])];
	return held.some(value => value instanceof ChoicePoint);
}

function hasCut(goals: Goal | null): boolean {
	const pending = [goals];
	while (pending.length > 0) {
		const goal = pending.pop();
		if (goal instanceof Cut) return true;
		if (goal) pending.push(goal.next);
		if (goal instanceof Branch) pending.push(goal.left, goal.right);
	}

	return false;
}

/** A cut that ends a clause for a ground goal loses nothing, since the goal then has its one answer. */
function isFinalCut(frame: Frame, {table, clause, exit}: Attempt): boolean {
	const after = frame.next.resume === conclude ? frame.next.next : frame.next;
	if (after !== exit || clause === undefined || table.goal.renamed.size > 0) return false;
	const goals = conjuncts(clause.body);
	return goals.pop() === CUT && !someSubterm(list(goals), term => term === CUT);
}

/** What the answer just found relies on. `weaker` is the same answer as it was known, which must not be why it is more certain. */
export function relianceOf(machine: Machine, table: Table, weaker: Answer | undefined): Reliance | undefined {
	const answer = weaker?.reliance?.answer;
	if (answer !== undefined && reliesOn(machine.reliance, answer)) throw selfSupportError(machine, table, weaker!);
	return machine.certainty === 1 ? undefined : {answer: answer ?? {}, on: [machine.reliance]};
}

function selfSupportError(machine: Machine, {predicate, goal}: Table, {values}: Answer): PrologError {
	const {term, renamed} = share(goal.term);
	for (const [slot, variable] of [...renamed.values()].entries()) variable.binding = (values as Compound).arg(slot);
	const name = indicator(predicate.functor);
	return isoError(
		struct('unstratified', list([name, name])),
		`${shown(machine, term)} would be evidence for itself, and raise its own certainty`,
	);
}

function shown({world}: Machine, goal: Term): string {
	return writeTerm(sketch(goal), {operators: world.operators, quoted: true, variableName: () => '_'});
}

const MOST_GOALS_SHOWN = 8;

/** The error for a clause of `owner` that needs all the answers of a table, which itself needs `owner`. */
export function cycleError(machine: Machine, owner: Table, table: Table): PrologError {
	const graph = new Graph<Table, {on: Table}>([table], ({needs}) => needs.map(on => ({on})));
	const cycle = [owner, ...graph.path(table, owner)];
	const predicates = [...new Set(cycle.map(({predicate}) => predicate)), owner.predicate];
	const goals = cycle.map(({goal}) => shown(machine, goal.term));
	if (goals.length > MOST_GOALS_SHOWN) goals.splice(MOST_GOALS_SHOWN - 2, goals.length - MOST_GOALS_SHOWN + 1, '…');
	return isoError(
		struct('unstratified', list(predicates.map(({functor}) => indicator(functor)))),
		`the goals are ${goals.join(' → ')}, and a negation, a condition, a cut, an aggregate or a negative factor needs all the answers of a goal first`,
	);
}
