/** The hypotheses, tables and relations of the blackboard: where each belongs, and the note at its right. */
import type {DerivedRelation, Hypothesis, NotedTable} from '../blackboard/notes.js';
import {THRESHOLD} from '../blackboard/proof.js';
import type {Run} from '../blackboard/run.js';
import type {Knowledge} from '../knowledge/knowledge.js';
import {span, type Span} from '../syntax/lines.js';
import type {Term} from '../terms/term.js';
import {variantKey} from '../terms/variants.js';
import {figure} from './certainty.js';
import type {Phraser} from './phraser.js';
import type {Wording} from './wording/english.js';

/** `outcome` is what the title of its section does not tell. */
export type Verdict = Hypothesis & {readonly outcome?: 'holds' | 'fails' | 'evidence'};

type Verdicts = Record<'concluded' | 'rejected' | 'supposed', Verdict[]>;

/** The run's hypotheses, and the conclusions of forward rules. `said` are the goals that the user has affirmed. */
export function verdictsOf(run: Run | undefined, said: readonly Term[], knowledge: Knowledge): Verdicts {
	const forward = forwardConclusions(knowledge);
	const known = [...said, ...forward.map(({goal}) => goal)];
	const {concluded, rejected} = run?.verdicts(known) ?? {concluded: [], rejected: []};
	const isActual = ({assumptions}: Hypothesis): boolean => assumptions === undefined;
	const weighed = new Set(
		[...concluded, ...rejected].flatMap(each => (isActual(each) && each.isWeighed ? variantKey(each.goal) : [])),
	);
	const supposed = (hypotheses: Hypothesis[], outcome: Verdict['outcome']): Verdict[] =>
		hypotheses.flatMap(each => (isActual(each) ? [] : {...each, outcome}));
	return {
		concluded: [
			...concluded.filter(isActual),
			...forward.filter(({goal}) => weighed.size === 0 || !weighed.has(variantKey(goal))),
		],
		// That a goal failed is as true inside a negation as anywhere, and misleads nobody.
		rejected: rejected.filter(isActual).map(each => ({...each, isNegated: false})),
		supposed: [...supposed(concluded, 'holds'), ...supposed(rejected, 'fails')],
	};
}

/** Where a predicate has certainty factors, a forward conclusion is only one piece of the evidence. */
function forwardConclusions(knowledge: Knowledge): Verdict[] {
	return knowledge.userPredicates().flatMap(({concludedBy, clauses, isUncertain}) =>
		(concludedBy ? clauses.all() : []).flatMap(({head, belief}): Verdict[] => {
			const outcome = isUncertain ? 'evidence' : undefined;
			return belief?.support ? [{goal: head, clauses: [belief.support.rule.clause], outcome}] : [];
		}),
	);
}

export function hypothesisNote({clauses, certainty, assumptions, isNegated, outcome}: Verdict, phraser: Phraser): Span {
	const {wording} = phraser;
	const parts = [
		[...new Set(clauses.map(clause => phraser.source(clause)))].join(', '),
		outcome && wording.board.outcomes[outcome],
		assumptions && assumedText(assumptions, phraser),
		certainty !== undefined && weightText(certainty, wording),
		isNegated && wording.board.negated,
	];
	return span(joined(parts), 'source');
}

function assumedText(assumptions: readonly Term[], phraser: Phraser): string {
	const {board} = phraser.wording;
	if (assumptions.length === 0) return board.assumed;
	return board.assuming(
		assumptions
			.map(each => phraser.term(phraser.world.knowledge.unqualify(each, phraser.world.knowledge.user).term))
			.join(', '),
	);
}

function weightText(certainty: number, wording: Wording): string {
	const text = `cf ${figure(certainty)}`;
	if (certainty < 0) return wording.board.against(text);
	return certainty > THRESHOLD ? text : wording.tooWeak(text);
}

export function tableNote({answers, isComplete}: NotedTable, isAssumed: boolean, {board}: Wording): Span {
	return span(
		joined([board.answerCount(answers.length), !isComplete && board.incomplete, isAssumed && board.assumed]),
		'faint',
	);
}

export function relationNote({size, rounds, storedFor, isAssumed}: DerivedRelation, phraser: Phraser): Span {
	const {board} = phraser.wording;
	const parts = [
		size !== undefined && (rounds === undefined ? board.rows(size) : board.size(size, rounds)),
		storedFor !== undefined && board.inDatabase(phraser.term(storedFor)),
		isAssumed && board.assumed,
	];
	return span(joined(parts), 'faint');
}

function joined(parts: readonly (string | false | undefined)[]): string {
	return parts.filter(Boolean).join('; ');
}
