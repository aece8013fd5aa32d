/**
 * Calls of a table: a predicate whose clauses are all facts of atoms and small integers, dynamic or not. This is
 * `ClauseStore.select` and its cursor unrolled for one arity, with `===` for unification. Tables of an arity share the code.
 */
import {Chain, FEW, Link} from '../../../knowledge/chain.js';
import type {Predicate} from '../../../knowledge/module.js';
import {NO_VALUES, type Entry} from '../interpreter.js';
import {frameValues, newFrame} from './frames.js';
import {instantiate} from './instantiate.js';
import * as runtime from './runtime.js';
import {bind, dereference, field, is} from './terms.js';

const WIDEST = 12;

type Maker = (predicate: Predicate, otherwise: Entry) => Entry;

const makers: Maker[] = [];

/** `otherwise` takes the call whenever the predicate is not a table, which updates may change either way. */
export function tableEntry(predicate: Predicate, otherwise: Entry): Entry {
	const {arity} = predicate.functor;
	if (arity === 0 || arity > WIDEST) return otherwise;
	makers[arity] ??= instantiate(sourceFor(arity), {...runtime, Chain, Link, NO_VALUES}) as Maker;
	return makers[arity](predicate, otherwise);
}

function sourceFor(arity: number): string {
	const args = Array.from({length: arity}, (_, index) => `a${index}`);
	const each = (code: (arg: string, index: number) => string): string => args.map(code).join('');
	const saved = ['link', 'generation', ...args];
	const fits = (head: string): string =>
		each((arg, index) => `(isOpen${index} || ${field(head, index)} === ${arg}) && `);
	const seek = `while (link !== null && !(${fits('link.clause.head')}link.clause.isVisibleAt(generation))) link = link.next;\n`;

	const narrow = (arg: string, index: number): string => `
		if (chain !== null && chain.size > ${FEW} && !(${is(arg, 'Variable')})) {
			const bucket = chain.indexOn(${index}, false).findWord(${arg});
			if (bucket === undefined) return null;
			if (bucket.constructor === Chain) chain = bucket;
			else { chain = null; link = new Link(bucket); }
		}`;

	// An open argument may be the same variable as an earlier one, and so be bound by now.
	const give = (arg: string, index: number): string => `
		if (isOpen${index}) {
			if (${arg}.binding === null) { ${bind(arg, field('head', index))} }
			else if (${arg}.binding !== ${field('head', index)}) return null;
		}`;

	return `
		const retry = (m, f) => scan(m, f.next, f.step, ${frameValues(saved).join(', ')});
		const scan = (m, next, parent, ${saved.join(', ')}) => {
			${each((arg, index) => `const isOpen${index} = ${is(arg, 'Variable')};\n`)}
			${seek}
			if (link === null) return null;
			const {clause} = link, {head} = clause;
			link = link.next;
			${seek}
			if (link !== null) m.pushChoice(${newFrame('retry', 'parent', saved)});
			${each(give)}
			if (parent !== null) m.enter(clause, NO_VALUES, parent);
			return next;
		};
		return (predicate, otherwise) => (m, next, parent, mask, ${args.join(', ')}) => {
			const store = predicate.clauses;
			if (!store.isTable || !predicate.isPlain || m.fuel <= 0) return otherwise(m, next, parent, mask, ${args.join(', ')});
			m.fuel--;
			${each(dereference)}
			let {chain} = store, link;
			${each(narrow)}
			return scan(m, next, parent, chain === null ? link : chain.first, m.world.knowledge.generation, ${args.join(', ')});
		};`;
}
