/**
 * The explorer of replies. It looks for replies with which an experiment comes out as wanted, going outward from those given.
 *
 * A trial runs to its end, with a first reply for any question that has none. Each turning of its path then leads to
 * other trials, which keep the path up to there and so need only vary what comes after. The trials that change the same
 * given replies form a `Frontier`, and frontiers are taken in order of how many they change.
 */
import type {Given} from '../../blackboard/replies.js';
import type {World} from '../../reasoners/backward/world.js';
import {kindOf} from '../kinds.js';
import {alternativesAt, distanceBetween} from './alternatives.js';
import {Axis, divergence, movedMargins, type Runner, type Trial} from './axis.js';
import {replyKey, Script, type Assignment} from './script.js';

/** Whether a run with a script comes out as wanted, or nothing if that cannot be told. */
export type Experiment = (script: Script) => Promise<boolean | undefined>;

export type Bounds = {
	readonly mayChange: (given: Given) => boolean;
	/** How many trials there may be in all. */
	readonly trials: number;
	/** Whether any solution will do. Otherwise each is the nearest that changes its questions. */
	readonly takesAny?: boolean;
};

export type Solution = {
	readonly trial: Trial;
	/** The replies that take the place of given ones, and those to questions that have not been asked. */
	readonly changed: readonly Given[];
	readonly added: readonly Given[];
};

/** How far the changed numbers and lists are from those given, and then how many replies are added. */
type Cost = readonly [distance: number, added: number];

/** `cost` is the least that anything it finds can have. */
type Task = {readonly cost: Cost; readonly perform: () => Promise<void>; readonly isLastResort?: boolean};

type Frontier = {
	readonly keys: readonly string[];
	readonly tasks: Task[];
	taken: number;
	best?: Solution & {readonly cost: Cost};
};

/** The turnings before `from` are fixed. `pushed` are numbers that were moved to the end of their stretch, to help others past it. */
type Visit = {
	readonly from: number;
	readonly slid?: string;
	readonly pushed?: readonly string[];
	readonly helps?: readonly number[];
};

/** Once a solution is known, the frontiers of its size get only so many more trials to better or join it. */
const TRIALS_AFTER_SOLUTION = 150;

/** A frontier that takes more than this holds up no larger one. */
const TRIALS_PER_FRONTIER = 1500;

const DEPTH_OF_A_DIVE = 12;

export class Explorer {
	/** Whether something that might have been a solution was left untried. */
	isCutShort = false;
	private readonly given: Assignment;
	private readonly frontiers = new Map<string, Frontier>();
	private readonly trials = new Map<string, Trial>();
	private readonly visited = new Set<string>();

	constructor(
		private readonly world: World,
		private readonly experiment: Experiment,
		private readonly bounds: Bounds,
	) {
		this.given = world.blackboard.replies.byTopic();
	}

	/** One for each least set of questions, the smallest sets first. */
	async *solutions(): AsyncGenerator<Solution> {
		const found: (readonly string[])[] = [];
		this.plan(new Map(), [], 0, async () => this.visit(await this.run(new Map()), {from: 0}));
		for (let size = 0; size <= this.given.size; size++) {
			const isOpen = ({keys}: Frontier): boolean =>
				keys.length === size && !found.some(set => set.every(key => keys.includes(key)));
			const level = [...this.frontiers.values()].filter(isOpen);
			await this.drain(level);
			const solved = level.filter(({best}) => best).sort((a, b) => a.best!.cost[1] - b.best!.cost[1]);
			for (const {keys, best} of solved) {
				found.push(keys);
				yield best!;
			}
		}
	}

	/** A trial is run once, however often it is asked for. */
	readonly run: Runner = async assignment => {
		const key = [...assignment]
			.map(([key, reply]) => key + replyKey(reply))
			.sort()
			.join('\n');
		if (!this.trials.has(key)) {
			const script = new Script(assignment, this.given, this.world);
			const isSought = await this.experiment(script);
			this.isCutShort ||= isSought === undefined;
			this.trials.set(key, {assignment, script, isSought: isSought === true});
		}

		return this.trials.get(key)!;
	};

	solutionOf(trial: Trial): Solution {
		const consulted = [...trial.script.consulted];
		const changed = consulted.filter(([key, reply]) => this.isChange(key, reply));
		const added = consulted.filter(([key]) => !this.given.has(key));
		return {trial, changed: changed.map(([, reply]) => reply), added: added.map(([, reply]) => reply)};
	}

	/** The frontiers take turns. Each goes deep until it has a solution, as Prolog would, and then cheapest first. */
	private async drain(level: readonly Frontier[]): Promise<void> {
		const spent = new Map<Frontier, number>();
		let limit = this.bounds.trials;
		for (let open = level; open.length > 0; open = open.filter(({tasks}) => tasks.length > 0)) {
			for (const frontier of open) {
				const task = takeTask(frontier);
				if (task === undefined) continue;
				const before = this.trials.size;
				if (before >= limit || (spent.get(frontier) ?? 0) >= TRIALS_PER_FRONTIER) {
					this.isCutShort ||= frontier.best === undefined;
					frontier.tasks.length = 0;
					continue;
				}

				await task.perform();
				spent.set(frontier, (spent.get(frontier) ?? 0) + this.trials.size - before);
				if (frontier.best && this.bounds.takesAny) frontier.tasks.length = 0;
				if (frontier.best) limit = Math.min(limit, this.trials.size + TRIALS_AFTER_SOLUTION);
			}
		}
	}

	private visit(trial: Trial, visit: Visit): void {
		const {assignment, script} = trial;
		const frontier = this.frontierOf(assignment, []);
		const solution = trial.isSought ? this.solutionOf(trial) : undefined;
		const cost: Cost = [this.distanceOf(assignment), solution?.added.length ?? 0];
		if (
			solution?.changed.length === frontier.keys.length &&
			(!frontier.best || compareCosts(cost, frontier.best.cost) < 0)
		)
			frontier.best = {...solution, cost};
		const key = [
			...frontier.keys,
			visit.from,
			...(visit.pushed ?? []).map(key => key + replyKey(assignment.get(key)!)),
			...script.path.map(({label}) => label),
		].join('\n');
		if (this.visited.has(key)) return;
		this.visited.add(key);
		this.planFrom(trial, visit);
	}

	/** The last turning is planned last, and so tried first: it is the likeliest to be what stopped the run. */
	private planFrom(trial: Trial, visit: Visit): void {
		const {assignment, script} = trial;
		const unasked = new Set<string>();
		const fixed = script.path.slice(0, visit.from).flatMap(turning => (turning.kind === 'choice' ? turning.key : []));
		const leastAdded = new Set(fixed.filter(key => !this.given.has(key))).size;
		for (const [index, turning] of script.path.entries()) {
			if (turning.kind === 'order') continue;
			const {key} = turning;
			if (!this.given.has(key)) unasked.add(key);
			if (!this.isFree(key)) continue;
			const {askable, values} = script.consulted.get(key)!;
			if (kindOf(askable.prompt).scale && values.length > 0 && !visit.pushed?.includes(key))
				for (const direction of [-1, 1] as const)
					this.plan(assignment, [key], leastAdded, () => this.slide(trial, trial, key, direction, visit));
			for (const reply of index < visit.from || visit.pushed ? [] : alternativesAt(turning, script, this.world)) {
				const other = new Map(assignment).set(key, reply);
				this.plan(other, [], unasked.size, async () => {
					const next = await this.run(other);
					const parting = divergence(trial, next);
					// Another text changes the label of its own question too.
					if (parting !== undefined) this.visit(next, {from: (turning.kind === 'choice' ? index : parting) + 1});
				});
			}
		}
	}

	/** Moves a number on from one stretch to the next, for as long as the fixed part of the origin's path stays. */
	private async slide(origin: Trial, start: Trial, key: string, direction: 1 | -1, visit: Visit): Promise<void> {
		const {last, next} = await new Axis(start, key, this.run, this.world.exactDecimals).stretch(direction);
		const moved = movedMargins(start, last).filter(index => index >= visit.from - 1);
		const {pushed = [], helps} = visit;
		if (helps && ![...moved, ...(next ? movedMargins(start, next) : [])].some(index => helps.includes(index))) return;
		// Moving two numbers together is tried last, as one is nearly always enough.
		if (start === origin && moved.length > 0 && pushed.every(other => other < key))
			this.frontierOf(last.assignment, []).tasks.unshift({
				cost: [this.distanceOf(last.assignment), 0],
				isLastResort: true,
				perform: () => Promise.resolve(this.visit(last, {from: visit.from, pushed: [...pushed, key], helps: moved})),
			});
		const parting = next && divergence(origin, next);
		if (next === undefined || parting === undefined || parting < visit.from || (visit.slid === key && start === origin))
			return;
		if (next.script.consulted.has(key))
			this.plan(next.assignment, [], 0, () => this.slide(origin, next, key, direction, visit));
		this.visit(next, {from: parting + 1, slid: key});
	}

	private plan(assignment: Assignment, moving: readonly string[], added: number, perform: () => Promise<void>): void {
		this.frontierOf(assignment, moving).tasks.push({cost: [this.distanceOf(assignment), added], perform});
	}

	private frontierOf(assignment: Assignment, moving: readonly string[]): Frontier {
		const changed = [...assignment].flatMap(([key, reply]) => (this.isChange(key, reply) ? key : []));
		const keys = [...new Set([...changed, ...moving.filter(key => this.given.has(key))])].sort();
		const name = keys.join('\n');
		if (!this.frontiers.has(name)) this.frontiers.set(name, {keys, tasks: [], taken: 0});
		return this.frontiers.get(name)!;
	}

	private isChange(key: string, reply: Given): boolean {
		return this.given.has(key) && replyKey(this.given.get(key)!) !== replyKey(reply);
	}

	private isFree(key: string): boolean {
		return !this.given.has(key) || this.bounds.mayChange(this.given.get(key)!);
	}

	private distanceOf(assignment: Assignment): number {
		let distance = 0;
		for (const [key, reply] of assignment)
			if (this.given.has(key)) distance += distanceBetween(this.given.get(key)!, reply);
		return distance;
	}
}

function compareCosts(a: Cost, b: Cost): number {
	return a[0] - b[0] || a[1] - b[1];
}

/** Going deep may get lost below one early wrong turn, so every few tasks the earliest that waits is taken instead. */
function takeTask(frontier: Frontier): Task | undefined {
	const {tasks, best} = frontier;
	if (best === undefined) {
		if (++frontier.taken % DEPTH_OF_A_DIVE !== 0) return tasks.pop();
		const earliest = tasks.findIndex(({isLastResort}) => !isLastResort);
		return tasks.splice(Math.max(earliest, 0), 1)[0];
	}

	const worthwhile = tasks.splice(0).filter(({cost}) => compareCosts(cost, best.cost) < 0);
	tasks.push(...worthwhile.sort((a, b) => compareCosts(b.cost, a.cost)));
	return tasks.pop();
}
