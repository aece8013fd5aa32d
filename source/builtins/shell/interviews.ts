/** The declaration of what `--interview` finds out. */
import {copyWithNames} from '../../blackboard/naming.js';
import type {Machine} from '../../reasoners/backward/machine.js';
import {isVariant} from '../../terms/compare.js';
import {domainError} from '../../terms/errors.js';
import {itemsOf} from '../../terms/lists.js';
import {NIL} from '../../terms/names.js';
import {atom, deref, functor, hasFunctor, type Term} from '../../terms/term.js';
import {textOf} from '../../terms/text.js';
import {action, expectGoal, irreversible, type Family} from '../declare.js';

const ANSWERS = functor('answers', 1);

function declareInterview(machine: Machine, qualified: Term, title: Term, options: Term = NIL): void {
	const {declarations} = machine.world.knowledge;
	const {goal, module} = expectGoal(machine, qualified);
	const declared = {
		goal: copyWithNames(goal),
		module,
		title: textOf(title),
		wantsAll: itemsOf(options).map(wantsAll).at(-1) ?? false,
		file: machine.source?.place.file,
	};
	const others = declarations.interviews.filter(each => each.title !== declared.title || !isVariant(each.goal, goal));
	declarations.interviews = [...others, declared];
}

function wantsAll(given: Term): boolean {
	const option = deref(given);
	const amount = hasFunctor(option, ANSWERS) ? deref(option.arg(0)) : undefined;
	if (amount === atom('all') || amount === atom('first')) return amount === atom('all');
	throw domainError('interview_option', option, 'the options are answers(all) and answers(first)');
}

export const interviews: Family = {
	title: 'Interviews',
	isSafe: true,
	builtins: [
		irreversible(
			action(
				'interview(+Goal, +Title)',
				'Declares the goal that `porque --interview` finds out.',
				(machine, goal, title) => declareInterview(machine, goal, title),
			),
		),
		irreversible(
			action(
				'interview(+Goal, +Title, +Options)',
				'With `answers(all)`, the interview states every answer.',
				declareInterview,
			),
		),
	],
};
