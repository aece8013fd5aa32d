/** A case is the answers given, as text that is read and never run. See docs/cases.md for the format. */
import type {Given, Topic} from '../blackboard/replies.js';
import type {Phraser} from '../explain/phraser.js';
import {askableAbout, subjectOf} from '../knowledge/subject.js';
import type {World} from '../reasoners/backward/world.js';
import type {Place} from '../syntax/diagnostic.js';
import {Operators} from '../syntax/operators.js';
import {Reader, SyntaxFault, type Read} from '../syntax/reader.js';
import {writeTerm} from '../syntax/writer.js';
import {domainError, PrologError} from '../terms/errors.js';
import {COLON} from '../terms/names.js';
import {argsOf, atom, Float, functor, functorOf, hasFunctor, isCallable, struct, type Term} from '../terms/term.js';
import {kindOf} from './kinds.js';
import {numberIn} from './numerals.js';

const VERSION = 1;

const HEADING = `% A porque case: answer(Goal, Reply), or answer(Goal, Reply, Certainty).
% Change a reply, or delete its line to be asked again. Nothing here is ever run.
porque_case(${VERSION}).
`;

/** An answer that no longer fits has only its topic. */
type Entry = Topic & {readonly given?: Given};

/** The operators are the standard ones, so that a case reads the same whatever a program declares. Decimals are the program's. */
function notation(exactDecimals: boolean): Operators {
	return Object.assign(new Operators(), {exactDecimals});
}

export function writeCase(answers: readonly Given[], exactDecimals: boolean): string {
	const options = {
		operators: notation(exactDecimals),
		quoted: true,
		spacing: 'generous',
		variableName: () => 'X',
	} as const;
	const entries = answers.map(given => {
		const certainty = given.certainty < 1 ? [new Float(given.certainty)] : [];
		const {askable, subject} = given;
		const reply = given.isUnknown ? atom('unknown') : kindOf(askable.prompt).save(given.values);
		const goal = askable.module.name === 'user' ? subject : struct(':', askable.module, subject);
		const entry = writeTerm(struct('answer', goal, reply, ...certainty), options);
		return `\n% ${given.question.replaceAll(/[\p{Cc}\s]+/gu, ' ')}\n${entry}.\n`;
	});
	return HEADING + entries.join('');
}

/** Reports the lines that it cannot use. It throws if the text is no case, or is of a later version. */
export function readCase(text: string, file: string, phraser: Phraser): Entry[] {
	const reads = termsOf(text, file, phraser.world);
	const first = reads.next().value;
	const version = first && hasFunctor(first.term, functor('porque_case', 1)) ? first.term.arg(0) : undefined;
	if (version !== VERSION) {
		const cause =
			typeof version === 'number' && version > VERSION
				? `it is of version ${version}, from a newer porque, and this one reads version ${VERSION}`
				: `line ${first?.place.line ?? 1} should be porque_case(${VERSION})`;
		throw domainError('case_file', atom(file), cause);
	}

	return Array.from(reads, ({term, place}) => entryOf(term, place, phraser) ?? []).flat();
}

function* termsOf(text: string, file: string, {host, exactDecimals}: World): Generator<Read, undefined> {
	const reader = new Reader(text, file);
	const options = {operators: notation(exactDecimals), doubleQuotes: 'string'} as const;
	for (;;) {
		try {
			const read = reader.read(options);
			if (read === null) return;
			yield read;
		} catch (error) {
			if (!(error instanceof SyntaxFault)) throw error;
			host.report(error.diagnostic);
		}
	}
}

function entryOf(term: Term, place: Place, phraser: Phraser): Entry | undefined {
	const {knowledge, host} = phraser.world;
	const args = isCallable(term) && term.name === 'answer' ? argsOf(term) : [];
	const [written, said, weight = 1] = args;
	const [module, goal] = hasFunctor(written, COLON) ? written.args : [undefined, written];
	if (args.length < 2 || args.length > 3 || !isCallable(goal)) {
		const hints = ['A case is never run, so it can hold no directives or rules.'];
		host.report({severity: 'error', message: 'This is not of the form answer(Goal, Reply).', place, hints});
		return undefined;
	}

	const warn = (message: string): void => host.report({severity: 'warning', message, place});
	const declared = knowledge
		.userPredicates()
		.flatMap(predicate => (predicate.functor === functorOf(goal) ? predicate.askables : []))
		.find(askable => (module ?? askable.module) === askable.module && subjectOf(askable, goal));
	if (declared === undefined) {
		warn(`No question asks about ${phraser.term(goal)}, so its answer is dropped.`);
		return undefined;
	}

	const subject = subjectOf(declared, goal)!;
	let askable;
	try {
		askable = askableAbout(declared, subject);
	} catch (error) {
		if (!(error instanceof PrologError)) throw error;
		warn(`The choices or limits in ${phraser.term(goal)} are not valid, so its answer is dropped.`);
		return undefined;
	}

	const question = phraser.fill(askable, subject)!;
	const {prompt} = askable;
	const isUnknown = said === atom('unknown');
	const values = isUnknown ? [] : kindOf(prompt).load(said, prompt.limits);
	const fits = values?.every(value => prompt.admits(value));
	const certainty = numberIn(weight);
	if (values && fits && certainty >= 0 && certainty <= 1)
		return {askable, subject, given: {values, isUnknown, certainty, askable, subject, question}};
	const fault = fits
		? `The certainty ${phraser.term(weight)} is not from 0 to 1`
		: `The reply ${phraser.term(said)} does not fit`;
	warn(`${fault}, so "${question}" will be asked again.`);
	return {askable, subject};
}
