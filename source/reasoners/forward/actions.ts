/** Takes the actions of a match, from left to right. */
import {forMatch} from '../../blackboard/belief-proofs.js';
import type {Match} from '../../blackboard/beliefs.js';
import {RecordReader} from '../../blackboard/record-reader.js';
import type {Action, ForwardRule} from '../../knowledge/forward-rule.js';
import type {Knowledge} from '../../knowledge/knowledge.js';
import {toRow} from '../../knowledge/relation.js';
import type {Values} from '../../knowledge/template.js';
import {conjuncts} from '../../terms/connectives.js';
import {copyTerm} from '../../terms/copy.js';
import {instantiationError, PrologError} from '../../terms/errors.js';
import {CALL, TRUE} from '../../terms/names.js';
import {compound, functorOf, isCallable, type Callable, type Term} from '../../terms/term.js';
import {isGround} from '../../terms/walk.js';
import {solve} from '../backward/interpreter.js';
import {continuation, type Frame, type Machine} from '../backward/machine.js';
import type {World} from '../backward/world.js';
import {copyValues} from './join.js';
import {matcherOf} from './reconsider.js';

export type Manner = {
	/** Whether to draw the conclusions only, and leave what has an effect for when the match is known to stay. */
	readonly isTrial?: boolean;
	/** Runs between a conclusion and an action that has an effect. */
	readonly check?: (next: Frame) => Frame;
};

function hasEffect({kind, term}: Action, {module}: ForwardRule, {dependencies}: Knowledge): boolean {
	return kind === 'do' && !dependencies.isPure(term, module);
}

/** The bindings of one firing are undone after it, so that a long run takes no more memory than its facts. */
export function act(machine: Machine, match: Match, {isTrial, check}: Manner, next: Frame): Frame | null {
	const {world} = machine;
	const {rule, code} = match;
	const needsCopy = rule.actions.some(({kind}) => kind === 'do');
	const values = needsCopy ? copyValues(match.values, world.knowledge) : match.values;
	const start = machine.pushChoice(next);
	let isChecked = true;
	const from = (index: number): Frame | null => {
		machine.rule = rule.clause;
		for (; index < rule.actions.length; index++) {
			const action = rule.actions[index];
			const term = code.instance(action.term, values);
			if (action.kind === 'conclude') {
				const misfit = conclude(world, (needsCopy ? copyTerm(term) : term) as Callable, match);
				if (misfit) return takeBack(machine, match, misfit);
				isChecked = false;
			} else if (isTrial && hasEffect(action, rule, world.knowledge)) {
				match.owesActions = true;
				// What follows may need the values that this action gives.
				if (!isGround(term)) return null;
			} else if (check && !isChecked && hasEffect(action, rule, world.knowledge)) {
				isChecked = true;
				return check(continuation(() => from(index)));
			} else {
				return runAction(
					machine,
					match,
					{index, goal: term, values},
					continuation(() => (machine.cut(start), from(index + 1))),
				);
			}
		}

		return null;
	};

	matcherOf(world).truth.fire(match);
	match.workings = null;
	return from(0);
}

/** One action as it stands in a firing. */
type Turn = {readonly index: number; readonly goal: Term; readonly values: Values};

/** Runs a goal among the actions, and notes for the explanations what came of it. */
function runAction(machine: Machine, match: Match, {index, goal, values}: Turn, next: Frame): Frame | null {
	const {root, world} = machine;
	const {rule, code} = match;
	const action = rule.actions[index];
	const isWorking = rule.actions.findLastIndex(({kind}) => kind === 'conclude') > index;
	const workings = isWorking ? (match.workings ??= {held: new Array<undefined>(index + 1)}) : undefined;
	const step = root && !onlyCallsBuiltIns(action, rule, world.knowledge) ? machine.enter(code, values, root) : null;
	const called = step ? compound(CALL, [goal]) : goal;
	if (workings === undefined) return solve(machine, called, next, step, rule.module);
	const {generation} = world.knowledge;
	machine.pushChoice(
		continuation(() => ((workings.failed = {goal: copyTerm(goal), module: rule.module, generation}), null)),
	);
	const held = continuation(() => {
		if (step)
			workings.held[index] =
				forMatch(() => new RecordReader(world.knowledge, machine.record, step).children(step))[0]?.premises ?? [];
		else workings.held[index] = root ? copyTerm(goal) : TRUE;
		return next;
	});
	return solve(machine, called, held, step, rule.module);
}

const simpleActions = new WeakMap<Action, {readonly epoch: number; readonly isSimple: boolean}>();

function onlyCallsBuiltIns(action: Action, {module}: ForwardRule, knowledge: Knowledge): boolean {
	const isBuiltIn = (goal: Term): boolean => {
		const predicate = isCallable(goal) ? knowledge.resolve(functorOf(goal), module) : undefined;
		return predicate !== undefined && predicate.isLibrary && !predicate.callsGoals;
	};

	if (simpleActions.get(action)?.epoch !== knowledge.epoch)
		simpleActions.set(action, {isSimple: conjuncts(action.term).every(isBuiltIn), epoch: knowledge.epoch});
	return simpleActions.get(action)!.isSimple;
}

/** Gives the error of a fact that does not fit the types of its relation. */
function conclude(world: World, fact: Callable, match: Match): PrologError | undefined {
	// An earlier action may have removed a fact that the match needed.
	if (match.state === 'dead') return undefined;
	if (!isGround(fact)) throw instantiationError('a conclusion cannot hold a variable');
	const predicate = world.knowledge.resolve(functorOf(fact), match.rule.module)!;
	try {
		const row = predicate.columns ? toRow(predicate, {head: fact, isFact: true}, world.knowledge) : fact;
		matcherOf(world).truth.conclude(predicate, row, match);
		return undefined;
	} catch (error) {
		if (error instanceof PrologError) return error;
		throw error;
	}
}

function takeBack(machine: Machine, match: Match, error: PrologError): Frame {
	matcherOf(machine.world).truth.unfire(match);
	machine.world.blackboard.agenda.add(match);
	return refusal(machine, match.rule, error);
}

/** Raises the error of a firing that has been taken back, once its conclusions have gone. */
export function refusal(machine: Machine, rule: ForwardRule, error: PrologError): Frame {
	const raise = continuation(() => {
		machine.rule = rule.clause;
		throw error;
	});
	return matcherOf(machine.world).settle(machine, 'conclusions', raise);
}
