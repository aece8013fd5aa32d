/** Questions that no rule leads to. */
import type {Predicate} from '../knowledge/module.js';
import type {Askable} from '../knowledge/phrase.js';
import type {Diagnostic} from '../syntax/diagnostic.js';
import {isVariant} from '../terms/compare.js';
import {Compound, functorOf, isCallable} from '../terms/term.js';
import {warning, type Program, type Rule} from './program.js';

export function* unreachedQuestions(program: Program, hidden: ReadonlyMap<Rule, string>): Generator<Diagnostic> {
	const {knowledge, phraser, runTime} = program;
	// A whole predicate stands for all its questions.
	const reached = new Set<Askable | Predicate | undefined>();
	for (const rule of [...program.directives, ...program.rules]) {
		for (const {predicate, goal, scope} of hidden.has(rule) ? [] : rule.calls) {
			for (const hook of predicate?.signature?.hooks ?? []) reached.add(knowledge.resolve(hook, scope));
			if (!predicate?.askables.length) continue;
			for (const each of program.questionsFor(predicate, goal) ?? [predicate]) reached.add(each);
		}
	}

	// A question does not keep its place, but the directive that declared it does.
	for (const directive of program.directives) {
		for (const {goal, scope} of directive.calls) {
			const pattern = goal instanceof Compound && goal.name === 'askable' ? goal.arg(0) : 0;
			if (!isCallable(pattern)) continue;
			const functor = functorOf(pattern);
			const predicate = knowledge.resolve(functor, scope);
			if (!predicate || reached.has(predicate) || runTime.mayCall(functor) || scope.exports.has(functor)) continue;
			const askable = program.questionsFor(predicate, pattern)?.find(each => isVariant(each.pattern, pattern));
			if (askable === undefined || reached.has(askable)) continue;
			const text = phraser.fill(askable, pattern);
			yield warning(directive, `The question "${text}" is never reached: no rule leads to ${phraser.term(pattern)}.`);
		}
	}
}
