/** The built command in a real pseudo-terminal, with an emulator to read its screen. */
import {mkdtempSync, rmSync, writeFileSync} from 'node:fs';
import {tmpdir} from 'node:os';
import path from 'node:path';
import process from 'node:process';
import {spawn} from '@lydell/node-pty';
import xterm from '@xterm/headless';

export const command = [process.execPath, path.join(import.meta.dirname, '../../../dist/cli.cjs')];

export const KEYS = {
	up: '\u001B[A',
	down: '\u001B[B',
	left: '\u001B[D',
	f2: '\u001BOQ',
	f3: '\u001BOR',
	altDown: '\u001B[1;3B',
	pageDown: '\u001B[6~',
};
export const ctrl = letter => String.fromCodePoint(letter.codePointAt(0) & 0x1f);
export const paste = text => `\u001B[200~${text}\u001B[201~`;

/** Shown only under an empty prompt. */
export const READY = 'Ctrl-D leaves';

/** Only a failing test waits this long. It then shows the screen, which ava's own timeout would not. */
const PATIENCE = 60_000;

export function folderFor(t) {
	const folder = mkdtempSync(path.join(tmpdir(), 'porque-'));
	t.teardown(() => rmSync(folder, {recursive: true, force: true, maxRetries: 3}));
	return folder;
}

export function start(t, {program, args = [], env = {}, folder = folderFor(t), argv = command} = {}) {
	if (program) writeFileSync(path.join(folder, 'program.pl'), program);
	const size = {cols: 80, rows: 24};
	const emulator = new xterm.Terminal({...size, scrollback: 20_000, allowProposedApi: true, reflowCursorLine: true});
	const child = spawn(argv[0], [...argv.slice(1), ...args, ...(program ? ['program.pl'] : [])], {
		...size,
		name: 'xterm-256color',
		cwd: folder,
		env: {PATH: process.env.PATH, HOME: folder, XDG_CONFIG_HOME: folder, ...env},
	});

	let raw = '';
	let hasExited = false;
	let check = () => {};
	child.onData(data => {
		raw = raw.slice(-100_000) + data;
		emulator.write(data, () => check());
	});
	const exited = new Promise(resolve => {
		child.onExit(({exitCode}) => {
			hasExited = true;
			emulator.write('', () => resolve(exitCode));
		});
	});
	t.teardown(() => hasExited || child.kill('SIGKILL'));

	/** With the rows that the terminal wrapped joined again. */
	function textFrom(top) {
		const buffer = emulator.buffer.active;
		let text = '';
		for (let row = top; row < buffer.length; row++) {
			const line = buffer.getLine(row);
			text += (line.isWrapped ? '' : '\n') + line.translateToString(true);
		}

		return text.replaceAll(/ +$/gm, '').trim();
	}

	const screen = () => textFrom(emulator.buffer.active.baseY);

	/** Resolves when the screen shows every marker, between two updates. */
	async function shows(...markers) {
		const isShown = marker => (marker instanceof RegExp ? marker.test(screen()) : screen().includes(marker));
		await new Promise((resolve, reject) => {
			const timer = setTimeout(() => reject(new Error(`No ${markers.join(' and ')} in:\n${screen()}`)), PATIENCE);
			check = () => {
				if (emulator.modes.synchronizedOutputMode || !markers.every(isShown)) return;
				clearTimeout(timer);
				check = () => {};
				resolve();
			};

			check();
		});
	}

	return {
		emulator,
		exited,
		screen,
		shows,
		raw: () => raw,
		scrollback: () => textFrom(0),
		kill: signal => child.kill(signal),
		async type(keys, ...markers) {
			child.write(keys);
			await shows(...markers);
		},
		resize(columns, rows) {
			emulator.resize(columns, rows);
			child.resize(columns, rows);
		},
	};
}

export async function atPrompt(t, options) {
	const shell = start(t, options);
	await shell.shows(READY);
	return shell;
}
