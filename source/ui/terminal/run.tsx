/** The interactive shell: it greets, consults, and then reads and answers queries until it is told to leave. */
import {setImmediate} from 'node:timers/promises';
import {sentence} from '../../explain/layout.js';
import type {Example} from '../../session/examples.js';
import {Halt, Interrupted, QueryError} from '../../session/outcomes.js';
import type {Query} from '../../session/query.js';
import {Session, type SessionOptions} from '../../session/session.js';
import {span, type Line} from '../../syntax/lines.js';
import {Status} from '../status.js';
import {printAnswers, type AnswerOptions} from './answers.js';
import {complete} from './completion.js';
import {splitQueries} from './editing/queries.js';
import {frontendOf} from './frontend.js';
import {conductInterview} from './interview/conduct.js';
import {HOW_TO, QueryReader} from './read-query.js';
import {Terminal} from './terminal.js';
import {termination} from './tty.js';

// Other modes reach the terminal through this file, which is built as a script of its own.
export {Menus} from './menus.js';

type Options = AnswerOptions & {
	readonly files: readonly string[];
	readonly case?: string;
	readonly example?: Example;
	readonly interview?: boolean;
	readonly session: SessionOptions;
};

/** Queries before which a note that a file has changed would only be noise. */
const RELOADS_OR_LEAVES = /^(\[|(make|consult|reconsult|halt)\b)/;

/** Resolves to the exit status, with the terminal as it was found. */
export async function runTerminal(options: Options): Promise<number> {
	const terminal = new Terminal({board: () => session.board(), inferences: () => session.inferences});
	const session: Session = new Session(frontendOf(terminal), options.session);
	const terminated = termination();
	terminal.open();
	try {
		return await Promise.race([converse(terminal, session, options), terminated]);
	} catch (error) {
		if (error instanceof Halt) return error.code;
		throw error;
	} finally {
		terminal.close();
		await session.close();
	}
}

/** The prompt loop. Resolves to the exit status. */
export async function converse(terminal: Terminal, session: Session, options: Options): Promise<number> {
	const {example, files} = options;
	let isConnected = false;
	await inTurn(terminal, ['database'], async (_, signal) => void (isConnected = await session.connect(signal)));
	if (!isConnected) return Status.error;
	if (!options.interview) terminal.show(greeting(example, terminal.screen.columns));
	await inTurn(terminal, [...new Set(example ? [example.file, ...files] : files)], async (file, signal) =>
		session.consult(file, signal),
	);
	if (options.case !== undefined)
		await inTurn(terminal, [options.case], async (file, signal) => session.loadCase(file, signal));

	if (options.interview)
		return conductInterview(terminal, session, {...options, files: example ? [example.file] : files});

	const reader = new QueryReader(terminal, before => complete(before, () => session.predicates()));
	let finished: Query | undefined;
	for (;;) {
		const input = await reader.read(finished?.offersHowTo ?? false);
		if (input === undefined) return 0;
		if (input === HOW_TO) {
			await inTurn(terminal, ['howto'], async (_, signal) => finished!.tellHowTo(signal));
			continue;
		}

		await inTurn(terminal, splitQueries(input) ?? [], async (text, signal) => {
			finished = undefined;
			if (!RELOADS_OR_LEAVES.test(text)) session.noteChangedFiles();
			const query = session.query(text, {signal});
			try {
				await printAnswers(terminal, query, options, signal);
				finished = query;
			} finally {
				query.close();
			}
		});
	}
}

/** Does the work for each text. An error ends only its own turn; Ctrl-C ends them all. */
async function inTurn(
	terminal: Terminal,
	texts: readonly string[],
	work: (text: string, signal: AbortSignal) => Promise<void>,
): Promise<void> {
	if (texts.length === 0) return;
	await terminal.run(async signal => {
		for (const [index, text] of texts.entries()) {
			if (index > 0) await setImmediate();
			try {
				if (signal.aborted) throw new Interrupted();
				await work(text, signal);
			} catch (error) {
				// A question or a read that was cut short finishes its line first.
				await setImmediate();
				if (error instanceof Interrupted) return terminal.show([[span('Interrupted.', 'pending')]]);
				if (!(error instanceof QueryError)) throw error;
				terminal.report(error.diagnostic);
			}
		}
	});
}

function greeting(example: Example | undefined, width: number): Line[] {
	const typed = (text: string): Line[number] => span(text, 'source');
	if (!example) {
		return [
			[span('porque', 'heading'), span(', the expert-system shell that explains itself.')],
			[span('Type '), typed('[file].'), span(' to consult file.pl, or '), typed('help.'), span(' for help.')],
		];
	}

	const query = example.query.replace(/(?<![.;])$/, '.');
	return [
		[span('porque', 'heading'), span(`, with the example ${example.name} loaded.`)],
		...sentence(example.summary, width),
		[span('Type '), typed(query), span(' and Enter.')],
		[
			...[span('Reply '), typed('why'), span(' to a question; ask '), typed('how.'), span(' after an answer; ')],
			...[typed('help.'), span(' shows the rest.')],
		],
	];
}
