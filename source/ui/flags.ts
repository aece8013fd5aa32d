import {readFileSync} from 'node:fs';
import {Command, CommanderError, InvalidArgumentError} from 'commander';
import type {Language} from '../knowledge/flags.js';
import {packageFile} from '../platform/package-file.js';
import {printable} from '../platform/printable.js';
import type {Access} from '../reasoners/backward/access.js';
import {withoutPasswords} from '../syntax/passwords.js';
import {encodingNamed, SOME_ENCODINGS, type Encoding} from '../syntax/charsets.js';
import {STDERR, STDOUT, writeNow} from './plain/output.js';
import {chosenLanguage} from './settings-file.js';
import {Status} from './status.js';

/** `-q` prints every answer; `-g` runs for its effects. */
export type Task = {readonly kind: 'query' | 'goal'; readonly text: string};

export type Flags = {
	readonly files: readonly string[];
	readonly tasks: readonly Task[];
	readonly limit?: number;
	readonly how: boolean;
	readonly json: boolean;
	readonly check: boolean;
	readonly interview: boolean;
	readonly case?: string;
	/** `true` when no name follows. */
	readonly example?: string | true;
	readonly session: {
		readonly record: boolean;
		readonly access?: Access;
		readonly db?: string;
		readonly timeout?: number;
		readonly memory?: number;
		readonly language?: Language;
		readonly encoding?: Encoding;
	};
};

type Parsed = Pick<Flags, 'limit' | 'how' | 'json' | 'check' | 'interview' | 'example' | 'case'> &
	Flags['session'] & {readonly sandbox?: boolean};

const EPILOGUE = `
Files, by their extension:
  .pl         Prolog, with questions, certainty, forward rules, frames and logic
  .dl         Datalog: recursion that ends, whatever the order of the rules
  .hh         rules whose answers are constraints, such as Price =< 120
  .rules      typed relations, named rules, functions and constraints
  .sql        recursive and hypothetical SQL
  .csv, .tsv  a spreadsheet, as a relation named after the file

Examples:
  porque --example birds                  be interviewed, and ask why and how
  porque kin.pl -q 'parent(P, C)' --how   every answer, with its proof
  porque script.pl -g main                run a program
  porque -g help                          the shell's commands, and help topics

Exit status: 0; 1 if a query or goal had no answer; 2 after any error;
N after halt(N).`;

/** The flags, or the exit status if they have been dealt with already: by help, the version or a usage error. */
export function parseFlags(args: readonly string[]): Flags | number {
	const tasks: Task[] = [];
	const command = describeCommand(tasks);
	try {
		command.parse(args, {from: 'user'});
		const {check, interview, example} = command.opts<Parsed>();
		if (check && tasks.length > 0) command.error('error: --check runs nothing, so it cannot go with -q or -g');
		if (check && command.args.length === 0 && !example) command.error('error: --check needs a file to check');
		if (interview && (check || tasks.length > 0)) command.error('error: --interview cannot go with --check, -q or -g');
		if (interview && command.args.length === 0 && !example) command.error('error: --interview needs a file');
	} catch (error) {
		if (!(error instanceof CommanderError)) throw error;
		return error.exitCode === 0 ? Status.success : Status.error;
	}

	const parsed = command.opts<Parsed>();
	const {
		limit,
		how = false,
		json = false,
		check = false,
		interview = false,
		example,
		record,
		db,
		timeout,
		memory,
	} = parsed;
	const session = {
		access: accessOf(parsed),
		record,
		db,
		timeout,
		memory,
		encoding: parsed.encoding,
		language: chosenLanguage(),
	};
	return {files: command.args, case: parsed.case, tasks, limit, how, json, check, interview, example, session};
}

function accessOf({sandbox, check}: Parsed): Access {
	if (sandbox) return 'none';
	return check ? 'read' : 'write';
}

/** `-q` and `-g` share one list, which keeps their order. */
function describeCommand(tasks: Task[]): Command {
	const add = (kind: Task['kind']) => (text: string) => tasks.push({kind, text: text.normalize()});
	const {version} = JSON.parse(readFileSync(packageFile('package.json'), 'utf8')) as {version: string};
	return new Command('porque')
		.description('Consults the files, then opens the ?- prompt. Piped input is read as if typed.')
		.argument('[file...]')
		.option('-q, --query <goal>', 'print every answer, then exit (repeatable)', add('query'))
		.option('-g, --goal <goal>', 'run the goal once for its output, then exit (repeatable)', add('goal'))
		.option('-n, --limit <n>', 'at most n answers a query', count)
		.option('--how', "print each answer's proof")
		.option('--json', 'print JSON Lines')
		.option('--interview', 'ask the questions and state the conclusion, with no prompt')
		.option('--check', 'report faults in the files without running them, then exit')
		.option('--sandbox', "run a stranger's files: they can reason and ask, but reach no other file")
		.option('--case <file>', 'load the answers of a saved case, after the files')
		.option('--db <file|url>', 'keep relations in this SQLite file or postgres:// database', location)
		.option('--encoding <name>', 'read files that are not Unicode in this encoding, such as cp1251', encoding)
		.option('--example [name]', 'consult an example knowledge base; alone, list them')
		.option('--no-record', 'record no proofs')
		.option('--timeout <s>', 'stop a query after this many seconds', seconds)
		.option('--memory <MB>', 'stop a query that needs more megabytes than this', count)
		.version(version, '--version', 'print the version')
		.helpOption('-h, --help', 'print this help')
		.addHelpText('after', EPILOGUE)
		.showHelpAfterError('  porque --help lists the options.')
		.configureOutput({
			writeOut: text => writeNow(STDOUT, text),
			writeErr: text => writeNow(STDERR, printable(withoutPasswords(text))),
		})
		.exitOverride();
}

function location(text: string): string {
	if (text.trim() !== '') return text;
	throw new InvalidArgumentError('It must name a file or a postgres:// URL.');
}

function encoding(name: string): Encoding {
	const named = encodingNamed(name);
	if (named) return named;
	throw new InvalidArgumentError(`Some encodings are ${SOME_ENCODINGS}.`);
}

function count(text: string): number {
	if (/^\d+$/.test(text) && Number(text) > 0) return Number(text);
	throw new InvalidArgumentError('It must be a whole number above 0.');
}

function seconds(text: string): number {
	if (Number.isFinite(Number(text)) && Number(text) > 0) return Number(text);
	throw new InvalidArgumentError('It must be a number of seconds above 0.');
}
