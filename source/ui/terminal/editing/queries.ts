/** What the text at the prompt amounts to: some whole queries, and perhaps the start of another. */
import {isSql, skipBlanks, sqlEnd} from '../../../languages/sql/typed.js';
import {clauseEnd, scan} from '../../../syntax/scan.js';

/** The queries in `text`, none if it is only layout, or `undefined` while the last one lacks its end. */
export function splitQueries(text: string): string[] | undefined {
	// A terminal without bracketed paste presses Enter after each pasted line, and most need no look at the rest.
	const trimmed = text.trimEnd();
	if (!/^$|[.%;]|--|\*\//.test(trimmed.slice(trimmed.lastIndexOf('\n') + 1))) return undefined;

	const queries: string[] = [];
	let start = 0;
	for (const end of queryEnds(text)) {
		queries.push(text.slice(pastPrompt(text, start), end).trim());
		start = end;
	}

	if (skipBlanks(text, start) === text.length) return queries;
	return scan(text.slice(start)).every(token => token.kind === 'comment') ? queries : undefined;
}

/** A query that was copied from a page brings its `?- ` along. */
function pastPrompt(text: string, start: number): number {
	const prompt = /(?:\s|%.*\n)*\?-\s/y;
	prompt.lastIndex = start;
	return prompt.test(text) ? prompt.lastIndex : start;
}

/** A goal ends with a full stop, and SQL with a semicolon. */
function queryEnds(text: string): number[] {
	const endOf = (offset: number): number | undefined => {
		const start = pastPrompt(text, offset);
		return (isSql(text, start) ? sqlEnd : clauseEnd)(text, start);
	};

	const ends: number[] = [];
	for (let end = endOf(0); end !== undefined; end = endOf(end)) ends.push(end);
	return ends;
}

/** Why Enter opened a new line, unless the user plainly meant it to. */
export function whatIsMissing(text: string): string | undefined {
	if (splitQueries(text)) return undefined;
	if (isSql(text, pastPrompt(text, queryEnds(text).at(-1) ?? 0)))
		return 'SQL ends with a semicolon: type ; and Enter to run it.';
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
