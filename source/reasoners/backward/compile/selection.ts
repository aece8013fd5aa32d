/**
 * Code that narrows `mask`, which has a bit for each clause, to the clauses that may match the arguments. It binds
 * nothing. A call that is left with one clause makes no choice point.
 */
import {Call, type Code} from '../../../knowledge/code.js';
import {Shape, Slot, type Template} from '../../../knowledge/template.js';
import {NIL} from '../../../terms/names.js';
import {Atom, Compound, Functor} from '../../../terms/term.js';
import {areSmall, COMPARISONS} from './arithmetic.js';
import {dereference, field, is} from './terms.js';
import type {Unit} from './unit.js';

type Key = Functor | Atom | number;

const SEVERAL = '(mask & (mask - 1)) !== 0';
/** With this many clauses of one functor, their first arguments are told apart too: `noun([dog|S], S)`. */
const CROWD = 3;

export function selection(codes: readonly Code[], parameters: readonly string[], unit: Unit): string {
	const byKeys = parameters.map((name, position) =>
		narrow(
			name,
			codes.map(({head}) => head[position]),
			true,
			unit,
		),
	);
	const byGuards =
		unit.isCautious || codes.length < 2 ? [] : codes.map((code, index) => guard(code, index, parameters, unit));
	const [first = '', ...others] = byKeys.filter(Boolean);
	const guards = byGuards.join('');
	return [first, ...[guards, ...others].filter(Boolean).map(code => `if (${SEVERAL}) {\n${code}}\n`)].join('');
}

function keyOf(template: Template | undefined): Key | undefined {
	if (template instanceof Shape || template instanceof Compound) return template.functor;
	return template instanceof Atom || typeof template === 'number' ? template : undefined;
}

function firstPartOf(template: Template | undefined): Template | undefined {
	if (template instanceof Shape) return template.parts[0];
	return template instanceof Compound ? template.first : undefined;
}

function narrow(term: string, templates: readonly (Template | undefined)[], goesDeeper: boolean, unit: Unit): string {
	const keys = templates.map(keyOf);
	const distinct = [...new Set(keys)].filter(key => key !== undefined);
	if (distinct.length === 0 || templates.length < 2) return '';
	const maskFor = (key?: Key): number =>
		keys.reduce((mask: number, each, index) => (each === undefined || each === key ? mask | (1 << index) : mask), 0);

	const deeper = (key: Key): string => {
		const parts = templates.map((template, index) => (keys[index] === key ? firstPartOf(template) : undefined));
		if (!goesDeeper || parts.filter(part => keyOf(part) !== undefined).length < CROWD) return '';
		const part = unit.name('t');
		return `let ${part} = ${term}.first;\n${narrow(part, parts, false, unit)}`;
	};

	const choose = (subject: string, among: readonly Key[]): string =>
		`${among.map(key => `if (${subject} === ${unit.constant(key)}) {\nmask &= ${maskFor(key)};\n${deeper(key)}} else `).join('')}mask &= ${maskFor()};\n`;
	const functors = distinct.filter(key => key instanceof Functor);
	const words = distinct.filter(key => !(key instanceof Functor));
	return `${dereference(term)}if (${is(term, 'Compound')}) {\n${choose(`${term}.functor`, functors)}} else if (!(${is(term, 'Variable')})) {\n${choose(term, words)}}\n`;
}

/**
 * Rules out a clause whose first goal compares integers that the arguments already hold.
 *
 *   tak(X, Y, …) :- X =< Y, …      partition([X|L], Y, …) :- X > Y, …
 */
function guard({head, body}: Code, index: number, parameters: readonly string[], unit: Unit): string {
	const operator = body instanceof Call && body.args.length === 2 ? COMPARISONS.get(body.functor.name) : undefined;
	if (operator === undefined) return '';
	const operands = (body as Call).args.map(operand =>
		typeof operand === 'number' ? ['', unit.constant(operand)] : peek(operand, head, parameters, unit),
	);
	if (operands.includes(undefined)) return '';
	const [[loadLeft, left], [loadRight, right]] = operands as string[][];
	const bit = 1 << index;
	return `if (mask & ${bit}) {\n${loadLeft}${loadRight}if (${areSmall([left, right])} && !(${left} ${operator} ${right})) mask ^= ${bit};\n}\n`;
}

/** Code that reads a variable from an argument or just inside one, and its name. It is no number if the argument does not fit. */
function peek(
	variable: Template,
	head: readonly Template[],
	parameters: readonly string[],
	unit: Unit,
): string[] | undefined {
	if (!(variable instanceof Slot)) return undefined;
	const name = unit.name('t');
	for (const [position, template] of head.entries()) {
		const argument = parameters[position];
		if (template === variable) return [dereference(argument), argument];
		if (!(template instanceof Shape && template.parts.includes(variable))) continue;
		const fits = `${is(argument, 'Compound')} && ${argument}.functor === ${unit.constant(template.functor)}`;
		return [
			`${dereference(argument)}let ${name} = ${fits} ? ${field(argument, template.parts.indexOf(variable))} : ${unit.constant(NIL)};\n${dereference(name)}`,
			name,
		];
	}

	return undefined;
}
