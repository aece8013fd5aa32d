/** From the terms that programs write to clauses and predicates, with the standard's errors. */
import {domainError, representationError} from '../terms/errors.js';
import {expectAtom, expectBound, expectCallable, expectInteger, mismatch} from '../terms/expect.js';
import {AND, COLON, CONS, NECK, NIL, SLASH, TRUE} from '../terms/names.js';
import {compound, functor, hasFunctor, type Callable, type Functor, type Term} from '../terms/term.js';
import {isCyclic} from '../terms/walk.js';
import {Clause, toBody, type Source} from './clause.js';
import {withStandardConnectives} from './iimas-syntax.js';
import type {Knowledge} from './knowledge.js';
import type {Module} from './module.js';

const GRAMMAR_SLASH = functor('//', 2);
const MOST_ARGUMENTS = 2 ** 24;

type ClauseParts = {readonly module: Module; readonly head: Callable; readonly body: Term; readonly bodyModule: Module};

/** When only the head is qualified, the body still belongs to the module that it was written in. */
export function splitClause(clause: Term, from: Module, knowledge: Knowledge): ClauseParts {
	const {module: bodyModule, term} = knowledge.unqualify(clause, from);
	if (!hasFunctor(term, NECK)) return {module: bodyModule, head: expectCallable(term), body: TRUE, bodyModule};
	const {module, term: head} = knowledge.unqualify(term.first, bodyModule);
	return {module, head: expectCallable(head), body: term.arg(1), bodyModule};
}

/** The clause for a term that nothing else holds, and the module that it goes in. */
export function toClause(
	term: Term,
	from: Module,
	knowledge: Knowledge,
	source?: Source,
): {module: Module; clause: Clause} {
	const {module, head, body, bodyModule} = splitClause(term, from, knowledge);
	const checked = toBody(withStandardConnectives(body, bodyModule, knowledge));
	const placed = module === bodyModule || body === TRUE ? checked : compound(COLON, [bodyModule.name, checked]);
	return {module, clause: new Clause(head, placed, source)};
}

/** `name/arity`, or `name//arity` for a grammar rule. */
export function expectIndicator(term: Term): Functor {
	if (!hasFunctor(term, SLASH) && !hasFunctor(term, GRAMMAR_SLASH)) throw mismatch('predicate_indicator', term);
	const [name, count] = term.args.map(expectBound);
	const atom = expectAtom(name);
	const arity = expectInteger(count);
	if (arity < 0) throw domainError('not_less_than_zero', arity);
	if (arity > MOST_ARGUMENTS) throw representationError('max_arity');
	return atom.functor(Number(arity) + (term.functor === SLASH ? 0 : 2));
}

/** The items of a declaration, which may be joined by commas or in lists, each with its module. */
export function declaredItems(declaration: Term, from: Module, knowledge: Knowledge): {module: Module; term: Term}[] {
	if (isCyclic(declaration)) throw mismatch('acyclic_term', declaration);
	const items = [];
	const pending = [knowledge.unqualify(declaration, from)];
	while (pending.length > 0) {
		const {module, term} = pending.pop()!;
		if (hasFunctor(term, AND) || hasFunctor(term, CONS)) {
			pending.push(knowledge.unqualify(term.second, module), knowledge.unqualify(term.first, module));
		} else if (term !== NIL) items.push({module, term});
	}

	return items;
}
