/** How many arguments a meta-predicate adds to a goal that it is given. A mode line says only that it is a goal. */
import {skipList} from '../../terms/lists.js';
import {NIL, SLASH} from '../../terms/names.js';
import {Atom, hasFunctor, type Compound, type Term} from '../../terms/term.js';
import type {Predicate} from '../module.js';

export type Extra = number | 'grammar';

const FIXED: readonly (readonly [Extra, string])[] = [
	[
		0,
		`\\+ not once ignore catch setup_call_cleanup call_cleanup findall findnsols bagof setof ^ forall foreach
		aggregate aggregate_all call_with_time_limit with_output_to freeze when assertion call_nth limit offset distinct
		order_by group_by time initialization cf whynot howto is_unknown & #`,
	],
	[1, 'include exclude checklist sublist'],
	[2, 'convlist max_member min_member map_list_to_pairs mapargs mapsubterms'],
	[3, 'predsort'],
	['grammar', 'phrase phrase_from_file'],
];

const ONE_FOR_EACH_ARGUMENT = new Set(['call', 'maplist', 'foldl', 'scanl', 'map_assoc']);

let fixed: Map<string, Extra> | undefined;

/** The arguments that a predicate adds to one of its goals. Where that is not known, the goal is not taken for a call. */
export function extraArguments(predicate: Predicate, goal: Compound, index: number): Extra | undefined {
	if (!predicate.isLibrary) return declared(predicate.metaModes[index]);
	const {name, arity} = goal;
	if (ONE_FOR_EACH_ARGUMENT.has(name)) return arity - 1;
	if (name === 'partition') return arity - 3;
	if (name === 'search') return index === 1 ? 3 : 1;
	if (name === '>>') return leftOver(goal.arg(0), arity - 2);
	fixed ??= new Map(FIXED.flatMap(([extra, names]) => names.split(/\s+/).map(name => [name, extra] as const)));
	return fixed.get(name);
}

function declared(mode: Term | undefined): Extra | undefined {
	if (typeof mode === 'number') return mode >= 0 && mode <= 9 ? mode : undefined;
	if (!(mode instanceof Atom)) return undefined;
	if (mode.name === '//') return 'grammar';
	return mode.name === '^' ? 0 : undefined;
}

/** A lambda passes to its body the arguments that its parameters do not take. */
function leftOver(parameters: Term, given: number): number | undefined {
	const {length, tail} = skipList(hasFunctor(parameters, SLASH) ? parameters.arg(1) : parameters);
	return tail === NIL ? Math.max(0, given - length) : undefined;
}
