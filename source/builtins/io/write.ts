import type {Machine} from '../../reasoners/backward/machine.js';
import {classAt, SYMBOL} from '../../syntax/characters.js';
import {portrayClause} from '../../syntax/portray.js';
import {letterName, writeTerm, type WriteOptions} from '../../syntax/writer.js';
import {instantiationError} from '../../terms/errors.js';
import {expectBound} from '../../terms/expect.js';
import {splitList} from '../../terms/lists.js';
import {EQUALS, NIL} from '../../terms/names.js';
import {Atom, hasFunctor, Variable, type Term} from '../../terms/term.js';
import {variablesOf} from '../../terms/walk.js';
import type {Builtin, Family} from '../declare.js';
import {Options} from '../options.js';
import {singletonsOf} from './singletons.js';
import {writing} from './stream-arguments.js';

type Style = Omit<WriteOptions, 'operators'>;

function styled({world: {operators, flags}}: Machine, term: Term, style: Style): string {
	return writeTerm(term, {operators, iso: flags.iso, ...style});
}

export function plainText(machine: Machine, term: Term): string {
	return term instanceof Atom ? term.name : styled(machine, term, {numberVars: true});
}

export function quotedText(machine: Machine, term: Term): string {
	return styled(machine, term, {quoted: true, numberVars: true});
}

export function canonicalText(machine: Machine, term: Term): string {
	const variableName = machine.world.flags.iso ? undefined : letterNames(term);
	return styled(machine, term, {quoted: true, ignoreOps: true, variableName});
}

/** `_` for a variable that appears once, and `A`, `B` … `A1` for the others. */
function letterNames(term: Term): (variable: Variable) => string {
	const singletons = singletonsOf(term);
	const repeated = variablesOf(term).filter(variable => !singletons.has(variable));
	const names = new Map(repeated.map((variable, index) => [variable, letterName(index)]));
	return variable => names.get(variable) ?? '_';
}

const WRITE_OPTIONS = {
	domain: 'write_option',
	names: ['quoted', 'ignore_ops', 'numbervars', 'variable_names', 'max_depth', 'priority', 'spacing', 'fullstop', 'nl'],
} as const;

type WriteOption = (typeof WRITE_OPTIONS.names)[number];

export function textWithOptions(machine: Machine, term: Term, list: Term): string {
	const options = new Options(WRITE_OPTIONS, list, machine.world.flags.iso);
	const names = variableNames(options);
	const text = styled(machine, term, {
		quoted: options.boolean('quoted'),
		ignoreOps: options.boolean('ignore_ops'),
		numberVars: options.boolean('numbervars'),
		maxDepth: options.count('max_depth'),
		priority: options.count('priority', 1200),
		spacing: options.oneOf('spacing', ['standard', 'next_argument']),
		variableName: variable => names.get(variable),
	});
	const newline = options.boolean('nl');
	if (!options.boolean('fullstop')) return newline ? `${text}\n` : text;
	// After a symbol, the full stop would read as part of it.
	return text + (classAt(text, text.length - 1) === SYMBOL ? ' .' : '.') + (newline ? '\n' : ' ');
}

/** Of two names for a variable, the first counts. */
function variableNames(options: Options<WriteOption>): Map<Variable, string> {
	const {items, tail} = splitList(options.term('variable_names') ?? NIL);
	if (tail instanceof Variable) throw instantiationError();
	if (tail !== NIL) throw options.invalid('variable_names');
	const names = new Map<Variable, string>();
	for (const item of items.map(expectBound)) {
		if (!hasFunctor(item, EQUALS)) throw options.invalid('variable_names');
		const [name, variable] = [expectBound(item.arg(0)), item.arg(1)];
		if (!(name instanceof Atom)) throw options.invalid('variable_names');
		if (variable instanceof Variable && !names.has(variable)) names.set(variable, name.name);
	}

	return names;
}

function writer(modeLine: string, help: string, text: (machine: Machine, ...args: Term[]) => string): Builtin[] {
	return writing(modeLine, help, (machine, stream, term, options) => stream.write(text(machine, term, options)));
}

export const write: Family = {
	title: 'Writing terms',
	isSafe: true,
	builtins: [
		...writer('write(@Term)', 'Writes Term for people to read, without quotes.', plainText),
		...writer('writeln(@Term)', 'Writes Term and a new line.', (machine, term) => `${plainText(machine, term)}\n`),
		...writer('writeq(@Term)', 'Writes Term with the quotes that it needs to be read back.', quotedText),
		...writer('write_canonical(@Term)', 'Writes Term so that it reads back whatever the operators.', canonicalText),
		...writer('display(@Term)', 'Writes Term with its operators in front, like other functors.', (machine, term) =>
			styled(machine, term, {quoted: true, ignoreOps: true}),
		),
		...writer(
			'write_term(@Term, +Options)',
			'Writes Term with the options quoted, ignore_ops, numbervars, variable_names, max_depth, priority, spacing, fullstop and nl.',
			textWithOptions,
		),
		...writer('portray_clause(@Clause)', 'Writes Clause laid out as listing/1 does.', ({world: {operators}}, clause) =>
			portrayClause(clause, {operators}),
		),
	],
};
