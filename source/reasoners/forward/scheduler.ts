/** Fires the matches on the agenda. */
import {Belief, type Match} from '../../blackboard/beliefs.js';
import {Clause} from '../../knowledge/clause.js';
import {labels} from '../../knowledge/labels.js';
import type {Predicate} from '../../knowledge/module.js';
import {toRow} from '../../knowledge/relation.js';
import {identical} from '../../terms/compare.js';
import {copyTerm} from '../../terms/copy.js';
import {instantiationError, permissionError, resourceError} from '../../terms/errors.js';
import {itemsOf, list} from '../../terms/lists.js';
import {TRUE} from '../../terms/names.js';
import {argsOf, atom, functorOf, type Callable} from '../../terms/term.js';
import {isGround} from '../../terms/walk.js';
import {solve} from '../backward/interpreter.js';
import {continuation, type Frame, type Machine} from '../backward/machine.js';
import type {World} from '../backward/world.js';
import {beliefFor} from './join.js';
import {Matcher} from './matcher.js';

/** The rules to blame for a run that does not settle are those among its last firings. */
const LAST_FIRINGS = 100;

const matchers = new WeakMap<World['knowledge'], Matcher>();

export function matcherOf({knowledge, blackboard}: World): Matcher {
	if (!matchers.has(knowledge)) matchers.set(knowledge, new Matcher(knowledge, blackboard));
	return matchers.get(knowledge)!;
}

/** Brings the conclusions up to date after a change, asking nothing. */
export function reconsider(
	machine: Machine,
	next: Frame,
	thoroughness: 'conclusions' | 'agenda' = 'conclusions',
): Frame {
	const {knowledge} = machine.world;
	const isIdle = !machine.isLive || (knowledge.declarations.forwardRules.length === 0 && !matchers.has(knowledge));
	return isIdle || knowledge.isSupposing ? next : matcherOf(machine.world).settle(machine, thoroughness, next);
}

/** Fires until none is ready, or fires just one and fails if there is none. */
export function fire(machine: Machine, howMany: 'one' | 'all', next: Frame): Frame {
	const {world} = machine;
	if (world.knowledge.isSupposing)
		throw permissionError(
			'fire',
			'forward_rules',
			atom('under_assumptions'),
			'their conclusions would outlive the assumptions',
		);
	const matcher = matcherOf(world);
	const limit = world.flags.get('firing_limit') as number;
	const latest = new Set<Clause>();
	let firings = 0;
	machine.run.isForward = true;
	const select: Frame = continuation(() => {
		const match = world.blackboard.agenda.first();
		if (match === undefined) return howMany === 'all' ? next : null;
		if (firings >= limit - LAST_FIRINGS) latest.add(match.rule.clause);
		if (firings++ === limit) throw unsettled(limit, latest, machine);
		match.state = 'fired';
		match.hasFired = true;
		machine.run.firing = 'acting';
		return act(
			machine,
			match,
			continuation(() => {
				machine.run.firing = 'done';
				return howMany === 'all' ? matcher.settle(machine, 'asking', select) : reconsider(machine, next);
			}),
		);
	});
	return matcher.settle(machine, 'asking', select);
}

function unsettled(limit: number, rules: Iterable<Clause>, machine: Machine): unknown {
	machine.builtin = machine.rule = null;
	const names = [...rules].map(clause =>
		[labels.get(clause)?.name, clause.place && `${clause.place.file}:${clause.place.line}`]
			.filter(Boolean)
			.join(' at '),
	);
	return resourceError(
		'firings',
		`the rules have fired ${limit} times (the flag firing_limit) and go on: ${names.join(', ')}`,
	);
}

/** The bindings of one firing are undone after it, so that a long run takes no more memory than its facts. */
function act(machine: Machine, match: Match, next: Frame): Frame | null {
	const {rule, code} = match;
	const needsCopy = rule.actions.some(({kind}) => kind === 'do');
	const values = needsCopy ? itemsOf(copyTerm(list(match.values as Callable[]))) : match.values;
	const start = machine.pushChoice(next);
	const from = (index: number): Frame | null => {
		machine.rule = rule.clause;
		for (; index < rule.actions.length; index++) {
			const term = code.instance(rule.actions[index].term, values);
			if (rule.actions[index].kind === 'conclude')
				conclude(machine.world, (needsCopy ? copyTerm(term) : term) as Callable, match);
			else
				return solve(
					machine,
					term,
					continuation(() => (machine.cut(start), from(index + 1))),
					null,
					rule.module,
				);
		}

		return null;
	};

	return from(0);
}

function conclude(world: World, fact: Callable, match: Match): void {
	// An earlier action may have removed a fact that the match needed.
	if (match.state === 'dead') return;
	if (!isGround(fact)) throw instantiationError('a conclusion cannot hold a variable');
	const predicate = world.knowledge.resolve(functorOf(fact), match.rule.module)!;
	const row = predicate.columns ? toRow(predicate, {head: fact, isFact: true}, world.knowledge) : fact;
	matcherOf(world).truth.support(findBelief(world, predicate, row) ?? addBelief(world, predicate, row, false), match);
}

export function findBelief({knowledge}: World, predicate: Predicate, fact: Callable): Belief | undefined {
	const cursor = predicate.clauses.select(argsOf(fact), knowledge.generation);
	for (let clause = cursor.take(); clause !== null; clause = cursor.take()) {
		if (clause.isGround && identical(clause.head, fact)) return beliefFor(clause, predicate);
	}

	return undefined;
}

/** The fact must be a copy that nothing else holds. */
export function addBelief({knowledge}: World, predicate: Predicate, fact: Callable, isGiven: boolean): Belief {
	const belief = new Belief(new Clause(fact, TRUE), predicate, isGiven);
	predicate.isObserved = true;
	knowledge.add(predicate, belief.clause);
	return belief;
}

/** Makes a fact given, or no longer so. A transaction can undo only updates of clauses, so in one the fact is replaced. */
export function restate(world: World, belief: Belief, isGiven: boolean): void {
	const {knowledge} = world;
	const {truth} = matcherOf(world);
	if (belief.isGiven === isGiven) return;
	if (!knowledge.journal.isOpen) {
		belief.isGiven = isGiven;
		if (isGiven) belief.support = null;
		else truth.doubt(belief);
		return;
	}

	const supports = belief.supports.filter(({state}) => state === 'fired');
	knowledge.erase(belief.predicate, belief.clause);
	if (!isGiven && supports.length === 0) return;
	const successor = addBelief(world, belief.predicate, belief.clause.head, isGiven);
	for (const match of supports) truth.support(successor, match);
}
