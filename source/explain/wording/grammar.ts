/** What the language tables have in common. */

import type {Question} from '../../blackboard/question.js';

/** `expects` follows an unfit reply. `hint` goes beside a question in plain mode, and `keys` under it in the terminal. */
export type QuestionWords = {readonly expects: string; readonly hint?: string; readonly keys: string};

export type WordsByKind = {[Kind in Question['kind']]: (question: Question & {kind: Kind}) => QuestionWords};

/** A goal's description, or the goal itself if it has none. */
export type Claim = {readonly text: string; readonly isDescribed: boolean};

/** Joins items as in "a, b and c". */
export function series(word: string): (items: readonly string[]) => string {
	return items => (items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${word} ${items.at(-1)}`);
}
