/** How an askable predicate runs: its own clauses first, then the answers given, and only then a question. */
import type {Failure} from '../blackboard/failure.js';
import {THRESHOLD, type Proof} from '../blackboard/proof.js';
import {goalsGiven, type Given} from '../blackboard/replies.js';
import {DeferredProof, type Step} from '../blackboard/step.js';
import {Phraser} from '../explain/phraser.js';
import type {Predicate} from '../knowledge/module.js';
import type {Askable} from '../knowledge/phrase.js';
import {askableAbout, subjectOf, valueIn} from '../knowledge/subject.js';
import {lowerCertainty} from '../reasoners/backward/doubt.js';
import {eachOf, enumerate, type Answers} from '../reasoners/backward/enumerate.js';
import {continuation, type Frame, type Machine, type Reasoner} from '../reasoners/backward/machine.js';
import {identical} from '../terms/compare.js';
import {copyTerm} from '../terms/copy.js';
import {instantiationError} from '../terms/errors.js';
import {matchPattern, mayUnify} from '../terms/match.js';
import {argsOf, callable, functorOf, type Callable, type Term} from '../terms/term.js';
import {isGround} from '../terms/walk.js';
import {ask} from './conversation.js';
import {kindOf} from './kinds.js';
import {withValues} from './reply-value.js';
import {isOnTrial, settlementOf, takesOneValue} from './settling.js';

function assumedFacts({clauses}: Predicate): Callable[] {
	return clauses.all().flatMap(({head, isFact, standing}) => (isFact && standing === 'assumption' ? head : []));
}

/** An assumed fact takes the place of any other value of a question that has only one. */
function rivalOf(goal: Callable, {askables}: Predicate, assumed: readonly Callable[]): Callable | undefined {
	if (assumed.length === 0 || assumed.some(fact => mayUnify(fact, goal))) return undefined;
	const askable = askables.find(each => subjectOf(each, goal));
	const subject = askable && takesOneValue(askable) ? subjectOf(askable, goal) : undefined;
	return subject && assumed.find(fact => matchPattern(subject, fact));
}

/** One call of an askable predicate. `failure` is there under `whynot`. */
type Inquiry = {
	readonly predicate: Predicate;
	readonly goal: Callable;
	readonly hasAssumedAnswers: boolean;
	readonly failure: Failure | undefined;
	readonly next: Frame;
	readonly parent: Step | null;
};

export function asking(reasoner: Reasoner): Reasoner {
	return (machine, predicate, args, next, parent) => {
		const goal = callable(predicate.functor.atom, args);
		const failure = machine.failure?.predicate === predicate ? machine.failure : undefined;
		const assumed = machine.world.knowledge.isSupposing ? assumedFacts(predicate) : [];
		const isAssumed = (): boolean => assumed.some(fact => identical(fact, goal));
		// An assumed fact adds to the other answers, where the program's own clauses take their place.
		const hasAssumedAnswers = assumed.length > 0 && !isGround(goal);
		const byQuestions = continuation(() => {
			const askables = predicate.askables.filter(({pattern}) => machine.canUnify(copyTerm(pattern), goal));
			const unlessAssumed = continuation(() => (isAssumed() ? null : next));
			return tryAskables(machine, askables, {predicate, goal, hasAssumedAnswers, failure, next: unlessAssumed, parent});
		});
		const choice = machine.pushChoice(byQuestions);
		const answered = continuation(() => {
			if (rivalOf(goal, predicate, assumed)) return null;
			if (!(hasAssumedAnswers && isAssumed())) machine.dismiss(choice);
			return next;
		}, next);
		return reasoner(machine, predicate, args, answered, parent);
	};
}

/** The first question that covers the whole goal is the only one. A wider goal, `has(X)`, tries each that it includes. */
function tryAskables(machine: Machine, [askable, ...others]: Askable[], inquiry: Inquiry): Frame | null {
	if (askable === undefined) return null;
	const {predicate, goal, failure, parent} = inquiry;
	const isCovered = subjectOf(askable, goal) !== undefined;
	if (!isCovered && others.length > 0) machine.pushChoice(continuation(() => tryAskables(machine, others, inquiry)));
	machine.unify(copyTerm(askable.pattern), goal);

	const {replies} = machine.world.blackboard;
	const subject = subjectOf(askable, goal);
	const offer = (answers: readonly Given[]): Frame | null => {
		noteConsulted(machine, answers);
		return withValues(machine, predicate, goal, answers, read =>
			enumerate(machine, offers(machine, inquiry, read, answers), inquiry.next),
		);
	};
	if (subject === undefined) {
		const known = replies
			.all()
			.filter(given => given.askable.pattern === askable.pattern && machine.canUnify(given.subject, goal));
		if (known.some(given => isOnTrial(machine, given.subject)) && machine.refuses('question', goal)) return null;
		if (known.length > 0 || others.length > 0 || inquiry.hasAssumedAnswers)
			return offer(known.filter(given => !settlementOf(machine, predicate, given, goal)));
		const lacking = askable.prompt.about ? 'given its choices or limits, and ' : '';
		throw instantiationError(
			`the question "${new Phraser(machine.world).fill(askable, goal)}" cannot be asked until the rule has ${lacking}said what it is about`,
		);
	}

	if (isOnTrial(machine, subject) && machine.refuses('question', goal)) return null;
	const settlement = settlementOf(machine, predicate, {askable, subject}, goal);
	if (settlement) {
		if (failure && isCovered) failure.settledBy = settlement;
		return null;
	}

	askable = askableAbout(askable, subject);
	const given = replies.find({askable, subject}, goal);
	if (given && failure && isCovered) failure.reply = given;
	if (given) return offer([given]);
	if (machine.refuses('question', goal)) return null;

	// The step is only there for `why` to start from, and backtracking drops it.
	let replied: Given[] = [];
	machine.pushChoice(continuation(() => offer(replied)));
	const step = enterAnswer(machine, goal, parent ?? machine.searcher);
	const askIfNeeded = async (): Promise<void> => {
		if (!(await machine.run.isNeedless?.({askable, subject}))) replied = [await ask(machine, askable, subject, step)];
	};

	return machine.await(askIfNeeded(), () => null);
}

function noteConsulted({world: {blackboard}, isLive}: Machine, answers: readonly Given[]): void {
	const consulted = blackboard.consulted ?? (isLive ? blackboard.running?.consulted : undefined);
	for (const given of answers) consulted?.add(given);
}

/** `answers` are those `asGiven`, with the program's constants in place of what was typed. */
function offers(
	machine: Machine,
	{goal, failure, parent}: Inquiry,
	answers: readonly Given[],
	asGiven: readonly Given[],
): Answers {
	const instancesOf = (given: Given): Term[] => {
		const kind = kindOf(given.askable.prompt);
		const wanted = valueIn(given.askable, goal);
		const alike = wanted === undefined ? undefined : given.values.find(value => kind.isAlike?.(wanted, value));
		if (alike !== undefined && kind.isTestedByValue) return goalsGiven({...given, values: [wanted!]});
		if (failure && alike !== undefined) failure.takenAs = alike;
		return goalsGiven(given);
	};

	const fitting = answers
		.flatMap((given, index) =>
			given.certainty > THRESHOLD ? instancesOf(given).map(instance => ({instance, reply: asGiven[index]})) : [],
		)
		.filter(({instance}) => machine.canUnify(goal, instance));
	return eachOf(0, fitting.length - 1, index => {
		const {instance, reply} = fitting[index];
		lowerCertainty(machine, reply.certainty);
		enterAnswer(machine, goal, parent, reply);
		return machine.unify(goal, instance);
	});
}

function enterAnswer(machine: Machine, goal: Callable, parent: Step | null, reply?: Given): Step | null {
	const value = reply?.certainty ?? 1;
	const prove = (instance: Term): Proof => ({
		goal: instance,
		by: 'answer',
		reply,
		premises: [],
		...(value < 1 && {certainty: {value}}),
	});
	return parent && machine.enter(new DeferredProof(functorOf(goal), prove, undefined, value), argsOf(goal), parent);
}
