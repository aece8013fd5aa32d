import type {Knowledge} from '../knowledge/knowledge.js';
import type {Signature} from '../knowledge/signature.js';
import {autoloadedFiles, libraryFiles, type LibraryFile} from '../library/library.js';
import {assumptions} from './data/assumptions.js';
import {csv} from './data/csv.js';
import {relations} from './data/relations.js';
import {tabling} from './data/tabling.js';
import {install, type Family} from './declare.js';
import {characters as characterIo} from './io/characters.js';
import {edinburgh} from './io/edinburgh.js';
import {files} from './io/files.js';
import {format} from './io/format.js';
import {lines} from './io/lines.js';
import {operators} from './io/operators.js';
import {read} from './io/read.js';
import {streamProperties} from './io/stream-properties.js';
import {streams} from './io/streams.js';
import {write} from './io/write.js';
import {iimas} from './logic/iimas.js';
import {resolution} from './logic/resolution.js';
import {searchTrees} from './logic/search-trees.js';
import {semantics} from './logic/semantics.js';
import {arithmetic} from './prolog/arithmetic.js';
import {attributes} from './prolog/attributes.js';
import {construction} from './prolog/construction.js';
import {controlConstructs} from './prolog/control.js';
import {database} from './prolog/database.js';
import {dates} from './prolog/dates.js';
import {debugging} from './prolog/debugging.js';
import {flagsAndGlobals} from './prolog/flags.js';
import {grammar} from './prolog/grammar.js';
import {inspection} from './prolog/inspection.js';
import {lists} from './prolog/lists.js';
import {loadingFiles} from './prolog/loading.js';
import {modules} from './prolog/modules.js';
import {solutions} from './prolog/solutions.js';
import {system} from './prolog/system.js';
import {time} from './prolog/time.js';
import {typeTests} from './prolog/types.js';
import {unification} from './prolog/unification.js';
import {cases} from './shell/cases.js';
import {expert} from './shell/expert.js';
import {explanations} from './shell/explanations.js';
import {proofExport} from './shell/export.js';
import {helpFor} from './shell/help.js';
import {howto} from './shell/howto.js';
import {interviews} from './shell/interviews.js';
import {questions} from './shell/questions.js';
import {characters} from './text/characters.js';
import {conversion} from './text/conversion.js';
import {text} from './text/text.js';

/** In the order of the reference. */
export const families: readonly Family[] = [
	explanations,
	proofExport,
	questions,
	howto,
	interviews,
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
	write,
	format,
	read,
	characterIo,
	lines,
	streams,
	streamProperties,
	files,
	edinburgh,
	operators,
	time,
	dates,
	system,
];

export function installBuiltins(knowledge: Knowledge): void {
	for (const {builtins, effect, isSafe} of families)
		for (const builtin of builtins) install({effect, needs: isSafe && 'none', ...builtin}, knowledge);
}

/** Every predicate that a user may call without defining it. */
export function vocabulary(): Signature[] {
	return documentedIn(autoloadedFiles());
}

function documentedIn(files: readonly LibraryFile[]): Signature[] {
	const all = [...families.flatMap(({builtins}) => builtins), ...files.flatMap(({exports}) => exports)];
	return all.filter(({functor}) => !functor.name.startsWith('$'));
}
