/** The search behind sub_atom/5 and its kin. */
import {eachOf, type Answers} from '../../reasoners/backward/enumerate.js';
import type {Machine} from '../../reasoners/backward/machine.js';
import {effort} from '../../terms/effort.js';
import {expectCount} from '../../terms/expect.js';
import {Atom, PrologString, Variable, type Term} from '../../terms/term.js';
import {countCharacters} from '../../terms/text.js';
import type {TextKind} from './arguments.js';

/** A text indexed by character. */
export class Characters {
	readonly length: number;

	/** Where each character starts, in code units. Only a text with surrogates needs it. */
	private readonly offsets: Uint32Array | undefined;

	constructor(readonly text: string) {
		this.length = countCharacters(text);
		if (this.length === text.length) return;
		const offsets = (this.offsets = new Uint32Array(this.length + 1));
		for (let index = 0; index < this.length; index++)
			offsets[index + 1] = offsets[index] + (text.codePointAt(offsets[index])! > 0xffff ? 2 : 1);
	}

	slice(start: number, end: number): string {
		return this.text.slice(this.offset(start), this.offset(end));
	}

	/** The first position of the part at or after `from`, or -1. */
	indexOf(part: string, from: number): number {
		if (from > this.length) return -1;
		const found = this.text.indexOf(part, this.offset(from));
		effort.spent += ((found < 0 ? this.text.length : found) - from) >> 4;
		if (this.offsets === undefined || found < 0) return found;
		while (this.offsets[from] < found) from++;
		return from;
	}

	private offset(position: number): number {
		return this.offsets === undefined ? position : this.offsets[position];
	}
}

const LONG_TEXT = 256;
const indexed = new WeakMap<Atom | PrologString, Characters>();

/** Long texts keep their index, so that a loop over their positions takes linear time. */
export function charactersOf(term: Term, text: string): Characters {
	if (text.length < LONG_TEXT || !(term instanceof Atom || term instanceof PrologString)) return new Characters(text);
	let characters = indexed.get(term);
	if (characters === undefined) indexed.set(term, (characters = new Characters(text)));
	return characters;
}

function knownCount(term: Term): number | undefined {
	return term instanceof Variable ? undefined : expectCount(term);
}

export function substring(machine: Machine, kind: TextKind, args: readonly Term[]): boolean | Answers {
	const [whole, before, length, after, part] = args;
	const text = charactersOf(whole, kind.read(machine, whole));
	const wanted = part instanceof Variable ? undefined : kind.read(machine, part);
	const start = knownCount(before);
	const givenSize = knownCount(length);
	const rest = knownCount(after);
	const size = wanted === undefined ? givenSize : countCharacters(wanted);
	const total = text.length;

	const offer = (from: number, count: number): boolean =>
		from >= 0 &&
		count >= 0 &&
		from + count <= total &&
		machine.unify(before, from) &&
		machine.unify(length, count) &&
		machine.unify(after, total - from - count) &&
		(wanted === undefined
			? machine.unify(part, kind.make(text.slice(from, from + count)))
			: text.slice(from, from + count) === wanted);

	if (start !== undefined) {
		if (size !== undefined) return offer(start, size);
		if (rest !== undefined) return offer(start, total - start - rest);
		return eachOf(0, total - start, count => offer(start, count));
	}

	if (size === undefined) {
		if (rest === undefined) return eachSlice(total, offer);
		return eachOf(0, total - rest, from => offer(from, total - rest - from));
	}

	if (rest !== undefined) return offer(total - rest - size, size);
	if (wanted === undefined) return eachOf(0, total - size, from => offer(from, size));
	const first = text.indexOf(wanted, 0);
	return first >= 0 && eachOccurrence(text, wanted, first, from => offer(from, size));
}

function* eachSlice(total: number, offer: (from: number, count: number) => boolean): Answers {
	for (let from = 0; from < total; from++) {
		for (let count = 0; from + count <= total; count++) yield offer(from, count);
	}

	return offer(total, 0);
}

/** Looks one occurrence ahead, so that the last leaves no choice point. */
function* eachOccurrence(text: Characters, part: string, from: number, offer: (from: number) => boolean): Answers {
	for (let next = text.indexOf(part, from + 1); next >= 0; next = text.indexOf(part, from + 1)) {
		yield offer(from);
		from = next;
	}

	return offer(from);
}
