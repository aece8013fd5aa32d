/** Fires the matches on the agenda, and asks the questions of rules in their turn. */
import {byRecency, byStanding, precedence, type Agenda, type Precedence} from '../../blackboard/agenda.js';
import type {Belief, Match} from '../../blackboard/beliefs.js';
import type {ForwardRule} from '../../knowledge/forward-rule.js';
import {labels} from '../../knowledge/labels.js';
import {compareTerms} from '../../terms/compare.js';
import {mapVariables} from '../../terms/copy.js';
import {isoError, permissionError, resourceError, type PrologError} from '../../terms/errors.js';
import {NIL} from '../../terms/names.js';
import {atom, struct, type Term} from '../../terms/term.js';
import {continuation, FAILURE, type Frame, type Machine} from '../backward/machine.js';
import {LIVE} from '../backward/mode.js';
import {checksAfter} from '../integrity/checks.js';
import {enforce} from '../integrity/enforce.js';
import {act, hasEffect, type Manner} from './actions.js';
import type {Cycle} from './cycles.js';
import type {Extent, Matcher} from './matcher.js';
import type {Production} from './production.js';
import {Firings, matcherOf} from './reconsider.js';

/** The rules to blame for a run that does not settle are those among its last firings. */
const LAST_FIRINGS = 100;

/** Fires until none is ready, or fires just one and fails if there is none. */
export function fire(machine: Machine, howMany: 'one' | 'all', next: Frame): Frame {
	const refusal = (when: string, reason: string): PrologError =>
		permissionError('fire', 'forward_rules', atom(when), reason);
	if (machine.world.knowledge.isSupposing)
		throw refusal('under_assumptions', 'their conclusions would outlive the assumptions');
	if (machine.mode !== LIVE) throw refusal('in_a_condition', 'the rules are being matched');
	return new Scheduler(machine, howMany).start(next);
}

class Scheduler {
	private readonly matcher: Matcher;
	private readonly agenda: Agenda;
	private readonly limit: number;
	private readonly latest = new Set<ForwardRule>();
	private firings = 0;
	private hasFailed = false;
	/** The last time at which the constraints were known to hold, if there are any to keep. */
	private sound: Firings | undefined;
	private readonly select: Frame = continuation(() => this.choose());

	constructor(
		private readonly machine: Machine,
		private readonly howMany: 'one' | 'all',
	) {
		this.matcher = matcherOf(machine.world);
		this.agenda = machine.world.blackboard.agenda;
		this.limit = machine.world.flags.get('firing_limit') as number;
	}

	/** The run ends by failing back to its start, however it ends. */
	start(next: Frame): Frame {
		const {machine, matcher} = this;
		const firing = machine.run.firing === 'acting' ? 'acting' : 'done';
		machine.run.firing = firing;
		machine.pushChoice(continuation(() => (this.hasFailed ? null : next)));
		machine.onBacktrack(() => {
			machine.run.firing = firing;
			this.sound?.release();
			matcher.endRun();
			if (this.agenda.isReordered) this.agenda.reorder();
		});
		return matcher.settle(machine, 'agenda', this.select);
	}

	private choose(): Frame | null {
		const {machine, matcher, agenda, select} = this;
		const match = agenda.first();
		const isDefeated = match !== undefined && match.defeat !== null;
		const asker = agenda.asking.size > 0 && match?.defeat !== 'hopeless' ? this.askerBefore(match) : undefined;
		if (asker) return asker.matchAll(machine, true, matcher.settle(machine, 'agenda', select));
		const cycle = match === undefined || isDefeated ? matcher.network.cycles.find(each => each.isUndecided) : undefined;
		if (cycle) return this.decide(cycle, this.checked(select));
		if (isDefeated) throw this.selfDefeat(match);
		if (match === undefined) {
			this.hasFailed = this.howMany === 'one';
			return null;
		}

		const {cycle: own} = matcher.network.productions.get(match.rule)!.position;
		if (own?.isRepeating(match)) return this.decide(own, this.checked(select));
		const isLast = this.howMany === 'one';
		const after = this.checked(isLast ? FAILURE : select, isLast ? 'conclusions' : 'agenda');
		return this.fireFirst({check: this.sound && (next => this.verify(next))}, after);
	}

	/** The rule whose questions come before a match. One of equal standing has to ask, if only the replies can tell. */
	private askerBefore(match: Match | undefined): Production | undefined {
		const [first] = [...this.agenda.asking]
			.map(rule => this.matcher.network.productions.get(rule)!)
			.sort((a, b) => byStanding(a.standing, b.standing) || a.standing.rank - b.standing.rank);
		if (match === undefined || match.defeat !== null) return first;
		const order = byStanding(first.standing, match.standing);
		if (order !== 0) return order < 0 ? first : undefined;
		const usesFacts = first.position.hasOtherSuppliers || first.conditions.some(({kind}) => kind === 'pattern');
		return usesFacts || (match.recency.length === 0 && first.standing.rank <= match.standing.rank) ? first : undefined;
	}

	private fireFirst(manner: Manner, next: Frame): Frame | null {
		const {machine, matcher, agenda} = this;
		const match = agenda.first()!;
		if (match.isRepeat && match.state === 'ready') {
			agenda.dropFirst();
			matcher.bringBack(match);
			return next;
		}

		if (this.firings >= this.limit - LAST_FIRINGS) this.latest.add(match.rule);
		if (this.firings++ === this.limit) throw this.unsettled();
		agenda.dropFirst();
		if (!manner.isTrial) machine.world.blackboard.replay?.noteFiring(match);
		const {firing} = machine.run;
		machine.run.firing = 'acting';
		const acted = continuation(() => {
			machine.run.firing = firing;
			if (match.isDue) agenda.add(match);
			return next;
		});
		return act(machine, match, manner, acted);
	}

	/** Fires the matches that a test picks, ahead of their turn, until there is none. */
	private fireOnly(isPicked: (match: Match) => boolean, order: Precedence, extent: Extent, next: Frame): Frame {
		const {machine, matcher, agenda} = this;
		const picks = (match: Match): boolean => match.defeat === null && match.state === 'ready' && isPicked(match);
		const rankOf = (match: Match): number =>
			Number(match.defeat !== null || (match.owesActions && !match.isRepeat) || !isPicked(match));
		const again: Frame = continuation(() => {
			const match = agenda.first();
			if (match && picks(match)) return this.fireFirst({isTrial: true}, matcher.settle(machine, extent, again));
			agenda.reorder();
			return next;
		});
		agenda.reorder((a, b) => rankOf(a) - rankOf(b) || order(a, b));
		return matcher.settle(machine, extent, again);
	}

	/** Which of two conclusions that exclude each other stands must not depend on the order in which the facts came. */
	private decide(cycle: Cycle, next: Frame): Frame {
		const decided = continuation(() => {
			cycle.isUndecided = false;
			return next;
		});
		cycle.disturb();
		this.matcher.restart(cycle);
		return this.fireOnly(({rule}) => cycle.rules.includes(rule), fromScratch, cycle, decided);
	}

	/** Call before rules fire. Gives the frame that settles what they did, and holds it to the constraints. */
	private checked(next: Frame, extent: 'conclusions' | 'agenda' = 'agenda'): Frame {
		const {machine, matcher} = this;
		const {declarations, journal} = machine.world.knowledge;
		// A transaction checks all its updates at its end.
		if (declarations.constraints.length === 0 || journal.isOpen) return matcher.settle(machine, extent, next);
		this.noteSound();
		return continuation(() => this.verify(next));
	}

	private noteSound(): void {
		this.sound?.release();
		this.sound = new Firings(this.machine.world, {changes: []});
	}

	/**
	 * A constraint may be broken for a moment, as when an exception is concluded before its default is withdrawn. So the
	 * rules that only conclude get the chance to mend it, and failing that, all that was concluded meanwhile goes.
	 */
	private verify(next: Frame): Frame {
		const {machine, matcher} = this;
		const {knowledge} = machine.world;
		const sound = this.sound!;
		const check = (otherwise: (error: () => PrologError) => Frame): Frame =>
			continuation(() => enforce(machine, checksAfter(sound.mark.changes!, knowledge), next, otherwise));
		const refuse = (describe: () => PrologError): Frame => {
			const error = describe();
			sound.rewind();
			return matcher.settle(
				machine,
				'conclusions',
				continuation(() => {
					throw error;
				}),
			);
		};

		const mend = (): Frame => {
			const quiet = new Set(
				knowledge.declarations.forwardRules.filter(
					rule => !rule.actions.some(each => hasEffect(each, rule, knowledge)),
				),
			);
			return this.fireOnly(({rule}) => quiet.has(rule), precedence, 'agenda', check(refuse));
		};

		return matcher.settle(machine, 'agenda', check(mend));
	}

	private selfDefeat({rule, conclusions}: Match): PrologError {
		this.machine.builtin = this.machine.rule = null;
		return isoError(struct('self_defeat', atom(titleOf(rule)), conclusions[0]?.clause.head ?? rule.clause.head));
	}

	private unsettled(): PrologError {
		this.machine.builtin = this.machine.rule = null;
		const names = [...this.latest].map(titleOf).join(', ');
		return resourceError(
			'firings',
			`the rules have fired ${this.limit} times (the flag firing_limit) and go on: ${names}`,
		);
	}
}

/** The agenda's order, without what depends on the past: the age of conclusions, and the order in which matches were found. */
const fromScratch: Precedence = (a, b) => {
	const stated = ({recency}: Match): Belief[] =>
		recency.filter(({isGiven}) => isGiven).sort((x, y) => y.clause.born - x.clause.born);
	const groundValues = ({ownValues}: Match): Term => mapVariables(ownValues, () => NIL);
	return (
		byStanding(a.standing, b.standing) ||
		byRecency(stated(a), stated(b)) ||
		a.standing.rank - b.standing.rank ||
		compareTerms(groundValues(a), groundValues(b))
	);
};

function titleOf({clause}: ForwardRule): string {
	const parts = [labels.get(clause)?.name, clause.place && `${clause.place.file}:${clause.place.line}`];
	return parts.filter(Boolean).join(' at ') || 'that was asserted';
}
