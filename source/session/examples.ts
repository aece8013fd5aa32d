import {readdirSync, readFileSync} from '../platform/files.js';
import {parsePath} from '../platform/paths.js';
import {packageFile} from '../platform/package-file.js';

/** A knowledge base that ships in kb/. */
export type Example = {readonly name: string; readonly file: string; readonly summary: string; readonly query: string};

/**
 * Each file introduces itself in its first two comment lines:
 *
 *     % Identifies a bird from what you saw.
 *     % Try: bird(X).
 */
export function examples(): Example[] {
	const names = readdirSync(packageFile('kb')).filter(name => /\.(pl|dl|sql|hh)$/.test(name));
	return names.sort().map(name => {
		const file = packageFile('kb', name);
		const [summary = '', trial = ''] = readFileSync(file, 'utf8').match(/(?<=^%|^--).*/gm) ?? [];
		return {name: parsePath(name).name, file, summary: summary.trim(), query: trial.replace('Try:', '').trim()};
	});
}
