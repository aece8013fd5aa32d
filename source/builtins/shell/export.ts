/** The last proof, beyond what fits a screen: in a browser, or in a file. */
import {toDot} from '../../explain/export/graphs.js';
import {toHtml} from '../../explain/export/html.js';
import {toMarkdown} from '../../explain/export/markdown.js';
import {outcomeData, outcomes, type Outcome} from '../../explain/export/outcome.js';
import {reportOf, type Report} from '../../explain/export/report.js';
import {stringify, toProofNodes} from '../../explain/json.js';
import {Phraser} from '../../explain/phraser.js';
import {Steps} from '../../explain/steps.js';
import {termText} from '../../explain/term-text.js';
import {extname} from '../../platform/paths.js';
import type {Machine} from '../../reasoners/backward/machine.js';
import type {Control} from '../../reasoners/backward/native.js';
import {saveText} from '../../streams/files.js';
import {conjunction, conjuncts} from '../../terms/connectives.js';
import {domainError, existenceError} from '../../terms/errors.js';
import {deref, hasFunctor, type Term} from '../../terms/term.js';
import {atomicText} from '../../terms/text.js';
import {action, command, irreversible, type Family} from '../declare.js';
import {explaining, latestProof, showHow} from './explanations.js';

const FORMATS = new Map<string, (report: Report) => string>([
	['.dot', toDot],
	['.md', toMarkdown],
	['.html', toHtml],
]);

const browse: Control = (machine, _, next) => {
	const {world} = machine;
	const canBrowse = machine.run.isRecorded && world.streams.output === world.streams.userOutput;
	const proof = canBrowse && world.host.browse ? latestProof(machine)?.proof : undefined;
	if (!proof?.length) {
		showHow(machine);
		return next;
	}

	world.blackboard.numbered = proof;
	return machine.await(world.host.browse!(proof), () => next);
};

function saveProof(machine: Machine, file: Term): void {
	const name = atomicText(file, 'atom');
	const extension = extname(name).toLowerCase();
	const format = FORMATS.get(extension);
	if (format === undefined && extension !== '.json')
		throw domainError('proof_file', file, 'its name must end in .json, .dot, .md or .html');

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
	const outcome = isUnderWay ? outcomeSoFar(machine) : outcomes.get(world.blackboard.lastAnswered!)!;
	const text = format
		? format(reportOf(query, outcome, new Steps(proof), new Phraser(world)))
		: `${stringify({query: termText(query, {operators}), ...outcomeData(outcome, operators), proof: toProofNodes(proof, operators)})}\n`;
	saveText(file, text);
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
		explaining('browse', 'Opens the last proof in a browser of steps. Outside a terminal it is how/0.', browse),
		command(
			irreversible(
				action('save_proof(+File)', 'Writes the last proof to a .json, .dot, .md or .html File.', saveProof),
			),
		),
	],
};
