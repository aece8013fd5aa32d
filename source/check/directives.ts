/** Which directives run during a check: those that shape the program, and not those that start it. */
import type {Knowledge} from '../knowledge/knowledge.js';
import type {Module, Predicate} from '../knowledge/module.js';
import {conjuncts} from '../terms/connectives.js';
import {atom, type Term} from '../terms/term.js';
import {isGround, someSubterm} from '../terms/walk.js';
import {walkBody, type Call} from '../knowledge/dependencies/calls.js';

export const LOADERS = new Set('consult reconsult . load_files ensure_loaded use_module reexport'.split(' '));

const DECLARATIONS = new Set(
	`op dynamic discontiguous multifile thread_local meta_predicate export askable describe set_prolog_flag style_check
	char_conversion table encoding relation phase interview unchangeable hide`.split(/\s+/),
);

/** What a declaration may be wrapped in. Each of these ends, and touches nothing. */
const HELPERS = new Set(
	`\\+ not call once ignore catch forall findall maplist member memberchk fail false = \\= == \\== =.. is functor
	atom_concat atomic_list_concat current_op current_prolog_flag current_predicate`.split(/\s+/),
);

const USER = atom('user');

/** The whole directive, the parts of it that stand alone, or nothing. */
export function declarationsIn(directive: Term, module: Module, knowledge: Knowledge): Term[] {
	if (onlyDeclares(directive, module, knowledge)) return [directive];
	return conjuncts(directive).filter(part => isGround(part) && onlyDeclares(part, module, knowledge));
}

/** The program's own predicates are followed, unless they may recur or ask. */
function onlyDeclares(goal: Term, module: Module, knowledge: Knowledge): boolean {
	const followed = new Set<Predicate>();
	const bodies = [walkBody(goal, module, knowledge)];
	let declares = false;
	for (const {calls, isOpaque} of bodies) {
		if (isOpaque) return false;
		for (const call of calls) {
			const {predicate} = call;
			if (predicate === undefined) return false;
			if (predicate.isLibrary) {
				if (isDeclaration(call)) declares = true;
				else if (!HELPERS.has(call.goal.name)) return false;
			} else if (!predicate.isPlain || followed.has(predicate)) return false;
			else if (predicate.clauses.hasRules) {
				followed.add(predicate);
				for (const {body} of predicate.clauses.all()) bodies.push(walkBody(body, predicate.module, knowledge));
			}
		}
	}

	return declares;
}

/** To consult `user` is to read the keyboard. */
function isDeclaration({goal}: Call): boolean {
	return LOADERS.has(goal.name) ? !someSubterm(goal, term => term === USER) : DECLARATIONS.has(goal.name);
}
