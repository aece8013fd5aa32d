import type {Question} from '../blackboard/question.js';
import type {ProofView} from '../explain/export/proof-view.js';
import type {Line} from '../syntax/lines.js';
import type {Diagnostic} from '../syntax/diagnostic.js';

/**
 * A session's events, as the terminal, the plain mode or an embedding program receives them.
 * A reader resolves to `null` at the end of input. When its signal aborts, the query has stopped waiting for it.
 */
export type Frontend = {
	/** The columns that explanations may fill; `Infinity` where lines do not wrap. */
	readonly width: number;

	/** Text that the program wrote, in pieces of any size. */
	output(text: string, channel: 'output' | 'error'): void;

	/** An explanation or other report of the shell's own. It starts on a fresh line. */
	show(lines: readonly Line[]): void;

	report(diagnostic: Diagnostic): void;

	/** A line for `read/1` and its kin, without its newline. */
	readLine(signal: AbortSignal): Promise<string | null>;

	/** One key, for `get_single_char/1` and the tracer. Enter is `\n`. */
	readKey(signal: AbortSignal): Promise<string | null>;

	/**
	 * The user's reply, as text that could have been typed: `yes`, `2`, `1 3`, `why`. The session interprets it.
	 * After `why`, `?` or a reply that does not fit, it shows some lines and asks again.
	 */
	ask(question: Question, signal: AbortSignal): Promise<string | null>;

	/** Lets the user wander through a proof, until they leave. Without it, `browse` shows what `how` does. */
	readonly browse?: (view: ProofView, signal: AbortSignal) => Promise<void>;
};
