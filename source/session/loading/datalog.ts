/** What is different about a .dl file: the order of its premises does not matter, and its faults are found as it loads. */
import {Clause, type Source} from '../../knowledge/clause.js';
import type {Use} from '../../knowledge/dependencies/dependencies.js';
import {Graph, negativeCycles} from '../../knowledge/dependencies/graph.js';
import type {Knowledge} from '../../knowledge/knowledge.js';
import type {Module, Predicate} from '../../knowledge/module.js';
import {AGGREGATE, arrangeRule} from '../../reasoners/deductive/safety.js';
import {isoError} from '../../terms/errors.js';
import {atom, functorOf, isCallable, struct} from '../../terms/term.js';

export function isDatalogFile(name: string): boolean {
	return name.toLowerCase().endsWith('.dl');
}

/** The clause with its premises in a safe order. Raises an error that names the variable if there is none. */
export function safely(clause: Clause, source: Source, module?: Module): Clause {
	if (clause.isGround) return clause;
	const arranged = arrangeRule(clause.head, clause.body, goal => {
		const predicate = isCallable(goal) ? module?.find(functorOf(goal)) : undefined;
		return predicate !== undefined && (predicate.askables.length > 0 || predicate.isConstraint);
	});
	if ('body' in arranged)
		return arranged.body === clause.body ? clause : new Clause(clause.head, arranged.body, source);
	const [name] = [...source.variables].find(([, variable]) => variable === arranged.unsafe) ?? ['_'];
	throw isoError(struct('unsafe_variable', atom(name)));
}

/** A cycle through any other construct is found if a query meets it. */
const NESTINGS = new Set(['\\+', 'not', AGGREGATE.name]);

export function cyclesAmong(predicates: Iterable<Predicate>, knowledge: Knowledge): ReturnType<typeof negativeCycles> {
	const own = new Set(predicates);
	const isChecked = ({on, within}: Use): boolean => own.has(on) && within.every(name => NESTINGS.has(name));
	return negativeCycles(new Graph(own, predicate => knowledge.dependencies.usesOf(predicate).filter(isChecked)));
}
