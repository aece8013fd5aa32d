/** Values that a rule wants from a question and that no reply can give. */
import {english} from '../explain/wording/english.js';
import {numberIn} from '../interview/numerals.js';
import type {Askable} from '../knowledge/phrase.js';
import type {Diagnostic} from '../syntax/diagnostic.js';
import {slipsBetween} from '../syntax/spelling.js';
import {matchPattern, mayUnify} from '../terms/match.js';
import type {Call} from '../knowledge/dependencies/calls.js';
import {argsOf, Atom, isNumeric, Variable, type Term} from '../terms/term.js';
import {warning, type Program, type Rule} from './program.js';

/** A call that only one question can answer, and the term that takes the reply. */
type Asking = {readonly askable: Askable; readonly reply: Term};

const MOST_CHOICES_SHOWN = 12;
const MIRRORED = new Map(Object.entries({'<': '>', '>': '<', '=<': '>=', '>=': '=<', '=:=': '=:='}));

export function askingOf(program: Program, {predicate, goal}: Call): Asking | undefined {
	if (!predicate?.askables.length || program.providersFor(predicate, goal)?.length !== 0) return undefined;
	const [askable, ...others] = program.questionsFor(predicate, goal) ?? [];
	if (askable === undefined || others.length > 0 || !askable.prompt.variable) return undefined;
	const reply = matchPattern(askable.pattern, goal)?.get(askable.prompt.variable);
	return reply === undefined ? undefined : {askable, reply};
}

/** Each call that asks for such a value, or that tests the reply for one. */
export function impossibleReplies(program: Program): Map<Call, Diagnostic> {
	const found = new Map<Call, Diagnostic>();
	for (const rule of program.rules) {
		const replies = new Map<Term, Askable>();
		for (const call of rule.calls) {
			const asking = askingOf(program, call);
			if (asking?.reply instanceof Variable && call.need === 'holds') replies.set(asking.reply, asking.askable);
			const askable = asking ? refusing(asking) : refusingTest(call, replies);
			if (askable) found.set(call, describe(program, rule, call, askable, asking?.reply));
		}
	}

	return found;
}

function refusing({askable, reply}: Asking): Askable | undefined {
	const {prompt} = askable;
	const isPossible = prompt.limits.choices?.some(choice => mayUnify(choice, reply)) ?? prompt.admits(reply);
	return isPossible || reply instanceof Variable ? undefined : askable;
}

/** `age(Years), Years > 200` or `colour(Colour), Colour == mauve`. */
function refusingTest({goal, predicate, need}: Call, replies: ReadonlyMap<Term, Askable>): Askable | undefined {
	if (!predicate?.isLibrary || predicate.functor.arity !== 2 || need !== 'holds') return undefined;
	const [left, right] = argsOf(goal);
	const [reply, other, test] = replies.has(left) ? [left, right, goal.name] : [right, left, MIRRORED.get(goal.name)];
	const askable = replies.get(reply);
	if (askable === undefined) return undefined;
	if (goal.name === '=' || goal.name === '==') return refusing({askable, reply: other});
	if (!('min' in askable.prompt.limits) || !isNumeric(other)) return undefined;
	const {min = -Infinity, max = Infinity} = askable.prompt.limits;
	const bound = numberIn(other);
	const isPossible = {
		'<': min < bound,
		'=<': min <= bound,
		'>': max > bound,
		'>=': max >= bound,
		'=:=': min <= bound && bound <= max,
	};
	return MIRRORED.has(goal.name) && !isPossible[test as keyof typeof isPossible] ? askable : undefined;
}

function describe(program: Program, rule: Rule, {goal}: Call, askable: Askable, wanted?: Term): Diagnostic {
	const {phraser} = program;
	const {choices, min = '-inf', max = 'inf'} = askable.prompt.limits;
	const lead = `No reply to "${phraser.fill(askable, askable.pattern)}" makes ${program.quote(rule, goal)} hold`;
	const {kind} = askable.prompt;
	if (kind === 'date') return warning(rule, `${lead}: it takes a date that exists, as date(Year, Month, Day).`);
	if (!choices)
		return warning(rule, `${lead}: it takes a ${kind === 'integer' ? 'whole ' : ''}number from ${min} to ${max}.`);
	const shown = choices.slice(0, MOST_CHOICES_SHOWN).map(choice => phraser.term(choice));
	if (choices.length > shown.length) shown.push(`${choices.length - shown.length} more`);
	const similar = choices.find(
		choice => choice instanceof Atom && wanted instanceof Atom && slipsBetween(wanted.name, choice.name) !== undefined,
	);
	const hints = similar === undefined ? [] : [`Did you mean ${phraser.term(similar)}?`];
	return warning(rule, `${lead}: its menu has only ${english.and(shown)}.`, ...hints);
}
