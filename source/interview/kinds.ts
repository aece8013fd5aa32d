/** The kinds of question, and how each is declared, parsed, shown, saved and enumerated. */
import {isNumbered, labelsOf, type Question} from '../blackboard/question.js';
import {english} from '../explain/wording/english.js';
import {wordingIn} from '../explain/wording/languages.js';
import type {Limits, Prompt} from '../knowledge/phrase.js';
import type {ArithmeticContext} from '../terms/arithmetic/evaluables.js';
import {evaluate} from '../terms/arithmetic/evaluate.js';
import {DATE, dateOfDay, dayNumberOf, today} from '../terms/calendar.js';
import {identical} from '../terms/compare.js';
import {copyTerm, mapVariables, type Renaming} from '../terms/copy.js';
import {domainError, instantiationError} from '../terms/errors.js';
import {expectBound} from '../terms/expect.js';
import {isList, itemsOf, list} from '../terms/lists.js';
import {matchPattern} from '../terms/match.js';
import {NIL, TRUE} from '../terms/names.js';
import {atom, Atom, Compound, hasFunctor, isInteger, PrologString, Variable, type Term} from '../terms/term.js';
import {atomicText} from '../terms/text.js';
import {variantKey} from '../terms/variants.js';
import {isGround, occursIn, someSubterm} from '../terms/walk.js';
import {datesMeant} from './dates.js';
import {asReplied, fromSpanish, isSameNumber, isWithin, numberIn, readNumeral} from './numerals.js';
import {fold, means} from './words.js';

/** A reply is a list of values, as in `Reply`. `parse` and `load` give `undefined` for what is no reply. */
type Kind = {
	/** The ways to declare the kind, as the third argument of `askable/3`. */
	readonly forms: readonly string[];
	readonly takesSeveral?: boolean;
	/** The limits that a declaration sets, which `--check` holds the rules to. */
	readonly declare?: (form: Compound, context: ArithmeticContext) => Limits;
	/** Whether a value lies within the limits, be it typed, loaded or wanted by a rule. By default any does. */
	readonly admits?: (value: Term, limits: Limits) => boolean;
	/** Whether a constant of the program is the reply in another spelling, which the reply may then become. */
	isAlike?(constant: Term, value: Term): boolean;
	/** Whether a call of the question holds in every such spelling, as `paid(500)` and `paid(500.0)` do. */
	readonly isTestedByValue?: boolean;
	/** For a kind whose values lie on a line, along which the explorer of replies moves. */
	readonly scale?: Scale;
	/** The labels that the terminal offers to pick from. */
	menu?(question: Question): readonly string[];
	parse(text: string, question: Question, limits: Limits, isExact: boolean): Term[] | undefined;
	/** All that a text could mean, for a kind that refuses one with several meanings. */
	meanings?(text: string): Term[];
	/** The reply as a saved case holds it. */
	save(values: readonly Term[]): Term;
	load(saved: Term, limits: Limits): Term[] | undefined;
};

/** `isWhole` says that there is nothing between one whole position and the next. `span` stands in for absent limits. */
export type Scale = {
	readonly isWhole: boolean;
	span(): readonly [min: number, max: number];
	positionOf(value: Term): number;
	valueAt(position: number, isExact: boolean): Term;
};

const NUMBERS: Scale = {
	isWhole: false,
	span: () => [-1e9, 1e9],
	positionOf: numberIn,
	valueAt: (position, isExact) => readNumeral(String(position), isExact)!,
};

const DAYS_IN_150_YEARS = 54_787;

const DAYS: Scale = {
	isWhole: true,
	span: () => [today() - DAYS_IN_150_YEARS, today() + DAYS_IN_150_YEARS],
	positionOf: value => dayNumberOf(value)!,
	valueAt: dateOfDay,
};

const KINDS: Record<Question['kind'], Kind> = {
	yes_no: {
		forms: [],
		menu: ({language}) => [wordingIn(language).replies.yes[0], wordingIn(language).replies.no[0]],
		parse: (text, {language}) => truthOf(word => means(text, word, language)),
		save: values => atom(values.length > 0 ? 'yes' : 'no'),
		load: saved => truthOf(word => saved === atom(word)),
	},
	one_of: menuKind('one_of(V, Choices)', false),
	any_of: menuKind('any_of(V, Choices)', true),
	number: numberKind(['number(V)', 'number(V, Min, Max)'], NUMBERS),
	integer: numberKind(['integer(V)', 'integer(V, Min, Max)'], {...NUMBERS, isWhole: true}),
	date: {
		forms: ['date(V)'],
		// A rule may want only a part, as in `born(date(Year, _, _))`.
		admits: value => (isGround(value) ? dayNumberOf(value) !== undefined : hasFunctor(value, DATE)),
		scale: DAYS,
		parse(text) {
			const dates = datesMeant(text);
			return dates.length === 1 ? dates : undefined;
		},
		meanings: datesMeant,
		save: ([value]) => value,
		load: saved => (isGround(saved) ? [saved] : undefined),
	},
	text: {
		forms: ['text(V)'],
		isAlike(constant, value) {
			if (isWord(constant)) return fold(atomicText(constant)) === fold(atomicText(value));
			return isSameNumber(constant, readNumeral(atomicText(value)) ?? value);
		},
		parse: text => (text === '' ? undefined : [atom(unquote(text).normalize())]),
		save: ([value]) => new PrologString(atomicText(value)),
		load: saved => (isWord(saved) ? [atom(atomicText(saved))] : undefined),
	},
};

export function kindOf({kind}: {readonly kind: string}): Kind {
	return KINDS[kind as Question['kind']];
}

/** The forms of each kind, shortest first. */
export const FORMS = Object.values(KINDS).map(({forms}) => forms);

export const YES_OR_NO: Prompt = {kind: 'yes_no', limits: {}, takesSeveral: false, admits: () => true};

/** Reads the third argument of `askable/3`. `rename` maps the variables of the goal to those of the stored pattern. */
export function promptOf(form: Term, goal: Term, rename: Renaming, context: ArithmeticContext): Prompt {
	const {name: kind, args = []} = expectBound(form) as Compound;
	const fits = (known: string): boolean => known.startsWith(`${kind}(`) && known.split(',').length === args.length;
	if (!(form instanceof Compound && FORMS.flat().some(fits) && args[0] instanceof Variable && occursIn(args[0], goal)))
		throw domainError('reply_type', form, `it may be ${english.or(FORMS.flat())}, where V is a variable of the goal`);
	const {takesSeveral = false, admits = () => true, declare} = kindOf({kind});
	const open: Prompt = {...YES_OR_NO, kind, variable: rename(args[0]) as Variable, takesSeveral};
	const limitedBy = (declared: Term): Prompt => {
		const limits = declare?.(declared as Compound, context) ?? {};
		return {...open, limits, admits: value => admits(value, limits)};
	};

	const isFromRule = (part: Term): boolean => part instanceof Variable && part !== args[0] && occursIn(part, goal);
	if (!someSubterm(form, isFromRule)) return limitedBy(form);
	const [pattern, template] = [goal, form].map(term => mapVariables(term, rename));
	return {
		...open,
		about(subject) {
			const values = matchPattern(pattern, subject)!;
			const valueOf = (variable: Variable): Term => values.get(variable) ?? variable;
			const rest = mapVariables(pattern, variable => (occursIn(variable, template) ? variable : valueOf(variable)));
			return {...limitedBy(mapVariables(template, valueOf)), keyWithoutLimits: variantKey(rest)};
		},
	};
}

function truthOf(says: (word: 'yes' | 'no') => boolean): Term[] | undefined {
	if (says('yes')) return [TRUE];
	return says('no') ? [] : undefined;
}

function numberKind(forms: readonly string[], scale: Scale): Kind {
	return {
		forms,
		declare(form, context) {
			// A variable or an infinity is no bound.
			let [, min, max] = form.args
				.map(bound => (bound instanceof Variable ? NaN : numberIn(evaluate(bound, context))))
				.map(bound => (Number.isFinite(bound) ? bound : undefined));
			if (scale.isWhole) [min, max] = [min && Math.ceil(min) + 0, max && Math.floor(max)];
			if (min === undefined || max === undefined || min <= max) return {min, max};
			throw domainError('range', form, 'its minimum is above its maximum');
		},
		admits: (value, limits) => isWithin(value, limits) && (!scale.isWhole || isInteger(asReplied(value))),
		isAlike: isSameNumber,
		isTestedByValue: true,
		scale,
		parse(text, {language}, _limits, isExact) {
			const value = readNumeral(language === 'es' ? fromSpanish(text) : text, isExact);
			return value === undefined ? undefined : [value];
		},
		save: ([value]) => value,
		load: saved => [asReplied(saved)],
	};
}

function menuKind(usage: string, takesSeveral: boolean): Kind {
	// A case has these words for no choice, so a choice of such a name is saved in a list.
	const isKeyword = (term: Term): boolean => term instanceof Atom && ['unknown', 'none', 'no'].includes(term.name);
	return {
		forms: [usage],
		takesSeveral,
		declare(form) {
			const listed = form.arg(1);
			if (!isGround(listed)) throw instantiationError('the choices of a menu cannot hold variables');
			const choices = itemsOf(copyTerm(listed));
			if (choices.length === 0) throw domainError('non_empty_list', listed, 'a menu needs at least one choice');
			return {choices};
		},
		admits: (value, {choices = []}) => choices.some(choice => identical(choice, value)),
		menu: labelsOf,
		parse(text, question, {choices = []}) {
			const indexes = indexesNamed(text, labelsOf(question), takesSeveral);
			if (!indexes.includes(-1)) return choices.filter((_, index) => indexes.includes(index));
			return means(text, 'no', question.language) || means(text, 'none', question.language) ? [] : undefined;
		},
		save(values) {
			if (values.length === 0) return atom('none');
			return takesSeveral || isList(values[0]) || isKeyword(values[0]) ? list([...values]) : values[0];
		},
		load(saved, limits) {
			if (isKeyword(saved)) return [];
			const items = isList(saved) ? itemsOf(saved) : [saved];
			if (!items.every(item => this.admits!(item, limits)) || (!takesSeveral && items.length > 1)) return undefined;
			return limits.choices!.filter(choice => items.some(item => identical(choice, item)));
		},
	};
}

/** The positions of the labels that a text names or numbers, with -1 for each word that is neither. */
function indexesNamed(text: string, labels: readonly string[], takesSeveral: boolean): number[] {
	const indexOf = (word: string): number => {
		if (labels.includes(word)) return labels.indexOf(word);
		const index = labels.findIndex(label => fold(label) === fold(unquote(word)) || isSameNumeral(label, word));
		const isPosition = isNumbered(labels) && /^\d+$/.test(word) && Number(word) <= labels.length;
		return index < 0 && isPosition ? Number(word) - 1 : index;
	};

	if (!takesSeveral || indexOf(text) >= 0) return [indexOf(text)];
	const indexesOf = (part: string): number[] => (indexOf(part) >= 0 ? [indexOf(part)] : part.split(/\s+/).map(indexOf));
	const parts = text.replace(/^\[(.*)\]$/, '$1').split(',');
	return parts.flatMap(part => indexesOf(part.trim()));
}

function isSameNumeral(left: string, right: string): boolean {
	return isSameNumber(readNumeral(left) ?? NIL, readNumeral(right) ?? NIL);
}

function isWord(term: Term): boolean {
	return term instanceof Atom || term instanceof PrologString;
}

function unquote(text: string): string {
	return text.replace(/^(['"])(.*)\1$/, '$2');
}
