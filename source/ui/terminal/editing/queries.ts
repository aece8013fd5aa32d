/** What the text at the prompt amounts to: some whole queries, and perhaps the start of another. */
import {clauseEnd, scan} from '../../../syntax/scan.js';

/** The queries in `text`, none if it is only layout, or `undefined` while the last one lacks its full stop. */
export function splitQueries(text: string): string[] | undefined {
	// A terminal without bracketed paste presses Enter after each pasted line, and most need no look at the rest.
	const trimmed = text.trimEnd();
	if (!/^$|[.%]|\*\//.test(trimmed.slice(trimmed.lastIndexOf('\n') + 1))) return undefined;

	const queries: string[] = [];
	let start = 0;
	for (let end = clauseEnd(text); end !== undefined; end = clauseEnd(text, start)) {
		queries.push(text.slice(start, end).trim());
		start = end;
	}

	return scan(text.slice(start)).every(token => token.kind === 'comment') ? queries : undefined;
}

/** Why Enter opened a new line, unless the user plainly meant it to. */
export function whatIsMissing(text: string): string | undefined {
	if (splitQueries(text)) return undefined;
	const tokens = scan(text).filter(token => token.kind !== 'comment');
	const last = tokens.at(-1);
	if (!last) return undefined;
	const opening = text[last.start];
	if (openQuote(text) !== undefined) return `The quote ${opening} is not closed.`;
	const goesOn = last.kind === 'symbol' || last.kind === 'punctuation' || '([{;'.includes(opening);
	return goesOn ? undefined : 'A query ends with a full stop: type . and Enter to run it.';
}

/** Where the quoted text begins that is still open at the end. Only such a token would take in a further space. */
export function openQuote(text: string): number | undefined {
	const last = scan(`${text} `).at(-1);
	return last && last.end > text.length && `'"\``.includes(text[last.start]) ? last.start : undefined;
}
