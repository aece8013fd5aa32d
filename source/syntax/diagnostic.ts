/** A point in a source text. Lines and columns count from 1, and columns count code points. */
export type Place = {readonly file: string; readonly line: number; readonly column: number};

/** Something wrong, said as a sentence. */
export type Diagnostic = {
	readonly severity: 'error' | 'warning' | 'note';
	readonly message: string;
	readonly place?: Place;
	/** The source line at `place`, to be shown with a caret under the column. */
	readonly excerpt?: string;
	/** The column of the caret within `excerpt`, when that is only a part of the line. */
	readonly caret?: number;
	/** Further sentences: the rule that was running, a suggestion. */
	readonly hints?: readonly string[];
};
