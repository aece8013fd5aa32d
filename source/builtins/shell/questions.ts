import type {Given} from '../../blackboard/replies.js';
import {english} from '../../explain/wording/english.js';
import {FORMS, promptOf, YES_OR_NO} from '../../interview/kinds.js';
import {parsePhrase, type Phrase} from '../../knowledge/phrase.js';
import {declaredItems, expectIndicator} from '../../knowledge/update.js';
import type {Frame, Machine} from '../../reasoners/backward/machine.js';
import {reconsider} from '../../reasoners/forward/reconsider.js';
import {isVariant} from '../../terms/compare.js';
import {freshVariables, mapVariables, type Renaming} from '../../terms/copy.js';
import {deref, functorOf, Variable, type Callable, type Term} from '../../terms/term.js';
import {textOf} from '../../terms/text.js';
import {occursIn} from '../../terms/walk.js';
import {action, command, control, expectGoal, irreversible, type Family} from '../declare.js';

/** Blanks are found by the names that the directive gave its variables. */
function phraseOf({source}: Machine, pattern: Callable, text: Term, rename: Renaming): Phrase {
	const variables = new Map<string, Variable>();
	for (const [name, variable] of source?.variables ?? []) {
		const value = deref(variable);
		if (value instanceof Variable && occursIn(value, pattern)) variables.set(name, rename(value) as Variable);
	}

	return {
		pattern: mapVariables(pattern, rename) as Callable,
		parts: parsePhrase(textOf(text), variables),
		file: source?.place.file,
	};
}

/** Declaring a pattern again replaces it where it stands. */
function withPhrase<Kind extends Phrase>(phrases: readonly Kind[], phrase: Kind): Kind[] {
	const index = phrases.findIndex(({pattern}) => isVariant(pattern, phrase.pattern));
	return index < 0 ? [...phrases, phrase] : phrases.with(index, phrase);
}

function declareAskable(machine: Machine, goal: Term, text: Term, reply?: Term): void {
	const {knowledge} = machine.world;
	const {goal: pattern, module} = expectGoal(machine, goal);
	const rename = freshVariables();
	const prompt = reply === undefined ? YES_OR_NO : promptOf(reply, pattern, rename, machine.world.arithmetic);
	const askable = {...phraseOf(machine, pattern, text, rename), prompt, module: module.name};
	const predicate = knowledge.defineForUser(functorOf(pattern), module);
	knowledge.redefine(predicate, {askables: withPhrase(predicate.askables, askable)});
}

function describe(machine: Machine, goal: Term, text: Term): void {
	const {descriptions} = machine.world.knowledge.declarations;
	const pattern = expectGoal(machine, goal).goal;
	const phrase = phraseOf(machine, pattern, text, freshVariables());
	descriptions.set(functorOf(pattern), withPhrase(descriptions.get(functorOf(pattern)) ?? [], phrase));
}

function hide(machine: Machine, indicators: Term): void {
	const {knowledge} = machine.world;
	const file = machine.source?.place.file;
	const added = declaredItems(indicators, machine.module, knowledge).map(({term}) => ({
		functor: expectIndicator(term),
		file,
	}));
	knowledge.declarations.hidden = [...knowledge.declarations.hidden, ...added];
}

export const questions: Family = {
	title: 'Questions and wording',
	isSafe: true,
	builtins: [
		...[
			action(
				'askable(+Goal, +Question)',
				'Declares a yes-or-no question, asked once when the clauses of Goal give no answer.',
				declareAskable,
			),
			action(
				'askable(+Goal, +Question, +Reply)',
				`Declares a question whose Reply is ${english.or(FORMS.flatMap(forms => forms.slice(-1)))}.`,
				declareAskable,
			),
			action(
				'describe(+Goal, +Text)',
				'Gives the words that explanations use for Goal. `{Name}` is the value of a variable, and `{Name:money}` an amount.',
				describe,
			),
			action('hide(+Indicators)', 'Keeps predicates out of explanations. The replies beneath them still show.', hide),
		].map(irreversible),
		command(control('forget', 'Drops all the answers given.', forget)),
		command(control('forget(?Goal)', 'Drops the answers given to the questions that match Goal.', forget)),
	],
};

/** A search for an explanation cannot ask again, so it keeps the answers. */
function forget(machine: Machine, [goal = new Variable()]: Term[], next: Frame): Frame {
	const {knowledge, blackboard} = machine.world;
	const {module, term} = knowledge.unqualify(goal, machine.module);
	const isMeant = ({askable, subject}: Given): boolean =>
		(term === goal || askable.module === module.name) && machine.canUnify(subject, term);
	// A query that `back` has started again passes its own `forget` on the way to the reopened question.
	if (machine.isLive) blackboard.replies.forget(isMeant, {keepsWithdrawn: blackboard.replay !== undefined});
	if (machine.isLive && term instanceof Variable) blackboard.readings.forget();
	return reconsider(machine, next);
}
