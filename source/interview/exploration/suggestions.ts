/** `howto`: the least changes to the replies that would make a goal hold. */
import {topicKey, type Given} from '../../blackboard/replies.js';
import type {World} from '../../reasoners/backward/world.js';
import {permissionError} from '../../terms/errors.js';
import {mayUnify} from '../../terms/match.js';
import {isInteger, type Term} from '../../terms/term.js';
import {kindOf} from '../kinds.js';
import {Axis, divergence, type Stretch, type Trial} from './axis.js';
import {Explorer, type Experiment, type Solution} from './explorer.js';
import {spanOf} from './script.js';
import {outcomeOf, RAISED, readsForwardReplies, type Subject} from './trial.js';

const MOST_TRIALS = 20_000;
const MOST_STRETCHES = 20;

/** A reply that the goal needs. With `room`, other values of a number would do too. */
export type Requirement = {readonly reply: Given; readonly given?: Given; readonly room?: Room};

/** How far a number may go below and above. It is `'end'` where it may go to the end of its scale. */
export type Room = {readonly below: Term | 'end'; readonly above: Term | 'end'};

export class Suggestions {
	private readonly explorer: Explorer;
	private readonly solutions: AsyncGenerator<Solution>;

	constructor(
		private readonly world: World,
		subject: Subject,
		signal?: () => AbortSignal | undefined,
	) {
		if (readsForwardReplies(world, subject))
			throw permissionError(
				'explore',
				'goal',
				subject.goal,
				'it rests on forward rules that ask, and those cannot be tried out',
			);
		const holds: Experiment = async script => {
			const outcome = await outcomeOf(
				world,
				{...subject, generation: world.knowledge.generation},
				script,
				1,
				signal?.(),
			);
			return outcome && outcome.length > 0 && outcome[0] !== RAISED;
		};

		const {unchangeable} = world.knowledge.declarations;
		const mayChange = ({subject}: Given): boolean => !unchangeable.some(({pattern}) => mayUnify(pattern, subject));
		this.explorer = new Explorer(world, holds, {mayChange, trials: MOST_TRIALS});
		this.solutions = this.explorer.solutions();
	}

	get isCutShort(): boolean {
		return this.explorer.isCutShort;
	}

	async next(): Promise<Solution | undefined> {
		const step = await this.solutions.next();
		return step.done ? undefined : this.rounded(await this.nearest(step.value));
	}

	/** A solution as people are told it: the changed replies, and then the added ones. */
	async requirementsOf({trial, changed, added}: Solution): Promise<Requirement[]> {
		const requirements: Requirement[] = [];
		for (const reply of [...changed, ...added]) {
			const given = this.world.blackboard.replies.find(reply);
			const isOnScale = kindOf(reply.askable.prompt).scale !== undefined;
			const room = isOnScale
				? {below: await this.roomFor(trial, reply, -1), above: await this.roomFor(trial, reply, 1)}
				: undefined;
			requirements.push({reply, given, room});
		}

		return requirements;
	}

	private async roomFor(solution: Trial, reply: Given, direction: 1 | -1): Promise<Term | 'end'> {
		const key = topicKey(reply);
		const {last, next} = await this.furthest(solution, key, direction);
		return next ? (await this.roundedOff(last, key, -direction)).script.consulted.get(key)!.values[0] : 'end';
	}

	/** A number that was moved far, to help another past a limit, comes back as far as it can. */
	private async nearest(solution: Solution): Promise<Solution> {
		let {trial} = solution;
		for (const reply of solution.changed) {
			const {scale} = kindOf(reply.askable.prompt);
			const [said] = this.world.blackboard.replies.find(reply)!.values;
			if (scale === undefined || said === undefined) continue;
			const direction = scale.positionOf(said) > scale.positionOf(reply.values[0]) ? 1 : -1;
			const {last, next} = await this.furthest(trial, topicKey(reply), direction);
			if (next) trial = last;
		}

		return this.explorer.solutionOf(trial);
	}

	/** The last stretch in a direction in which the goal still holds, and needs no other reply. */
	private async furthest(solution: Trial, key: string, direction: 1 | -1): Promise<Stretch> {
		const needsNoMore = (trial: Trial): boolean =>
			trial.script.consulted.has(key) &&
			this.explorer.solutionOf(trial).added.every(each => solution.script.consulted.has(topicKey(each)));
		let stretch = await this.axisOf(solution, key).stretch(direction);
		for (let count = 1; count < MOST_STRETCHES && stretch.next?.isSought && needsNoMore(stretch.next); count++)
			stretch = await this.axisOf(stretch.next, key).stretch(direction);
		return stretch;
	}

	/** Someone who gave a whole number is told 14,999 and not 14,999.99. */
	private async rounded({trial, changed, added}: Solution): Promise<Solution> {
		for (const reply of [...changed, ...added]) {
			if (kindOf(reply.askable.prompt).scale === undefined) continue;
			const {position} = this.axisOf(trial, topicKey(reply));
			trial = await this.roundedOff(trial, topicKey(reply), Math.sign(position - Math.round(position)));
		}

		return this.explorer.solutionOf(trial);
	}

	/** Moves a number that is just short of a whole one to the next whole one in a direction, if that takes the same path. */
	private async roundedOff(trial: Trial, key: string, direction: number): Promise<Trial> {
		const axis = this.axisOf(trial, key);
		const reply = trial.script.consulted.get(key)!;
		const said = this.world.blackboard.replies.find(reply)?.values[0] ?? 0;
		const gap = Math.abs(axis.position - Math.round(axis.position));
		const whole = direction > 0 ? Math.ceil(axis.position) : Math.floor(axis.position);
		const [least, most] = spanOf(reply.askable.prompt);
		if (gap === 0 || gap > 0.0101 || !isInteger(said) || whole < least || whole > most) return trial;
		const other = await axis.at(whole);
		return divergence(trial, other) === undefined ? other : trial;
	}

	private axisOf(trial: Trial, key: string): Axis {
		return new Axis(trial, key, this.explorer.run, this.world.exactDecimals);
	}
}
