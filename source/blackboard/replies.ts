import type {Askable} from '../knowledge/phrase.js';
import {Operators} from '../syntax/operators.js';
import {writeTerm} from '../syntax/writer.js';
import {mapVariables} from '../terms/copy.js';
import type {Callable, Term} from '../terms/term.js';

/** `values` are what the question's variable may be. For a yes they are the one value `true`, and for a no there are none. */
export type Reply = {readonly values: readonly Term[]; readonly isUnknown: boolean; readonly certainty: number};

/** An answer given. Its subject is the goal asked about, with a variable where the reply goes. */
export type Given = Reply & {
	readonly askable: Askable;
	readonly subject: Callable;
	readonly question: string;
	/** Whether `back` put it in the place of an earlier one. */
	readonly isRevised?: boolean;
};

/** The goals that an answer makes true. */
export function goalsGiven({subject, values}: Given): Term[] {
	return values.map(value => mapVariables(subject, () => value));
}

/** The answers given, in order. */
export class Replies {
	/** Advances at every change. */
	version = 0;

	private readonly byKey = new Map<string, Given>();
	private operators: Operators | undefined;

	all(): Given[] {
		return [...this.byKey.values()];
	}

	find(subject: Term): Given | undefined {
		return this.byKey.get(this.keyOf(subject));
	}

	add(given: Given): void {
		this.byKey.set(this.keyOf(given.subject), given);
		this.version++;
	}

	remove(subject: Term): void {
		if (this.byKey.delete(this.keyOf(subject))) this.version++;
	}

	forget(isDoomed: (given: Given) => boolean): void {
		for (const [key, given] of this.byKey) if (isDoomed(given)) this.byKey.delete(key);
		this.version++;
	}

	private keyOf(subject: Term): string {
		return writeTerm(subject, {operators: (this.operators ??= new Operators()), quoted: true, variableName: () => '_'});
	}
}
