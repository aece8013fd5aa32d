/** A question with one value is settled once the program gives that value. It is then not asked, and its reply is set aside. */
import type {Settlement} from '../blackboard/failure.js';
import type {Topic} from '../blackboard/replies.js';
import type {Clause} from '../knowledge/clause.js';
import {walkBody, type Call} from '../knowledge/dependencies/calls.js';
import type {Knowledge} from '../knowledge/knowledge.js';
import type {Predicate} from '../knowledge/module.js';
import type {Askable} from '../knowledge/phrase.js';
import {valueIn} from '../knowledge/subject.js';
import {Uncaught} from '../reasoners/backward/exceptions.js';
import type {Machine} from '../reasoners/backward/machine.js';
import type {Mode} from '../reasoners/backward/mode.js';
import {Search} from '../reasoners/backward/search.js';
import {isVariant} from '../terms/compare.js';
import {copyTerm} from '../terms/copy.js';
import {mayUnify} from '../terms/match.js';
import {argsOf, Variable, type Callable} from '../terms/term.js';

const MOST_INFERENCES = 100_000;
const MOST_NESTED = 4;

/** The subjects whose rules a search on the side is trying, the innermost last. */
const onTrial = new WeakMap<Mode, readonly Callable[]>();

export function takesOneValue({prompt}: Askable): boolean {
	return prompt.variable !== undefined && !prompt.takesSeveral;
}

/** A rule that builds on the reply to its own question cannot stand in for that reply. */
export function isOnTrial({mode}: Machine, subject: Callable): boolean {
	return onTrial.get(mode)?.some(each => isVariant(each, subject)) ?? false;
}

/** What settles a question, given that the clauses have no more answers to `goal`. */
export function settlementOf(
	machine: Machine,
	predicate: Predicate,
	{askable, subject}: Topic,
	goal: Callable,
): Settlement | undefined {
	if (!takesOneValue(askable)) return undefined;
	const {clauses, table, isUncertain} = predicate;
	const {knowledge} = machine.world;
	const cursor = clauses.select(argsOf(subject), knowledge.generation);
	const found: Clause[] = [];
	for (let clause = cursor.take(); clause !== null; clause = cursor.take())
		if (machine.canUnify(copyTerm(clause.head), subject)) found.push(clause);

	const facts = found.filter(clause => clause.isFact && !restsOnReply(clause, predicate, subject, knowledge));
	const isCertain = !isUncertain && predicate.denials.length === 0;
	const fact = facts.findLast(({standing}) => standing === 'assumption') ?? (isCertain ? facts.at(0) : undefined);
	if (fact) return {goal: fact.head, clause: fact};

	const mayGiveValue = table !== null || facts.length > 0 || found.some(({isFact}) => !isFact);
	const isTried = valueIn(askable, goal) instanceof Variable;
	return mayGiveValue && !isTried ? derive(machine, predicate, subject) : undefined;
}

/** With `plan(plus) ==> plan(gold)`, a conclusion that set the reply aside would take away its own support. */
function restsOnReply({belief, head}: Clause, predicate: Predicate, subject: Callable, knowledge: Knowledge): boolean {
	if (belief === null || belief.isGiven) return false;
	const asks = ({goal, predicate: called}: Call): boolean => {
		if (called === predicate) return mayUnify(goal, subject);
		return called?.isLibrary === false && knowledge.dependencies.reachFrom(called).predicates.has(predicate);
	};

	const rules = predicate.concludedBy?.clauses.all().filter(rule => mayUnify(rule.head, head)) ?? [];
	return rules.some(({body}) => walkBody(body, predicate.module, knowledge).calls.some(asks));
}

/** The value that rules or stored rows give from what is already known. The search asks nothing and leaves no trace. */
function derive({world, mode}: Machine, {module}: Predicate, subject: Callable): Settlement | undefined {
	const outer = onTrial.get(mode) ?? [];
	if (outer.length === MOST_NESTED) return undefined;
	const goal = copyTerm(subject);
	const leave = world.knowledge.timeline.detour()!;
	const search = new Search(world.dryRun(), goal, module, false);
	let isObstructed = false;
	search.machine.mode = {kind: 'dry', obstruct: () => (isObstructed = true)};
	onTrial.set(search.machine.mode, [...outer, subject]);
	try {
		return search.nextNow(MOST_INFERENCES) && !isObstructed ? {goal: copyTerm(goal)} : undefined;
	} catch (error) {
		// A rule may need the value to be bound, and then gives none.
		if (error instanceof Uncaught) return undefined;
		throw error;
	} finally {
		search.close();
		leave();
	}
}
