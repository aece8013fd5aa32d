import {scan} from '../../syntax/scan.js';

/** Stands for a line that asks for the next answer. */
export const MORE = ';';

const PROMPT = /^\?-(?=\s)/;

/** The queries in the lines, as if typed. A line is read only when the queries before it have been dealt with. */
export async function* typedQueries(readLine: () => Promise<string | null>): AsyncGenerator<string> {
	const splitter = new Splitter();
	for (let line = await readLine(); line !== null; line = await readLine()) yield* splitter.add(line);
	yield* splitter.finish();
}

/** Scans each line once, however many lines a query has and however many queries a line. */
class Splitter {
	/** The current query so far, from its first token. */
	private query = '';
	/** After that, a quoted text or a comment that runs on past the end of its line. */
	private open = '';
	/** What may close it. */
	private closer = '';

	*add(line: string): Generator<string> {
		const text = `${this.open}${line}\n`;
		if (this.open !== '' && !line.includes(this.closer)) {
			this.open = text;
			return;
		}

		this.open = '';
		let taken = 0;
		for (const {kind, start, end} of scan(text)) {
			if (this.query === '') taken = start;
			// Only an open token can take in the newline, bar a character code such as 0' that ends the line.
			if (end === text.length && kind !== 'number') {
				this.query += text.slice(taken, start);
				this.open = text.slice(start);
				this.closer = kind === 'comment' ? '*/' : text[start];
				return;
			}

			if (kind === 'comment') continue;
			this.query += text.slice(taken, end);
			taken = end;
			if (kind === 'end') yield* this.take();
		}

		if (this.query === '') return;
		if (this.query === MORE) yield* this.take();
		else this.query += text.slice(taken);
	}

	/** The last query may lack its full stop. */
	*finish(): Generator<string> {
		this.query += this.open;
		yield* this.take();
	}

	/** A full stop alone is how one declines further answers at the prompt, and is no query. */
	private *take(): Generator<string> {
		const query = this.query.replace(PROMPT, '').trim();
		this.query = '';
		if (query !== '' && query !== '.') yield query === `${MORE}.` ? MORE : query;
	}
}
