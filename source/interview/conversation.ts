/** Puts a question to the user until it has an answer, explaining it or going back on request. */
import type {Question} from '../blackboard/question.js';
import {Replay} from '../blackboard/replay.js';
import type {Given, Reply, Topic} from '../blackboard/replies.js';
import type {Step} from '../blackboard/step.js';
import {sentence} from '../explain/layout.js';
import {Phraser} from '../explain/phraser.js';
import {termText} from '../explain/term-text.js';
import {whyAsking} from '../explain/why.js';
import {wordsFor} from '../explain/wording/languages.js';
import type {Askable} from '../knowledge/phrase.js';
import type {Machine} from '../reasoners/backward/machine.js';
import {existenceError} from '../terms/errors.js';
import {atom, type Callable, type Term} from '../terms/term.js';
import {kindOf} from './kinds.js';
import {toSpanish} from './numerals.js';
import {readReply} from './read-reply.js';

/** `step` is where `why` starts from. */
export async function ask(machine: Machine, askable: Askable, subject: Callable, step: Step | null): Promise<Given> {
	const {run, world} = machine;
	const phraser = new Phraser(world);
	const explain = (): void => {
		if (step) world.host.show(whyAsking(run.needs(step), phraser));
		else say(machine, run.isRecorded ? phraser.wording.tooDeepToSay : phraser.wording.notRecording);
	};

	let turn = world.blackboard.replay?.take(subject);
	while (turn === undefined) {
		const given = await converse(machine, {askable, subject}, explain);
		if (given === 'back') await goBack(machine);
		else turn = {given, typed: run.typed.length};
	}

	run.turns.push(turn);
	world.blackboard.replies.add(turn.given);
	machine.resumeNotes();
	return turn.given;
}

/** Throws a `Replay`, unless the question in hand is to be asked once more. */
async function goBack(machine: Machine): Promise<void> {
	const {turns, typed, firing, generation} = machine.run;
	const {replies} = machine.world.blackboard;
	const last = turns.at(-1);
	const canRewind = machine.world.knowledge.timeline.canRewind(generation);
	if (last && (canRewind || firing === 'none')) throw new Replay(turns.slice(0, -1), typed.slice(0, last.typed), true);

	// A new run might never come to the previous question, so it is asked here.
	const isRevised = await revise(machine);
	// A firing that cannot be undone is not repeated, so its actions have to be finished.
	if (!isRevised || (firing === 'acting' && !canRewind)) return;
	throw new Replay(
		replies.all().map(given => ({given, typed: typed.length})),
		typed,
		false,
	);
}

/** Asks the latest question again, and the ones before it at each further `back`. Tells whether there was any. */
async function revise(machine: Machine): Promise<boolean> {
	const {replies} = machine.world.blackboard;
	const {wording} = new Phraser(machine.world);
	const withdrawn: Topic[] = [];
	const withdraw = (): void => {
		const latest = replies.all().at(-1);
		if (latest === undefined) return say(machine, wording.noReplyToTakeBack);
		replies.reopen(latest);
		withdrawn.push(latest);
	};

	withdraw();
	if (withdrawn.length === 0) return false;
	while (withdrawn.length > 0) {
		const given = await converse(machine, withdrawn.at(-1)!, () => say(machine, wording.askedAgain));
		if (given === 'back') withdraw();
		else {
			replies.add({...given, isRevised: true});
			withdrawn.pop();
		}
	}

	return true;
}

async function converse(machine: Machine, {askable, subject}: Topic, explain: () => void): Promise<Given | 'back'> {
	const phraser = new Phraser(machine.world);
	const {wording} = phraser;
	const earlier = earlierReply(machine, {askable, subject});
	const question = {...questionFor(askable, subject, phraser), ...(earlier && {earlier: asTyped(earlier, phraser)})};
	const answer = ({values, isUnknown, certainty}: Reply): Given => ({
		values,
		isUnknown,
		certainty,
		askable,
		subject,
		question: question.text,
	});
	for (;;) {
		const typed = await machine.world.host.ask(question);
		machine.signal?.throwIfAborted();
		if (typed === null) throw existenceError('input', atom(question.text));
		if (earlier && typed.trim() === '') return answer(earlier);
		const reading = readReply(typed, question, askable.prompt, machine.world.exactDecimals);
		if (typeof reading === 'object') return answer(reading);
		if (reading === 'back') return reading;
		if (reading === 'why') explain();
		else {
			const lead = reading === 'unfit' ? `${objectionTo(typed.trim(), question, phraser)} ` : '';
			say(machine, `${lead}${wordsFor(question).expects} ${wording.alsoExpects}`);
		}
	}
}

/** In an interview, a reply outlives a change to the answer that gave its question its choices or limits. */
function earlierReply({world: {blackboard}, run}: Machine, topic: Topic): Given | undefined {
	const own = blackboard.replies.earlier(topic);
	if (own || !blackboard.isInterview) return own;
	return blackboard.replies.underOtherLimits(topic, run.consulted);
}

function objectionTo(text: string, question: Question, phraser: Phraser): string {
	const meanings =
		kindOf(question)
			.meanings?.(text)
			.map(value => phraser.value(value)) ?? [];
	return meanings.length > 1 ? phraser.wording.ambiguous(text, meanings) : phraser.wording.unfit(text.slice(0, 60));
}

function say({world: {host}}: Machine, text: string): void {
	host.show(sentence(text, host.width, '  '));
}

function asTyped({askable, values, isUnknown, certainty}: Given, phraser: Phraser): string {
	const {replies: words} = phraser.wording;
	if (isUnknown) return words.unknown[0];
	const doubt = certainty < 1 ? ` ${certainty}` : '';
	if (askable.prompt.variable === undefined) return words[values.length > 0 ? 'yes' : 'no'][0] + doubt;
	const isSpanishNumber = phraser.world.flags.language === 'es' && kindOf(askable.prompt).isTestedByValue;
	if (isSpanishNumber) return toSpanish(phraser.value(values[0]));
	return (values.length === 0 ? words.none[0] : values.map(value => phraser.value(value)).join(', ')) + doubt;
}

function questionFor(askable: Askable, subject: Term, phraser: Phraser): Question {
	const {kind, limits} = askable.prompt;
	const {operators, flags} = phraser.world;
	return {
		kind,
		text: phraser.fill(askable, subject)!,
		goal: termText(subject, {operators}),
		...(flags.language !== 'en' && {language: flags.language}),
		...limits,
		...(limits.choices && {choices: limits.choices.map(choice => phraser.value(choice))}),
	} as Question;
}
