/** Mistakes that would be right in another language, or with a library that has not been loaded. */
import {lineEnd} from './characters.js';
import {Mistake} from './mistake.js';
import {notationOf} from './notations.js';
import {indentation, type Scene} from './scene.js';

/** What people bring from other languages and from typeset text, and what Prolog calls it. */
const FOREIGN: ReadonlyMap<string, string> = new Map([
	['<=', '=<'],
	['≤', '=<'],
	['≥', '>='],
	['!==', '\\=='],
	['!=', '\\='],
	['<>', '\\='],
	['/=', '\\='],
	['≠', '\\='],
	['===', '=='],
	['&&', 'a comma'],
	['||', ';'],
	['–', '-'],
	['—', '-'],
	['−', '-'],
	[':–', ':-'],
	[':−', ':-'],
]);

/** Operators of a library that are more often meant as Prolog's own. */
const CONNECTIVES = new Map([
	['and', 'a comma'],
	['&', 'a comma'],
	['or', ';'],
]);

/** These have no full stop, so reading goes on at the next line, lest they take the next clause with them. */
export function foreignLine({text, clauseStart}: Scene): Mistake | undefined {
	if (indentation(text, clauseStart) === undefined) return undefined;
	const end = lineEnd(text, clauseStart);
	const line = text.slice(clauseStart, end);
	const comment = /^(?:\/\/+|#+|--+)(?=\s|\p{L}|$)/u.exec(line)?.[0];
	if (comment) return mistake(`A comment begins with %, not with ${comment.slice(0, 2)}.`, clauseStart, end);
	if (!/^\.(?:decl|type|input|output)\b/.test(line)) return undefined;
	const message = 'This is a directive of Soufflé, which porque does not read. See help(datalog) and help(csv).';
	return mistake(message, clauseStart, end);
}

export function foreignHabit(scene: Scene): Mistake | undefined {
	return foreignOperator(scene) ?? foreignWord(scene) ?? strayDot(scene);
}

export function missingNotation({wanted, token: {source, start}, operators}: Scene): Mistake | undefined {
	const notation = wanted === 'operator' && !operators.has(source) ? notationOf(source) : undefined;
	if (notation === undefined) return undefined;
	const needs = notation.startsWith('.')
		? `works only in a ${notation} file`
		: `needs use_module(library(${notation}))`;
	const otherwise = CONNECTIVES.has(source) ? ` Between goals, write ${CONNECTIVES.get(source)} instead.` : '';
	return mistake(`The operator ${source} ${needs}.${otherwise}`, start);
}

/** The lexer splits some of them, as `!=` into `!` and `=`, and the parser may be stuck in one or just past it. */
function foreignOperator({text, token, previous = token, operators}: Scene): Mistake | undefined {
	for (const start of [previous.start - 1, previous.start, token.start]) {
		for (const [written, meant] of FOREIGN) {
			const end = start + written.length;
			const isWhole = end === previous.end || end >= token.end;
			if (start < 0 || !isWhole || !text.startsWith(written, start) || operators.has(written)) continue;
			return mistake(`${written} is not an operator in Prolog. Write ${meant} instead.`, start);
		}
	}

	return undefined;
}

function foreignWord({wanted, token, previous, operators}: Scene): Mistake | undefined {
	if (wanted !== 'operator' || previous === undefined || operators.has(token.source)) return undefined;
	if (/^[!~¬]$/.test(previous.source) && token.kind === 'name' && previous.end === token.start)
		return mistake(`${previous.source} is not negation in Prolog. Write \\+ instead.`, previous.start);
	if (/^if$/i.test(previous.source) || /^(?:if|then)$/i.test(token.source)) {
		const message = 'Prolog has no if or then. A rule is Head :- Body, and a choice is (Test -> Then ; Else).';
		return mistake(message, /^if$/i.test(previous.source) ? previous.start : token.start);
	}

	if (/^#(?:\\?=|[<>]|>=|=<)$/.test(token.source))
		return mistake(`There is no CLP(FD). In a .hh file, plain ${token.source.slice(1)} is a constraint.`, token.start);
	return undefined;
}

/** `.5` for a number, or `data.csv` for a file. */
function strayDot({text, token, previous, bracket}: Scene): Mistake | undefined {
	if (previous?.source === '.' && token.kind === 'number' && previous.end === token.start)
		return mistake('A number begins with a digit. Write 0 before the point.', previous.start);
	const isDotted = token.source === '.' && previous?.kind === 'name' && previous.end === token.start;
	if (!isDotted || bracket === undefined) return undefined;
	const name = /^[\p{L}\d_]+(?:\.[\p{L}\d_]+)+(?=\s*[,)\]])/u.exec(text.slice(previous.start, previous.start + 60));
	if (name === null) return undefined;
	return mistake(`A name with a dot needs quotes. Write '${name[0]}'.`, previous.start);
}

function mistake(message: string, offset: number, resume?: number): Mistake {
	return new Mistake('operator_expected', message, offset, resume);
}
