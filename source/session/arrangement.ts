/** `order by`, `offset` and `limit`. They arrange whole answers, so they leave no trace in a proof. */
import type {Term} from '../terms/term.js';
import type {Answer} from './answer.js';

export type Arrangement = {
	/** What the answer just found is sorted by. */
	keys(): readonly Term[];
	readonly compare?: (left: readonly Term[], right: readonly Term[]) => number;
	readonly offset: number;
	readonly limit: number;
};

type Seek = () => Promise<Answer | null>;

/** Rows past the limit are dropped whenever there are this many, so that the first ten of millions take little room. */
const SLACK = 1000;

export async function* arranged(seek: Seek, arrangement: Arrangement): AsyncGenerator<Answer, null> {
	const {compare, offset, limit} = arrangement;
	const end = offset + limit;
	if (compare === undefined) {
		for (let count = 0; count < end; count++) {
			const answer = await seek();
			if (answer === null) break;
			if (count >= offset) yield answer.offer(answer.last || count === end - 1);
		}

		return null;
	}

	const rows: {answer: Answer; keys: readonly Term[]}[] = [];
	const trim = (): unknown => rows.sort((left, right) => compare(left.keys, right.keys)).splice(end);
	for (let answer = await seek(); answer !== null; answer = await seek())
		if (rows.push({answer, keys: arrangement.keys()}) > 2 * end + SLACK) trim();
	trim();
	for (let index = offset; index < rows.length; index++) yield rows[index].answer.offer(index === rows.length - 1);
	return null;
}
