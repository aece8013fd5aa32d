/** `library(expert)`: named rules, certainty factors and forward rules. */
import {Belief} from '../../blackboard/beliefs.js';
import {agenda} from '../../explain/board.js';
import {Phraser} from '../../explain/phraser.js';
import {Clause} from '../../knowledge/clause.js';
import {Predicate} from '../../knowledge/module.js';
import {lowerCertainty, setCertainty} from '../../reasoners/backward/doubt.js';
import {solve} from '../../reasoners/backward/interpreter.js';
import {continuation, type Machine} from '../../reasoners/backward/machine.js';
import {matchFact} from '../../reasoners/backward/matching.js';
import type {Control} from '../../reasoners/backward/native.js';
import {addBelief, findBelief} from '../../reasoners/forward/facts.js';
import {reconsider} from '../../reasoners/forward/reconsider.js';
import {fire} from '../../reasoners/forward/scheduler.js';
import {firingOf} from '../../reasoners/forward/unconcluded.js';
import {updatePredicate} from '../../reasoners/integrity/enforce.js';
import {copyTerm} from '../../terms/copy.js';
import {toDecimal} from '../../terms/decimals.js';
import {instantiationError, permissionError, typeError} from '../../terms/errors.js';
import {expectAtom} from '../../terms/expect.js';
import {itemsOf} from '../../terms/lists.js';
import {NECK, TRUE} from '../../terms/names.js';
import {
	argsOf,
	Float,
	functorOf,
	hasFunctor,
	indicator,
	isExact,
	Variable,
	type Callable,
	type Term,
} from '../../terms/term.js';
import {textOf} from '../../terms/text.js';
import {isGround} from '../../terms/walk.js';
import {
	action,
	command,
	control,
	deterministic,
	expectGoal,
	irreversible,
	withEffect,
	type Family,
} from '../declare.js';
import {show} from './explanations.js';

/** A predicate of facts from a file may take more, whether or not it was declared dynamic. */
function factsFor(machine: Machine, qualified: Term): {predicate: Predicate; fact: Callable} {
	const {knowledge} = machine.world;
	const {goal: fact, module} = expectGoal(machine, qualified);
	if (hasFunctor(fact, NECK)) throw typeError('fact', fact);
	const predicate = module.find(functorOf(fact)) ?? knowledge.defineForUser(functorOf(fact), module);
	if (predicate.isLibrary) throw permissionError('modify', 'static_procedure', indicator(predicate.functor));
	if (predicate.columns !== null) {
		const advice = 'use assertz/1 and retract/1, which check its rows';
		throw permissionError('modify', 'relation', indicator(predicate.functor), advice);
	}

	predicate.isDynamic = predicate.isObserved = true;
	return {predicate, fact};
}

const addFact: Control = (machine, [qualified], next) => {
	const {predicate, fact} = factsFor(machine, copyTerm(qualified));
	if (!isGround(fact)) throw instantiationError('a fact cannot hold a variable');
	const {knowledge} = machine.world;
	const add = (): void => {
		if (!findBelief(knowledge, predicate, fact, ({belief}) => belief?.isGiven !== false))
			addBelief(knowledge, new Belief(new Clause(fact, TRUE), predicate, true));
	};

	return updatePredicate(machine, predicate, add, reconsider(machine, next));
};

const removeFact: Control = (machine, [qualified], next) => {
	const {knowledge, host} = machine.world;
	const {predicate, fact} = factsFor(machine, qualified);
	const remove = (): void => {
		const cursor = predicate.clauses.select(argsOf(fact), knowledge.generation);
		for (let clause = cursor.take(); clause !== null; clause = cursor.take()) {
			if (!clause.isGround || !machine.tentatively(() => matchFact(machine, clause, cursor.args))) continue;
			if (clause.belief?.isGiven !== false) knowledge.erase(predicate, clause);
			else if (isGround(fact)) {
				const message = `${new Phraser(machine.world).term(fact)} is a conclusion, and stays while its support does.`;
				host.report({severity: 'warning', message});
			}
		}
	};

	return updatePredicate(machine, predicate, remove, reconsider(machine, next));
};

function declarePhase({world: {knowledge}, source}: Machine, name: Term, text: Term): void {
	const file = knowledge.loading > 0 ? source?.place.file : undefined;
	knowledge.declarations.phases.declare({name: expectAtom(name).name, text: textOf(text)}, file);
}

const certaintyOf: Control = (machine, [goal, certainty], next, parent) => {
	const outer = machine.certainty;
	setCertainty(machine, 1);
	const proved = continuation(() => {
		const found = new Float(machine.certainty);
		const isDecimal = isExact(certainty) || (machine.world.exactDecimals && certainty instanceof Variable);
		const fits = machine.unify(certainty, isDecimal ? toDecimal(found) : found);
		lowerCertainty(machine, outer);
		return fits ? next : null;
	});
	return solve(machine, goal, proved, parent);
};

const showAgenda: Control = (machine, _, next) => {
	const shown = continuation(() => (show(machine, agenda(new Phraser(machine.world))), next));
	return reconsider(machine, shown, 'agenda');
};

export const expert: Family = {
	title: 'Certainty and forward rules',
	isSafe: true,
	effect: 'updates',
	builtins: [
		withEffect('none', control('cf(:Goal, ?Certainty)', 'Goal holds with Certainty, which is above 0.2.', certaintyOf)),
		irreversible(control('add_fact(+Fact)', 'Adds a fact for the forward rules, unless it is there.', addFact)),
		irreversible(
			control(
				'remove_fact(+Fact)',
				'Removes the facts that match, and the conclusions that lose their last support.',
				removeFact,
			),
		),
		command(
			control('agenda', 'Lists the forward rules that are ready, in the order in which they would fire.', showAgenda),
		),
		irreversible(
			control('step', 'Fires the first rule on the agenda. Fails if there is none.', (machine, _, next) =>
				fire(machine, 'one', next),
			),
		),
		irreversible(
			control('forward', 'Fires rules until none is ready.', (machine, _, next) => fire(machine, 'all', next)),
		),
		irreversible(
			action(
				'phase(+Name, +Text)',
				'The forward rules that follow in the file fire after those of earlier phases.',
				declarePhase,
			),
		),
		deterministic('$fired(+Values, ?Head)', 'Ends the backward form of a forward rule.', (machine, values, head) => {
			if (machine.failure) machine.failure.firing = firingOf(machine, itemsOf(values), head);
			return false;
		}),
	],
};
