/** What the rest of the system tells the forward rules: that something has changed, or has been undone. */
import type {Match} from '../../blackboard/beliefs.js';
import type {Knowledge} from '../../knowledge/knowledge.js';
import {continuation, type Frame, type Machine} from '../backward/machine.js';
import {LIVE} from '../backward/mode.js';
import type {World} from '../backward/world.js';
import {Matcher} from './matcher.js';
import type {Mark} from './truth.js';

const matchers = new WeakMap<Knowledge, Matcher>();

export function matcherOf({knowledge, blackboard}: World): Matcher {
	if (!matchers.has(knowledge)) matchers.set(knowledge, new Matcher(knowledge, blackboard));
	return matchers.get(knowledge)!;
}

/** Brings the conclusions up to date after a change, asking nothing. */
export function reconsider(machine: Machine, next: Frame, extent: 'conclusions' | 'agenda' = 'conclusions'): Frame {
	const matcher = matcherOf(machine.world);
	return matcher.isIdle || !mayReconsider(machine) ? next : matcher.settle(machine, extent, next);
}

/** A change that a condition makes waits for its search to end, and one that is only supposed has no consequences. */
export function mayReconsider({mode, world}: Machine): boolean {
	return mode === LIVE && !world.knowledge.isSupposing;
}

/** A query begins with no conclusion that earlier updates have left without support. */
export function catchUp(machine: Machine, next: Frame): Frame {
	const begin = continuation(() => {
		machine.run.generation = machine.world.knowledge.generation;
		return next;
	});
	return matcherOf(machine.world).hasNews ? reconsider(machine, begin) : next;
}

/** Which matches had fired at one time. It must be released. */
export class Firings {
	private readonly matcher: Matcher;
	readonly mark: Mark;

	/** `wanted` are the lists to fill from now on. */
	constructor(world: World, wanted: Pick<Mark, 'changes' | 'fired'> = {}) {
		const {truth} = (this.matcher = matcherOf(world));
		this.mark = {...wanted, time: truth.time, died: truth.lapsed.all()};
		truth.marks = [...truth.marks, this.mark];
	}

	/** Whether the rules have done or noticed anything since. */
	get haveMoved(): boolean {
		return this.matcher.truth.time !== this.mark.time;
	}

	/** Has every later match fire again, but for those that `stays` picks. Their conclusions go at the next `reconsider`. */
	rewind(stays: (match: Match) => boolean = () => false): void {
		const {matcher, mark} = this;
		const alive = [...matcher.network.productions.values()].flatMap(production => production.fired());
		const fired = [...mark.died, ...alive.filter(match => match.firedAt <= mark.time || stays(match))];
		if (!matcher.isIdle) matcher.rewind(fired);
	}

	release(): void {
		const {truth} = this.matcher;
		truth.marks = truth.marks.filter(mark => mark !== this.mark);
	}
}
