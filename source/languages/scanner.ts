/** Cuts a text into tokens by a table of patterns. It never fails: what nothing matches is a token too. */

export type Token = {
	readonly kind: 'word' | 'number' | 'text' | 'quoted' | 'symbol' | 'invalid' | 'end';
	/** As it was written, with any quotes. */
	readonly text: string;
	/** A word in lower case, or a symbol. It is empty for the other kinds, so that they never pass for a keyword. */
	readonly key: string;
	readonly offset: number;
	/** What is wrong with an invalid token. */
	readonly complaint?: string;
};

/** A sticky expression, or a function that gives the end of its match. */
type Pattern = RegExp | ((text: string, offset: number, earlier: readonly Token[]) => number | undefined);

/** The first entry that matches wins. Blanks are comments and white space. */
export type Lexicon = readonly {
	readonly kind: Token['kind'] | 'blank';
	readonly pattern: Pattern;
	readonly complaint?: string;
}[];

export function scan(text: string, lexicon: Lexicon): Token[] {
	const tokens: Token[] = [];
	const next = (offset: number): number => {
		for (const {kind, pattern, complaint} of lexicon) {
			const end = pattern instanceof RegExp ? endOfMatch(pattern, text, offset) : pattern(text, offset, tokens);
			if (end === undefined || end === offset) continue;
			const written = text.slice(offset, end);
			const key = kind === 'word' || kind === 'symbol' ? written.toLowerCase() : '';
			if (kind !== 'blank') tokens.push({kind, text: written, key, offset, complaint});
			return end;
		}

		const stray = String.fromCodePoint(text.codePointAt(offset)!);
		const complaint = `The character ${quote(stray)} has no meaning here.`;
		tokens.push({kind: 'invalid', text: stray, key: '', offset, complaint});
		return offset + stray.length;
	};

	for (let offset = 0; offset < text.length;) offset = next(offset);
	// What is missing at the end is pointed at where the writing stopped.
	const last = tokens.at(-1);
	tokens.push({kind: 'end', text: '', key: '', offset: last ? last.offset + last.text.length : 0});
	return tokens;
}

function endOfMatch(pattern: RegExp, text: string, offset: number): number | undefined {
	pattern.lastIndex = offset;
	return pattern.test(text) ? pattern.lastIndex : undefined;
}

/** What stands between a token's quotes, where a doubled quote is one. */
export function unquote({text}: Token): string {
	return text.slice(1, -1).replaceAll(text[0] + text[0], text[0]);
}

const LONGEST_QUOTATION = 40;

/** A piece of the user's text for a message: short, and with nothing that a terminal would obey or hide. */
export function quote(text: string): string {
	const shown = text.length > LONGEST_QUOTATION ? `${text.slice(0, LONGEST_QUOTATION)}…` : text;
	const codePoint = (character: string): string =>
		`U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;
	const visible = shown.replaceAll(/[\p{C}\p{Zl}\p{Zp}]/gu, codePoint);
	return /^["']./.test(visible) ? visible : `"${visible}"`;
}
