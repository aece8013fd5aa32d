/** `--check`: what is wrong with a program, found without running it. */
import type {Phraser} from '../explain/phraser.js';
import {english} from '../explain/wording/english.js';
import type {Knowledge} from '../knowledge/knowledge.js';
import type {Module} from '../knowledge/module.js';
import type {Signature} from '../knowledge/signature.js';
import type {Diagnostic, Place} from '../syntax/diagnostic.js';
import {copyTerm} from '../terms/copy.js';
import type {Term} from '../terms/term.js';
import {deadRules} from './dead-rules.js';
import {declarationsIn} from './directives.js';
import {duplicates} from './duplicates.js';
import {hiddenRules} from './hidden-rules.js';
import {leftRecursion} from './left-recursion.js';
import {impossibleReplies} from './menus.js';
import {Program, type Directive} from './program.js';
import {selfDefeat} from './self-defeat.js';
import {undefinedPredicates} from './undefined-predicates.js';
import {unreachedQuestions} from './unreached-questions.js';

/** It follows the loading of the files, and then examines what was loaded. */
export class Check {
	/** What loading had to say, held back to be put in order with the rest. */
	readonly diagnostics: Diagnostic[] = [];
	private readonly directives: Directive[] = [];

	constructor(private readonly knowledge: Knowledge) {}

	/** Takes note of a directive, and gives the goals in it that may run. */
	admit(goal: Term, module: Module, place: Place): Term[] {
		const declarations = declarationsIn(goal, module, this.knowledge);
		this.directives.push({goal: copyTerm(goal), module, place, hasRun: declarations[0] === goal});
		return declarations;
	}

	/** Everything found, in the order of the files and their lines, and then a count. */
	findings(files: readonly string[], phraser: Phraser, vocabulary: readonly Signature[]): Diagnostic[] {
		const program = new Program(phraser, this.directives);
		const hidden = hiddenRules(program);
		const impossible = impossibleReplies(program);
		const found = [
			...this.diagnostics,
			...undefinedPredicates(program, vocabulary),
			...impossible.values(),
			...deadRules(program, hidden, impossible),
			...duplicates(program),
			...unreachedQuestions(program, hidden),
			...leftRecursion(program),
			...selfDefeat(program),
		];
		return [...inOrder(found, files), {severity: 'note', message: summary(found)}];
	}
}

/** What has no place comes first, and the files that others loaded come last. */
function inOrder(found: readonly Diagnostic[], files: readonly string[]): Diagnostic[] {
	const others = new Set(found.flatMap(({place}) => place?.file ?? []));
	const ranks = new Map([...new Set([...files, ...others])].map((file, rank) => [file, rank]));
	return found.toSorted(({place: a}, {place: b}) =>
		a && b
			? ranks.get(a.file)! - ranks.get(b.file)! || a.line - b.line || a.column - b.column
			: Number(!b) - Number(!a),
	);
}

function summary(found: readonly Diagnostic[]): string {
	const counts = ['error', 'warning'].flatMap(kind => {
		const {length} = found.filter(({severity}) => severity === kind);
		return length === 0 ? [] : `${length} ${kind}${length === 1 ? '' : 's'}`;
	});
	return `The check found ${counts.length === 0 ? 'nothing wrong' : english.and(counts)}.`;
}
