import type {Knowledge} from '../knowledge/knowledge.js';
import type {Signature} from '../knowledge/signature.js';
import {autoloadedFiles, libraryFiles, type LibraryFile} from '../library/library.js';
import {arithmetic} from './arithmetic.js';
import {assumptions} from './assumptions.js';
import {attributes} from './attributes.js';
import {cases} from './cases.js';
import {characters} from './characters.js';
import {construction} from './construction.js';
import {controlConstructs} from './control.js';
import {conversion} from './conversion.js';
import {csv} from './csv.js';
import {database} from './database.js';
import {dates} from './dates.js';
import {debugging} from './debugging.js';
import type {Family} from './declare.js';
import {expert} from './expert.js';
import {explanations} from './explanations.js';
import {proofExport} from './export.js';
import {flagsAndGlobals} from './flags.js';
import {grammar} from './grammar.js';
import {helpFor} from './help.js';
import {iimas} from './iimas.js';
import {inspection} from './inspection.js';
import {inputAndOutput} from './io/index.js';
import {lists} from './lists.js';
import {loadingFiles} from './loading.js';
import {resolution} from './logic/resolution.js';
import {searchTrees} from './logic/search-trees.js';
import {semantics} from './logic/semantics.js';
import {modules} from './modules.js';
import {questions} from './questions.js';
import {relations} from './relations.js';
import {solutions} from './solutions.js';
import {system} from './system.js';
import {tabling} from './tabling.js';
import {text} from './text.js';
import {time} from './time.js';
import {typeTests} from './types.js';
import {unification} from './unification.js';

/** In the order of the reference. */
export const families: readonly Family[] = [
	explanations,
	proofExport,
	questions,
	cases,
	expert,
	tabling,
	relations,
	csv,
	assumptions,
	resolution,
	searchTrees,
	semantics,
	iimas,
	helpFor(() => documentedIn(libraryFiles())),
	loadingFiles,
	modules,
	inspection,
	debugging,
	controlConstructs,
	solutions,
	grammar,
	database,
	flagsAndGlobals,
	typeTests,
	unification,
	construction,
	attributes,
	lists,
	arithmetic,
	text,
	conversion,
	characters,
	...inputAndOutput,
	time,
	dates,
	system,
];

export function installBuiltins(knowledge: Knowledge): void {
	for (const {builtins} of families) {
		for (const builtin of builtins) {
			const predicate = knowledge.define(builtin.functor, knowledge.library);
			predicate.sign(builtin);
			predicate.native = builtin.native;
		}
	}
}

/** Every predicate that a user may call without defining it. */
export function vocabulary(): Signature[] {
	return documentedIn(autoloadedFiles());
}

function documentedIn(files: readonly LibraryFile[]): Signature[] {
	const all = [...families.flatMap(({builtins}) => builtins), ...files.flatMap(({exports}) => exports)];
	return all.filter(({functor}) => !functor.name.startsWith('$'));
}
