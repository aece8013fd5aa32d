/** What the displays of unifiers, models and environments have in common. */
import type {Term} from '../../terms/term.js';
import {VALUE_PRIORITY} from '../bindings.js';
import type {Phraser} from '../phraser.js';

export function equationText(name: string, value: Term, phraser: Phraser): string {
	return `${name} = ${phraser.term(value, VALUE_PRIORITY)}`;
}

/** The texts of the first items, and then how many more there are. */
export function shortened<Item>(
	items: readonly Item[],
	most: number,
	phraser: Phraser,
	write: (item: Item) => string,
): string[] {
	const texts = items.slice(0, most).map(item => write(item));
	return items.length > most ? [...texts, phraser.wording.moreLines(items.length - most)] : texts;
}

/** Joins items with commas, and breaks the lines between them and not inside. `taken` is the text before the first. */
export function packed(items: readonly string[], width: number, taken = 0): string {
	let text = '';
	let column = taken;
	for (const [index, item] of items.entries()) {
		// The layout keeps the last column free, and a comma or a bracket follows the item.
		const fits = column + item.length + 4 <= width;
		if (index > 0) text += fits ? ', ' : ',\n';
		column = (index === 0 ? column : fits ? column + 2 : 0) + item.length;
		text += item;
	}

	return text;
}
