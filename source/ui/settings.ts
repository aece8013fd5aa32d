/** Settings and history, in one file that several shells may share. Trouble with it is never more than a warning. */
import {renameSync} from 'node:fs';
import Conf from 'conf';
import {withoutPasswords} from '../syntax/passwords.js';
import {withLock} from './lock.js';
import {settingsFolder} from './settings-file.js';

const VERSION = 1;

/** A longer input is a paste, and would make every later write slow. */
const LONGEST_ENTRY = 10_000;

type Stored = {
	readonly version: number;
	readonly blackboard: boolean;
	readonly historySize: number;
	readonly history: readonly string[];
};

const DEFAULTS: Stored = {version: VERSION, blackboard: false, historySize: 1000, history: []};

export class Settings {
	/** Whether the blackboard panel is open. */
	blackboard: boolean;

	/** Oldest first: what was stored at the start, and then this shell's own inputs. */
	history: readonly string[];

	/** Absent once the file has proved unusable. */
	private file: Conf | undefined;

	constructor(private readonly warn: (message: string) => void) {
		let stored = DEFAULTS;
		try {
			this.file = new Conf({cwd: settingsFolder(), configFileMode: 0o600, deserialize: parse});
			stored = this.read(this.file);
		} catch (error) {
			this.giveUp(error);
		}

		this.blackboard = stored.blackboard;
		this.history = stored.history;
	}

	toggleBlackboard(): void {
		this.blackboard = !this.blackboard;
		this.update(stored => ({...stored, blackboard: this.blackboard}));
	}

	remember(input: string): void {
		this.history = withEntry(this.history, input);
		if (input.length > LONGEST_ENTRY) return;
		this.update(stored => {
			const history = withEntry(stored.history, input);
			return {...stored, history: history.slice(Math.max(0, history.length - stored.historySize))};
		});
	}

	/** Starts from what the file holds now, so that what another shell has written stays. */
	private update(change: (stored: Stored) => Stored): void {
		const {file} = this;
		if (!file) return;
		try {
			withLock(`${file.path}.lock`, () => {
				file.store = change(this.read(file));
			});
		} catch (error) {
			this.giveUp(error);
		}
	}

	private read(file: Conf): Stored {
		const stored = {...DEFAULTS, ...file.store};
		if (Number.isInteger(stored.version) && stored.version > VERSION) {
			throw new Error(`${file.path} is from a newer porque, and is left as it is`);
		}

		if (isSound(stored)) return stored;
		const aside = `${file.path}.corrupt-${Date.now()}`;
		renameSync(file.path, aside);
		this.warn(`The settings file is corrupt, and has been set aside as ${aside}.`);
		return DEFAULTS;
	}

	private giveUp(error: unknown): void {
		this.file = undefined;
		this.warn(`Settings and history will not be saved: ${error instanceof Error ? error.message : String(error)}.`);
	}
}

/** Anything but a JSON object reads as an unsound version. A throw would leave Conf unbuilt and its path unknown. */
function parse(text: string): Record<string, unknown> {
	const unsound = {version: null};
	try {
		const value: unknown = JSON.parse(text);
		return value instanceof Object && !Array.isArray(value) ? {...value} : unsound;
	} catch {
		return unsound;
	}
}

function isSound({version, blackboard, historySize, history}: Record<keyof Stored, unknown>): boolean {
	return (
		version === VERSION &&
		typeof blackboard === 'boolean' &&
		typeof historySize === 'number' &&
		historySize >= 0 &&
		Array.isArray(history) &&
		history.every(entry => typeof entry === 'string')
	);
}

function withEntry(history: readonly string[], input: string): string[] {
	const hidden = withoutPasswords(input);
	return [...history.filter(entry => entry !== input && entry !== hidden), hidden];
}
