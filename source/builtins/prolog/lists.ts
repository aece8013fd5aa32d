import {eachOf, type Answers} from '../../reasoners/backward/enumerate.js';
import {continuation, type Frame, type Machine} from '../../reasoners/backward/machine.js';
import {atLeast} from '../../terms/arithmetic/integers.js';
import {add, subtract} from '../../terms/arithmetic/numbers.js';
import {compareTerms, identical} from '../../terms/compare.js';
import {effort} from '../../terms/effort.js';
import {isoError, typeError} from '../../terms/errors.js';
import {
	expectCompound,
	expectCount,
	expectInteger,
	expectOneOf,
	expectPartialList,
	mismatch,
	optional,
} from '../../terms/expect.js';
import {cons, itemsOf, list, skipList, splitList} from '../../terms/lists.js';
import {clashes} from '../../terms/match.js';
import {CONS, NIL, PAIR} from '../../terms/names.js';
import {atom, Atom, Compound, deref, hasFunctor, struct, Variable, type Term} from '../../terms/term.js';
import {control, deterministic, mapping, nondeterministic, type Family} from '../declare.js';

function lengthOf(machine: Machine, items: Term, count: Term): boolean | Answers {
	optional(expectCount, count);
	const {length, tail} = skipList(items);
	if (tail === NIL) return machine.unify(count, length);
	if (!(tail instanceof Variable)) throw typeError('list', items);
	if (count instanceof Variable) return count !== tail && eachLength(machine, tail, count, length);
	const missing = Number(count) - length;
	return missing >= 0 && machine.unify(tail, freshList(machine, missing));
}

function eachLength(machine: Machine, tail: Variable, count: Variable, known: number): Answers {
	return eachOf(
		0,
		Infinity,
		missing => machine.unify(tail, freshList(machine, missing)) && machine.unify(count, known + missing),
	);
}

/** Made from the front, so that the variables are in standard order. */
function freshList(machine: Machine, length: number): Term {
	machine.reserve(2 * length);
	effort.spent += length;
	const front = cons(0, NIL);
	for (let last = front; length > 0; length--) last = last.second = cons(new Variable(), NIL);
	return front.second;
}

function numberList(machine: Machine, low: Term, high: Term, numbers: Term): boolean {
	const first = expectInteger(low);
	let number = expectInteger(high);
	const length = Number(add(subtract(number, first), 1));
	if (length <= 0) return false;
	machine.reserve(length);
	effort.spent += length;
	let items: Term = NIL;
	for (let count = 0; count < length; count++, number = subtract(number, 1)) items = cons(number, items);
	return machine.unify(numbers, items);
}

/** How many cells `memberchk` passes before it makes sure that the list has an end. */
const TRUSTED_CELLS = 100_000;

function checkMember(machine: Machine, item: Term, items: Term, next: Frame): Frame | null {
	const cell = firstMatch(machine, item, items);
	if (cell instanceof Variable) return machine.unify(cell, cons(item, new Variable())) ? next : null;
	if (cell === NIL) return null;
	if (!hasFunctor(cell, CONS)) throw typeError('list', cell);
	if (item === cell.first) return next;

	// A goal that the match wakes may yet refuse it, and then the search goes on.
	const {previous} = machine.pushChoice(continuation(() => checkMember(machine, item, deref(cell.second), next)));
	machine.unify(item, cell.first);
	return continuation(() => {
		machine.cut(previous);
		return next;
	});
}

/** The first cell whose item unifies, or else what ends the list. */
function firstMatch(machine: Machine, item: Term, items: Term): Term {
	const isWord = typeof item === 'number' || item instanceof Atom;
	let cell = items;
	let count = 0;
	for (; hasFunctor(cell, CONS); cell = deref(cell.second)) {
		const candidate = deref(cell.first);
		if (
			item === candidate ||
			(isWord ? candidate instanceof Variable : topsAgree(item, candidate) && machine.canUnify(item, candidate))
		)
			break;
		if (++count === TRUSTED_CELLS && !hasEnd(cell)) throw typeError('list', items);
	}

	effort.spent += count;
	return cell;
}

function hasEnd(items: Term): boolean {
	return !hasFunctor(skipList(items).tail, CONS);
}

/** Looks only at the roots and the first arguments, which rules out most candidates without a walk. */
function topsAgree(a: Term, b: Term): boolean {
	if (a instanceof Compound && b instanceof Compound)
		return a.functor === b.functor && !clashes(deref(a.first), deref(b.first));
	return !clashes(a, b);
}

type Ordering = {readonly descending: boolean; readonly unique: boolean};

const ASCENDING: Ordering = {descending: false, unique: false};
const ASCENDING_SET: Ordering = {descending: false, unique: true};

function sortItems(items: Term[], {descending, unique}: Ordering): Term {
	spendOnSorting(items.length);
	// A typed array sorts without calling back, several times faster.
	if (items.length > 32 && items.every(item => typeof item === 'number' && (item | 0) === item)) {
		const numbers = new Int32Array(items as number[]).sort();
		for (let index = 0; index < items.length; index++) items[index] = numbers[index];
	} else items.sort(compareTerms);
	if (descending) items.reverse();
	return list(unique ? items.filter((item, index) => index === 0 || !identical(items[index - 1], item)) : items);
}

/** Stable: items with equal keys keep their order, and the first of them is the one that `unique` keeps. */
function sortByKeys(items: readonly Term[], keys: readonly Term[], {descending, unique}: Ordering): Term {
	spendOnSorting(items.length);
	const direction = descending ? -1 : 1;
	const order = items.map((_, index) => index).sort((a, b) => direction * compareTerms(keys[a], keys[b]));
	const kept = unique
		? order.filter((index, rank) => rank === 0 || !identical(keys[order[rank - 1]], keys[index]))
		: order;
	return list(kept.map(index => items[index]));
}

function spendOnSorting(length: number): void {
	effort.spent += length * (32 - Math.clz32(length));
}

function sortSet(machine: Machine, input: Term, output: Term): boolean {
	const items = itemsOf(input);
	expectPartialList(output);
	return machine.unify(output, sortItems(items, ASCENDING_SET));
}

function keyOfPair(pair: Term): Term {
	if (hasFunctor(pair, PAIR)) return deref(pair.first);
	throw mismatch('pair', pair);
}

function sortPairs(machine: Machine, input: Term, output: Term): boolean {
	const pairs = itemsOf(input);
	const keys = pairs.map(keyOfPair);
	if (machine.world.flags.iso) for (const item of splitList(expectPartialList(output)).items) optional(keyOfPair, item);
	return machine.unify(output, sortByKeys(pairs, keys, ASCENDING));
}

function keyAt(path: readonly number[], item: Term): Term {
	for (const position of path) {
		const parent = expectCompound(item);
		if (position > parent.arity) throw isoError(struct('existence_error', atom('argument'), position, parent));
		item = parent.arg(position - 1);
	}

	return item;
}

function sortOnKey(machine: Machine, key: Term, order: Term, input: Term, output: Term): boolean {
	const positions = hasFunctor(key, CONS) ? itemsOf(key) : [key];
	const path = key === 0 ? [] : positions.map(position => Number(atLeast(1, expectInteger(position))));
	const name = expectOneOf('order', ['@<', '@=<', '@>', '@>=', '<', '=<', '>', '>='], order);
	const ordering = {descending: name.includes('>'), unique: !name.includes('=')};
	const items = itemsOf(input);
	if (key === 0) return machine.unify(output, sortItems(items, ordering));
	const keys = items.map(item => keyAt(path, item));
	return machine.unify(output, sortByKeys(items, keys, ordering));
}

export const lists: Family = {
	title: 'Lists and sorting',
	isSafe: true,
	effect: 'none',
	builtins: [
		nondeterministic('length(?List, ?Length)', 'List has Length items.', lengthOf),
		control(
			'memberchk(?Item, ?List)',
			'Unifies Item with the first item of List that it matches.',
			(machine, [item, items], next) => checkMember(machine, item, items, next),
		),
		deterministic('numlist(+Low, +High, -List)', 'List holds the integers from Low to High.', numberList),
		deterministic('sort(+List, ?Sorted)', 'Sorted is List in standard order, without duplicates.', sortSet),
		mapping('msort(+List, ?Sorted)', 'Sorted is List in standard order, with its duplicates.', input =>
			sortItems(itemsOf(input), ASCENDING),
		),
		deterministic(
			'keysort(+Pairs, ?Sorted)',
			'Sorted is the Key-Value Pairs in order of key. Pairs with equal keys keep their order.',
			sortPairs,
		),
		deterministic(
			'sort(+Key, +Order, +List, ?Sorted)',
			'Sorts on argument Key of each item, or on the whole item for 0. The orders @< and @> drop duplicates; @=< and @>= keep them.',
			sortOnKey,
		),
	],
};
