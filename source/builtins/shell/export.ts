/** The last proof or failure, beyond what fits a screen: in a browser, or in a file. */
import type {Diagnosis} from '../../blackboard/failure.js';
import type {Given} from '../../blackboard/replies.js';
import type {Run} from '../../blackboard/run.js';
import {REASON_LINES, replyData, toProofNodes, toReason} from '../../explain/export/data.js';
import {toDot} from '../../explain/export/graphs.js';
import {toHtml} from '../../explain/export/html.js';
import {toMarkdown} from '../../explain/export/markdown.js';
import {outcomeData, outcomes, unknownNote, unknownTexts, type Outcome} from '../../explain/export/outcome.js';
import {repliesUsed} from '../../explain/export/replies-used.js';
import {excerptOf, failureReport, reportOf, type Report} from '../../explain/export/report.js';
import {stringify} from '../../explain/json.js';
import {Phraser} from '../../explain/phraser.js';
import {Steps} from '../../explain/steps.js';
import {termText} from '../../explain/term-text.js';
import {unknownsThatMatter} from '../../interview/exploration/relevance.js';
import {extname} from '../../platform/paths.js';
import {diagnose} from '../../reasoners/backward/diagnose.js';
import type {Frame, Machine} from '../../reasoners/backward/machine.js';
import type {Control} from '../../reasoners/backward/native.js';
import {saveText} from '../../streams/files.js';
import {withoutPasswords} from '../../syntax/passwords.js';
import {conjunction, conjuncts} from '../../terms/connectives.js';
import {domainError, existenceError} from '../../terms/errors.js';
import {deref, hasFunctor, type Term} from '../../terms/term.js';
import {atomicText} from '../../terms/text.js';
import {command, control, irreversible, safe, type Family} from '../declare.js';
import {explaining, latestProof, showHow, unanswered} from './explanations.js';

type Format = (report: Report) => string;

const FORMATS = new Map<string, Format>([
	['.dot', toDot],
	['.md', toMarkdown],
	['.html', toHtml],
]);

const browse: Control = (machine, _, next) => {
	const {world} = machine;
	const canBrowse = machine.run.isRecorded && world.streams.output === world.streams.userOutput;
	const failed = canBrowse && world.host.browse ? unanswered(machine) : undefined;
	if (failed?.state === 'failed') {
		const search = diagnoseRun(machine, failed);
		return machine.await(
			search.then(async ({diagnosis}) => world.host.browse!({query: failed.query, diagnosis})),
			() => next,
		);
	}

	const proof = canBrowse && world.host.browse ? latestProof(machine)?.proof : undefined;
	if (!proof?.length) {
		showHow(machine);
		return next;
	}

	world.blackboard.numbered = proof;
	return machine.await(world.host.browse!(proof), () => next);
};

const saveProof: Control = (machine, [file], next) => {
	const name = atomicText(file, 'atom');
	const extension = extname(name).toLowerCase();
	const format = FORMATS.get(extension);
	if (format === undefined && extension !== '.json')
		throw domainError('proof_file', file, 'its name must end in .json, .dot, .md or .html');

	const failed = unanswered(machine);
	if (failed?.state === 'failed')
		return machine.await(failureText(machine, failed, format), text => (saveText(file, text), next));
	const save = (unknown: readonly Given[]): Frame => (saveText(file, proofText(machine, file, unknown, format)), next);
	const unknowns = [...machine.run.consulted].filter(({isUnknown}) => isUnknown);
	if (unknowns.length === 0) return save([]);
	const {module, generation, start} = machine.run;
	const subject = {goal: querySoFar(machine), module, generation, start};
	return machine.await(unknownsThatMatter(machine.world, subject, 1, unknowns, machine.signal), save);
};

/** Without a format, the text is JSON. `unknown` are the replies that matter to the query under way. */
function proofText(machine: Machine, file: Term, unknown: readonly Given[], format?: Format): string {
	const {isRecorded} = machine.run;
	const latest = isRecorded ? latestProof(machine) : undefined;
	if (latest === undefined) {
		const advice = isRecorded ? 'ask a query that has an answer first' : 'start porque without --no-record';
		throw existenceError('proof_to_save_in', file, advice);
	}

	const {world} = machine;
	const {operators} = world;
	const {proof} = latest;
	const isUnderWay = latest.query === machine.run.query;
	const query = isUnderWay ? querySoFar(machine) : latest.query;
	const run = isUnderWay ? machine.run : world.blackboard.lastAnswered!;
	const outcome = isUnderWay ? {...outcomeSoFar(machine), unknown} : outcomes.get(run)!;
	const phraser = new Phraser(world);
	const steps = new Steps(proof);
	const replies = repliesUsed(steps, run, world);
	if (format) return format(reportOf(query, outcome, steps, replies, phraser));
	return jsonText(query, {...outcomeData(outcome, operators), proof: toProofNodes(proof, phraser)}, replies, phraser);
}

/** Why a query failed, with the replies that it or its explanation looked at. Another case's replies explain nothing. */
async function diagnoseRun({world, signal}: Machine, failed: Run): Promise<{diagnosis: Diagnosis; replies: Given[]}> {
	const {blackboard} = world;
	const shown = new Set<Given>();
	blackboard.consulted = shown;
	const diagnosis = await diagnose(world, failed, signal).finally(() => (blackboard.consulted = undefined));
	const own = new Set([...(failed.start?.replies ?? []), ...failed.consulted]);
	if (diagnosis.verdict === 'fails' && [...shown].every(given => own.has(given)))
		return {diagnosis, replies: [...new Set([...failed.consulted, ...shown])]};
	return {diagnosis: {verdict: 'unknown', unasked: [], isObstructed: false}, replies: [...failed.consulted]};
}

async function failureText(machine: Machine, failed: Run, format?: Format): Promise<string> {
	const phraser = new Phraser(machine.world);
	const {diagnosis, replies} = await diagnoseRun(machine, failed);
	const report = failureReport(failed.query, diagnosis, replies, phraser);
	const {unknown} = failed;
	if (format) return format({...report, unknownNote: unknownNote(unknown, phraser)});
	const [reason, ...caveats] = excerptOf(report, REASON_LINES).roots.map(root => toReason(root, phraser));
	const data = {
		reason: {...reason, children: [...reason.children, ...caveats]},
		...(unknown.length > 0 && {unknown: unknownTexts(unknown, machine.world.operators)}),
	};
	return jsonText(failed.query, data, replies, phraser);
}

function jsonText(query: Term, data: object, given: readonly Given[], phraser: Phraser): string {
	const {operators} = phraser.world;
	const replies = given.map(each => ({question: each.question, reply: replyData(each, phraser)}));
	const whole = {query: termText(query, {operators}), ...data, ...(replies.length > 0 && {replies})};
	return `${stringify(whole, withoutPasswords)}\n`;
}

/** The request to save is no part of the question. */
function querySoFar({run, builtin}: Machine): Term {
	const goals = conjuncts(run.query);
	const end = goals.findIndex(goal => hasFunctor(goal, builtin!.functor));
	return end < 1 ? run.query : conjunction(goals.slice(0, end));
}

function outcomeSoFar({source, certainty, run}: Machine): Outcome {
	const shown = [...(source?.variables ?? [])].filter(([name]) => !name.startsWith('_'));
	return {
		bindings: new Map(shown.map(([name, variable]) => [name, deref(variable)])),
		residual: [],
		isConstrained: run.hasEquatedVariables,
		certainty,
	};
}

export const proofExport: Family = {
	title: 'Browsing and saving proofs',
	builtins: [
		safe(
			explaining(
				'browse',
				'Opens the last proof or failure in a browser of steps. Outside a terminal it is how/0.',
				browse,
			),
		),
		command(
			irreversible(
				control(
					'save_proof(+File)',
					'Writes the last proof, or why the last query failed, to a .json, .dot, .md or .html File.',
					saveProof,
				),
			),
		),
	],
};
