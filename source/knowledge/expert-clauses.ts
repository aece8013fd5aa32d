import {list} from '../terms/lists.js';
import {AND} from '../terms/names.js';
import {compound, functorOf, hasFunctor, type Callable, type Term} from '../terms/term.js';
import {variablesOf} from '../terms/walk.js';
import {Clause, NOT_FIRED, type Source} from './clause.js';
import {FORWARD_RULE, toForwardRule, withoutLabel} from './expert-syntax.js';
import {backwardForms, type ForwardRule} from './forward-rule.js';
import type {Knowledge} from './knowledge.js';
import {labels} from './labels.js';
import {Predicate, type Module} from './module.js';
import {toClause} from './update.js';

/** Takes a term that only `library(expert)` gives a meaning, and says whether it was one. `add` stores a backward rule. */
export function takeExpertTerm(
	knowledge: Knowledge,
	term: Term,
	from: Module,
	add: (clause: Clause, module: Module) => Predicate,
	source?: Source,
): boolean {
	if (!knowledge.declarations.isExpert) return false;
	if (hasFunctor(term, FORWARD_RULE)) {
		const phase = source && knowledge.declarations.phases.currentIn(source.place.file);
		addForwardRule(knowledge, {...toForwardRule(term, from, source), phase}, source);
		return true;
	}

	const labelled = withoutLabel(term);
	if (labelled === undefined) return false;
	const {module, clause} = toClause(labelled.term, from, knowledge, source);
	labels.set(clause, labelled.label);
	const predicate = add(clause, module);
	if (labelled.label.factor !== undefined && !predicate.isUncertain)
		knowledge.redefine(predicate, {definition: {kind: 'uncertain', isTabled: false}});

	return true;
}

/** Each conclusion also gets the rule in backward form, which only `whynot` runs. */
function addForwardRule(knowledge: Knowledge, rule: ForwardRule, source?: Source): void {
	for (const {term} of rule.actions.filter(({kind}) => kind === 'conclude')) {
		const functor = functorOf(term as Callable);
		const predicate = rule.module.find(functor) ?? knowledge.defineForUser(functor, rule.module);
		predicate.isDynamic = true;
		knowledge.touch(predicate);
		const {body} = rule.clause;
		const ending = compound(NOT_FIRED, [list(variablesOf(body)), term]);
		const backward = new Clause(term as Callable, compound(AND, [body, ending]), source);
		backwardForms.set(backward, rule);
		labels.set(backward, labels.get(rule.clause) ?? {});
		(predicate.concludedBy ??= new Predicate(functor, rule.module)).clauses.add(backward, 'last');
	}

	knowledge.ruleChanges++;
	knowledge.declarations.forwardRules = [...knowledge.declarations.forwardRules, rule];
}
