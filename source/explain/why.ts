import type {Need, Proof} from '../blackboard/proof.js';
import type {Clause} from '../knowledge/clause.js';
import {span, type Line, type Style} from '../syntax/lines.js';
import {functorOf, isCallable, type Term} from '../terms/term.js';
import {isHidden} from './hidden.js';
import {layOut, legend, sentence, type Row} from './layout.js';
import type {Phraser} from './phraser.js';
import {statement} from './proof-note.js';
import {reasonOf} from './reason.js';
import type {Steps} from './steps.js';
import type {Wording} from './wording/english.js';
import type {Claim} from './wording/grammar.js';

const MOST_LINKS = 10;
const MOST_PREMISES = 12;

/** At a question: the rule that is asking, and the chain of rules from it to the query. */
export function whyAsking(needs: readonly Need[], phraser: Phraser): Line[] {
	const {wording} = phraser;
	const say = (text: string): Line[] => sentence(text, phraser.world.host.width, '  ');
	const {goal: asked} = needs.at(-1)!;
	const query = phraser.world.blackboard.isInterview ? `"${phraser.goal(asked)}"` : phraser.term(asked);
	const [first, ...chain] = withoutLibrary(needs.map(need => asShown(need, phraser)));
	const top = chain.pop();
	if (top === undefined)
		return [...say(wording.askedDirectly(query)), ...(isAlone(first) ? [] : progress(first, phraser))];

	const links = shorten(chain, wording, ({goal, clause, isNegated}) =>
		(isNegated ? wording.wouldRuleOut : wording.wouldShow)(phraser.claim(goal), phraser.source(clause!)),
	);
	let ending = wording.askedDirectly(query);
	if (top.isNegated) ending = wording.deniedDirectly(query);
	else if (links.length > 0) ending = `${links.pop()}, ${wording.forQuery(query)}`;
	return [
		...say(wording.trying(phraser.claim(first.goal), phraser.rule(first.clause!))),
		...progress(first, phraser),
		...[...links.map(link => (link.endsWith('…') ? link : `${link}.`)), ending].flatMap(say),
		...docsOf(needs, phraser),
	];
}

/** A hidden rule is passed over as a library predicate is, and hidden premises are not listed. */
function asShown(need: Need, {world}: Phraser): Need {
	if (need.clause && isHidden(need.goal, world)) return {...need, clause: undefined, known: [], needed: []};
	const known = need.known.filter(({goal, by}) => by === 'answer' || !isHidden(goal, world));
	return {...need, known, needed: need.needed.filter(goal => !isHidden(goal, world))};
}

/** The progress inside `findall/3` and its kin is told as part of the rule or query that called them. */
function withoutLibrary(needs: readonly Need[]): Need[] {
	const merged: Need[] = [];
	let inner: Need | undefined;
	for (const [index, need] of needs.entries()) {
		const whole = inner
			? {
					...need,
					known: [...need.known, ...inner.known],
					current: inner.current,
					isNegated: need.isNegated !== inner.isNegated,
					needed: [...inner.needed, ...need.needed],
				}
			: need;
		inner = need.clause === undefined && index < needs.length - 1 ? whole : undefined;
		if (inner === undefined) merged.push(whole);
	}

	return merged;
}

/** The chain of rules that needed one step of a proof. */
export function whyNeeded(step: Proof, steps: Steps, query: Term, phraser: Phraser): Line[] {
	const {wording} = phraser;
	const {width} = phraser.world.host;
	const claim = (each: Proof): Claim =>
		each.inference ? {text: statement(each, phraser), isDescribed: false} : phraser.claim(each.goal);
	const links = shorten(steps.above(step), wording, each =>
		each.clause
			? wording.toShow(claim(each), phraser.source(each.clause))
			: wording.toServe(each.inference ? claim(each).text : phraser.term(each.goal)),
	);
	return [
		...sentence(wording.wasNeeded(claim(step)), width),
		...[...links, wording.forQuery(phraser.term(query))].flatMap(link => sentence(link, width, '  ')),
		...docsOf(steps.above(step), phraser),
	];
}

function docsOf(chain: readonly {readonly clause?: Clause}[], phraser: Phraser): Line[] {
	return legend(
		chain.map(({clause}) => clause && phraser.doc(clause)),
		phraser.world.host.width,
	);
}

function isAlone({known, needed}: Need): boolean {
	return known.length + needed.length === 0;
}

function shorten<Link>(chain: readonly Link[], wording: Wording, phrase: (link: Link) => string): string[] {
	if (chain.length <= MOST_LINKS) return chain.map(phrase);
	const kept = MOST_LINKS / 2;
	return [
		...chain.slice(0, kept).map(phrase),
		wording.moreRules(chain.length - MOST_LINKS),
		...chain.slice(-kept).map(phrase),
	];
}

/** Only the reason for a negated question can be that its reply was `unknown`, so no other is searched for. */
function knownPremise(proof: Proof, phraser: Phraser): string {
	const {world} = phraser;
	const {goal, module} = proof.failed ?? {};
	const isQuestion =
		goal !== undefined && isCallable(goal) && world.knowledge.resolve(functorOf(goal), module!)?.askables.length;
	const reason = isQuestion ? reasonOf(proof, world) : undefined;
	return phraser.premise(proof.asCalled ?? proof.goal, reason?.settledBy ? undefined : reason?.reply);
}

function progress({known, current, isNegated, needed}: Need, phraser: Phraser): Line[] {
	const {wording} = phraser;
	const sections: [string, readonly string[], Style][] = [
		[wording.known, known.slice(-MOST_PREMISES).map(proof => knownPremise(proof, phraser)), 'held'],
		[isNegated ? wording.rulingOut : wording.askingNow, [phraser.goal(current)], 'pending'],
		[wording.stillNeeded, needed.slice(0, MOST_PREMISES).map(goal => phraser.goal(goal)), 'plain'],
	];
	const indent = ' '.repeat(5 + Math.max(...sections.map(([label]) => label.length)));
	const rows = sections.flatMap(([label, texts, style]) =>
		texts.map((text, index): Row => ({
			margin: [span(index === 0 ? `    ${label}`.padEnd(indent.length) : indent, 'faint')],
			indent,
			text: span(text, style),
		})),
	);
	return layOut(rows, phraser.world.host.width);
}
