import {classAt, QUOTE} from './characters.js';
import type {Lexer} from './lexer.js';
import type {Mistake} from './mistake.js';

/** The offset at which reading goes on after a mistake: as a rule, just past the bad clause's full stop. */
export function recover(lexer: Lexer, mistake: Mistake): number {
	if (mistake.resume !== undefined && !lexer.iso) return mistake.resume;
	if (mistake.fault === 'end_of_file_in_quoted') return afterStrayQuote(lexer.text, mistake.offset);
	for (; lexer.kind !== 'end' && lexer.kind !== 'eof'; lexer.next()) {
		if (isStrayQuote(lexer)) return afterStrayQuote(lexer.text, lexer.start);
	}

	return lexer.end;
}

/** In a clause that is already wrong, a quote that runs over a line end is trusted only if it ends an argument. */
function isStrayQuote({text, kind, start, end, mistake}: Lexer): boolean {
	if (kind === 'error' && mistake!.fault === 'end_of_file_in_quoted') return true;
	return classAt(text, start) === QUOTE && text.slice(start, end).includes('\n') && !/[),\]]/.test(text.charAt(end));
}

/** Nothing tells text from code after a stray quote, so the clause is taken to run to a full stop that ends a line. */
function afterStrayQuote(text: string, quote: number): number {
	const fullStop = /\.(?=[^\S\n]*(?:%|$))/gm;
	fullStop.lastIndex = quote;
	return fullStop.test(text) ? fullStop.lastIndex : text.length;
}
