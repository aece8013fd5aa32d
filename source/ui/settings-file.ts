/** Where the settings are, and the one that every mode needs. It is read directly, as Conf is slow to load. */
import {existsSync, readFileSync} from 'node:fs';
import {homedir} from 'node:os';
import path from 'node:path';
import {LANGUAGES, type Language} from '../knowledge/flags.js';

export function settingsFolder(): string {
	const {XDG_CONFIG_HOME, APPDATA} = process.env;
	if (XDG_CONFIG_HOME) return path.join(XDG_CONFIG_HOME, 'porque');
	if (process.platform === 'darwin') return path.join(homedir(), 'Library', 'Preferences', 'porque');
	if (process.platform !== 'win32') return path.join(homedir(), '.config', 'porque');
	return path.join(APPDATA ?? path.join(homedir(), 'AppData', 'Roaming'), 'porque', 'Config');
}

/** A file that cannot be read chooses nothing. Warning of it is left to the terminal, which is the one to write it. */
export function chosenLanguage(): Language | undefined {
	try {
		const file = path.join(settingsFolder(), 'config.json');
		if (!existsSync(file)) return undefined;
		return LANGUAGES.get((JSON.parse(readFileSync(file, 'utf8')) as {language: string}).language);
	} catch {
		return undefined;
	}
}
