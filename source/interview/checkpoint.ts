import type {Replay} from '../blackboard/replay.js';
import type {Run, Start} from '../blackboard/run.js';
import {sentence} from '../explain/layout.js';
import {Phraser} from '../explain/phraser.js';
import type {ForwardRule} from '../knowledge/forward-rule.js';
import type {World} from '../reasoners/backward/world.js';
import {Firings} from '../reasoners/forward/reconsider.js';
import type {Stream} from '../streams/stream.js';

/** How things stood as a run began, so that `back` can put back what it can of that. It must be released. */
export class Checkpoint {
	private readonly start: Start;
	private readonly streams: readonly Stream[];
	private readonly forwardRules: readonly ForwardRule[];
	private readonly firings: Firings;

	constructor(
		private readonly world: World,
		private readonly run: Pick<Run, 'start' | 'generation' | 'firing'>,
	) {
		this.start = run.start = {
			replies: world.blackboard.replies.all(),
			globals: new Map(world.globals),
			random: world.random.clone(),
			flags: world.flags.clone(),
		};
		this.streams = [world.streams.input, world.streams.output];
		this.forwardRules = world.knowledge.declarations.forwardRules;
		this.firings = new Firings(world, world.knowledge.timeline.expectsQuestions ? {fired: []} : {});
	}

	restore(replay: Replay): void {
		const {world, run} = this;
		const {blackboard, knowledge, streams, host} = world;
		if (replay.rewindsAnswers) blackboard.replies.rewindTo(this.start.replies);

		const canRewind = knowledge.timeline.canRewind(run.generation);
		if (canRewind) this.rewind(replay);
		else {
			// The new run may take another way, and not come to these questions in their turn.
			for (const {given} of replay.turns) blackboard.replies.add(given);
			host.show(sentence(new Phraser(world).wording.updatesStay, host.width, '  '));
		}

		// If rules have fired and will not fire again, all that they did must stay.
		if (canRewind || run.firing === 'none')
			Object.assign(world, {globals: new Map(this.start.globals), random: this.start.random.clone()});
		for (const stream of this.streams) if (streams.withId(stream.id)) streams.select(stream);
		streams.userInput.discard();
		for (const text of replay.typed) streams.userInput.feed(text);
	}

	release(): void {
		this.firings.release();
	}

	private rewind(replay: Replay): void {
		const {firings, run} = this;
		const {knowledge} = this.world;
		knowledge.timeline.rewind(run.generation);
		knowledge.declarations.forwardRules = this.forwardRules;
		replay.expect(firings.mark.fired ?? []);
		if (firings.haveMoved || knowledge.generation !== run.generation) firings.rewind();
	}
}
