import type {Need, Proof} from '../blackboard/proof.js';
import {functorOf, type Callable, type Term} from '../terms/term.js';
import {layOut, sentence, type Row} from './layout.js';
import {span, type Line, type Style} from '../syntax/lines.js';
import type {Phraser} from './phraser.js';
import type {Steps} from './steps.js';
import {wording} from './wording.js';

const MOST_LINKS = 10;
const MOST_PREMISES = 12;

/** At a question: the rule that is asking, and the chain of rules from it to the query. */
export function whyAsking(needs: readonly Need[], phraser: Phraser): Line[] {
	const say = (text: string): Line[] => sentence(text, phraser.world.host.width, '  ');
	// The arguments of findall/3 and its kin are bound by the solution in hand, and would mislead.
	const nameOf = (goal: Term): string => phraser.indicator(functorOf(goal as Callable));
	const query = phraser.term(needs.at(-1)!.goal);
	const [first, ...chain] = needs.slice(0, -1);
	if (first === undefined)
		return [...say(wording.askedDirectly(query)), ...(isAlone(needs[0]) ? [] : progress(needs[0], phraser))];

	const links = shorten(chain, ({goal, clause}) =>
		clause ? wording.wouldShow(phraser.claim(goal), phraser.source(clause)) : wording.wouldServe(nameOf(goal)),
	);
	const ending = links.length === 0 ? wording.askedDirectly(query) : `${links.pop()}, ${wording.forQuery(query)}`;
	return [
		...say(
			first.clause
				? wording.trying(phraser.claim(first.goal), phraser.rule(first.clause))
				: wording.tryingInside(nameOf(first.goal)),
		),
		...progress(first, phraser),
		...[...links.map(link => (link.endsWith('…') ? link : `${link}.`)), ending].flatMap(say),
	];
}

/** The chain of rules that needed one step of a proof. */
export function whyNeeded(step: Proof, steps: Steps, query: Term, phraser: Phraser): Line[] {
	const {width} = phraser.world.host;
	const links = shorten(steps.above(step), ({goal, clause}) =>
		clause ? wording.toShow(phraser.claim(goal), phraser.source(clause)) : wording.toServe(phraser.term(goal)),
	);
	return [
		...sentence(wording.wasNeeded(phraser.claim(step.goal)), width),
		...[...links, wording.forQuery(phraser.term(query))].flatMap(link => sentence(link, width, '  ')),
	];
}

function isAlone({known, needed}: Need): boolean {
	return known.length + needed.length === 0;
}

function shorten<Link>(chain: readonly Link[], phrase: (link: Link) => string): string[] {
	if (chain.length <= MOST_LINKS) return chain.map(phrase);
	const kept = MOST_LINKS / 2;
	return [
		...chain.slice(0, kept).map(phrase),
		wording.moreRules(chain.length - MOST_LINKS),
		...chain.slice(-kept).map(phrase),
	];
}

function progress({known, current, isNegated, needed}: Need, phraser: Phraser): Line[] {
	const sections: [string, readonly Term[], Style][] = [
		[wording.known, known.slice(-MOST_PREMISES).map(({goal}) => goal), 'held'],
		[isNegated ? wording.rulingOut : wording.askingNow, [current], 'pending'],
		[wording.stillNeeded, needed.slice(0, MOST_PREMISES), 'plain'],
	];
	const indent = ' '.repeat(5 + Math.max(...sections.map(([label]) => label.length)));
	const rows = sections.flatMap(([label, goals, style]) =>
		goals.map((goal, index): Row => ({
			margin: [span(index === 0 ? `    ${label}`.padEnd(indent.length) : indent, 'faint')],
			indent,
			text: span(phraser.goal(goal), style),
		})),
	);
	return layOut(rows, phraser.world.host.width);
}
