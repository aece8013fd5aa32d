/** Runs the proof browser on the terminal's alternate screen, which leaves the scrollback alone. */
import process from 'node:process';
import type readline from 'node:readline';
import type {ProofView} from '../../../explain/export/proof-view.js';
import type {Line} from '../../../syntax/lines.js';
import {paintLines} from '../../paint.js';
import type {View} from '../components/live-area.js';
import {colour} from '../palette.js';
import {CSI} from '../screen.js';
import type {Terminal} from '../terminal.js';
import {isLeaving, openBrowser, pressInBrowser} from './navigation.js';
import {pageOf, treeSize, type Size} from './page.js';

export async function browse(terminal: Terminal, view: ProofView, signal: AbortSignal): Promise<void> {
	const {screen} = terminal;
	const size = (): Size => ({columns: screen.columns, rows: process.stdout.rows || 24});
	let browser = openBrowser(view.roots, treeSize(size()).rows);
	let isShown = false;

	const hide = (): void => {
		screen.release();
		if (isShown) process.stdout.write(`${CSI}?1049l${CSI}?25h`);
		isShown = false;
	};

	const hideOnSuspension = (_text: string, {ctrl, name}: readline.Key): void => {
		if (ctrl && name === 'z') hide();
	};

	// The live area asks for its view whenever the screen is stale: after keys, a resize or a suspension.
	const redraw = (): View => {
		if (!isShown) process.stdout.write(`${CSI}?1049h${CSI}H`);
		isShown = true;
		queueMicrotask(() => draw(pageOf(browser, view, size())));
		return {};
	};

	hide();
	process.stdin.prependListener('keypress', hideOnSuspension);
	process.prependListener('uncaughtExceptionMonitor', hide);
	try {
		for (let key; (key = await terminal.key(redraw, signal)) && !isLeaving(key);)
			browser = pressInBrowser(browser, key, treeSize(size()).rows);
	} finally {
		process.stdin.off('keypress', hideOnSuspension);
		process.off('uncaughtExceptionMonitor', hide);
		hide();
	}
}

function draw(lines: readonly Line[]): void {
	const rows = lines.map((line, index) => `${CSI}${index + 1}H${CSI}K${paintLines([line], colour).slice(0, -1)}`);
	process.stdout.write(`${CSI}?2026h${CSI}?25l${rows.join('')}${CSI}H${CSI}?2026l`);
}
