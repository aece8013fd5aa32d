import type {Question} from '../../blackboard/question.js';
import type {Line} from '../../syntax/lines.js';
import type {Answer} from '../../session/answer.js';

/** How results look on standard output. */
export type Format = {
	readonly width: number;
	answer(answer: Answer): void;
	noAnswer(): void;
	question(question: Question): void;
	show(lines: readonly Line[]): void;
	/** Text that the program wrote, in pieces of any size. */
	output(text: string): void;
	/** Gives up any text that was held back, because something else comes next. */
	release(): void;
};
