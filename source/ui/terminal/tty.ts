/** The terminal's modes, and the ways in which a process is told to stop or to end. */
import {closeSync} from 'node:fs';
import {constants} from 'node:os';
import process from 'node:process';
import {isatty} from 'node:tty';

const FATAL_SIGNALS = ['SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

/** Raw keys and bracketed paste. */
export function takeTerminal(): void {
	// Node skips a change to the mode that it believes is set, and a job-control shell may have reset it.
	process.stdin.setRawMode(false).setRawMode(true).resume();
	process.stdout.write('\u001B[?2004h');
}

export function restoreTerminal(): void {
	process.stdout.write('\u001B[?2004l\u001B[?25h');
	process.stdin.setRawMode(false).pause();
}

/** Stops the whole job, as the terminal itself would on Ctrl-Z, and returns when it is continued. */
export function stopJob(): void {
	if (process.platform === 'win32') return;
	process.kill(0, 'SIGTSTP');
	// A stopped job hears of no resize.
	process.kill(process.pid, 'SIGWINCH');
}

/** Resolves to an exit status when a signal says to end, or the terminal goes away. */
export async function termination(): Promise<number> {
	process.on('exit', forgetLostTerminal);
	return new Promise(resolve => {
		const end = (signal: NodeJS.Signals): void => resolve(128 + constants.signals[signal]);
		for (const signal of FATAL_SIGNALS) process.on(signal, end);
		process.stdin.on('end', () => end('SIGHUP')).on('error', () => end('SIGHUP'));
		process.stdout.on('error', () => end('SIGHUP'));
	});
}

/** Tidies up before a signal ends the process, until the function returned is called. */
export function beforeFatalSignal(tidy: () => void): () => void {
	const stop = (): void => {
		for (const signal of FATAL_SIGNALS) process.off(signal, end);
	};

	function end(signal: NodeJS.Signals): void {
		stop();
		// A terminal that has hung up cannot be restored.
		if (isatty(0)) tidy();
		process.kill(process.pid, signal);
	}

	for (const signal of FATAL_SIGNALS) process.on(signal, end);
	return stop;
}

/** As it exits, Node resets each standard stream that is still open, and aborts if their terminal has hung up. */
function forgetLostTerminal(): void {
	if (!isatty(0)) for (const descriptor of [0, 1, 2]) closeSync(descriptor);
}
