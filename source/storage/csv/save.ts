/** From rows of terms to a file that loads back the same. */
import {NULL} from '../../knowledge/relation.js';
import {pathOf} from '../../platform/paths.js';
import {writeAtomically} from '../../platform/write-atomically.js';
import {fileError} from '../../streams/files.js';
import {normalised} from '../../syntax/decode.js';
import {decimalText} from '../../terms/decimals.js';
import {FALSE, TRUE} from '../../terms/names.js';
import {Rational} from '../../terms/rational.js';
import {atom, Atom, Float, isInteger, PrologString, type Term} from '../../terms/term.js';
import {formatFloat} from '../../terms/text.js';
import {fromText} from './cells.js';

/** Without it, Excel reads UTF-8 as the local code page. */
const BYTE_ORDER_MARK = '\ufeff';

export class Draft {
	/** The first fraction that had to be rounded. */
	rounded: Rational | undefined;
	private readonly lines: string[] = [];
	private readonly separator: string;

	/** `write` gives the text of a compound term. */
	constructor(
		private readonly file: string,
		header: readonly string[],
		private readonly write: (term: Term) => string,
	) {
		this.separator = /\.tsv$/i.test(file) ? '\t' : ',';
		this.add(header.map(atom));
	}

	add(row: readonly Term[]): void {
		const cells = row.map(value => this.cellOf(value));
		// A row of empty cells would be skipped.
		if (!cells.some(cell => cell !== '')) cells[0] = "'";
		this.lines.push(`${cells.join(this.separator)}\r\n`);
	}

	save(): void {
		const text = BYTE_ORDER_MARK + this.lines.join('');
		try {
			writeAtomically(pathOf(this.file), text);
		} catch (error) {
			throw fileError(error, 'open', 'source_sink', atom(this.file));
		}
	}

	private cellOf(value: Term): string {
		if (isInteger(value)) return String(value);
		if (value instanceof Rational && !decimalText(value)) this.rounded ??= value;
		const decimal = decimalOf(value);
		// 1.234 could be taken for a thousand and more.
		if (decimal) return decimal.replace(/^-?[1-9]\d{0,2}\.\d{3}$/, digits => `${digits}0`);
		if (value === TRUE || value === FALSE || value === NULL) return value.name;
		const text = fromText(
			value instanceof Atom ? value.name : value instanceof PrologString ? value.text : this.write(value),
		);
		// eslint-disable-next-line no-control-regex -- a bare control character may be taken for the end of the file
		return /[",;|\u0000-\u001f]|^\s|\s$/.test(text) || normalised(text) !== text
			? `"${text.replaceAll('"', '""')}"`
			: text;
	}
}

/** A spreadsheet knows no fractions, so a rational whose digits never end is saved as the nearest float. */
function decimalOf(value: Term): string | undefined {
	if (value instanceof Rational) return decimalText(value) ?? decimalOf(new Float(value.approximate));
	return value instanceof Float && Number.isFinite(value.value) ? formatFloat(value.value) : undefined;
}
