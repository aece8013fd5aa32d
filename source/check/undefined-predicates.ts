/** Calls of predicates that nothing defines. */
import type {Predicate} from '../knowledge/module.js';
import type {Signature} from '../knowledge/signature.js';
import type {Diagnostic} from '../syntax/diagnostic.js';
import {functorOf, type Functor} from '../terms/term.js';
import {similarPredicates} from '../explain/suggestions.js';
import {english} from '../explain/wording/english.js';
import {warning, type Program} from './program.js';

/** Each suggestion looks at every name, so a large program with many faults gets them only for the first. */
const MOST_COMPARISONS = 500_000;

export function* undefinedPredicates(program: Program, vocabulary: readonly Signature[]): Generator<Diagnostic> {
	const {phraser, runTime, knowledge} = program;
	const defined = knowledge.userPredicates();
	const excuse = excuseFor(program);
	const hints = new Map<Functor, string[]>();
	for (const rule of [...program.directives, ...program.rules]) {
		const missing = rule.calls.filter(({predicate}) => predicate === undefined).map(({goal}) => functorOf(goal));
		for (const functor of new Set(missing)) {
			if (runTime.mayChange(functor)) continue;
			if (!hints.has(functor) && hints.size * (defined.length + vocabulary.length) < MOST_COMPARISONS)
				hints.set(functor, suggest(program, functor, defined, vocabulary));
			const name = phraser.indicator(functor);
			const isEmpty = rule.predicate?.isDatalog === true;
			const message = isEmpty ? `${name} has no rows and no rules, so it is empty.` : `There is no predicate ${name}.`;
			const found = warning(rule, message, ...(hints.get(functor) ?? []), ...excuse);
			yield isEmpty || excuse.length > 0 ? found : {...found, severity: 'error'};
		}
	}
}

function excuseFor({phraser, runTime}: Program): string[] {
	if (phraser.world.flags.word('unknown') !== 'error') return ['The call will fail, as the flag unknown directs.'];
	return runTime.takesClauses ? ['The program loads clauses as it runs, and they may define it.'] : [];
}

function suggest(
	{phraser}: Program,
	wanted: Functor,
	defined: Predicate[],
	vocabulary: readonly Signature[],
): string[] {
	const elsewhere = defined.find(({functor}) => functor === wanted);
	if (elsewhere) return [`The module ${phraser.term(elsewhere.module.name)} has one, which is not imported here.`];
	const own = similarPredicates(wanted, defined);
	const similar = own.length > 0 ? own : similarPredicates(wanted, vocabulary);
	return similar.length === 0 ? [] : [`Did you mean ${english.or(similar.map(each => phraser.indicator(each)))}?`];
}
