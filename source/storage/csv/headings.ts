/** From the cells of a header to the names of columns. */
import {cited, csvError, type Records} from './records.js';

/** `index` is its position in a record. */
export type Heading = {readonly name: string; readonly index: number};

const SIGN = /[^\p{L}\p{M}\p{N}\s_()[\]]/gu;
const SIGN_NAMES: Readonly<Record<string, string>> = {
	'+': 'plus',
	'#': 'sharp',
	'%': 'percent',
	$: 'dollar',
	'€': 'euro',
	'£': 'pound',
	'¥': 'yen',
	'<': 'below',
	'>': 'above',
};

/** `Unit Price (€)` is `unit_price`. */
export function nameOf(text: string): string {
	return (text.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? [text.trim()]).join('_');
}

/** Equal for names that differ only in case, accents and spacing. */
export function folded(name: string): string {
	return nameOf(name)
		.normalize('NFD')
		.replaceAll(/[\u0300-\u036f_]/g, '');
}

/** `rows` are the first of those below, which tell an unnamed column from a margin. */
export function headingsOf(header: string[], records: Records, rows: readonly string[][]): Heading[] {
	const first = header.findIndex((cell, index) => cell !== '' || rows.some(cells => cells[index]));
	const cells = header.slice(first, header.findLastIndex(cell => cell !== '') + 1);
	const plain = cells.map((cell, position) => nameOf(cell) || `column_${first + position + 1}`);
	const uses = new Map<string, number>();
	for (const key of plain.map(folded)) uses.set(key, (uses.get(key) ?? 0) + 1);
	const seen = new Map<string, number>();
	return cells.map((cell, position) => {
		const index = first + position;
		const name = uses.get(folded(plain[position])) === 1 ? plain[position] : withSigns(cell, index) || plain[position];
		const twin = seen.get(folded(name)) ?? (cell === '' ? index : header.indexOf(cell));
		if (twin !== index) {
			const fault = `${cited(cell)} is also the name of column ${twin + 1}`;
			throw csvError(records.place(index), fault, 'rename one of them');
		}

		seen.set(folded(name), index);
		return {name, index};
	});
}

/** For a heading that only its signs tell from another: `C++` is `c_plus_plus`. Signs with no name give its number. */
function withSigns(cell: string, index: number): string {
	const spelled = cell.replaceAll(SIGN, sign => (sign in SIGN_NAMES ? ` ${SIGN_NAMES[sign]} ` : sign));
	return nameOf(spelled === cell && cell.match(SIGN) ? `${cell} ${index + 1}` : spelled);
}
