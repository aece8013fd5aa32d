import {mapVariables} from '../terms/copy.js';
import {matchPattern} from '../terms/match.js';
import {Variable, type Callable, type Term} from '../terms/term.js';
import {isGround} from '../terms/walk.js';
import type {Askable} from './phrase.js';

/**
 * What a question would be about: its pattern, filled in from an instance but for the variable that takes the reply.
 * There is none while the instance leaves another of the pattern's variables open.
 *
 *   age(Who, N) and age(ann, 30)  →  age(ann, _)
 */
export function subjectOf({pattern, prompt: {variable: reply}}: Askable, instance: Term): Callable | undefined {
	const values = matchPattern(pattern, instance);
	if (values === undefined) return undefined;
	if ([...values].some(([variable, value]) => variable !== reply && !isGround(value))) return undefined;
	const open = new Variable();
	const filled = mapVariables(pattern, variable => (variable === reply ? open : values.get(variable)!));
	return mapVariables(filled, () => open) as Callable;
}

/** What an instance has in the place of the reply. */
export function valueIn({pattern, prompt}: Askable, instance: Term): Term | undefined {
	return prompt.variable && matchPattern(pattern, instance)?.get(prompt.variable);
}

/** The question with the choices or limits that its subject gives it. It throws if they are not valid. */
export function askableAbout(askable: Askable, subject: Callable): Askable {
	return askable.prompt.about ? {...askable, prompt: askable.prompt.about(subject)} : askable;
}
