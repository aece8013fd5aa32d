/** The keyboard and the screen together, and the keys that mean the same at every moment. */
import process from 'node:process';
import type {Diagnostic} from '../../syntax/diagnostic.js';
import type {Line} from '../../syntax/lines.js';
import {paintDiagnostic, paintLines} from '../paint.js';
import {Settings} from '../settings.js';
import {compose, type View} from './components/live-area.js';
import type {Key} from './editing/key.js';
import {Keyboard} from './keyboard.js';
import {colour} from './palette.js';
import {PanelWindow} from './panel-window.js';
import {Screen} from './screen.js';
import {restoreTerminal, stopJob, takeTerminal} from './tty.js';

/** What the live area shows of a session. */
export type Watched = {board(): Line[]; inferences(): number};

const SPINNER = '⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏';
const SPINNER_DELAY = 300;
const TICK = 100;

export class Terminal {
	readonly screen = new Screen(room => {
		const view = this.view?.() ?? this.spinner();
		const board = this.settings.blackboard ? {lines: this.watched.board(), window: this.panel} : undefined;
		this.panelHasPageKeys = board !== undefined && view.field !== undefined && !view.menu?.choices.length;
		return compose(view, board, room);
	});

	readonly keyboard = new Keyboard(key => this.intercept(key));
	readonly settings = new Settings(message => this.report({severity: 'warning', message}));

	/** Present while a key is awaited. It is built when a frame is due, and not for each of a burst of keys. */
	private view: (() => View) | undefined;
	private job: AbortController | undefined;
	private busySince = 0;
	private isOpen = false;
	private hasOpened = false;
	private readonly panel = new PanelWindow();
	/** PageUp and PageDown belong to a menu or the browser while one is shown. */
	private panelHasPageKeys = false;

	constructor(private readonly watched: Watched) {}

	open(): void {
		this.isOpen = true;
		this.keyboard.isListening = true;
		takeTerminal();
		if (this.hasOpened) return;
		this.hasOpened = true;
		process.stdout.on('resize', () => this.isOpen && this.screen.refresh());
		// The monitor runs before a crash is reported, so that the report is not erased with the live area.
		for (const event of ['exit', 'uncaughtExceptionMonitor']) process.on(event, () => this.close());
		process.on('SIGINT', () => this.isOpen && this.keyboard.press({name: 'ctrl+c', text: '\u0003'}));
		process.on('SIGCONT', () => this.isOpen && takeTerminal());
	}

	/** Gives the terminal back until the next `open`. Keys that were typed ahead keep waiting. */
	release(): void {
		this.isOpen = false;
		this.keyboard.isListening = false;
		this.screen.release();
		restoreTerminal();
	}

	close(): void {
		if (!this.isOpen) return;
		this.isOpen = false;
		this.job?.abort();
		this.screen.close();
		restoreTerminal();
	}

	show(lines: readonly Line[]): void {
		this.screen.endLine();
		this.screen.print(paintLines(lines, colour));
	}

	report(diagnostic: Diagnostic): void {
		this.screen.endLine();
		this.screen.print(paintDiagnostic(diagnostic, colour, this.screen.columns));
	}

	/** Shows a view until the next key. Resolves to `undefined` if the signal aborts first. */
	async key(view: () => View, signal?: AbortSignal): Promise<Key | undefined> {
		this.view = view;
		this.screen.refresh();
		const key = await this.keyboard.next(signal);
		this.view = undefined;
		this.busySince = performance.now();
		this.screen.refresh();
		return key;
	}

	/** Runs work that Ctrl-C aborts. Until it ends, a spinner shows whenever no key is awaited. */
	async run(work: (signal: AbortSignal) => Promise<void>): Promise<void> {
		const job = (this.job = new AbortController());
		this.busySince = performance.now();
		const ticker = setInterval(() => this.view ?? this.screen.refresh(), TICK).unref();

		// Ctrl-C may have come in the same burst as the query.
		const interrupt = this.keyboard.waiting.findIndex(key => key.name === 'ctrl+c');
		this.keyboard.discard(interrupt + 1);
		if (interrupt !== -1) job.abort();
		try {
			await work(job.signal);
		} finally {
			clearInterval(ticker);
			this.job = undefined;
		}
	}

	private spinner(): View {
		const elapsed = performance.now() - this.busySince;
		if (!this.job || elapsed < SPINNER_DELAY) return {};
		const spinner = SPINNER[Math.floor(elapsed / TICK) % SPINNER.length];
		return {hint: `${spinner} ${this.watched.inferences().toLocaleString('en')} inferences · Ctrl-C stops`};
	}

	private intercept({name}: Key): boolean {
		if (name === 'ctrl+c' && this.job) {
			// As in any terminal, an interrupt drops what was typed ahead.
			this.keyboard.discard();
			this.job.abort();
		} else if (name === 'f2' || name === 'ctrl+o') {
			this.settings.toggleBlackboard();
			this.screen.refresh();
		} else if (name === 'meta+up' || name === 'meta+down') {
			this.scrollPanel(name === 'meta+up' ? -1 : 1);
		} else if ((name === 'pageup' || name === 'pagedown') && this.panelHasPageKeys) {
			this.scrollPanel(name === 'pageup' ? -this.panel.page : this.panel.page);
		} else if (name === 'ctrl+l') {
			this.screen.clear();
		} else if (name === 'ctrl+z') {
			this.suspend();
		} else {
			return false;
		}

		return true;
	}

	private scrollPanel(rows: number): void {
		this.panel.scroll(rows);
		this.screen.refresh();
	}

	private suspend(): void {
		const unfinished = this.screen.release();
		restoreTerminal();
		stopJob();
		takeTerminal();
		this.screen.print(unfinished);
	}
}
