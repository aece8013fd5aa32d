import {sourceNames} from '../blackboard/proof.js';
import type {Given} from '../blackboard/replies.js';
import type {Clause} from '../knowledge/clause.js';
import {labels} from '../knowledge/labels.js';
import type {Predicate} from '../knowledge/module.js';
import type {Blank, Phrase} from '../knowledge/phrase.js';
import {basename} from '../platform/paths.js';
import type {World} from '../reasoners/backward/world.js';
import {dayNumberOf, dayText} from '../terms/calendar.js';
import {sketch} from '../terms/copy.js';
import {matchPattern} from '../terms/match.js';
import {COLON, NOT} from '../terms/names.js';
import {
	atom,
	Atom,
	functorOf,
	hasFunctor,
	indicator,
	isCallable,
	PrologString,
	Variable,
	type Callable,
	type Compound,
	type Functor,
	type Term,
} from '../terms/term.js';
import {inLayTerms} from './lay-terms.js';
import {moneyText, unroundedMoneyText} from './money.js';
import {isLargerThan, termText} from './term-text.js';
import type {Wording} from './wording/english.js';
import type {Claim} from './wording/grammar.js';
import {wordingIn} from './wording/languages.js';

const PLAIN_CELLS = 60;
const SHORT_DEPTH = 8;
/** What an interview shows in the place of a variable. */
const BLANK = atom('...');

/** `birds.pl:12`, or nothing for a clause that was asserted. */
export function sourceOf({place}: Clause): string | undefined {
	return place ? `${basename(place.file)}:${place.line}` : undefined;
}

/** Puts goals into words. */
export class Phraser {
	constructor(readonly world: World) {}

	get wording(): Wording {
		return wordingIn(this.world.flags.language);
	}

	/** A term for people to read: spaced, and shortened when large. */
	term(term: Term, priority?: number, cells = PLAIN_CELLS): string {
		const {operators, blackboard} = this.world;
		if (blackboard.isInterview) term = sketch(term, () => BLANK, cells);
		if (!isLargerThan(cells, term)) return termText(term, {operators, priority, spacing: 'generous'});
		const start = sketch(term, variable => variable, PLAIN_CELLS);
		return termText(start, {operators, priority, spacing: 'generous', maxDepth: SHORT_DEPTH});
	}

	indicator(functor: Functor): string {
		return this.term(indicator(functor));
	}

	/** A value inside a sentence: `north_sea` is "north sea". */
	value(value: Term, unknown = '…'): string {
		if (value instanceof Variable && this.world.blackboard.isInterview) return unknown;
		if (value instanceof Variable) return sourceNames.has(value) ? `‹${sourceNames.get(value)}›` : unknown;
		if (value instanceof Atom) return value.name.replaceAll(/(?<=[^\s_])_(?=[^\s_])/g, ' ');
		const dayNumber = dayNumberOf(value);
		// A year before the first would be written without its sign.
		if (dayNumber !== undefined && ((value as Compound).arg(0) as number) > 0)
			return dayText(dayNumber, this.world.flags.language);
		return value instanceof PrologString ? value.text : this.term(value);
	}

	/** A reply as the description of its question would show it. */
	valueIn(subject: Callable, value: Term): string {
		const blank = this.descriptionOf(subject)?.open.at(0);
		return blank ? this.blank(blank, value, undefined, unroundedMoneyText) : this.value(value);
	}

	/** The description of a question's subject with ready words for its reply, if it has a place for them. */
	withReply(subject: Callable, words: string): string | undefined {
		const {phrase, open = []} = this.descriptionOf(subject) ?? {};
		if (phrase === undefined || open.length === 0) return undefined;
		return this.fill(
			{...phrase, parts: phrase.parts.map(part => (open.includes(part as Blank) ? words : part))},
			subject,
		);
	}

	/** The phrase for a goal that its pattern matches. */
	fill({pattern, parts}: Phrase, goal: Term, unknown?: string): string | undefined {
		const values = matchPattern(pattern, goal);
		return (
			values &&
			parts
				.map(part => (typeof part === 'string' ? part : this.blank(part, values.get(part.variable)!, unknown)))
				.join('')
		);
	}

	claim(goal: Term, unknown?: string): Claim {
		const {knowledge} = this.world;
		if (hasFunctor(goal, COLON) && goal.arg(0) === knowledge.user.name) goal = goal.arg(1);
		if (hasFunctor(goal, NOT) && !hasFunctor(goal.arg(0), NOT)) return this.denial(goal.arg(0));
		for (const phrase of isCallable(goal) ? this.phrasesFor(functorOf(goal)) : []) {
			const text = this.fill(phrase, goal, unknown);
			if (text !== undefined) return {text, isDescribed: true};
		}

		const lay = this.world.blackboard.isInterview ? inLayTerms(goal, this) : undefined;
		return {text: lay ?? this.term(goal), isDescribed: false};
	}

	goal(goal: Term): string {
		return this.claim(goal).text;
	}

	/** A premise that held. A negation that held because the reply was `unknown` does not say that its goal is false. */
	premise(goal: Term, reply: Given | undefined): string {
		const isDoubt = reply?.isUnknown && hasFunctor(goal, NOT);
		return isDoubt ? this.wording.notKnown(this.claim(goal.arg(0))) : this.goal(goal);
	}

	source(clause: Clause): string {
		if (clause.standing === 'assumption') return this.wording.assumed;
		const name = labels.get(clause)?.name;
		return `${name === undefined ? '' : `${name}, `}${sourceOf(clause) ?? this.wording.asserted}`;
	}

	rule(clause: Clause): string {
		if (clause.standing === 'assumption') return this.wording.assumedRule;
		const name = labels.get(clause)?.name;
		if (name !== undefined) return this.wording.namedRule(name, sourceOf(clause));
		return clause.place ? this.wording.ruleAt(this.source(clause)) : this.wording.assertedRule;
	}

	/** The rule as a sentence names it, with its article. */
	theRule(clause: Clause): string {
		if (clause.standing === 'assumption') return this.wording.assumedRule;
		return this.wording.theRule(labels.get(clause)?.name, sourceOf(clause));
	}

	/** What its author wrote about a rule, or about the relation of a stored row, after its name. */
	doc(clause: Clause): string | undefined {
		const {name, doc} = labels.get(clause) ?? {};
		if (clause.standing === 'stored') return this.relationDoc(this.world.knowledge.user.find(functorOf(clause.head)));
		return doc && `${name}: ${doc}`;
	}

	relationDoc(relation: Predicate | undefined): string | undefined {
		const doc = relation?.columns ? labels.get(relation)?.doc : undefined;
		return doc && `${this.term(relation!.functor.atom)}: ${doc}`;
	}

	private blank({isMoney, before, after}: Blank, value: Term, unknown?: string, money = moneyText): string {
		const amount = isMoney ? money(value, this.world.flags.language) : undefined;
		return before + (amount ?? this.value(value, unknown)) + after;
	}

	/** The description of a question's subject, with the blanks that its reply fills. */
	private descriptionOf(subject: Callable): {phrase: Phrase; open: Blank[]} | undefined {
		for (const phrase of this.phrasesFor(functorOf(subject))) {
			const values = matchPattern(phrase.pattern, subject);
			const isOpen = (part: string | Blank): part is Blank =>
				typeof part !== 'string' && values!.get(part.variable) instanceof Variable;
			if (values) return {phrase, open: phrase.parts.filter(isOpen)};
		}

		return undefined;
	}

	/** A goal does not say which module it is of, so a name that several define is left as it is. */
	private phrasesFor(functor: Functor): readonly Phrase[] {
		const {modules, declarations} = this.world.knowledge;
		const phrases = declarations.descriptions.get(functor) ?? [];
		if (phrases.length === 0) return phrases;
		const owners = [...modules.values()].filter(({isLibrary, predicates}) => !isLibrary && predicates.has(functor));
		return owners.length > 1 ? [] : phrases;
	}

	private denial(goal: Term): Claim {
		const claim = this.claim(goal, this.wording.anything);
		const priority = isCallable(goal) ? (this.world.operators.infix(goal.name)?.priority ?? 0) : 0;
		const text = !claim.isDescribed && priority >= 700 ? `(${claim.text})` : claim.text;
		return {...claim, text: this.wording.not({...claim, text})};
	}
}
