import type {Machine} from '../reasoners/backward/machine.js';
import {itemsOf} from '../terms/lists.js';
import {CONS, NIL} from '../terms/names.js';
import {hasFunctor, struct, type Term} from '../terms/term.js';
import {asynchronous, command, deterministic, irreversible, type Builtin, type Family} from './declare.js';

async function load(machine: Machine, files: Term, once: boolean): Promise<boolean> {
	const {host, knowledge} = machine.world;
	const {module, term} = knowledge.unqualify(files, machine.module);
	for (const file of hasFunctor(term, CONS) || term === NIL ? itemsOf(term) : [term])
		await host.load(file, module, {once});
	return true;
}

function loading(
	modeLine: string,
	help: string,
	run: (machine: Machine, ...args: Term[]) => Promise<boolean>,
): Builtin {
	return command(irreversible(asynchronous(modeLine, help, run)));
}

export const loadingFiles: Family = {
	title: 'Loading',
	builtins: [
		loading('consult(+Files)', 'Loads a file or a list of files, replacing what they held before.', (machine, files) =>
			load(machine, files, false),
		),
		loading('reconsult(+Files)', 'The same as consult/1.', (machine, files) => load(machine, files, false)),
		loading('.(+File, +Files)', '`[File, ...]` consults the files.', (machine, file, files) =>
			load(machine, struct('.', file, files), false),
		),
		loading('ensure_loaded(+Files)', 'Loads the files that are not yet loaded.', (machine, files) =>
			load(machine, files, true),
		),
		loading(
			'use_module(+Files)',
			'Loads modules and imports what they export. The library needs no loading.',
			(machine, files) => load(machine, files, true),
		),
		loading('make', 'Consults again the files that have changed.', async machine => {
			await machine.world.host.make();
			return true;
		}),
		deterministic(
			'strip_module(+Qualified, -Module, -Term)',
			'Qualified is Term in Module.',
			(machine, qualified, name, plain) => {
				const {module, term} = machine.world.knowledge.unqualify(qualified, machine.module);
				return machine.unify(name, module.name) && machine.unify(plain, term);
			},
		),
	],
};
