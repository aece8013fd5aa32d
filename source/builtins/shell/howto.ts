/** What would change an outcome. */
import {copyWithNames} from '../../blackboard/naming.js';
import {Phraser} from '../../explain/phraser.js';
import {Suggestions} from '../../interview/exploration/suggestions.js';
import type {Subject} from '../../interview/exploration/trial.js';
import {answerTerms, tellHowTo} from '../../interview/howto.js';
import {askableAbout, subjectOf} from '../../knowledge/subject.js';
import {solve} from '../../reasoners/backward/interpreter.js';
import {continuation, type Frame, type Machine} from '../../reasoners/backward/machine.js';
import type {Control} from '../../reasoners/backward/native.js';
import {copyTerm} from '../../terms/copy.js';
import {domainError} from '../../terms/errors.js';
import {functorOf, type Term} from '../../terms/term.js';
import {action, control, expectGoal, irreversible, withEffect, type Family} from '../declare.js';
import {explaining, show} from './explanations.js';

function aimOf(machine: Machine, qualified: Term): Subject {
	const {goal, module} = expectGoal(machine, qualified);
	return {goal: copyWithNames(goal), module, generation: machine.world.knowledge.generation};
}

const tell: Control = (machine, [goal], next) =>
	machine.await(
		tellHowTo(machine.world, aimOf(machine, goal), lines => show(machine, lines), machine.signal),
		() => next,
	);

const suggest: Control = (machine, [goal, changed, added], next) => {
	const {world} = machine;
	const suggestions = new Suggestions(world, aimOf(machine, goal), () => machine.signal);
	const again: Frame = continuation(() =>
		machine.await(suggestions.next(), solution => {
			if (solution === undefined) {
				if (suggestions.isCutShort)
					world.host.report({severity: 'warning', message: new Phraser(world).wording.howto.cutShort});
				return null;
			}

			machine.pushChoice(again);
			return machine.unify(changed, answerTerms(solution.changed)) && machine.unify(added, answerTerms(solution.added))
				? next
				: null;
		}),
	);
	return again;
};

function declareUnchangeable(machine: Machine, goal: Term): void {
	const {declarations} = machine.world.knowledge;
	const pattern = copyTerm(expectGoal(machine, goal).goal);
	declarations.unchangeable = [...declarations.unchangeable, {pattern, file: machine.source?.place.file}];
}

/** The question is put by calling the goal, with a variable for its reply. */
const isUnknown: Control = (machine, [qualified], next, parent) => {
	const {knowledge, blackboard} = machine.world;
	const {goal, module} = expectGoal(machine, qualified);
	const askable = knowledge.resolve(functorOf(goal), module)?.askables.find(each => subjectOf(each, goal));
	if (askable === undefined)
		throw domainError('question', goal, 'no question is declared for it, or it does not say what it is about');
	const subject = subjectOf(askable, goal)!;
	const choice = machine.pushChoice(
		continuation(() =>
			blackboard.replies.find({askable: askableAbout(askable, subject), subject})?.isUnknown ? next : null,
		),
	);
	return solve(
		machine,
		copyTerm(subject),
		continuation(() => (machine.cut(choice.previous), null)),
		parent,
		module,
	);
};

export const howto: Family = {
	title: 'What would change the outcome',
	isSafe: true,
	builtins: [
		explaining(
			'howto(:Goal)',
			'Says which replies would make Goal hold. With `\\+ Goal`, which would make it fail.',
			tell,
		),
		irreversible(
			control(
				'howto(:Goal, -Changed, -Added)',
				'Goal would hold with the replies Changed, and with those Added to questions not yet asked. The least changes come first.',
				suggest,
			),
		),
		irreversible(
			action(
				'unchangeable(+Question)',
				'Declares questions to which howto never suggests another reply.',
				declareUnchangeable,
			),
		),
		withEffect(
			'none',
			control('is_unknown(:Question)', 'The reply to Question is unknown. It is asked if need be.', isUnknown),
		),
	],
};
