import {Phraser} from '../../explain/phraser.js';
import {readCase, writeCase} from '../../interview/cases.js';
import type {Machine} from '../../reasoners/backward/machine.js';
import type {Control} from '../../reasoners/backward/native.js';
import {reconsider} from '../../reasoners/forward/reconsider.js';
import {readWhole, saveText} from '../../streams/files.js';
import {decodeSource} from '../../syntax/decode.js';
import type {Term} from '../../terms/term.js';
import {atomicText} from '../../terms/text.js';
import {action, command, control, irreversible, safe, type Family} from '../declare.js';

function saveCase({world}: Machine, file: Term): void {
	saveText(file, writeCase(world.blackboard.replies.all(), world.exactDecimals));
}

const loadCase: Control = (machine, [file], next) => {
	const {replies, replay} = machine.world.blackboard;
	const name = atomicText(file, 'atom');
	machine.world.host.checkLoadable(name);
	for (const {given, ...topic} of readCase(decodeSource(readWhole(name)), name, new Phraser(machine.world))) {
		// The query has started again because of this very reply.
		if (replay && replies.find(topic)?.isRevised) continue;
		if (given) replies.add(given);
		else replies.remove(topic);
	}

	if (!replay) replies.forgetWithdrawn(() => true);
	return reconsider(machine, next);
};

export const cases: Family = {
	title: 'Cases',
	builtins: [
		action('save_case(+File)', 'Writes the answers given to File, as text that can be edited.', saveCase),
		safe(
			control(
				'load_case(+File)',
				'Reads the answers in File, in place of those given to the same questions.',
				loadCase,
			),
		),
	].map(builtin => command(irreversible(builtin))),
};
