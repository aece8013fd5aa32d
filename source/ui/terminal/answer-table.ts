/** Many answers as aligned columns. They are printed in batches, so that an endless query still streams. */
import {printable} from '../../platform/printable.js';
import {textWidth} from '../../platform/text-width.js';
import type {Answer} from '../../session/answer.js';
import {isNumeric} from '../../terms/term.js';
import {paint} from './palette.js';
import type {Screen} from './screen.js';

/** Up to this many answers read better as they are. */
const FEW = 4;
const BATCH = 500;
const PATIENCE_MILLISECONDS = 200;
const GAP = '  ';

export class AnswerTable {
	private held: Answer[] = [];
	private timer: NodeJS.Timeout | undefined;
	/** Those of the table on the screen. They only grow. */
	private widths: number[] = [];
	/** The answer that ends the query. */
	private last: Answer | undefined;

	constructor(
		private readonly screen: Screen,
		private readonly asLine: (answer: Answer, isLast: boolean) => string,
		/** The answer before these, which heads a table that follows it at once. */
		private previous: Answer | undefined,
	) {
		screen.beforePrint = () => this.flush();
	}

	/** Whether the latest answer was printed as a row. */
	get isShown(): boolean {
		return this.widths.length > 0;
	}

	add(answer: Answer, isLast: boolean): void {
		if (isLast) this.last = answer;
		if (this.held.push(answer) >= BATCH) this.flush();
		else this.timer ??= setTimeout(() => this.flush(), PATIENCE_MILLISECONDS);
	}

	close(): void {
		this.flush();
		this.screen.beforePrint = undefined;
	}

	private flush(): void {
		const answers = this.held;
		if (answers.length === 0) return;
		this.held = [];
		clearTimeout(this.timer);
		this.timer = undefined;
		const rows = this.previous ? [this.previous, ...answers] : answers;
		const table = this.isShown || answers.length > FEW ? this.tabulate(rows) : undefined;
		this.previous = undefined;
		if (table === undefined) this.widths = [];
		this.screen.print(table ?? answers.map(answer => this.asLine(answer, answer === this.last)).join(''));
	}

	/** Nothing, if the answers are more than values or the rows would wrap. */
	private tabulate(answers: readonly Answer[]): string | undefined {
		const names = [...answers[0].bindings.keys()];
		const rows = answers.map(answer => answer.cells()?.map(printable));
		if (names.length === 0 || !rows.every(row => row !== undefined)) return undefined;
		const widths = names.map((name, column) =>
			rows.reduce((most, row) => Math.max(most, textWidth(row[column])), this.widths[column] ?? textWidth(name)),
		);
		if (widths.reduce((sum, width) => sum + GAP.length + width) > this.screen.columns) return undefined;

		const toRight = names.map(name => answers.every(({bindings}) => isNumeric(bindings.get(name)!)));
		const align = (cell: string, column: number): string => {
			const padding = ' '.repeat(widths[column] - textWidth(cell));
			return toRight[column] ? padding + cell : cell + padding;
		};

		const line = (cells: string[]): string => cells.map(align).join(GAP).trimEnd();
		const isNew = widths.some((width, column) => width !== this.widths[column]);
		const rule = line(widths.map(width => '─'.repeat(width)));
		const header = isNew ? [paint(line(names), 'heading'), paint(rule, 'faint')] : [];
		this.widths = widths;
		return `${[...header, ...rows.map(line)].join('\n')}\n`;
	}
}
