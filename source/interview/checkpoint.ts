import type {Replay} from '../blackboard/replay.js';
import type {Run} from '../blackboard/run.js';
import {sentence} from '../explain/layout.js';
import {Phraser} from '../explain/phraser.js';
import type {World} from '../reasoners/backward/world.js';

/** Notes how things stand as a run begins. The function returned puts back what it can of that, for `back`. */
export function checkpoint(world: World, run: Run): (replay: Replay) => void {
	const {
		blackboard: {replies},
		knowledge,
		streams,
		host,
	} = world;
	const answers = replies.all();
	const globals = new Map(world.globals);
	const random = world.random.clone();
	const {input, output} = streams;

	return replay => {
		if (replay.rewindsAnswers) {
			replies.forget(() => true);
			for (const given of answers) replies.add(given);
		}

		// Rules that have fired will not fire again, so what they did must stay.
		if (run.firing === 'none') {
			if (!knowledge.timeline.rewind(run.generation)) {
				// The new run may take another way, and not come to these questions in their turn.
				for (const {given} of replay.turns) replies.add(given);
				host.show(sentence(new Phraser(world).wording.updatesStay, host.width, '  '));
			}

			world.globals = globals;
			world.random = random;
		}

		for (const stream of [input, output]) if (streams.withId(stream.id)) streams.select(stream);
		streams.userInput.discard();
		for (const text of replay.typed) streams.userInput.feed(text);
	};
}
