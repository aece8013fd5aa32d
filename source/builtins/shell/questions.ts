import type {Given} from '../../blackboard/replies.js';
import {english} from '../../explain/wording/english.js';
import {FORMS, promptOf, YES_OR_NO} from '../../interview/kinds.js';
import {parsePhrase, type Phrase} from '../../knowledge/phrase.js';
import type {Frame, Machine} from '../../reasoners/backward/machine.js';
import {reconsider} from '../../reasoners/forward/scheduler.js';
import {isVariant} from '../../terms/compare.js';
import {freshVariables, mapVariables, type Renaming} from '../../terms/copy.js';
import {expectCallable} from '../../terms/expect.js';
import {deref, functorOf, Variable, type Callable, type Term} from '../../terms/term.js';
import {textOf} from '../../terms/text.js';
import {occursIn} from '../../terms/walk.js';
import {command, control, deterministic, irreversible, type Family} from '../declare.js';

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

function declareAskable(machine: Machine, goal: Term, text: Term, reply?: Term): boolean {
	const {knowledge} = machine.world;
	const {module, term} = knowledge.unqualify(goal, machine.module);
	const pattern = expectCallable(term);
	const rename = freshVariables();
	const prompt = reply === undefined ? YES_OR_NO : promptOf(reply, pattern, rename, machine.world.arithmetic);
	const askable = {...phraseOf(machine, pattern, text, rename), prompt, module: module.name};
	const predicate = knowledge.defineForUser(functorOf(pattern), module);
	knowledge.redefine(predicate, {askables: withPhrase(predicate.askables, askable)});
	return true;
}

export const questions: Family = {
	title: 'Questions and wording',
	builtins: [
		irreversible(
			deterministic(
				'askable(+Goal, +Question)',
				'Declares a yes-or-no question, asked once when the clauses of Goal give no answer.',
				declareAskable,
			),
		),
		irreversible(
			deterministic(
				'askable(+Goal, +Question, +Reply)',
				`Declares a question whose Reply is ${english.or(FORMS.flatMap(forms => forms.slice(-1)))}.`,
				declareAskable,
			),
		),
		irreversible(
			deterministic(
				'describe(+Goal, +Text)',
				'Gives the words that explanations use for Goal. `{Name}` is the value of a variable.',
				(machine, goal, text) => {
					const {knowledge} = machine.world;
					const pattern = expectCallable(knowledge.unqualify(goal, machine.module).term);
					const phrases = knowledge.declarations.descriptions.get(functorOf(pattern)) ?? [];
					knowledge.declarations.descriptions.set(
						functorOf(pattern),
						withPhrase(phrases, phraseOf(machine, pattern, text, freshVariables())),
					);
					return true;
				},
			),
		),
		command(
			control('forget', 'Drops all the answers given.', (machine, _, next) => forget(machine, new Variable(), next)),
		),
		command(
			control('forget(?Goal)', 'Drops the answers given to the questions that match Goal.', (machine, [goal], next) =>
				forget(machine, goal, next),
			),
		),
	],
};

/** A search for an explanation cannot ask again, so it keeps the answers. */
function forget(machine: Machine, goal: Term, next: Frame): Frame {
	const {knowledge, blackboard} = machine.world;
	const {module, term} = knowledge.unqualify(goal, machine.module);
	const isMeant = ({askable, subject}: Given): boolean =>
		(term === goal || askable.module === module.name) && machine.canUnify(subject, term);
	if (machine.isLive) blackboard.replies.forget(isMeant);
	return reconsider(machine, next);
}
