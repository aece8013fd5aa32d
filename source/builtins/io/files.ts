import {statusOf, unlinkSync} from '../../platform/files.js';
import {basename, dirname, pathOf} from '../../platform/paths.js';
import type {Machine} from '../../reasoners/backward/machine.js';
import {fileError} from '../../streams/files.js';
import {atom, Variable, type Term} from '../../terms/term.js';
import {atomicText} from '../../terms/text.js';
import {action, deterministic, irreversible, mapping, readsFiles, safe, type Builtin, type Family} from '../declare.js';

function nameOf(term: Term): string {
	return atomicText(term, 'atom');
}

function deleteFile(_machine: Machine, file: Term): void {
	const path = pathOf(nameOf(file));
	try {
		unlinkSync(path);
	} catch (error) {
		throw fileError(error, 'delete', 'file', file);
	}
}

function fileNameExtension(machine: Machine, base: Term, extension: Term, file: Term): boolean {
	const suffix = extension instanceof Variable ? undefined : nameOf(extension).replace(/^(?=[^.])/, '.');
	if (file instanceof Variable) {
		const stem = nameOf(base);
		const ending = suffix ?? nameOf(extension);
		return machine.unify(file, atom(stem.endsWith(ending) ? stem : stem + ending));
	}

	const name = nameOf(file);
	const found = /\.[^./]*$/.exec(name)?.[0] ?? '';
	const fits = suffix === undefined ? machine.unify(extension, atom(found.slice(1))) : suffix === found;
	return fits && machine.unify(base, atom(name.slice(0, name.length - found.length)));
}

function pathFunction(modeLine: string, help: string, derive: (name: string) => string): Builtin {
	return mapping(modeLine, help, file => atom(derive(nameOf(file))));
}

export const files: Family = {
	title: 'Files',
	builtins: [
		readsFiles(
			deterministic('exists_file(+File)', 'File exists and is an ordinary file.', (_machine, file) =>
				Boolean(statusOf(pathOf(nameOf(file)))?.isFile()),
			),
		),
		readsFiles(
			deterministic('exists_directory(+Folder)', 'Folder exists and is a folder.', (_machine, folder) =>
				Boolean(statusOf(pathOf(nameOf(folder)))?.isDirectory()),
			),
		),
		irreversible(action('delete_file(+File)', 'Deletes File.', deleteFile)),
		safe(
			pathFunction('file_base_name(+Path, -Name)', 'Name is the last part of Path.', path => basename(path) || path),
		),
		safe(pathFunction('file_directory_name(+Path, -Folder)', 'Folder is Path without its last part.', dirname)),
		readsFiles(pathFunction('absolute_file_name(+File, -Path)', 'Path is the full path of File.', pathOf)),
		safe(
			deterministic(
				'file_name_extension(?Base, ?Extension, ?Name)',
				'Name is Base, a dot and Extension.',
				fileNameExtension,
			),
		),
	],
};
