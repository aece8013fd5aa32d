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
import test from 'ava';
import {plainText} from '../source/syntax/lines.js';
import {examples} from '../source/session/examples.js';
import {QueryError} from '../source/session/outcomes.js';
import {Session} from '../source/session/session.js';
import {paintDiagnostic} from '../source/ui/paint.js';
import {replyHint} from '../source/ui/plain/text-format.js';

const root = process.cwd();
const WIDTH = 90;
const TRANSCRIPT = /(?<=^```\w*\n)\$ [^]*?(?=^```)/gm;
const AT_THE_PROMPT = /^\$ porque( (--db|--example|\w[\w./-]*))*$/;
const FILE = /(?<=^```\w+\n)(?:%|\/\/) ([\w-]+\.\w+)\n[^]*?(?=^```)/gm;

function wrapMenu(hint) {
	const lines = [''];
	for (const choice of hint.trim().split('   ')) {
		if (lines.at(-1).length + choice.length + 3 >= WIDTH) lines.push('');
		lines.push(`${lines.pop()}   ${choice}`);
	}

	return lines.map(line => `${line}\n`).join('');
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

async function replay(transcript) {
	const [command, ...lines] = transcript.split('\n');
	if (!AT_THE_PROMPT.test(command)) return runInShell(command);
	const typed = lines.flatMap(line => (/^(\?-|>) /.test(line) ? line : line.endsWith(' ;') ? ';' : []));
	let screen = `${command}\n`;
	const print = text => (screen = screen.replace(/(?<!\n)$/, '\n').replace(/ +\n$/, '\n') + text);
	const reply = async () => {
		if (!typed[0]?.startsWith('> ')) return null;
		print(`${typed[0]}\n`);
		return typed.shift().slice(2);
	};

	const words = command.split(' ').slice(2);
	const db = words.includes('--db') ? words.splice(words.indexOf('--db'), 2)[1] : undefined;
	const frontend = {
		width: WIDTH,
		output: text => (screen += text),
		show: lines => print(plainText(lines)),
		report: diagnostic => print(paintDiagnostic(diagnostic, false)),
		readLine: reply,
		readKey: reply,
		ask(question) {
			const hint = replyHint(question);
			const isLong = question.text.length + hint.length >= WIDTH;
			print(isLong ? `${question.text}\n${wrapMenu(hint)}` : `${question.text}${hint}\n`);
			return reply();
		},
	};

	const session = new Session(frontend, {db});
	await session.connect();
	const files =
		words[0] === '--example' ? [examples().find(({name}) => name === words[1]).file, ...words.slice(2)] : words;
	for (const file of files) await session.consult(file);
	while (typed.length > 0) {
		print(`${typed[0]}\n`);
		const query = session.query(typed.shift().slice(3));
		try {
			for (let wanted = true; wanted;) {
				const answer = await query.next();
				wanted = answer !== null && typed[0] === ';' && typed.shift();
				print(`${answer ? answer.text({shorten: true}) + answer.doubt : 'false'}${wanted ? ' ;' : '.'}\n`);
			}
		} catch (error) {
			if (!(error instanceof QueryError)) throw error;
			print(paintDiagnostic(error.diagnostic, false));
		} finally {
			query.close();
		}
	}

	await session.close();
	return screen;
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
