import type {Language} from '../knowledge/flags.js';

/** What a question takes as its reply. Choices are written as the user sees them. */
type Expected =
	| {readonly kind: 'yes_no'}
	| {readonly kind: 'one_of' | 'any_of'; readonly choices: readonly string[]}
	| {readonly kind: 'number' | 'integer'; readonly min?: number; readonly max?: number}
	| {readonly kind: 'text' | 'date'};

/** A question as it is put to the user. */
export type Question = Expected & {
	/** Its wording, with the blanks filled in. */
	readonly text: string;
	/** The goal that it settles, as `writeq` writes it. */
	readonly goal: string;
	/** The reply that it had before the user went back to it. An empty reply keeps that one. */
	readonly earlier?: string;
	/** That of the interview, unless it is English. */
	readonly language?: Language;
};

/** Choices can be picked by position, unless some are numbers themselves and a digit could mean either. */
export function isNumbered(choices: readonly string[]): boolean {
	return !choices.some(choice => /^\d+$/.test(choice));
}

export function labelsOf(question: Question): readonly string[] {
	return 'choices' in question ? question.choices : [];
}
