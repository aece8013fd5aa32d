/** Draws docs/terminal.svg from a real consultation. After a build: node --import=tsx scripts/picture.js */
import {writeFileSync} from 'node:fs';
import path from 'node:path';
import {atPrompt, READY} from '../test/ui/terminal/pty.js';

const CELL = {width: 8.4, height: 18};
const MARGIN = 14;
const PALETTE = ['#282c34', '#e06c75', '#98c379', '#e5c07b', '#61afef', '#c678dd', '#56b6c2', '#dcdfe4'];

const escaped = text => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

function lookOf(cell) {
	const colour = cell.isFgPalette() ? ` fill="${PALETTE[cell.getFgColor() % 8]}"` : '';
	return colour + (cell.isBold() ? ' font-weight="bold"' : '') + (cell.isDim() ? ' fill-opacity="0.6"' : '');
}

/** Each word is placed by its column, so the picture does not depend on the reader's font. */
function wordsOf(line, row) {
	const words = [];
	for (let column = 0; column < line.length; column++) {
		const cell = line.getCell(column);
		const last = words.at(-1);
		if (cell.getChars().trim() === '') continue;
		if (last?.end === column && last.look === lookOf(cell))
			Object.assign(last, {text: last.text + cell.getChars(), end: column + 1});
		else words.push({column, end: column + 1, text: cell.getChars(), look: lookOf(cell)});
	}

	const spans = words.map(
		({column, text, look}) => `<tspan x="${(MARGIN + column * CELL.width).toFixed(1)}"${look}>${escaped(text)}</tspan>`,
	);
	return spans.length === 0 ? [] : `<text y="${MARGIN + (row + 0.8) * CELL.height}">${spans.join('')}</text>`;
}

const teardowns = [];
const shell = await atPrompt({teardown: action => teardowns.push(action)}, {args: ['--example', 'credit']});
await shell.type('offer(nuria, 12000, Rate).\r', 'Rate = 4.5', READY);
await shell.type('loan(pablo, Amount, 36).\r', 'Amount =<', READY);
await shell.type('whynot(loan(tomas, 5000, 12)).\r', 'true.', READY);
await shell.type('term(48, Factor) => loan(pablo, 9600, 48).\r', 'Factor =<', READY);

const {cols, buffer} = shell.emulator;
const rows = shell.screen().split('\n').length;
const lines = Array.from({length: rows}, (_, row) => buffer.active.getLine(buffer.active.baseY + row));
const [width, height] = [cols * CELL.width + 2 * MARGIN, rows * CELL.height + 2 * MARGIN];
const picture = [
	`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" fill="${PALETTE[7]}"`,
	` font-family="Menlo, 'DejaVu Sans Mono', Consolas, monospace" font-size="14">`,
	`<rect width="${width}" height="${height}" rx="6" fill="${PALETTE[0]}"/>`,
	...lines.flatMap(wordsOf),
	'</svg>\n',
];
writeFileSync(path.join(import.meta.dirname, '../docs/terminal.svg'), picture.join('\n'));
for (const action of teardowns.reverse()) action();
