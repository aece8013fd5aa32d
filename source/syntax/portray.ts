import {isConditional} from '../terms/connectives.js';
import {AND, NECK, NOT, OR, TRUE} from '../terms/names.js';
import {Compound, deref, functor, hasFunctor, Variable, type Term} from '../terms/term.js';
import {isCyclic, variablesOf} from '../terms/walk.js';
import {ARGUMENT_PRIORITY, TERM_PRIORITY} from './operators.js';
import {TokenJoiner} from './token-joiner.js';
import {letterName, writeTerm, type WriteOptions} from './writer.js';

export type PortrayOptions = Pick<WriteOptions, 'operators' | 'variableName'>;

/** Text, or a goal to lay out from a column. */
type Piece = string | {readonly goal: Term; readonly column: number; readonly priority: number};

const DIRECTIVE = functor(':-', 1);
const GRAMMAR_RULE = functor('-->', 2);
const INDENT = 4;
/** Control nested deeper than this goes on one line, or the margin alone would grow with the square of the depth. */
const LAST_COLUMN = 120;

/**
 * A clause as `listing` shows it, with its full stop and a new line.
 *
 *   sign(A, B) :-
 *       (   A<0
 *       ->  B=minus
 *       ;   B=plus
 *       ).
 */
export function portrayClause(term: Term, {operators, variableName}: PortrayOptions): string {
	const clause = deref(term);
	const cyclic = isCyclic(clause);
	const repeats = cyclic ? new Map(variablesOf(clause).map(variable => [variable, true])) : repetitions(clause);
	const names = nameVariables(repeats, variableName);
	const options: WriteOptions = {
		operators,
		quoted: true,
		numberVars: true,
		spacing: 'next_argument',
		variableName: variable => names.get(variable),
	};
	const write = (part: Term, priority: number): string => {
		if (part instanceof Compound || part === clause) return writeTerm(part, {...options, priority});
		const name = writeTerm(part, options);
		return operators.has(name) ? `(${name})` : name;
	};

	let text: string;
	if (cyclic) text = write(clause, TERM_PRIORITY);
	else if (hasFunctor(clause, NECK) && clause.arg(1) === TRUE) text = write(clause.arg(0), TERM_PRIORITY - 1);
	else if (hasFunctor(clause, NECK) || hasFunctor(clause, GRAMMAR_RULE)) {
		const head = write(clause.arg(0), TERM_PRIORITY - 1);
		text = `${head} ${clause.name}${newLine(INDENT)}${layOut(clause.arg(1), INDENT, write)}`;
	} else if (hasFunctor(clause, DIRECTIVE)) text = `:- ${layOut(clause.arg(0), 3, write)}`;
	else text = write(clause, TERM_PRIORITY);

	const output = new TokenJoiner();
	output.add(text);
	output.add('.\n');
	return output.toString();
}

/** Variables without a given name get letters, or `_` if they appear once. */
function nameVariables(repeats: Map<Variable, boolean>, given: PortrayOptions['variableName']): Map<Variable, string> {
	const taken = new Set([...repeats.keys()].map(variable => given?.(variable)));
	const names = new Map<Variable, string>();
	let letters = 0;
	for (const [variable, isRepeated] of repeats) {
		while (taken.has(letterName(letters))) letters++;
		names.set(variable, given?.(variable) ?? (isRepeated ? letterName(letters++) : '_'));
	}

	return names;
}

/** Whether each variable appears more than once. Shared parts count each time, since each time they are written. */
function repetitions(clause: Term): Map<Variable, boolean> {
	const repeats = new Map<Variable, boolean>();
	const pending = [clause];
	for (let term; (term = pending.pop()) !== undefined;) {
		if (term instanceof Variable) repeats.set(term, repeats.has(term));
		else if (term instanceof Compound) for (const arg of term.args.reverse()) pending.push(arg);
	}

	return repeats;
}

function newLine(column: number): string {
	return `\n${' '.repeat(column)}`;
}

function layOut(body: Term, column: number, write: (goal: Term, priority: number) => string): string {
	const lines: string[] = [];
	const pending: Piece[] = [{goal: body, column, priority: TERM_PRIORITY - 1}];
	for (let piece; (piece = pending.pop()) !== undefined;) {
		if (typeof piece === 'string') lines.push(piece);
		else {
			const parts = piece.column > LAST_COLUMN ? undefined : split(piece.goal, piece.column, piece.priority);
			if (parts === undefined) lines.push(write(piece.goal, piece.priority));
			else for (const part of parts.reverse()) pending.push(part);
		}
	}

	return lines.join('');
}

/** The pieces of a control construct; other goals have none. */
function split(goal: Term, column: number, priority: number): Piece[] | undefined {
	if (hasFunctor(goal, OR) || isConditional(goal)) return branches(goal, column);
	if (hasFunctor(goal, NOT)) return ['\\+ ', {goal: goal.arg(0), column: column + 3, priority: 900}];
	if (!hasFunctor(goal, AND)) return undefined;
	if (priority <= ARGUMENT_PRIORITY) return ['( ', {goal, column: column + 2, priority: 1000}, `${newLine(column)})`];
	const first = {goal: goal.arg(0), column, priority: ARGUMENT_PRIORITY};
	return [first, `,${newLine(column)}`, {goal: goal.arg(1), column, priority: 1000}];
}

function branches(goal: Term, column: number): Piece[] {
	const pieces: Piece[] = ['(   '];
	const add = (part: Term, next: string): void => {
		pieces.push({goal: part, column: column + INDENT, priority: 1000}, newLine(column) + next);
	};

	for (let rest: Term | undefined = goal; rest !== undefined;) {
		const branch: Term = hasFunctor(rest, OR) ? rest.arg(0) : rest;
		rest = hasFunctor(rest, OR) ? rest.arg(1) : undefined;
		if (isConditional(branch)) add(branch.arg(0), branch.name.padEnd(INDENT));
		add(isConditional(branch) ? branch.arg(1) : branch, rest === undefined ? ')' : ';   ');
	}

	return pieces;
}
