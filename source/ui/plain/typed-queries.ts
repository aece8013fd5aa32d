import {isSql, sqlEnd} from '../../languages/sql/typed.js';
import {scan} from '../../syntax/scan.js';

/** Stands for a line that asks for the next answer. */
export const MORE = ';';

const PROMPT = /^\?-(?=\s)/;
const SQL_COMMENT = /^--\s/;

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
	private isInSql = false;

	*add(line: string): Generator<string> {
		for (let rest: string | undefined = line; rest !== undefined;)
			rest = yield* this.isInSql ? this.addSql(rest) : this.addProlog(rest);
	}

	/** The last query may lack its full stop. */
	*finish(): Generator<string> {
		this.query += this.open;
		yield* this.take();
	}

	/** Returns what is left of the line after the query. */
	private *addSql(line: string): Generator<string, string | undefined> {
		const text = `${this.query}${line}\n`;
		const end = /;|\.\s*$/.test(line) ? sqlEnd(text) : undefined;
		this.query = text.slice(0, end);
		if (end === undefined) return undefined;
		this.isInSql = false;
		yield* this.take();
		return text.slice(end, -1);
	}

	/** Returns what is left of the line where SQL begins. */
	private *addProlog(line: string): Generator<string, string | undefined> {
		const text = `${this.open}${line}\n`;
		if (this.open !== '' && !line.includes(this.closer)) {
			this.open = text;
			return undefined;
		}

		this.open = '';
		let taken = 0;
		for (const {kind, start, end} of scan(text)) {
			if (this.query === '') taken = start;
			if ((this.query === '' || this.query === '?-') && kind !== 'comment') {
				if (SQL_COMMENT.test(text.slice(start, start + 3))) return undefined;
				if (isSql(text, start)) {
					[this.query, this.isInSql] = ['', true];
					return text.slice(start, -1);
				}
			}

			// Only an open token can take in the newline, bar a character code such as 0' that ends the line.
			if (end === text.length && kind !== 'number') {
				this.query += text.slice(taken, start);
				this.open = text.slice(start);
				this.closer = kind === 'comment' ? '*/' : text[start];
				return undefined;
			}

			if (kind === 'comment') continue;
			this.query += text.slice(taken, end);
			taken = end;
			if (kind === 'end') yield* this.take();
		}

		if (this.query === MORE) yield* this.take();
		else if (this.query !== '') this.query += text.slice(taken);
		return undefined;
	}

	/** A full stop alone is how one declines further answers at the prompt, and is no query. */
	private *take(): Generator<string> {
		const query = this.query.replace(PROMPT, '').trim();
		this.query = '';
		if (query !== '' && query !== '.') yield query === `${MORE}.` ? MORE : query;
	}
}
