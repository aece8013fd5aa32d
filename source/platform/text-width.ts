import {createRequire} from 'node:module';
import type stringWidth from 'string-width';

/** Text of one column a character: Latin, Greek and Cyrillic letters, punctuation, arrows, mathematics and boxes. */
const NARROW = /^[\n -~\u00A0-¬®-\u02FF\u0370-\u0482‐-‧←-⋿─-◼✓✗❯]*$/;

let measure: typeof stringWidth | undefined;

/** The columns that a text fills. Loading string-width costs more than the rest of start-up, so it waits until needed. */
export function textWidth(text: string): number {
	if (NARROW.test(text)) return text.length;
	measure ??= (createRequire(import.meta.url)('string-width') as {default: typeof stringWidth}).default;
	return measure(text);
}
