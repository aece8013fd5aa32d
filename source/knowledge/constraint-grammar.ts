/**
 * The constraints that a database may keep. What is read back from one must fit this grammar, so that it can only look
 * rows up and compare values:
 *
 *   body  ::= body, body | body ; body | body -> body | \+ body | test | relation(value, …)
 *   test  ::= expression < expression | values == values | number(value) | true | …
 *   value ::= a variable or a constant
 */
import {isList, itemsOf} from '../terms/lists.js';
import {Rational} from '../terms/rational.js';
import {argsOf, Atom, Compound, Float, functorOf, isCallable, type Functor, type Term} from '../terms/term.js';
import {someSubterm} from '../terms/walk.js';
import {isStandard} from './standard.js';

const words = (text: string): Set<string> => new Set(text.trim().split(/\s+/));

const CONNECTIVES = words(String.raw`,/2 ;/2 ->/2 \+/1 not/1`);
const NEGATIONS = words(String.raw`->/2 \+/1 not/1`);
const ARITHMETIC_TESTS = words(String.raw`is/2 </2 >/2 =</2 >=/2 =:=/2 =\=/2`);
const TERM_TESTS = words(String.raw`
	=/2 \=/2 ==/2 \==/2 @</2 @>/2 @=</2 @>=/2 atom/1 number/1 integer/1 float/1 atomic/1 true/0 fail/0 false/0`);
/** Each has the same value at any time, so a row that passed once still passes. */
const FUNCTIONS = words(String.raw`
	+/1 -/1 +/2 -/2 */2 //2 ///2 mod/2 rem/2 div/2 min/2 max/2 abs/1 sign/1 gcd/2 **/2 ^/2 sqrt/1 exp/1 log/1 log/2
	sin/1 cos/1 tan/1 asin/1 acos/1 atan/1 atan2/2 float/1 integer/1 truncate/1 round/1 ceiling/1 floor/1
	/\/2 \//2 xor/2 \/1 <</2 >>/2 pi/0 e/0 inf/0`);

/** Those whose result for fractions may be rounded in floats, and those that may make a fraction of two integers. */
const ROUNDING = words('+/2 -/2 */2 ^/2');
const DIVIDING = words('//2 **/2');

/** The relations that a body looks up. Nothing, if it does not fit the grammar. */
export function relationsIn(body: Term): Functor[] | undefined {
	const relations = new Set<Functor>();
	const pending = [body];
	while (pending.length > 0) {
		const goal = pending.pop()!;
		if (!isCallable(goal)) return undefined;
		const functor = functorOf(goal);
		const args = argsOf(goal);
		if (CONNECTIVES.has(keyOf(functor))) pending.push(...args);
		else if (!isStandard(functor) && args.every(isValue)) relations.add(functor);
		else if (!isTest(functor, args)) return undefined;
	}

	return [...relations];
}

/** Whether a body that fits the grammar may lose an answer when a row is added. */
export function hasNegation(body: Term): boolean {
	return uses(body, NEGATIONS);
}

/** Whether a body that fits the grammar calculates with fractions, so that floats and exact decimals may disagree on it. */
export function dependsOnRounding(body: Term, isRealColumn: (relation: Functor, index: number) => boolean): boolean {
	const isTested = (value: Term): boolean =>
		someSubterm(
			body,
			goal => goal instanceof Compound && isTest(goal.functor, goal.args) && someSubterm(goal, part => part === value),
		);
	const bringsFraction = (part: Term): boolean => {
		if (!(part instanceof Compound)) return part instanceof Float || part instanceof Rational;
		return argsOf(part).some((value, index) => isRealColumn(part.functor, index) && isTested(value));
	};

	return uses(body, DIVIDING) || (uses(body, ROUNDING) && someSubterm(body, bringsFraction));
}

function uses(body: Term, functors: Set<string>): boolean {
	return someSubterm(body, part => part instanceof Compound && functors.has(keyOf(part.functor)));
}

function isTest(functor: Functor, args: readonly Term[]): boolean {
	if (ARITHMETIC_TESTS.has(keyOf(functor))) return args.every(isExpression);
	return TERM_TESTS.has(keyOf(functor)) && args.every(arg => isValue(arg) || isListOfValues(arg));
}

function isExpression(term: Term): boolean {
	const isNamed = (part: Term): part is Atom | Compound => part instanceof Atom || part instanceof Compound;
	return !someSubterm(term, part => isNamed(part) && !FUNCTIONS.has(keyOf(functorOf(part))));
}

function isValue(term: Term): boolean {
	return !(term instanceof Compound);
}

function isListOfValues(term: Term): boolean {
	return isList(term) && itemsOf(term).every(isValue);
}

function keyOf({name, arity}: Functor): string {
	return `${name}/${arity}`;
}
