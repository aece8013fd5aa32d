/** Whether a reply can change the outcome of a query, which is its first few answers. */
import {topicKey, type Given, type Topic} from '../../blackboard/replies.js';
import type {World} from '../../reasoners/backward/world.js';
import {Explorer, type Experiment} from './explorer.js';
import {Script} from './script.js';
import {outcomeOf, readsForwardReplies, type Outcome, type Subject} from './trial.js';

const TRIALS_FOR_UNKNOWNS = 2000;

/** The user is waiting for the question. */
const TRIALS_FOR_A_QUESTION = 200;

/**
 * The unknown replies that the outcome rests on: other replies to them would change it. Where that cannot be told, it is
 * said to rest on them.
 */
export async function unknownsThatMatter(
	world: World,
	subject: Subject,
	answers: number,
	unknowns: readonly Given[],
	signal?: AbortSignal,
): Promise<readonly Given[]> {
	const outcomeWith = (script: Script): Promise<Outcome | undefined> =>
		outcomeOf(world, subject, script, answers, signal);
	const given = world.blackboard.replies.byTopic();
	const actual = readsForwardReplies(world, subject)
		? undefined
		: await outcomeWith(new Script(new Map(), given, world));
	if (actual === undefined) return unknowns;
	const differs: Experiment = async script => differ(actual, await outcomeWith(script));
	const explorer = new Explorer(world, differs, {
		mayChange: ({isUnknown}) => isUnknown,
		trials: TRIALS_FOR_UNKNOWNS,
		takesAny: true,
	});
	const keys = new Set<string>();
	for await (const {changed} of explorer.solutions()) for (const reply of changed) keys.add(topicKey(reply));
	return explorer.isCutShort ? unknowns : unknowns.filter(reply => keys.has(topicKey(reply)));
}

/** Decides, as a query runs, which of its questions to leave out. One that is left out fails. */
export class NeedlessQuestions {
	private readonly skipped = new Set<string>();

	constructor(
		private readonly world: World,
		private readonly subject: () => Subject,
		private readonly answers: number,
	) {}

	/** It is needless if, whatever is replied to it and to the questions to come, the outcome is that of leaving it out. */
	async includes(topic: Topic, signal?: AbortSignal): Promise<boolean> {
		const {world, skipped, answers} = this;
		const key = topicKey(topic);
		const subject = this.subject();
		if (skipped.has(key)) return true;
		if (readsForwardReplies(world, subject)) return false;
		const matters: Experiment = async script => {
			script.unanswered = skipped;
			const asked = await outcomeOf(world, subject, script, answers, signal);
			if (!script.consulted.has(key)) return undefined;
			script.unanswered = new Set([...skipped, key]);
			return asked && differ(asked, await outcomeOf(world, subject, script, answers, signal));
		};

		const explorer = new Explorer(world, matters, {
			mayChange: () => false,
			trials: TRIALS_FOR_A_QUESTION,
			takesAny: true,
		});
		const {done} = await explorer.solutions().next();
		if (done && !explorer.isCutShort) skipped.add(key);
		return skipped.has(key);
	}
}

function differ(outcome: Outcome, other: Outcome | undefined): boolean | undefined {
	return other && [...new Set(outcome)].join('\n') !== [...new Set(other)].join('\n');
}
