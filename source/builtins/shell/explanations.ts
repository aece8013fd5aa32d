import type {Proof} from '../../blackboard/proof.js';
import {RecordReader} from '../../blackboard/record-reader.js';
import type {Run} from '../../blackboard/run.js';
import type {Step} from '../../blackboard/step.js';
import {board} from '../../explain/board.js';
import {withoutHidden} from '../../explain/hidden.js';
import {how, whyAnswered} from '../../explain/how.js';
import {sentence} from '../../explain/layout.js';
import {SCREEN} from '../../explain/outline.js';
import {Phraser} from '../../explain/phraser.js';
import {Steps} from '../../explain/steps.js';
import {whyNeeded} from '../../explain/why.js';
import {whynot} from '../../explain/whynot.js';
import type {Wording} from '../../explain/wording/english.js';
import type {Module} from '../../knowledge/module.js';
import {diagnose, type Case} from '../../reasoners/backward/diagnose.js';
import {solve} from '../../reasoners/backward/interpreter.js';
import {continuation, type Frame, type Machine} from '../../reasoners/backward/machine.js';
import type {Control} from '../../reasoners/backward/native.js';
import {asQuery} from '../../reasoners/backward/query.js';
import {reconsider} from '../../reasoners/forward/reconsider.js';
import {plainText, type Line} from '../../syntax/lines.js';
import {expectCallable} from '../../terms/expect.js';
import {NOT} from '../../terms/names.js';
import {compound, isInteger, type Integer, type Term} from '../../terms/term.js';
import {command, control, expectGoal, type Action, type Builtin, type Family} from '../declare.js';

/** Shows lines to the user, or writes them plainly if the program has turned its output elsewhere. */
export function show({world: {streams, host}}: Machine, lines: readonly Line[]): void {
	if (streams.output === streams.userOutput) host.show(lines);
	else streams.output.write(plainText(lines));
}

function wordingOf({world}: Machine): Wording {
	return new Phraser(world).wording;
}

function say(machine: Machine, text: string): void {
	show(machine, sentence(text, machine.world.host.width));
}

/** What this very query has proved so far, or else the last answer. */
export function latestProof(machine: Machine): {proof: readonly Proof[]; query: Term} | undefined {
	const soFar = machine.run.proofSoFar(machine.rule, machine.builtin!.functor);
	if (soFar) return {proof: withoutHidden(soFar, machine.world), query: machine.run.query};
	const run = machine.world.blackboard.lastAnswered;
	return run && {proof: withoutHidden(run.proof(), machine.world), query: run.query};
}

/** The last query, if it gave no answer and this one has proved nothing yet. */
export function unanswered({world, run, rule, builtin}: Machine): Run | undefined {
	const {last} = world.blackboard;
	return last && !last.hasAnswer && !run.proofSoFar(rule, builtin!.functor) ? last : undefined;
}

/** Runs an action on the latest proof, or says why there is none. */
export function withProof(machine: Machine, action: (steps: Steps, query: Term) => void): void {
	const latest = machine.run.isRecorded ? latestProof(machine) : undefined;
	if (latest) action(new Steps(latest.proof), latest.query);
	else say(machine, machine.run.isRecorded ? wordingOf(machine).noProofYet : wordingOf(machine).notRecording);
}

function showProof(machine: Machine, steps: Steps, from?: readonly Proof[]): void {
	machine.world.blackboard.numbered = steps.roots;
	show(machine, how(steps, SCREEN, new Phraser(machine.world), from));
}

export function showHow(machine: Machine): void {
	const {last, lastAnswered} = machine.world.blackboard;
	withProof(machine, (steps, query) => {
		if (last !== lastAnswered && query === lastAnswered?.query)
			say(machine, wordingOf(machine).earlierAnswer(new Phraser(machine.world).term(query)));
		showProof(machine, steps);
	});
}

function showStep(machine: Machine, number: Integer): void {
	const showIn = (steps: Steps): void => {
		const step = steps.all[Number(number) - 1] as Proof | undefined;
		if (step) showProof(machine, steps, [step]);
		else say(machine, wordingOf(machine).noSuchStep(String(number), steps.all.length));
	};

	const {numbered} = machine.world.blackboard;
	if (numbered) showIn(new Steps(numbered));
	else withProof(machine, showIn);
}

/** Shows the goal's place in the latest proof. If it has none, proves it now. */
function showGoal(machine: Machine, goal: Term, module: Module, next: Frame, parent: Step | null): Frame | null {
	const steps = new Steps(latestProof(machine)?.proof ?? []);
	const step = steps.all.find(step => step.by !== 'unrecorded' && machine.canUnify(step.goal, goal));
	if (step || parent === null) {
		if (step) showProof(machine, steps, [step]);
		else say(machine, wordingOf(machine).notRecording);
		return next;
	}

	const start = machine.pushChoice(continuation(() => showFailure(machine, {goal, module, state: 'failed'}, next)));
	const proved = continuation(() => {
		const proof = new RecordReader(machine.world.knowledge, machine.record, parent).children(parent);
		showProof(machine, new Steps(withoutHidden(proof, machine.world)));
		// Like the other explanations it binds nothing.
		machine.cut(start);
		machine.backtrack();
		return next;
	});
	return solve(machine, asQuery(goal, module, machine.world.knowledge), proved, parent, module);
}

function showFailure(machine: Machine, failed: Omit<Case, 'generation'>, next: Frame): Frame {
	const {world} = machine;
	const search = diagnose(world, {generation: world.knowledge.generation, ...failed}, machine.signal);
	return machine.await(search, diagnosis => {
		show(machine, whynot(failed.goal, diagnosis, new Phraser(world)));
		return next;
	});
}

/** A search for one explanation does not start another. */
export function explaining(modeLine: string, help: string, run: Control): Builtin {
	return command(
		control(modeLine, help, (machine, args, next, parent) =>
			machine.isLive ? run(machine, args, next, parent) : next,
		),
	);
}

/** An explanation that is ready at once. */
export function showing(modeLine: string, help: string, act: Action): Builtin {
	return explaining(modeLine, help, (machine, args, next) => {
		act(machine, ...args);
		return next;
	});
}

const howOf: Control = (machine, [which], next, parent) => {
	const {module, term} = machine.world.knowledge.unqualify(which, machine.module);
	if (!isInteger(term)) return showGoal(machine, expectCallable(term), module, next, parent);
	showStep(machine, term);
	return next;
};

const why: Control = (machine, _, next) => {
	const last = unanswered(machine);
	const phraser = new Phraser(machine.world);
	if (last) {
		if (last.state === 'failed') return showFailure(machine, last, next);
		const ending = last.state === 'raised' ? phraser.wording.endedInError : phraser.wording.wasStopped;
		say(machine, ending(phraser.term(last.query)));
	} else {
		withProof(machine, steps => {
			machine.world.blackboard.numbered = steps.roots;
			show(machine, whyAnswered(steps, phraser));
		});
	}

	return next;
};

function showNeed(machine: Machine, which: Term): void {
	const phraser = new Phraser(machine.world);
	const goal = isInteger(which) ? undefined : expectGoal(machine, which).goal;
	withProof(machine, (steps, query) => {
		const step = goal ? findUse(machine, steps, goal) : steps.all[Number(which) - 1];
		if (step) show(machine, whyNeeded(step, steps, query, phraser));
		else if (goal) say(machine, phraser.wording.notInProof(phraser.term(goal)));
		else say(machine, phraser.wording.noSuchStep(phraser.term(which), steps.all.length));
	});
}

export const explanations: Family = {
	title: 'Explanations',
	isSafe: true,
	builtins: [
		showing('how', 'Shows the proof of the last answer.', showHow),
		explaining('how(:StepOrGoal)', 'Shows the part of the proof under a step number, or the proof of a goal.', howOf),
		explaining('why', 'Shows the rule and premises that gave the last answer, or why the last query failed.', why),
		showing('why(+StepOrGoal)', 'Shows the chain of rules that needed a step or goal in the last proof.', showNeed),
		explaining(
			'whynot(:Goal)',
			'Shows, for each rule that could have concluded Goal, the premise that stopped it.',
			(machine, [goal], next) => showFailure(machine, expectGoal(machine, goal), next),
		),
		explaining(
			'blackboard',
			'Shows the query, its open alternatives, the answers given, and what was concluded or rejected.',
			(machine, _, next) => {
				const {world, rule} = machine;
				const run = rule !== null || machine.run.hasReasoned ? machine.run : world.blackboard.current;
				const shown = continuation(() => (show(machine, board(new Phraser(world), {run})), next));
				return reconsider(machine, shown, 'agenda');
			},
		),
	],
};

/** A goal is also needed by a premise that denies it. */
function findUse(machine: Machine, steps: Steps, goal: Term): Proof | undefined {
	const denial = compound(NOT, [goal]);
	return steps.all.find(step => machine.canUnify(step.goal, goal) || machine.canUnify(step.goal, denial));
}
