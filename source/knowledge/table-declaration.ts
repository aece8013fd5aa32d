/** What `table/1` and `dynamic/1,2` take beyond `Name/Arity`: SWI-Prolog's modes and options. */
import {domainError} from '../terms/errors.js';
import {expectCallable} from '../terms/expect.js';
import {COLON, FALSE, SLASH} from '../terms/names.js';
import {
	Atom,
	compound,
	Compound,
	functor,
	functorOf,
	hasFunctor,
	Variable,
	type Functor,
	type Term,
} from '../terms/term.js';
import type {Knowledge} from './knowledge.js';
import type {Module, TableMode} from './module.js';
import {declaredItems, expectIndicator} from './update.js';

const AS = functor('as', 2);

type Item = {readonly module: Module; readonly term: Term; readonly options: readonly Term[]};

/** The items of a declaration, each with the options that `as` gives it. */
export function itemsWithOptions(declaration: Term, from: Module, knowledge: Knowledge): Item[] {
	return declaredItems(declaration, from, knowledge).flatMap(({module, term}): Item[] => {
		if (!hasFunctor(term, AS)) return [{module, term, options: []}];
		const options = declaredItems(term.arg(1), module, knowledge).map(option => option.term);
		return itemsWithOptions(term.arg(0), module, knowledge).map(item => ({
			...item,
			options: [...item.options, ...options],
		}));
	});
}

/** Tables follow updates anyway and there is one thread, so most options change nothing. */
const OPTIONS = {
	table: 'incremental opaque monotonic lazy variant subsumptive shared private dynamic'.split(' '),
	dynamic: 'incremental opaque monotonic abstract shared private local thread volatile multifile discontiguous'.split(
		' ',
	),
};

/** The names of the options that are switched on, as `multifile` and `multifile(true)` are. */
export function expectOptions(kind: keyof typeof OPTIONS, options: readonly Term[]): string[] {
	return options.flatMap(option => {
		const {name} = expectCallable(option);
		if (!OPTIONS[kind].includes(name))
			throw domainError(`${kind}_option`, option, `the options are ${OPTIONS[kind].join(', ')}`);
		return option instanceof Compound && option.arg(0) === FALSE ? [] : [name];
	});
}

/** `path/3`, `expr//1` or `path(_, _, min)`. */
export function expectTabled(term: Term, module: Module, knowledge: Knowledge): {functor: Functor; modes: TableMode[]} {
	if (!(term instanceof Compound) || (term.arity === 2 && ['/', '//'].includes(term.name)))
		return {functor: expectIndicator(term), modes: []};
	return {
		functor: term.functor,
		modes: term.args.flatMap((mode, position) => modeOf(mode, position, module, knowledge)),
	};
}

function modeOf(mode: Term, position: number, from: Module, knowledge: Knowledge): TableMode[] {
	if (mode instanceof Variable) return [];
	const name = mode instanceof Atom ? mode.name : undefined;
	if (name === 'index' || name === '+') return [];
	if (name === '-') return [{position, kind: 'first'}];
	if (name === 'min' || name === 'max' || name === 'first' || name === 'last' || name === 'sum')
		return [{position, kind: name}];
	if (!(mode instanceof Compound) || mode.arity !== 1 || (mode.name !== 'lattice' && mode.name !== 'po'))
		throw domainError(
			'table_mode',
			mode,
			'the modes are _, min, max, first, last, sum, lattice(Name/3) and po(Name/2)',
		);

	const arity = mode.name === 'lattice' ? 3 : 2;
	const {module, term} = knowledge.unqualify(mode.arg(0), from);
	const named = term instanceof Atom ? term.functor(arity) : functorNamedBy(term);
	if (named.arity !== arity)
		throw domainError('table_mode', mode, `${mode.name} takes a predicate of ${arity} arguments`);
	return [{position, kind: mode.name, closure: compound(COLON, [module.name, named.atom])}];
}

function functorNamedBy(term: Term): Functor {
	return hasFunctor(term, SLASH) ? expectIndicator(term) : functorOf(expectCallable(term));
}
