import {compareTerms} from '../terms/compare.js';
import {Compound, Variable, type Atom, type Term} from '../terms/term.js';

/** The orders of their two terms under which comparisons hold. */
const ORDERS = new Map([
	['\\==', '<>'],
	['@<', '<'],
	['@>', '>'],
	['@=<', '<='],
	['@>=', '>='],
]);

/** Whether a test that held in compiled code, which does not note what was unbound, is false of its final values. */
export function isOutdatedTest(goal: Term): boolean {
	if (!(goal instanceof Compound)) return false;
	const {name, args} = goal;
	if (name === 'var') return !(args[0] instanceof Variable);
	const orders = name === 'compare' ? (args[0] as Atom).name : ORDERS.get(name);
	return orders !== undefined && !orders.includes('<=>'[Math.sign(compareTerms(args.at(-2)!, args.at(-1)!)) + 1]);
}
