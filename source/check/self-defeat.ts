/**
 * Forward rules whose conclusion is sure to undo one of their own conditions.
 *
 *   order(O), \+ rate(O, _) ==> rate(O, standard).
 *   aggregate_all(count, item(_), N), N < 2 ==> item(spare).
 */
import {selfDefeatHints} from '../explain/errors.js';
import {isConnective} from '../knowledge/clause.js';
import type {ForwardRule} from '../knowledge/forward-rule.js';
import type {Diagnostic} from '../syntax/diagnostic.js';
import {conjuncts, isNegation} from '../terms/connectives.js';
import {mapVariables} from '../terms/copy.js';
import {list} from '../terms/lists.js';
import {matchPattern} from '../terms/match.js';
import {Compound, functorOf, isCallable, Variable, type Callable, type Functor, type Term} from '../terms/term.js';
import {variablesOf} from '../terms/walk.js';
import {warning, type Program} from './program.js';

const AGGREGATES = new Set(['aggregate_all', 'aggregate', 'findall', 'bagof']);

/** Consequences may grow without end. */
const MOST_CONSEQUENCES = 100;

export function* selfDefeat(program: Program): Generator<Diagnostic> {
	const implications = implicationsOf(program);
	for (const rule of program.rules) {
		const readings = rule.forward ? readingsOf(rule.clause.body) : [];
		for (const conclusion of readings.length > 0 ? conclusionsOf(rule.forward!) : []) {
			const facts = consequencesOf(conclusion, implications);
			const reading = readings.find(({goal, own}) => facts.some(fact => covers(goal, own, fact)));
			if (reading === undefined) continue;
			const effect = isNegation(reading.condition) ? 'makes its condition' : 'changes the outcome of its condition';
			const undone = `${effect} ${program.quote(rule, reading.condition)}${isNegation(reading.condition) ? ' fail' : ''}`;
			const message = `${program.title(rule)} defeats itself: concluding ${program.quote(rule, conclusion)} ${undone}.`;
			yield warning(rule, message, ...selfDefeatHints(conclusion, program.phraser));
			break;
		}
	}
}

/** A goal that a condition negates or counts. `own` are the variables that nothing before it has given a value. */
type Reading = {readonly condition: Term; readonly goal: Term; readonly own: ReadonlySet<Variable>};

function readingsOf(body: Term): Reading[] {
	const conditions = conjuncts(body);
	return conditions.flatMap((condition, index) => {
		if (!(condition instanceof Compound && (isNegation(condition) || isCounting(condition)))) return [];
		let goal = condition.arg(Math.max(condition.arity - 2, 0));
		while (goal instanceof Compound && goal.name === '^') goal = goal.arg(1);
		const known = variablesOf(list(conditions.slice(0, index)));
		return {condition, goal, own: new Set(variablesOf(goal).filter(variable => !known.includes(variable)))};
	});
}

/** One more answer may leave a maximum or a set as it is. */
function isCounting({name, arity, first}: Compound): boolean {
	if (!AGGREGATES.has(name) || arity !== 3) return false;
	return !name.startsWith('aggregate') || !(first instanceof Compound) || ['count', 'sum', 'bag'].includes(first.name);
}

/** Whether a fact answers a goal whatever the values of the rule's variables. */
function covers(goal: Term, own: ReadonlySet<Variable>, fact: Term): boolean {
	const values = matchPattern(goal, fact);
	return values !== undefined && [...values].every(([variable, value]) => own.has(variable) || value === variable);
}

function conclusionsOf({actions}: ForwardRule): Term[] {
	return actions.flatMap(({kind, term}) => (kind === 'conclude' ? term : []));
}

/** The rules of one premise, forward or backward, by the functor of that premise. */
type Implications = Map<Functor, {readonly premise: Term; readonly heads: readonly Term[]}[]>;

function implicationsOf({rules}: Program): Implications {
	const implications: Implications = new Map();
	for (const {clause, forward, predicate} of rules) {
		const {body: premise, head, isFact} = clause;
		if (isFact || !isCallable(premise) || isConnective(premise) || predicate?.isUncertain) continue;
		const functor = functorOf(premise);
		if (!implications.has(functor)) implications.set(functor, []);
		implications.get(functor)!.push({premise, heads: forward ? conclusionsOf(forward) : [head]});
	}

	return implications;
}

function consequencesOf(conclusion: Term, implications: Implications): Term[] {
	const facts = [conclusion];
	for (const fact of facts) {
		if (facts.length > MOST_CONSEQUENCES) break;
		for (const {premise, heads} of implications.get(functorOf(fact as Callable)) ?? []) {
			const values = matchPattern(premise, fact);
			if (values) facts.push(...heads.map(head => mapVariables(head, each => values.get(each) ?? new Variable())));
		}
	}

	return facts;
}
