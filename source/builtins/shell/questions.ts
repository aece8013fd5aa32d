import type {Given} from '../../blackboard/replies.js';
import {parsePhrase, type Phrase, type Prompt} from '../../knowledge/phrase.js';
import type {Frame, Machine} from '../../reasoners/backward/machine.js';
import {reconsider} from '../../reasoners/forward/scheduler.js';
import {evaluate} from '../../terms/arithmetic/evaluate.js';
import {isVariant} from '../../terms/compare.js';
import {freshVariables, mapVariables, type Renaming} from '../../terms/copy.js';
import {domainError, instantiationError} from '../../terms/errors.js';
import {expectBound, expectCallable} from '../../terms/expect.js';
import {itemsOf} from '../../terms/lists.js';
import {argsOf, deref, Float, functorOf, isCallable, Variable, type Callable, type Term} from '../../terms/term.js';
import {textOf} from '../../terms/text.js';
import {isGround, occursIn} from '../../terms/walk.js';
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

function promptOf(machine: Machine, specification: Term, pattern: Term, rename: Renaming): Prompt {
	const [original, ...rest] = isCallable(expectBound(specification)) ? argsOf(specification as Callable) : [];
	const kinds = 'one_of(V, Choices), any_of(V, Choices), number(V), number(V, Min, Max) or text(V)';
	const unfit = domainError('reply_type', specification, `it may be ${kinds}, where V is a variable of the goal`);
	if (!(original instanceof Variable && occursIn(original, pattern))) throw unfit;
	const variable = rename(original) as Variable;
	const {name} = specification as Callable;

	if (name === 'text' && rest.length === 0) return {kind: name, variable};
	if (name === 'number' && (rest.length === 0 || rest.length === 2)) {
		const [min, max] = rest.map(bound => boundOf(machine, bound));
		if (min !== undefined && max !== undefined && min > max)
			throw domainError('range', specification, 'its minimum is above its maximum');
		return {kind: name, variable, min, max};
	}

	if ((name !== 'one_of' && name !== 'any_of') || rest.length !== 1) throw unfit;
	if (!isGround(rest[0])) throw instantiationError('the choices of a menu cannot hold variables');
	const choices = itemsOf(mapVariables(rest[0], rename));
	if (choices.length === 0) throw domainError('non_empty_list', rest[0]);
	return {kind: name, variable, choices};
}

/** A variable or an infinity is no bound. */
function boundOf(machine: Machine, bound: Term): number | undefined {
	if (bound instanceof Variable) return undefined;
	const value = evaluate(bound, machine.world.arithmetic);
	const number = value instanceof Float ? value.value : Number(value);
	return Number.isFinite(number) ? number : undefined;
}

function declareAskable(machine: Machine, goal: Term, text: Term, specification?: Term): boolean {
	const {knowledge} = machine.world;
	const {module, term} = knowledge.unqualify(goal, machine.module);
	const pattern = expectCallable(term);
	const rename = freshVariables();
	const prompt: Prompt =
		specification === undefined ? {kind: 'yes_no'} : promptOf(machine, specification, pattern, rename);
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
				'Declares a question whose Reply is one_of(V, Choices), any_of(V, Choices), number(V, Min, Max) or text(V).',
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
