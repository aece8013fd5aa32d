/**
 * Rules that come back to themselves before they test anything. One rule leads to another when its first call is sure
 * to match the other's head, which a call on a part of its own head, as in append/3, never is.
 */
import type {Clause} from '../knowledge/clause.js';
import type {Predicate} from '../knowledge/module.js';
import type {Diagnostic} from '../syntax/diagnostic.js';
import {matchPattern} from '../terms/match.js';
import {CUT} from '../terms/names.js';
import {argsOf, functorOf, Variable, type Callable} from '../terms/term.js';
import {occursIn, someSubterm} from '../terms/walk.js';
import {warning, type Program, type Rule} from './program.js';

type Node = {readonly rule: Rule; readonly unexplored: Clause[]; depth?: number; isReported?: boolean};

const MOST_NAMED = 8;
const FINISHED = -1;

export function* leftRecursion(program: Program): Generator<Diagnostic> {
	const nodes = graphOf(program);
	for (const root of nodes.values()) {
		const path = root.depth === undefined ? [root] : [];
		root.depth ??= 0;
		while (path.length > 0) {
			const clause = path.at(-1)!.unexplored.pop();
			const next = clause && nodes.get(clause);
			if (clause === undefined) path.pop()!.depth = FINISHED;
			else if (next === undefined || next.depth === FINISHED || next.isReported) continue;
			else if (next.depth === undefined) next.depth = path.push(next) - 1;
			else {
				next.isReported = true;
				yield describe(program, path, next.depth);
			}
		}
	}
}

function graphOf(program: Program): Map<Clause, Node> {
	const nodes = new Map<Clause, Node>();
	const cutting = new Set<Predicate>();
	for (const rule of program.rules) {
		const {clause, predicate: own} = rule;
		if (own === undefined || own.isTabled || clause.isFact) continue;
		const unexplored = rule.calls.flatMap(({goal, predicate, isFirst}) => {
			if (!isFirst || !predicate?.clauses.hasRules || predicate.isLibrary) return [];
			// An earlier clause may cut the recursion short once the arguments have changed enough.
			if (cutting.has(own) && changesArguments(clause.head, goal)) return [];
			const candidates = program.clausesFor(predicate, goal) ?? (predicate === own ? [clause] : []);
			return candidates.filter(({head}) => matchPattern(head, goal));
		});
		if (unexplored.length > 0) nodes.set(clause, {rule, unexplored});
		if (someSubterm(clause.body, term => term === CUT)) cutting.add(own);
	}

	return nodes;
}

function changesArguments(head: Callable, goal: Callable): boolean {
	const before = argsOf(head);
	return argsOf(goal).some((arg, index) => arg !== before[index] && !(arg instanceof Variable && !occursIn(arg, head)));
}

function describe(program: Program, path: readonly Node[], start: number): Diagnostic {
	const names = path
		.slice(start, start + MOST_NAMED)
		.map(({rule}) => program.phraser.indicator(functorOf(rule.clause.head)));
	const unnamed = path.length - start - names.length;
	const cycle = [...names, ...(unnamed > 0 ? [`${unnamed} more`] : []), names[0]].join(' → ');
	const {rule} = path[start];
	return warning(
		rule,
		`${program.title(rule)} may never end, because of left recursion: ${cycle}.`,
		'Put a premise that makes progress before the recursive one.',
	);
}
