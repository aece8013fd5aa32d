import type {Module} from '../../knowledge/module.js';
import {declaredItems, expectIndicator} from '../../knowledge/update.js';
import {solve} from '../../reasoners/backward/interpreter.js';
import type {Machine} from '../../reasoners/backward/machine.js';
import {reconsider} from '../../reasoners/forward/reconsider.js';
import {expectEncoding} from '../../syntax/charsets.js';
import {permissionError} from '../../terms/errors.js';
import {expectAtom} from '../../terms/expect.js';
import {cons, itemsOf} from '../../terms/lists.js';
import {CONS, NIL} from '../../terms/names.js';
import {callable, functor, hasFunctor, type Functor, type Term} from '../../terms/term.js';
import {action, command, control, deterministic, irreversible, safe, type Builtin, type Family} from '../declare.js';

const EXCEPT = functor('except', 1);
const AS = functor('as', 2);
const OP = functor('op', 3);

type Options = {readonly once?: boolean; readonly imports?: Term; readonly reexports?: boolean};

async function load(machine: Machine, files: Term, {once = false, imports, reexports}: Options = {}): Promise<boolean> {
	const {host, knowledge} = machine.world;
	const {context: module, term} = knowledge.unqualify(files, machine.module);
	for (const file of hasFunctor(term, CONS) || term === NIL ? itemsOf(term) : [term]) {
		const from = await host.load(file, module, {once});
		for (const [name, original] of from === undefined ? [] : chosen(from, imports)) {
			knowledge.import(module, name, from!, original);
			if (reexports) module.exports.add(name);
		}
	}

	return true;
}

/** Each import's name here and its name there. */
function chosen(from: Module, imports: Term | undefined): [Functor, Functor][] {
	const pairOf = (item: Term): [Functor, Functor] => {
		const original = expectIndicator(hasFunctor(item, AS) ? item.arg(0) : item);
		return [hasFunctor(item, AS) ? expectAtom(item.second).functor(original.arity) : original, original];
	};

	const pairsOf = (items: Term): [Functor, Functor][] =>
		itemsOf(items)
			.filter(item => !hasFunctor(item, OP))
			.map(pairOf);
	if (imports !== undefined && !hasFunctor(imports, EXCEPT)) return pairsOf(imports);
	const exceptions = imports === undefined ? [] : pairsOf(imports.first);
	const others = [...from.exports].filter(name => !exceptions.some(([, original]) => original === name));
	return [
		...others.map((name): [Functor, Functor] => [name, name]),
		...exceptions.filter(([name, original]) => name !== original),
	];
}

function loading(
	modeLine: string,
	help: string,
	run: (machine: Machine, ...args: Term[]) => Promise<boolean>,
): Builtin {
	const builtin = control(modeLine, help, (machine, args, next) =>
		machine.await(run(machine, ...args), () => reconsider(machine, next)),
	);
	// The loader decides which files the sandbox may read.
	return safe(command(irreversible(builtin)));
}

/** The loader acts on these itself. They are declared for `help`, and to say so when one is called. */
function directive(modeLine: string, help: string): Builtin {
	const builtin: Builtin = deterministic(modeLine, help, (_, ...args) => {
		const goal = callable(builtin.functor.atom, args);
		throw permissionError('call', 'directive', goal, 'it can only follow ":-" in a file');
	});
	return safe(builtin);
}

export const loadingFiles: Family = {
	title: 'Loading',
	builtins: [
		loading(
			'consult(+Files)',
			'Loads a file or a list of files, replacing what they held before. `user` is the keyboard.',
			(machine, files) => load(machine, files),
		),
		loading('reconsult(+Files)', 'The same as consult/1.', (machine, files) => load(machine, files)),
		loading('.(+File, +Files)', '`[File, ...]` consults the files.', (machine, file, files) =>
			load(machine, cons(file, files)),
		),
		loading('load_files(+Files, +Options)', 'The same as consult/1. The options are ignored.', (machine, files) =>
			load(machine, files),
		),
		loading('ensure_loaded(+Files)', 'Loads the files that are not yet loaded.', (machine, files) =>
			load(machine, files, {once: true}),
		),
		loading(
			'use_module(+Files)',
			'Loads modules and imports what they export. The library needs no loading.',
			(machine, files) => load(machine, files, {once: true}),
		),
		loading(
			'use_module(+File, +Imports)',
			'Imports only those listed, or all `except(Those)`. `Name/Arity as New` renames.',
			(machine, file, imports) => load(machine, file, {once: true, imports}),
		),
		loading('reexport(+Files)', 'Like use_module/1, and exports again what it imports.', (machine, files) =>
			load(machine, files, {once: true, reexports: true}),
		),
		loading(
			'reexport(+File, +Imports)',
			'Like use_module/2, and exports again what it imports.',
			(machine, file, imports) => load(machine, file, {once: true, imports, reexports: true}),
		),
		loading('make', 'Consults again the files that have changed.', async machine => {
			await machine.world.host.make();
			return true;
		}),
		directive('module(+Name, +Exports)', 'Makes the file a module that exports the predicates and operators listed.'),
		directive('include(+File)', 'Reads a file as if its text stood here.'),
		safe(
			control('initialization(:Goal)', 'Proves Goal once the file has loaded.', (machine, [goal], next, parent) =>
				solve(machine, goal, next, parent),
			),
		),
		directive('initialization(:Goal, +When)', 'When is `now`, `after_load`, or `main` to prove Goal and then halt.'),
		...['if(:Goal)', 'elif(:Goal)', 'else', 'endif'].map(modeLine =>
			directive(modeLine, 'Loads only the part of the file whose Goal succeeds.'),
		),
		safe(
			action(
				'encoding(+Name)',
				'As a directive, names the encoding of its file, such as `cp1251`.',
				(_, name) => void expectEncoding(name),
			),
		),
		safe(
			action(
				'style_check(+Changes)',
				'Turns the warnings `singleton` and `discontiguous` on (+) or off (-).',
				(machine, changes) => {
					const {knowledge, mutedWarnings} = machine.world;
					for (const {term} of declaredItems(changes, machine.module, knowledge)) {
						if (hasFunctor(term, functor('-', 1))) mutedWarnings.add(expectAtom(term.first).name);
						else if (hasFunctor(term, functor('+', 1))) mutedWarnings.delete(expectAtom(term.first).name);
					}
				},
			),
		),
	],
};
