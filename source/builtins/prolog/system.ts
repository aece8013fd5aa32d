import {describeError} from '../../explain/errors.js';
import {Phraser} from '../../explain/phraser.js';
import {abort} from '../../reasoners/backward/exceptions.js';
import {permissionError} from '../../terms/errors.js';
import {expectBound, expectOneOf} from '../../terms/expect.js';
import {PrologString, type Term} from '../../terms/term.js';
import {action, deterministic, irreversible, safe, type Family} from '../declare.js';

const SEVERITIES = ['error', 'warning', 'note'] as const;

function refuse(_machine: unknown, command: Term): never {
	throw permissionError('run', 'command', expectBound(command), 'Porque runs no other programs');
}

export const system: Family = {
	title: 'The system',
	builtins: [
		safe(irreversible(deterministic('abort', 'Ends the query at once, past every catch/3.', abort))),
		deterministic('shell(+Command)', 'Raises a permission error: porque runs no other programs.', refuse),
		deterministic('shell(+Command, -Status)', 'Raises a permission error: porque runs no other programs.', refuse),
		safe(
			action(
				'$report(+Severity, +Message)',
				'Has the front end show a string, or the sentence for an exception.',
				({world}, kind, message) => {
					const severity = expectOneOf('severity', SEVERITIES, kind);
					const said =
						message instanceof PrologString
							? {message: message.text}
							: describeError(message, undefined, new Phraser(world));
					world.host.report({...said, severity});
				},
			),
		),
	],
};
