/** How an askable predicate runs: its own clauses first, then the answers given, and only then a question. */
import {THRESHOLD, type Proof} from '../blackboard/proof.js';
import {goalsGiven, type Given} from '../blackboard/replies.js';
import {DeferredProof, type Step} from '../blackboard/step.js';
import {Phraser} from '../explain/phraser.js';
import type {Predicate} from '../knowledge/module.js';
import type {Askable} from '../knowledge/phrase.js';
import {subjectOf} from '../knowledge/subject.js';
import {lowerCertainty} from '../reasoners/backward/certainty.js';
import {eachOf, enumerate, type Answers} from '../reasoners/backward/enumerate.js';
import {continuation, type Frame, type Machine, type Reasoner} from '../reasoners/backward/machine.js';
import {identical} from '../terms/compare.js';
import {copyTerm} from '../terms/copy.js';
import {instantiationError} from '../terms/errors.js';
import {matchPattern} from '../terms/match.js';
import {argsOf, callable, functorOf, type Callable, type Term} from '../terms/term.js';
import {isGround} from '../terms/walk.js';
import {ask} from './conversation.js';
import {kindOf} from './kinds.js';

function assumedFacts({clauses}: Predicate): Callable[] {
	return clauses.all().flatMap(({head, isFact, standing}) => (isFact && standing === 'assumption' ? head : []));
}

/** An assumed fact stands in for the reply to a question that has only one. */
function isOverridden(askable: Askable, goal: Callable, assumed: readonly Callable[]): boolean {
	const subject = assumed.length > 0 && !askable.prompt.takesSeveral ? subjectOf(askable, goal) : undefined;
	return subject !== undefined && assumed.some(fact => matchPattern(subject, fact));
}

export function asking(reasoner: Reasoner): Reasoner {
	return (machine, predicate, args, next, parent) => {
		const goal = callable(predicate.functor.atom, args);
		const assumed = machine.world.knowledge.isSupposing ? assumedFacts(predicate) : [];
		const isAssumed = (): boolean => assumed.some(fact => identical(fact, goal));
		// An assumed fact adds to the other answers, where the program's own clauses take their place.
		const isOpen = assumed.length > 0 && !isGround(goal);
		const byQuestions = continuation(() => {
			const askables = predicate.askables.filter(
				askable => machine.canUnify(copyTerm(askable.pattern), goal) && !isOverridden(askable, goal, assumed),
			);
			const unlessAssumed = continuation(() => (isAssumed() ? null : next));
			return tryAskables(machine, askables, goal, isOpen, unlessAssumed, parent);
		});
		const choice = machine.pushChoice(byQuestions);
		const answered = continuation(() => {
			if (!(isOpen && isAssumed())) machine.dismiss(choice);
			return next;
		});
		return reasoner(machine, predicate, args, answered, parent);
	};
}

/** The first question that covers the whole goal is the only one. A wider goal, `has(X)`, tries each that it includes. */
function tryAskables(
	machine: Machine,
	[askable, ...others]: Askable[],
	goal: Callable,
	hasAssumedAnswers: boolean,
	next: Frame,
	parent: Step | null,
): Frame | null {
	if (askable === undefined) return null;
	const isCovered = subjectOf(askable, goal) !== undefined;
	if (!isCovered && others.length > 0)
		machine.pushChoice(continuation(() => tryAskables(machine, others, goal, hasAssumedAnswers, next, parent)));
	machine.unify(copyTerm(askable.pattern), goal);

	const {replies} = machine.world.blackboard;
	const subject = subjectOf(askable, goal);
	const offer = (answers: readonly Given[]): Frame | null =>
		enumerate(machine, offers(machine, goal, answers, parent), next);
	if (subject === undefined) {
		const known = replies
			.all()
			.filter(given => given.askable.pattern === askable.pattern && machine.canUnify(given.subject, goal));
		if (known.length > 0 || others.length > 0 || hasAssumedAnswers) return offer(known);
		throw instantiationError(
			`the question "${new Phraser(machine.world).fill(askable, goal)}" cannot be asked until the rule has said what it is about`,
		);
	}

	const given = replies.find({askable, subject});
	if (given) return offer([given]);
	if (machine.refuses('question', goal)) return null;

	// The step is only there for `why` to start from, and backtracking drops it.
	let reply: Given;
	machine.pushChoice(continuation(() => offer([reply])));
	return machine.await(
		ask(machine, askable, subject, enterAnswer(machine, goal, 1, parent ?? machine.searcher)),
		given => ((reply = given), null),
	);
}

function offers(machine: Machine, goal: Callable, answers: readonly Given[], parent: Step | null): Answers {
	const fitting = answers
		.filter(({certainty}) => certainty > THRESHOLD)
		.flatMap(given =>
			(isAlike(goal, given) ? [goal] : goalsGiven(given)).map(instance => ({instance, certainty: given.certainty})),
		)
		.filter(({instance}) => machine.canUnify(goal, instance));
	return eachOf(0, fitting.length - 1, index => {
		lowerCertainty(machine, fitting[index].certainty);
		enterAnswer(machine, goal, fitting[index].certainty, parent);
		return machine.unify(goal, fitting[index].instance);
	});
}

function enterAnswer(machine: Machine, goal: Callable, value: number, parent: Step | null): Step | null {
	const prove = (instance: Term): Proof => ({
		goal: instance,
		by: 'answer',
		premises: [],
		...(value < 1 && {certainty: {value}}),
	});
	return parent && machine.enter(new DeferredProof(functorOf(goal), prove), argsOf(goal), parent);
}

/** A rule that tests `town(madrid)` is satisfied by the reply "Madrid". */
function isAlike(goal: Callable, {askable: {pattern, prompt}, values}: Given): boolean {
	const wanted = prompt.variable && matchPattern(pattern, goal)?.get(prompt.variable);
	return wanted !== undefined && values.some(value => kindOf(prompt).isAlike?.(wanted, value));
}
