/** Another language is consulted as the clauses and directives that it means. */
import type {Source} from '../knowledge/clause.js';
import type {Label} from '../knowledge/labels.js';
import type {Predicate} from '../knowledge/module.js';
import type {Diagnostic} from '../syntax/diagnostic.js';
import type {Term} from '../terms/term.js';

/**
 * A clause is taken as in a .dl file: its predicate is tabled, and its premises are put in a safe order. A procedure is
 * a clause of plain Prolog. The label of a directive goes to the relation or the constraint that it declares.
 */
export type Statement = Source & {
	readonly kind: 'clause' | 'procedure' | 'directive';
	readonly term: Term;
	readonly label?: Label;
};

/** A definition that has a fault gives a diagnostic and no statements, and the others still load. */
type Translation = {readonly statements: readonly Statement[]; readonly diagnostics: readonly Diagnostic[]};

/** `known` gives the program's predicates of a name, from other files and from the database. */
export type Translator = (text: string, file: string, known: (name: string) => readonly Predicate[]) => Translation;
