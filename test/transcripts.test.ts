/**
 * Runs every transcript in the README, docs/ and test/transcripts/. A transcript is a code block that starts with a
 * command, after `$ `. At the prompt the user types the lines that start with `?- ` or `> `, and the ` ;` after an answer;
 * a command with other options, or a pipe, is given to the shell. A block whose first line is `% name.pl` is a file for the
 * transcripts of its page. With UPDATE=1 the pages are rewritten, to be read in a diff.
 */
import {spawnSync} from 'node:child_process';
import {mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync} from 'node:fs';
import {tmpdir} from 'node:os';
import path from 'node:path';
import process from 'node:process';
import {stripVTControlCharacters} from 'node:util';
import test from 'ava';
import {Session} from '../source/session/session.js';
import {span} from '../source/syntax/lines.js';
import {findExample} from '../source/ui/examples.js';
import {parseFlags} from '../source/ui/flags.js';
import {replyHint} from '../source/ui/plain/text-format.js';
import {frontendOf} from '../source/ui/terminal/frontend.js';
import {converse} from '../source/ui/terminal/run.js';
import {Terminal} from '../source/ui/terminal/terminal.js';

const root = process.cwd();
const WIDTH = 90;
const TRANSCRIPT = /(?<=^```\w*\n)\$ [^]*?(?=^```)/gm;
const AT_THE_PROMPT = /^\$ porque( (--db|--example|--sandbox|\w[\w./-]*))*$/;
const GREETING = /^porque, [^]*?(for help|shows the rest)\.\n/m;
const FILE = /(?<=^```\w+\n)(?:%|\/\/) ([\w-]+\.\w+)\n[^]*?(?=^```)/gm;

function wrapMenu(hint) {
	const lines = [''];
	for (const choice of hint.trim().split('   ')) {
		if (lines.at(-1).length + choice.length + 3 >= WIDTH) lines.push('');
		lines.push(`${lines.pop()}   ${choice}`);
	}

	return lines.map(line => `\n${line}`).join('');
}

function runInShell(command) {
	const script = `porque() { "$NODE" "$PORQUE" "$@"; }; { ${command.slice('$ '.length)}; } 2>&1`;
	const env = {
		PATH: process.env.PATH,
		XDG_CONFIG_HOME: process.cwd(),
		NODE: process.execPath,
		PORQUE: path.join(root, 'dist/cli.cjs'),
	};
	return `${command}\n${spawnSync('sh', ['-c', script], {env, encoding: 'utf8', input: ''}).stdout}`;
}

/** A terminal whose keys are the transcript's queries and semicolons, and whose screen is a string. */
function scriptedTerminal(typed) {
	const enter = {name: 'enter', text: '\r'};
	const screen = {
		text: '',
		columns: WIDTH,
		refresh() {},
		print: text => (screen.text += stripVTControlCharacters(text)),
		endLine: () => (screen.text = screen.text.replace(/(?<=[^\n])$/, '\n').replace(/ +\n$/, '\n')),
	};

	function keyAt({field}) {
		if (field.label !== '?- ') return typed[0] === ';' ? {name: 'text', text: typed.shift()} : enter;
		if (typed.length === 0 && field.text === '') return {name: 'ctrl+d', text: ''};
		if (field.text.endsWith('\n')) throw new Error(`The query is unfinished: ${field.text}`);
		if (field.text !== '') return enter;
		if (!typed[0].startsWith('?- '))
			throw new Error(`The prompt came before "${typed[0]}" was wanted:\n${screen.text}`);
		return {name: 'paste', text: typed.shift().slice('?- '.length)};
	}

	return Object.assign(Object.create(Terminal.prototype), {
		screen,
		keyboard: {waiting: [], discard() {}},
		settings: {history: [], remember() {}},
		key: async view => keyAt(view()),
	});
}

/** A page cannot show a live menu, so a question is written as plain mode writes it, and its reply after `> `. */
function scriptedFrontend(terminal, typed) {
	const print = text => terminal.show([[span(text)]]);
	const reply = async () => {
		if (!typed[0]?.startsWith('> ')) return null;
		print(typed[0]);
		return typed.shift().slice(2);
	};

	function ask(question) {
		const hint = replyHint(question);
		print(question.text + (question.text.length + hint.length >= WIDTH ? wrapMenu(hint) : hint));
		return reply();
	}

	return {...frontendOf(terminal), readLine: reply, readKey: reply, ask, browse: undefined};
}

async function replay(transcript) {
	const [command, ...lines] = transcript.split('\n');
	if (!AT_THE_PROMPT.test(command)) return runInShell(command);
	const typed = lines.flatMap(line => (/^(\?-|>) /.test(line) ? line : (line.match(/(?<= );$/) ?? [])));
	const flags = parseFlags(command.split(' ').slice(2));
	const example = flags.example && findExample(flags.example);
	const terminal = scriptedTerminal(typed);
	const session = new Session(scriptedFrontend(terminal, typed), flags.session);
	await converse(terminal, session, {...flags, example}).finally(() => session.close());

	// A transcript leaves out the greeting, and the empty prompt at which Ctrl-D ends it.
	return `${command}\n${terminal.screen.text.replace(GREETING, '').replace(/\?- *\n$/, '')}`;
}

const pages = [
	'README.md',
	...['docs', 'test/transcripts'].flatMap(folder => readdirSync(folder).map(name => `${folder}/${name}`)),
];

for (const page of pages.filter(name => name.endsWith('.md'))) {
	let text = readFileSync(page, 'utf8');
	if (text.search(TRANSCRIPT) < 0) continue;

	test.serial(page, async t => {
		const folder = mkdtempSync(path.join(tmpdir(), 'porque-'));
		process.chdir(folder);
		t.teardown(() => {
			process.chdir(root);
			rmSync(folder, {recursive: true});
		});
		for (const [contents, name] of text.matchAll(FILE)) writeFileSync(name, contents);

		const replays = [];
		for (const transcript of text.match(TRANSCRIPT)) replays.push(await replay(transcript));
		if (process.env.UPDATE) {
			const fresh = [...replays];
			text = text.replaceAll(TRANSCRIPT, () => fresh.shift());
			writeFileSync(path.join(root, page), text);
		}

		for (const [index, transcript] of text.match(TRANSCRIPT).entries()) t.is(replays[index], transcript);
	});
}
