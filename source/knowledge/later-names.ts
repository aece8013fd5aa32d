/**
 * The built-ins that came after the first release. Until then a forward rule could use their names for facts yet to be
 * added, and it still can. Each new built-in belongs in one of these lists.
 */
import type {Functor} from '../terms/term.js';

const namesIn = (text: string): Set<string> => new Set(text.split(' '));

/** These would make no sense as a condition, or take no input by which to tell them from a fact. */
const DECLARATIONS = namesIn(
	'today/1 hide/1 interview/2 interview/3 phase/2 unchangeable/1 howto/1 howto/3 drop_constraint/1 load_csv/3 dynamic/2',
);

/** These are meant if the rule gives them their first argument. */
const FUNCTIONS = namesIn('date_add/3 days_between/3 years_between/3 is_unknown/1 tnot/1 rational/3');

/** Whether a condition that names a built-in means the program's facts. */
export function yieldsToFacts({name, arity}: Functor, lacksInput: boolean): boolean {
	return DECLARATIONS.has(`${name}/${arity}`) || (lacksInput && FUNCTIONS.has(`${name}/${arity}`));
}
