import path from 'node:path';
import {sourceNames} from '../blackboard/proof.js';
import type {Clause} from '../knowledge/clause.js';
import {labels} from '../knowledge/labels.js';
import {matchPattern, type Phrase} from '../knowledge/phrase.js';
import type {World} from '../reasoners/backward/world.js';
import {sketch} from '../terms/copy.js';
import {COLON, NOT} from '../terms/names.js';
import {Atom, functorOf, hasFunctor, indicator, isCallable, PrologString, Variable} from '../terms/term.js';
import type {Functor, Term} from '../terms/term.js';
import {isLargerThan, termText} from './term-text.js';
import {wording, type Claim} from './wording.js';

const PLAIN_CELLS = 60;
const SHORT_DEPTH = 8;

/** `birds.pl:12`, or nothing for a clause that was asserted. */
export function sourceOf({place}: Clause): string | undefined {
	return place ? `${path.basename(place.file)}:${place.line}` : undefined;
}

/** Puts goals into words. */
export class Phraser {
	constructor(readonly world: World) {}

	/** A term for people to read: spaced, and shortened when large. */
	term(term: Term): string {
		const {operators} = this.world;
		if (!isLargerThan(PLAIN_CELLS, term)) return termText(term, {operators, spacing: 'generous'});
		const start = sketch(term, variable => variable, PLAIN_CELLS);
		return termText(start, {operators, spacing: 'generous', maxDepth: SHORT_DEPTH});
	}

	indicator(functor: Functor): string {
		return this.term(indicator(functor));
	}

	/** A value inside a sentence: `north_sea` is "north sea". */
	value(value: Term, unknown = '…'): string {
		if (value instanceof Variable) return sourceNames.has(value) ? `‹${sourceNames.get(value)}›` : unknown;
		if (value instanceof Atom) return value.name.replaceAll(/(?<=[^\s_])_(?=[^\s_])/g, ' ');
		return value instanceof PrologString ? value.text : this.term(value);
	}

	/** The phrase for a goal that its pattern matches. */
	fill({pattern, parts}: Phrase, goal: Term, unknown?: string): string | undefined {
		const values = matchPattern(pattern, goal);
		return (
			values && parts.map(part => (typeof part === 'string' ? part : this.value(values.get(part)!, unknown))).join('')
		);
	}

	claim(goal: Term, unknown?: string): Claim {
		const {knowledge} = this.world;
		if (hasFunctor(goal, COLON) && goal.arg(0) === knowledge.user.name) goal = goal.arg(1);
		if (hasFunctor(goal, NOT) && !hasFunctor(goal.arg(0), NOT)) return this.denial(goal.arg(0));
		for (const phrase of (isCallable(goal) && knowledge.descriptions.get(functorOf(goal))) || []) {
			const text = this.fill(phrase, goal, unknown);
			if (text !== undefined) return {text, isDescribed: true};
		}

		return {text: this.term(goal), isDescribed: false};
	}

	goal(goal: Term): string {
		return this.claim(goal).text;
	}

	source(clause: Clause): string {
		const name = labels.get(clause)?.name;
		return `${name === undefined ? '' : `${name}, `}${sourceOf(clause) ?? wording.asserted}`;
	}

	rule(clause: Clause): string {
		const name = labels.get(clause)?.name;
		if (name !== undefined) return wording.namedRule(name, sourceOf(clause));
		return clause.place ? wording.ruleAt(this.source(clause)) : wording.assertedRule;
	}

	private denial(goal: Term): Claim {
		const claim = this.claim(goal, wording.anything);
		const priority = isCallable(goal) ? (this.world.operators.infix(goal.name)?.priority ?? 0) : 0;
		const text = !claim.isDescribed && priority >= 700 ? `(${claim.text})` : claim.text;
		return {...claim, text: wording.not({...claim, text})};
	}
}
