/** Fires the matches on the agenda, and asks the questions of rules in their turn. */
import {byRecency, byStanding, type Precedence} from '../../blackboard/agenda.js';
import type {Belief, Match} from '../../blackboard/beliefs.js';
import type {ForwardRule} from '../../knowledge/forward-rule.js';
import {compareTerms} from '../../terms/compare.js';
import {mapVariables} from '../../terms/copy.js';
import {isoError, permissionError, type PrologError} from '../../terms/errors.js';
import {NIL} from '../../terms/names.js';
import {atom, struct, type Term} from '../../terms/term.js';
import {continuation, FAILURE, type Frame, type Machine} from '../backward/machine.js';
import {LIVE} from '../backward/mode.js';
import {checksAfter} from '../integrity/checks.js';
import {enforce} from '../integrity/enforce.js';
import {refusal} from './actions.js';
import type {Cycle} from './cycles.js';
import {Firer, titleOf} from './firer.js';
import type {Production} from './production.js';
import {Firings} from './reconsider.js';

/** Fires until none is ready, or fires just one and fails if there is none. */
export function fire(machine: Machine, howMany: 'one' | 'all', next: Frame): Frame {
	const denial = (when: string, reason: string): PrologError =>
		permissionError('fire', 'forward_rules', atom(when), reason);
	if (machine.world.knowledge.isSupposing)
		throw denial('under_assumptions', 'their conclusions would outlive the assumptions');
	if (machine.mode !== LIVE) throw denial('in_a_condition', 'the rules are being matched');
	return new Scheduler(machine, howMany).start(next);
}

class Scheduler extends Firer {
	private hasFailed = false;
	/** The last time at which the constraints were known to hold, if there are any to keep. */
	private sound: Firings | undefined;
	private readonly select: Frame = continuation(() => this.choose());

	constructor(
		machine: Machine,
		private readonly howMany: 'one' | 'all',
	) {
		super(machine);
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
		if (cycle) return this.decide(cycle);
		if (isDefeated) throw this.selfDefeat(match);
		if (match === undefined) {
			this.hasFailed = this.howMany === 'one';
			return null;
		}

		const {cycle: own} = matcher.network.productions.get(match.rule)!.position;
		if (own?.isRepeating(match)) {
			own.disturb();
			return this.decide(own);
		}

		const isLast = this.howMany === 'one';
		const after = this.checked(match.rule, isLast ? FAILURE : select, isLast ? 'conclusions' : 'agenda');
		return this.fireFirst({check: this.sound && (next => this.verify(match.rule, next))}, after);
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

	/** Which of two conclusions that exclude each other stands must not depend on the order in which the facts came. */
	private decide(cycle: Cycle): Frame {
		const next = this.checked(cycle.rules[0], this.select);
		const decided = continuation(() => (cycle.noteDecided(), next));
		this.matcher.restart(cycle);
		return this.concludeOnly(({rule}) => cycle.rules.includes(rule), fromScratch, cycle, decided);
	}

	/** Call before a rule fires. Gives the frame that settles what it did, and holds that to the constraints. */
	private checked(rule: ForwardRule, next: Frame, extent: 'conclusions' | 'agenda' = 'agenda'): Frame {
		const {machine, matcher} = this;
		const {declarations, journal} = machine.world.knowledge;
		// A transaction checks all its updates at its end.
		if (declarations.constraints.length === 0 || journal.isOpen) return matcher.settle(machine, extent, next);
		this.sound?.release();
		this.sound = new Firings(machine.world, {changes: []});
		return continuation(() => this.verify(rule, next));
	}

	/** If a constraint is broken and cannot be mended, all that has been concluded since it held goes. */
	private verify(culprit: ForwardRule, next: Frame): Frame {
		const {machine, matcher} = this;
		const sound = this.sound!;
		const check = (otherwise: (error: () => PrologError) => Frame): Frame =>
			continuation(() => enforce(machine, checksAfter(sound.mark.changes!, machine.world.knowledge), next, otherwise));
		const refuse = (describe: () => PrologError): Frame => {
			const error = describe();
			sound.rewind();
			return refusal(machine, culprit, error);
		};

		return matcher.settle(
			machine,
			'agenda',
			check(() => this.mend(check(refuse))),
		);
	}

	private selfDefeat({rule, conclusions}: Match): PrologError {
		this.machine.builtin = this.machine.rule = null;
		return isoError(struct('self_defeat', atom(titleOf(rule)), conclusions[0]?.clause.head ?? rule.clause.head));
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
