import type {Match} from '../blackboard/beliefs.js';
import {goalsGiven, type Given} from '../blackboard/replies.js';
import type {Hypothesis, Run} from '../blackboard/run.js';
import type {Knowledge} from '../knowledge/knowledge.js';
import {span, type Line, type Span, type Style} from '../syntax/lines.js';
import {conjuncts} from '../terms/connectives.js';
import {figure} from './certainty.js';
import {replyNote} from './failure-note.js';
import {layOut, sentence, type Row} from './layout.js';
import type {Phraser} from './phraser.js';
import {relationName} from './plan.js';
import type {Wording} from './wording/english.js';

const MOST_ROWS = 30;

type Entry = readonly [text: string, note: Span];

/** The blackboard: the query and its plan, open alternatives, answers given, conclusions and rejected hypotheses. */
export function board(phraser: Phraser, caller?: Run): Line[] {
	const {blackboard, host} = phraser.world;
	const {wording} = phraser;
	const {board: titles} = wording;
	const run = caller?.hasReasoned ? caller : blackboard.current;
	const answers = blackboard.replies.all();
	const ready = agendaRows(phraser, 'pending');
	const concluded = forwardConclusions(phraser.world.knowledge);
	const relations = blackboard.relations().filter(({kind}) => kind !== 'facts');
	if (run === undefined && answers.length + ready.length + concluded.length + relations.length === 0)
		return sentence(titles.empty, host.width);

	const hypothesis = ({goal, clause}: Hypothesis): Entry[] => [
		[phraser.goal(goal), span(phraser.source(clause), 'source')],
	];
	const query = (run: Run): Entry[] => [[phraser.term(run.query), span(stateOf(run, wording), 'faint')]];
	const given = (given: Given): Entry[] => {
		const goals = goalsGiven(blackboard.replies.asRead.get(given) ?? given);
		if (goals.length === 0) return [[given.question, span(replyNote(given, phraser), 'faint')]];
		return goals.map(goal => [
			phraser.goal(goal),
			span(`${wording.youSaidSo}${given.certainty < 1 ? `; cf ${figure(given.certainty)}` : ''}`, 'faint'),
		]);
	};

	const rows = [
		...section(wording, titles.query, run ? [run] : [], query, 'goal'),
		...section(wording, titles.plan, run?.plan() ?? [], hypothesis, 'pending'),
		...section(wording, titles.alternatives, run?.alternatives() ?? [], hypothesis),
		...ready,
		...section(wording, titles.answers, answers, given),
		...section(wording, titles.conclusions, [...(run?.conclusions ?? []), ...concluded], hypothesis, 'held'),
		...section(wording, titles.rejected, run?.rejected() ?? [], hypothesis, 'failed'),
		...section(wording, titles.relations, relations, relation => [
			[relationName(relation, phraser), span(titles.size(relation.size, relation.rounds), 'faint')],
		]),
	];
	return layOut(rows, host.width);
}

export function agenda(phraser: Phraser): Line[] {
	const {width} = phraser.world.host;
	const rows = agendaRows(phraser, 'plain');
	return rows.length === 0 ? sentence(phraser.wording.emptyAgenda, width) : layOut(rows, width);
}

/** The matches that are ready. If there are phases, each has its state, and its own matches below it. */
function agendaRows(phraser: Phraser, style: Style): Row[] {
	const {wording, world} = phraser;
	const {agenda} = world.blackboard;
	const {board: titles} = wording;
	const ready = agenda.ready();
	const rowsOf = (title: string, phase: string | undefined): Row[] => {
		const matches = ready.filter(({rule}) => rule.phase === phase);
		return section(wording, title, matches, match => [readyEntry(match, phraser)], style);
	};

	const rows = rowsOf(titles.agenda, undefined);
	const asking = new Set([...agenda.asking].map(({phase}) => phase));
	let isAfterCurrent = rows.length > 0 || asking.has(undefined);
	for (const {name, text} of world.knowledge.declarations.phases.all()) {
		const title = titles.phase(name, text);
		const matches = rowsOf(title, name).slice(1);
		const hasWork = matches.length > 0 || asking.has(name);
		const turn = isAfterCurrent ? titles.phaseWaits : titles.phaseIsCurrent;
		const state = [hasWork ? turn : titles.phaseIsDone, ...(asking.has(name) ? [titles.phaseAsks] : [])];
		rows.push(
			{margin: [], indent: '', text: span(title, 'heading'), note: span(state.join('; '), 'faint')},
			...matches,
		);
		isAfterCurrent ||= hasWork;
	}

	return rows;
}

function readyEntry({rule: {clause, priority}, code, values}: Match, phraser: Phraser): Entry {
	const conditions = conjuncts(code.instance(clause.body, values)).map(condition => phraser.goal(condition));
	return [
		conditions.join(', '),
		span(`${phraser.source(clause)}${priority === 0 ? '' : `; ${phraser.wording.priority(priority)}`}`, 'source'),
	];
}

function forwardConclusions(knowledge: Knowledge): Hypothesis[] {
	const clauses = knowledge.userPredicates().flatMap(({concludedBy, clauses}) => (concludedBy ? clauses.all() : []));
	return clauses.flatMap(clause => {
		const support = clause.belief?.support;
		return support ? {goal: clause.head, clause: support.rule.clause} : [];
	});
}

function stateOf({state, hasAnswer}: Run, wording: Wording): string {
	return state === 'failed' && hasAnswer ? wording.board.noMoreAnswers : wording.board.states[state];
}

/** Shows each entry once, and phrases only as many items as it shows. */
function section<Item>(
	wording: Wording,
	title: string,
	items: readonly Item[],
	entriesOf: (item: Item) => Entry[],
	style: Style = 'plain',
): Row[] {
	const rows = new Map<string, Row>();
	const row = (text: Span, note?: Span): Row => ({margin: [span('  ')], indent: '  ', text, note});
	for (const [index, item] of items.entries()) {
		if (rows.size >= MOST_ROWS) {
			rows.set('', row(span(wording.moreLines(items.length - index), 'faint')));
			break;
		}

		for (const [text, note] of entriesOf(item)) rows.set(`${text} ${note.text}`, row(span(text, style), note));
	}

	return rows.size === 0 ? [] : [{margin: [], indent: '', text: span(title, 'heading')}, ...rows.values()];
}
