/** Goals that have no description, for a reader who knows no Prolog. */
import type {Phrase} from '../knowledge/phrase.js';
import {subjectOf, valueIn} from '../knowledge/subject.js';
import type {World} from '../reasoners/backward/world.js';
import {dayNumberOf} from '../terms/calendar.js';
import {argsOf, functorOf, isCallable, Variable, type Callable, type Term} from '../terms/term.js';
import type {Wording} from './wording/english.js';

/** The part of a `Phraser` that is needed here. */
type Phraser = {
	readonly world: World;
	readonly wording: Wording;
	value(value: Term): string;
	fill(phrase: Phrase, goal: Term): string | undefined;
};

/** A question is told by its wording, and `award(half)` is "award: half". Of the built-ins, only those of dates have such words. */
export function inLayTerms(goal: Term, phraser: Phraser): string | undefined {
	if (!isCallable(goal)) return undefined;
	const {knowledge} = phraser.world;
	const predicate = knowledge.resolve(functorOf(goal), knowledge.user);
	if (predicate === undefined) return undefined;
	if (predicate.isLibrary) return aboutDates(goal, phraser);
	const askable = predicate.askables.find(each => subjectOf(each, goal));
	if (askable) {
		const {interview, replies} = phraser.wording;
		const value = valueIn(askable, goal);
		const reply = askable.prompt.variable === undefined ? replies.yes[0] : phraser.value(value ?? new Variable());
		return interview.answerIs(phraser.fill(askable, goal)!, reply);
	}

	const name = phraser.value(functorOf(goal).atom);
	const values = argsOf(goal).filter(value => !(value instanceof Variable));
	return values.length === 0 ? name : `${name}: ${values.map(value => phraser.value(value)).join(', ')}`;
}

function aboutDates(goal: Callable, phraser: Phraser): string | undefined {
	const args = argsOf(goal);
	const words = new Map(Object.entries(phraser.wording.dates)).get(goal.name);
	const isDate = (term: Term): boolean => dayNumberOf(term) !== undefined;
	const isAboutDates = goal.name.startsWith('@') ? args.every(isDate) : args.some(isDate);
	return words && isAboutDates ? words(args.map(value => phraser.value(value))) : undefined;
}
