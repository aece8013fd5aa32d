import {paintDiagnostic} from './paint.js';
import {STDERR, writeNow} from './plain/output.js';
import {Status} from './status.js';

/** An exception that gets this far is a fault of ours, and its stack trace would tell the user nothing. */
export function guardAgainstCrashes(): void {
	process.on('uncaughtException', (error: unknown) => {
		const [cause] = String(error).split('\n', 1);
		const message = `porque met a fault of its own (${cause}). Please report this bug, with what you ran.`;
		writeNow(STDERR, paintDiagnostic({severity: 'error', message}, false));
		process.exit(Status.error);
	});
}
