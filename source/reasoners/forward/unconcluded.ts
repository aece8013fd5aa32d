/** For `whynot`: what became of a forward rule whose conditions hold, although its conclusion does not. */
import {positionOf} from '../../blackboard/belief-proofs.js';
import type {Match} from '../../blackboard/beliefs.js';
import type {Firing} from '../../blackboard/failure.js';
import {backwardForms} from '../../knowledge/forward-rule.js';
import {list} from '../../terms/lists.js';
import {mayUnify} from '../../terms/match.js';
import {functorOf, type Callable, type Term} from '../../terms/term.js';
import {variantKey} from '../../terms/variants.js';
import {variablesOf} from '../../terms/walk.js';
import type {Machine} from '../backward/machine.js';
import type {Mode} from '../backward/mode.js';
import type {Production} from './production.js';
import {matcherOf} from './reconsider.js';

/** The matches of each rule by their values, as one search has needed them. */
const indexes = new WeakMap<Mode, Map<Production, Map<string, Match>>>();

/** `values` are those of the variables of the conditions, in the order written. */
export function firingOf(machine: Machine, values: readonly Term[], wanted: Term): Firing {
	const rule = machine.rule && backwardForms.get(machine.rule);
	const production = rule && matcherOf(machine.world).network.productions.get(rule);
	const match = production ? matchWith(values, production, machine.mode) : undefined;
	if (match?.defeat) return {outcome: 'defeated'};
	if (match?.state !== 'fired') return {outcome: 'ready'};
	const {workings, conclusions} = match;
	const goals = match.rule.actions.slice(0, positionOf(wanted, match));
	if (goals.some(({kind}, index) => kind === 'do' && workings?.held[index] === undefined))
		return workings?.failed ? {outcome: 'failed', action: workings.failed} : {outcome: 'raised'};
	const facts = conclusions.map(({clause}) => clause.head);
	const other = facts.find(fact => functorOf(fact) === functorOf(wanted as Callable));
	if (other && !facts.some(fact => mayUnify(fact, wanted))) return {outcome: 'other', conclusion: other};
	return {outcome: 'retracted'};
}

function matchWith(values: readonly Term[], production: Production, mode: Mode): Match | undefined {
	const {rule, code, standing} = production;
	if (!indexes.has(mode)) indexes.set(mode, new Map());
	const index = indexes.get(mode)!;
	if (!index.has(production))
		index.set(production, new Map(production.alive().map(match => [variantKey(match.ownValues), match])));
	const slots = variablesOf(rule.clause.body).map(variable => code.slots.get(variable)!.index);
	return index.get(production)!.get(variantKey(list(standing.slots.map(slot => values[slots.indexOf(slot)]))));
}
