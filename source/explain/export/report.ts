/** What a report says, whatever its format. */
import type {Diagnosis} from '../../blackboard/failure.js';
import type {Given} from '../../blackboard/replies.js';
import type {Clause} from '../../knowledge/clause.js';
import {withoutPasswords} from '../../syntax/passwords.js';
import type {Term} from '../../terms/term.js';
import {bindingsText} from '../bindings.js';
import {figure} from '../certainty.js';
import {faint, type Outline} from '../outline.js';
import type {Phraser} from '../phraser.js';
import type {Steps} from '../steps.js';
import type {Wording} from '../wording/english.js';
import {unknownNote, type Outcome} from './outcome.js';
import {failureView, proofView, type ProofView} from './proof-view.js';

export type Report = ProofView & {
	readonly question: string;
	readonly conclusions: readonly string[];
	readonly bindings?: string;
	/** Absent where there is no doubt. */
	readonly certainty?: string;
	/** Names the unknown replies that the conclusion rests on. */
	readonly unknownNote?: string;
	readonly answers: readonly {readonly question: string; readonly reply: string}[];
};

/** A line of a tree that has been cut to size, and so is shallow enough to recurse over. */
export type Branch = {readonly id: number; readonly line: Outline; readonly children: Branch[]};

export type Excerpt = {
	readonly roots: readonly Branch[];
	/** Level by level. */
	readonly all: readonly Branch[];
	readonly clauses: readonly Clause[];
	/** Says where the tree was cut, if it was. */
	readonly notice?: string;
};

export const DOCUMENT_LINES = 2000;
const DEEPEST = 30;
const MOST_CONCLUSIONS = 20;

/** Control characters but tab and newline, and the marks that reorder text. */
const UNPRINTABLE = /[^\P{Cc}\t\n]|[\u2028-\u202E\u2066-\u2069]/gu;

export function reportOf(
	query: Term,
	outcome: Outcome,
	steps: Steps,
	replies: readonly Given[],
	phraser: Phraser,
): Report {
	const view = proofView(steps, phraser);
	const {operators} = phraser.world;
	const {bindings, residual, certainty} = outcome;
	const reasoned = steps.roots.filter(({by, premises}) => by !== 'builtin' || premises.length > 0);
	const concluded = (reasoned.length > 0 ? reasoned : steps.roots).slice(0, MOST_CONCLUSIONS);
	return {
		...view,
		question: phraser.term(query),
		conclusions: [...new Set(concluded.map(({goal, asCalled}) => phraser.goal(asCalled ?? goal)))],
		bindings: bindings.size > 0 ? bindingsText(bindings, residual, operators, true) : undefined,
		certainty: certainty < 1 ? figure(certainty) : undefined,
		unknownNote: unknownNote(outcome.unknown ?? [], phraser),
		answers: answersOf(replies, phraser),
	};
}

export function failureReport(query: Term, diagnosis: Diagnosis, replies: readonly Given[], phraser: Phraser): Report {
	const {noAnswer, readingFailure} = phraser.wording.report;
	const view = failureView(query, diagnosis, phraser);
	return {
		...view,
		words: {...view.words, reading: readingFailure},
		question: phraser.term(query),
		conclusions: [noAnswer],
		answers: answersOf(replies, phraser),
	};
}

export function answersOf(replies: readonly Given[], phraser: Phraser): Report['answers'] {
	return replies.map(given => ({question: given.question, reply: replyText(given, phraser.wording.report, phraser)}));
}

function replyText({askable, values, isUnknown, certainty}: Given, words: Wording['report'], phraser: Phraser): string {
	if (isUnknown) return words.unknown;
	const isYesOrNo = askable.prompt.variable === undefined;
	if (values.length === 0) return isYesOrNo ? words.no : words.none;
	const text = isYesOrNo ? words.yes : values.map(value => phraser.value(value)).join(', ');
	return certainty < 1 ? `${text} (cf ${figure(certainty)})` : text;
}

/** The top of a proof, level by level, so that what is lost is the finest detail. */
export function excerptOf({roots, words}: Pick<ProofView, 'roots' | 'words'>, mostLines: number): Excerpt {
	const all: Branch[] = [];
	const top: Branch[] = [];
	const pending: [lines: readonly Outline[], into: Branch[], depth: number][] = [[roots, top, 1]];
	let room = mostLines;
	let isCut = false;
	for (const [lines, into, depth] of pending) {
		const shown = lines.slice(0, depth > DEEPEST ? 0 : room);
		room -= shown.length;
		if (shown.length < lines.length) {
			isCut = true;
			shown.push(faint(words.leftOut));
		}

		for (const line of shown) {
			const branch: Branch = {id: all.length + 1, line, children: []};
			all.push(branch);
			into.push(branch);
			if (line.children) pending.push([line.children(), branch.children, depth + 1]);
		}
	}

	const clauses = [...new Set(all.flatMap(({line}) => line.clause ?? []))];
	return {roots: top, all, clauses, notice: isCut ? words.cut(mostLines, DEEPEST) : undefined};
}

/** Text for a page that others will read: passwords are hidden, and what no page can show is escaped as in Prolog. */
export function legible(text: string): string {
	return withoutPasswords(text).replaceAll(UNPRINTABLE, character => `\\x${character.codePointAt(0)!.toString(16)}\\`);
}
