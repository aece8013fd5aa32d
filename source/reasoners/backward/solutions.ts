import {Solutions, Step} from '../../blackboard/step.js';
import {Predicate} from '../../knowledge/module.js';
import type {Term} from '../../terms/term.js';
import {NONE_UNBOUND, unboundIn} from '../../terms/unbound.js';
import {restOn, setCertainty} from './doubt.js';
import {solver} from './interpreter.js';
import {continuation, type Frame, type Machine} from './machine.js';

/** The proofs of this many solutions are kept, while they take under half of the room that is left in the record. */
const MOST_KEPT = 200;
/** How far each argument of an aggregate is searched for unbound variables, once the run is under way. */
const HOT_CELLS = 16;

/** Keeps the proofs of solutions that the run is about to backtrack over. */
class Collector {
	/** The least certainty of the solutions. */
	certainty = 1;
	private readonly solutions: Solutions;
	private readonly room: number;
	private weight = 0;

	constructor(
		private readonly machine: Machine,
		private readonly parent: Step | null,
		goal: Term,
	) {
		const search = {goal, module: machine.module, generation: machine.world.knowledge.generation};
		const args = parent?.origin instanceof Predicate ? parent.values : NONE_UNBOUND;
		this.solutions = new Solutions(search, unboundIn(args, machine.rulesLeftToNote > 0 ? undefined : HOT_CELLS));
		this.room = Math.max(machine.stepLimit.steps - machine.count, 100) / 2;
	}

	/** The step to record the next solution's goals under: none, once they would not be kept. */
	get recorder(): Step | null {
		return this.weight < this.room && this.solutions.kept.length < MOST_KEPT ? this.parent : null;
	}

	/** `choice` is the choice point at which the search began. */
	note(choice: Machine['choice']): void {
		const {machine, solutions} = this;
		solutions.count++;
		this.certainty = Math.min(this.certainty, machine.certainty);
		if (this.recorder === null) return;
		const {record, trail} = machine.keep();
		solutions.kept.push({record, trail, start: choice.record, base: choice.trail});
		this.weight += machine.count - choice.count;
	}

	finish(): void {
		const {machine, parent} = this;
		if (parent === null) return;
		this.solutions.until = machine.world.knowledge.generation;
		machine.record = new Step(this.solutions, [], parent, machine.record, (machine.count += this.weight + 1));
	}
}

/**
 * Calls `each` at every solution of a goal, when `machine.certainty` is that of the solution alone, and then `done` with
 * the least of those. It all happens inside the machine, so the goal may ask.
 */
export function solveAll(
	machine: Machine,
	goal: Term,
	parent: Step | null,
	each: () => void,
	done: (certainty: number) => Frame | null,
): Frame | null {
	const {builtin} = machine;
	const collector = new Collector(machine, parent, goal);
	const choice = machine.pushChoice(
		continuation(() => {
			collector.finish();
			machine.builtin = builtin;
			return done(collector.certainty);
		}),
	);
	setCertainty(machine, 1);
	const found = continuation(() => {
		collector.note(choice);
		machine.builtin = builtin;
		each();
		return null;
	});
	return solver(machine)(goal, found, parent);
}

/** `\+ (Condition, \+ Action)`, but keeping the proof of each case. */
export function solveForAll(
	machine: Machine,
	[condition, action]: Term[],
	next: Frame,
	parent: Step | null,
): Frame | null {
	const solve = solver(machine);
	const collector = new Collector(machine, parent, condition);
	const start = machine.pushChoice(
		continuation(() => {
			collector.finish();
			restOn(machine, collector.certainty, parent);
			return next;
		}),
	);
	setCertainty(machine, 1);
	const refuted = continuation(() => (machine.cut(start.previous), null));
	const check = continuation(() => {
		const {previous} = machine.pushChoice(refuted);
		const held = continuation(() => {
			collector.note(start);
			machine.cut(previous);
			return null;
		});
		return solve(action, held, collector.recorder);
	});
	return solve(condition, check, parent);
}
