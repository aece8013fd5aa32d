/** Tells a script what the premises of a run compare: by arithmetic, by a test, or with the heads of clauses. */
import {Call} from '../../knowledge/code.js';
import type {Predicate} from '../../knowledge/module.js';
import {build} from '../../knowledge/template.js';
import type {Machine} from '../../reasoners/backward/machine.js';
import type {World} from '../../reasoners/backward/world.js';
import {isVolatile} from '../../terms/arithmetic/evaluables.js';
import {evaluate} from '../../terms/arithmetic/evaluate.js';
import {dayNumberOf} from '../../terms/calendar.js';
import {PrologError} from '../../terms/errors.js';
import {list, splitList} from '../../terms/lists.js';
import {NIL} from '../../terms/names.js';
import {argsOf, Atom, deref, functorOf, isAtomic, isCallable, Variable, type Term} from '../../terms/term.js';
import {variantKey} from '../../terms/variants.js';
import {isGround, someSubterm} from '../../terms/walk.js';
import type {Script} from './script.js';

const ARITHMETIC = new Set(['<', '>', '=<', '>=', '=:=', '=\\=', 'is']);
const EQUALITIES = new Set(['=', '\\=', '==', '\\==', 'dif']);
const TESTS = new Set(['@<', '@>', '@=<', '@>=', 'compare']);
const MEMBERSHIP = new Set(['member', 'memberchk']);

/** An inequality has two outcomes and not three, since equal values go with one side. */
const TIES = new Map(Object.entries({'<': 1, '>=': 1, '@<': 1, '@>=': 1, '>': -1, '=<': -1, '@>': -1, '@=<': -1}));

/** A value is not compared with every row of a large table. */
const MOST_CONSTANTS = 200;

export function noteComparisons(machine: Machine, script: Script): void {
	machine.watch((premise, values, _step, next, proceed) => {
		if (premise instanceof Call && (script.hasNumbers || script.texts.size > 0)) {
			const predicate = premise.resolve(machine.world.knowledge);
			const args = premise.args.map(argument => deref(build(argument, values)));
			for (const [left, right] of predicate ? pairsIn(predicate, args, script.texts.size > 0, machine.world) : [])
				script.compare(left, right, TIES.get(premise.functor.name));
		}

		return proceed(next);
	});
}

function pairsIn(predicate: Predicate, args: readonly Term[], hasTexts: boolean, world: World): Term[][] {
	const {name} = predicate.functor;
	if (!predicate.isLibrary)
		return args.flatMap((arg, index) =>
			arg instanceof Variable || (arg instanceof Atom && !hasTexts)
				? []
				: constantsOf(predicate)[index].flatMap(each => alignedParts(arg, each)),
		);
	if (ARITHMETIC.has(name)) return args.every(isGround) ? evaluated(args, world) : [];
	if (EQUALITIES.has(name) && args.length === 2) return alignedParts(args[0], args[1]);
	if (TESTS.has(name)) return [args.slice(-2)];
	if (name === 'between') return args.slice(0, 2).map(bound => [args[2], bound]);
	const items = MEMBERSHIP.has(name) && !(args[0] instanceof Variable) ? splitList(args[1]).items : [];
	return items.slice(0, MOST_CONSTANTS).flatMap(item => alignedParts(args[0], item));
}

/** Two terms of one shape are equal by their parts, as `age(A)` and `age(18)` are by `A` and `18`. */
function alignedParts(left: Term, right: Term): Term[][] {
	const pairs = [[left, right]];
	for (const [one, other] of pairs) {
		if (pairs.length >= MOST_CONSTANTS) break;
		if (isComparable(one) || !isCallable(one) || !isCallable(other) || functorOf(one) !== functorOf(other)) continue;
		const others = argsOf(other);
		for (const [index, part] of argsOf(one).entries()) pairs.push([deref(part), deref(others[index])]);
	}

	return pairs;
}

function evaluated(expressions: readonly Term[], world: World): Term[][] {
	if (someSubterm(list([...expressions]), part => isCallable(part) && isVolatile(functorOf(part)))) return [];
	try {
		return [expressions.map(expression => evaluate(expression, world.arithmetic))];
	} catch (error) {
		// The premise itself is about to raise it.
		if (error instanceof PrologError) return [];
		throw error;
	}
}

function isComparable(term: Term): boolean {
	return isAtomic(term) || dayNumberOf(term) !== undefined;
}

const columns = new WeakMap<Predicate, {readonly version: number; readonly constants: Term[][]}>();

/** The terms with constants in them that the heads of a predicate have in each place. */
function constantsOf(predicate: Predicate): Term[][] {
	const {clauses, functor, version} = predicate;
	if (columns.get(predicate)?.version !== version) {
		const heads = clauses.all().map(({head}) => argsOf(head));
		const constants = Array.from({length: functor.arity}, (_, index) => {
			const distinct = new Map(
				heads.flatMap(head =>
					someSubterm(head[index], part => part !== NIL && isAtomic(part))
						? [[variantKey(head[index]), head[index]]]
						: [],
				),
			);
			return [...distinct.values()].slice(0, MOST_CONSTANTS);
		});
		columns.set(predicate, {version, constants});
	}

	return columns.get(predicate)!.constants;
}
