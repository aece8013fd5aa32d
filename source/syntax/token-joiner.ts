import {effort} from '../terms/effort.js';
import {classAt, DIGIT, LAYOUT, MARK, QUOTE, SYMBOL} from './characters.js';

const BATCH = 4096;

/** Joins tokens into text, with a space wherever two would otherwise read as one. */
export class TokenJoiner {
	private text = '';
	/** Joined in batches, because a string grown a token at a time takes many times its length in memory. */
	private batch: string[] = [];
	private last = LAYOUT;
	private afterPrefixOperator = false;

	/** Tells whether it needed a space. */
	add(token: string): boolean {
		if (token === '') return false;
		const spaced = this.wouldMerge(token);
		if (spaced) this.batch.push(' ');
		if (this.batch.push(token) >= BATCH) this.flush();
		const end = token.length - 1;
		this.last = classAt(token, end > 0 && token.codePointAt(end - 1)! > 0xffff ? end - 1 : end);
		this.afterPrefixOperator = false;
		return spaced;
	}

	/** A bracket must keep its distance from a prefix operator, or it would make it a functor. */
	addPrefixOperator(token: string): void {
		this.add(token);
		this.afterPrefixOperator = true;
	}

	toString(): string {
		this.flush();
		return this.text;
	}

	private wouldMerge(token: string): boolean {
		const {last} = this;
		if (this.afterPrefixOperator && token === '(') return true;
		const first = classAt(token, 0);
		if (first >= MARK) return last >= MARK;
		if (first === QUOTE) return last === QUOTE || last === DIGIT;
		return first === SYMBOL && last === SYMBOL;
	}

	private flush(): void {
		effort.spent += this.batch.length;
		this.text += this.batch.join('');
		this.batch = [];
	}
}
