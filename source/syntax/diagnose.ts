/** Turns "the parser is stuck here" into the likeliest cause. */
import {classAt, QUOTE, SMALL} from './characters.js';
import {foreignHabit, foreignLine, missingNotation} from './habits.js';
import type {Lexer} from './lexer.js';
import {Mistake} from './mistake.js';
import {unclosedQuote} from './quoted.js';
import {indentation, show, survey, type Impasse, type Scene} from './scene.js';

const CLOSERS: Readonly<Record<string, string>> = {'(': ')', '[': ']', '{': '}'};

export function diagnose(lexer: Lexer, impasse: Impasse): Mistake {
	const scene = survey(lexer, impasse);
	return (
		foreignLine(scene) ??
		runawayQuote(scene) ??
		(lexer.kind === 'error' ? lexer.mistake : undefined) ??
		foreignHabit(scene) ??
		missingFullStop(scene) ??
		missingNotation(scene) ??
		unbalancedBracket(scene) ??
		misplacedBracket(scene) ??
		priorityClash(scene) ??
		(scene.wanted === 'operand' ? missingOperand(scene) : missingOperator(scene))
	);
}

/** Quoted text may span lines, but an error on the line where it ends means that it ended at the wrong quote. */
function runawayQuote({text, token, longQuote}: Scene): Mistake | undefined {
	if (longQuote === undefined) return undefined;
	const isAnotherQuote = token !== longQuote && classAt(text, token.start) === QUOTE;
	const closesWell = /[),\]]/.test(text.charAt(longQuote.end)) && !isAnotherQuote;
	return closesWell ? undefined : unclosedQuote(text, longQuote.start);
}

/** A name that begins a line, no further in than this clause began, is taken for the head of the next clause. */
function missingFullStop(scene: Scene): Mistake | undefined {
	const {text, wanted, token, previous, bracket, clauseStart, operators, isIndented} = scene;
	if (wanted !== 'operator' || previous === undefined) return undefined;
	const isDirective = token.source === ':-' || token.source === '?-';
	const isHead = token.kind === 'name' && operators.infix(token.source) === undefined;
	const depth = indentation(text, token.start) ?? Infinity;
	if (!(isDirective || isHead) || depth > (indentation(text, clauseStart) ?? 0)) return undefined;
	// Where goals stand at the margin too, a comma is as likely, and the rest of a body must not load as a clause.
	if (!isIndented && !/\n\s*\n/.test(text.slice(previous.end, token.start))) return undefined;
	if (bracket !== undefined) return unclosedBracket(text, bracket, token.start);
	const message = 'A full stop is missing at the end of this clause.';
	return new Mistake('end_of_clause_expected', message, previous.end, token.start);
}

function unclosedBracket(text: string, bracket: number, resume?: number): Mistake {
	const message = `The bracket ${text[bracket]} that opens here is not closed with ${CLOSERS[text[bracket]]}.`;
	return new Mistake('unclosed_bracket', message, bracket, resume);
}

function unbalancedBracket({text, token, bracket}: Scene): Mistake | undefined {
	if (bracket !== undefined && (token.kind === 'end' || token.kind === 'eof')) return unclosedBracket(text, bracket);
	if (!Object.values(CLOSERS).includes(token.kind)) return undefined;
	if (bracket === undefined)
		return new Mistake('unbalanced_bracket', `This ${token.source} has no opening bracket.`, token.start);
	const closer = CLOSERS[text[bracket]];
	if (closer === token.kind) return undefined;
	const message = `The bracket ${text[bracket]} must be closed with ${closer} before this ${token.source}.`;
	return new Mistake('unbalanced_bracket', message, token.start);
}

function misplacedBracket({text, wanted, token, previous}: Scene): Mistake | undefined {
	if (token.kind === ')' && previous?.kind === '(') {
		const message = 'These brackets are empty. A name without arguments takes none.';
		return new Mistake('cannot_start_term', message, previous.start);
	}

	if (wanted !== 'operator' || token.kind !== '(') return undefined;
	if (previous?.kind === 'variable') {
		const name = show(previous);
		const message = `${name} is a variable, because it starts with a capital or _, so it cannot take arguments. Start it with a small letter, or use call(${name}, ...).`;
		return new Mistake('operator_expected', message, previous.start);
	}

	if (previous?.kind !== 'name' || ![SMALL, QUOTE].includes(classAt(text, previous.start))) return undefined;
	const message = `No space may stand between ${show(previous)} and its opening bracket. Write ${show(previous)}(...).`;
	return new Mistake('operator_expected', message, previous.end);
}

function priorityClash({wanted, token, previous, operators}: Scene): Mistake | undefined {
	const isOperator = token.kind === 'name' && (operators.infix(token.source) ?? operators.postfix(token.source));
	if (wanted !== 'priority' && !isOperator) return undefined;
	const culprit = token.kind === 'name' ? token : previous!;
	const advice =
		culprit.source === ':-' && wanted === 'operator'
			? 'The clause before it may lack its full stop.'
			: 'Add brackets to show what belongs together.';
	const clash = `The priority of the operator ${show(culprit)} clashes with its neighbour's.`;
	return new Mistake('operator_clash', `${clash} ${advice}`, culprit.start);
}

function missingOperand({token, previous}: Scene): Mistake {
	if (token.kind === 'string')
		return new Mistake('cannot_start_term', 'ISO mode has no back-quoted text.', token.start);
	if (token.kind === 'eof') {
		return new Mistake('end_of_file', 'The text ends where a term is expected.', previous?.end ?? token.start);
	}

	const place = previous === undefined ? 'before' : `between ${show(previous)} and`;
	const fault = token.kind === 'end' ? 'end_of_clause' : 'cannot_start_term';
	return new Mistake(fault, `A term is missing ${place} ${show(token)}.`, token.start);
}

function missingOperator({text, token, previous}: Scene): Mistake {
	let message = `A comma or an operator is missing between ${show(previous!)} and ${show(token)}.`;
	const touches = previous!.end === token.start;
	if (token.source === '.') message = 'A full stop must be followed by a space or a new line.';
	else if (token.kind === ',' || token.kind === '|')
		message = 'The | of a list is followed by just one term, its tail.';
	else if (touches && token.kind === '{') message = "SWI-Prolog's dicts are not supported.";
	else if (touches && (text[token.start] === "'" || text[token.start - 1] === "'")) {
		message = "An apostrophe opens or closes a quoted atom. Inside one, write it twice, as in 'it''s'.";
	} else if (touches && previous!.kind === 'number')
		message = 'A name cannot begin with a digit unless it is in quotes.';
	return new Mistake('operator_expected', message, token.start);
}
