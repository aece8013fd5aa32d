/** The sizes of the attributes of a .rules file. A longer value is stored whole, with a warning. */
import type {Place} from '../syntax/diagnostic.js';
import {toDouble} from '../terms/arithmetic/numbers.js';
import {Atom, isInteger, PrologString, type Compound, type Numeric, type Term} from '../terms/term.js';
import type {Knowledge} from './knowledge.js';
import {labels} from './labels.js';
import type {Predicate} from './module.js';

/** A file of many rows may have a long value in each. */
const MOST_WARNINGS = 10;
const warnings = new WeakMap<object, number>();

export function warnOfSizes(knowledge: Knowledge, predicate: Predicate, row: Compound, place?: Place): void {
	const columnSizes = labels.get(predicate)?.columnSizes;
	if (columnSizes === undefined || knowledge.timeline.isOnDetour) return;
	for (const [index, {name, type}] of predicate.columns!.entries()) {
		const sizes = columnSizes[index];
		const [size = Infinity, places = 0] = sizes;
		const length = lengthOf(row.arg(index), places);
		const count = (warnings.get(sizes) ?? 0) + 1;
		if (length <= size || count > MOST_WARNINGS) continue;
		warnings.set(sizes, count);
		const unit = type === 'text' ? 'characters' : 'digits';
		knowledge.report({
			severity: 'warning',
			message: `The attribute ${name} of ${predicate.functor.name} has size ${size}, and is given a value of ${length} ${unit}.`,
			place,
			hints: [
				count < MOST_WARNINGS
					? 'The value is stored whole.'
					: 'It is stored whole. No more will be reported for this attribute.',
			],
		});
	}
}

/** Of a number, the digits that it has when it is rounded to the attribute's places. */
function lengthOf(value: Term, places: number): number {
	if (value instanceof Atom) return [...value.name].length;
	if (value instanceof PrologString) return value.text.length;
	if (isInteger(value)) return String(value).replace('-', '').length;
	const number = Math.abs(toDouble(value as Numeric));
	if (!Number.isFinite(number)) return 0;
	const [whole, fraction = ''] = (number < 1e21 ? number.toFixed(Math.min(places, 15)) : String(BigInt(number))).split(
		'.',
	);
	return (whole === '0' ? 0 : whole.length) + fraction.replace(/0+$/, '').length;
}
