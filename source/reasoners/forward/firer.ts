/** Takes matches off the agenda and fires them, up to the limit. */
import {precedence, type Agenda, type Precedence} from '../../blackboard/agenda.js';
import type {Match} from '../../blackboard/beliefs.js';
import type {ForwardRule} from '../../knowledge/forward-rule.js';
import {labels} from '../../knowledge/labels.js';
import {resourceError, type PrologError} from '../../terms/errors.js';
import {continuation, type Frame, type Machine} from '../backward/machine.js';
import {isConstrained} from '../integrity/checks.js';
import {act, type Manner} from './actions.js';
import {conclusionsOf} from './cycles.js';
import type {Extent, Matcher} from './matcher.js';
import {matcherOf} from './reconsider.js';

/** The rules to blame for a run that does not settle are those among its last firings. */
const LAST_FIRINGS = 100;

export class Firer {
	protected readonly matcher: Matcher;
	protected readonly agenda: Agenda;
	private readonly limit: number;
	private readonly latest = new Set<ForwardRule>();
	private firings = 0;

	constructor(protected readonly machine: Machine) {
		this.matcher = matcherOf(machine.world);
		this.agenda = machine.world.blackboard.agenda;
		this.limit = machine.world.flags.get('firing_limit') as number;
	}

	/** Draws the conclusions of the matches that a test picks, ahead of their turn. Their other actions wait for it. */
	concludeOnly(isPicked: (match: Match) => boolean, order: Precedence, extent: Extent, next: Frame): Frame {
		const {machine, matcher, agenda} = this;
		const picks = (match: Match): boolean => match.defeat === null && match.firedAt === 0 && isPicked(match);
		const again: Frame = continuation(() => {
			const match = agenda.first();
			return match && picks(match) ? this.fireFirst({isTrial: true}, matcher.settle(machine, extent, again)) : null;
		});
		machine.pushChoice(next);
		machine.onBacktrack(() => agenda.reorder());
		agenda.reorder((a, b) => Number(picks(b)) - Number(picks(a)) || order(a, b));
		return matcher.settle(machine, extent, again);
	}

	/**
	 * A constraint may be broken for a moment, as when an exception is concluded before its default is withdrawn. So before
	 * anything is refused, the rules that bear on a constraint get the chance to mend it.
	 */
	mend(next: Frame): Frame {
		const {knowledge} = this.machine.world;
		const bears = (rule: ForwardRule): boolean =>
			conclusionsOf(rule, knowledge).some(({predicate}) => isConstrained(predicate, knowledge));
		const rules = new Set(knowledge.declarations.forwardRules.filter(bears));
		return rules.size === 0 ? next : this.concludeOnly(({rule}) => rules.has(rule), precedence, 'agenda', next);
	}

	protected fireFirst(manner: Manner, next: Frame): Frame | null {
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

	private unsettled(): PrologError {
		this.machine.builtin = this.machine.rule = null;
		const names = [...this.latest].map(titleOf).join(', ');
		return resourceError(
			'firings',
			`the rules have fired ${this.limit} times (the flag firing_limit) and go on: ${names}`,
		);
	}
}

export function titleOf({clause}: ForwardRule): string {
	const parts = [labels.get(clause)?.name, clause.place && `${clause.place.file}:${clause.place.line}`];
	return parts.filter(Boolean).join(' at ') || 'that was asserted';
}
