/** Markdown tables, and the targets that figures are held to. A figure that could not be measured is NaN. */

const format = (digits, unit) => figure => (Number.isFinite(figure) ? `${figure.toFixed(digits)}${unit}` : '–');

export const ratio = format(2, '');
export const ms = format(0, ' ms');
export const microseconds = format(1, ' µs');
export const mb = format(0, ' MB');

export function printTable(title, head, rows) {
	if (rows.length === 0) return;
	const widths = head.map((_, column) => Math.max(...[head, ...rows].map(row => row[column].length)));
	const pad = (cell, column) => (column === 0 ? cell.padEnd(widths[column]) : cell.padStart(widths[column]));
	const rule = widths.map((width, column) => (column === 0 ? '-' : ':').padStart(width, '-'));
	console.log(`\n### ${title}\n`);
	for (const row of [head, rule, ...rows]) console.log(`| ${row.map(pad).join(' | ')} |`);
}

/** Gives a list of one target, or of none if the figure is missing. */
const bound = (words, holds) => (measure, figure, limit, show) =>
	Number.isFinite(figure)
		? [{measure, target: `${words} ${show(limit)}`, measured: show(figure), met: holds(figure, limit)}]
		: [];

export const atLeast = bound('at least', (figure, limit) => figure >= limit);
export const atMost = bound('at most', (figure, limit) => figure <= limit);
