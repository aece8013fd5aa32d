import type {Match} from '../blackboard/beliefs.js';
import {THRESHOLD} from '../blackboard/proof.js';
import {goalsGiven, type Given} from '../blackboard/replies.js';
import type {Run} from '../blackboard/run.js';
import {span, type Line, type Span, type Style} from '../syntax/lines.js';
import {conjuncts} from '../terms/connectives.js';
import type {Term} from '../terms/term.js';
import {hypothesisNote, relationNote, tableNote, verdictsOf, type Verdict} from './board-notes.js';
import {figure} from './certainty.js';
import {replyNote} from './failure-note.js';
import {layOut, sentence, type Row} from './layout.js';
import type {Phraser} from './phraser.js';
import {relationName} from './plan.js';
import type {Wording} from './wording/english.js';

const MOST_ROWS = 30;

type Entry = readonly [text: string, note: Span];

/**
 * The blackboard: the query and its plan, open alternatives, answers given, hypotheses, tables and derived relations.
 * The command names the run that it was called for. The panel does not, and must not wait for a database.
 */
export function board(phraser: Phraser, command?: {readonly run: Run | undefined}): Line[] {
	const {blackboard, host} = phraser.world;
	const {wording} = phraser;
	const {board: titles} = wording;
	const run = command ? command.run : blackboard.current;
	const answers = blackboard.replies.all();
	const ready = agendaRows(phraser, 'pending');
	const asRead = (given: Given): Term[] => goalsGiven(blackboard.replies.asRead.get(given) ?? given);
	const said = answers.flatMap(given => (given.certainty > THRESHOLD ? asRead(given) : []));
	const {concluded, rejected, supposed} = verdictsOf(run, said, phraser.world.knowledge);
	const relations = [...blackboard.relations(), ...(run?.notes.relations(command !== undefined) ?? [])].filter(
		({kind}) => kind !== 'facts',
	);
	if (run === undefined && answers.length + ready.length + concluded.length + relations.length === 0)
		return sentence(titles.empty, host.width);

	const hypothesis = (each: Verdict): Entry[] => [[phraser.goal(each.goal), hypothesisNote(each, phraser)]];
	const query = (run: Run): Entry[] => [[phraser.term(run.query), span(stateOf(run, wording), 'faint')]];
	const given = (given: Given): Entry[] => {
		const goals = asRead(given);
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
		...section(wording, titles.conclusions, concluded, hypothesis, 'held'),
		...section(wording, titles.rejected, rejected, hypothesis, 'failed'),
		...section(wording, titles.supposed, supposed, hypothesis, 'pending'),
		...section(wording, titles.tables, [...(run?.notes.tables ?? [])], ([table, isAssumed]) => [
			[phraser.term(table.goal.term), tableNote(table, isAssumed, wording)],
		]),
		...section(wording, titles.relations, relations, relation => [
			[relationName(relation, phraser), relationNote(relation, phraser)],
		]),
	];
	const lines = layOut(rows, host.width);
	if (run?.isRecorded === false) return [...lines, ...sentence(titles.unrecorded, host.width)];
	return run?.notes.isPartial ? [...lines, ...sentence(titles.partial, host.width)] : lines;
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
