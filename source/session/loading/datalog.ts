/** What is different about a .dl file: the order of its premises does not matter, and its faults are found as it loads. */
import {Clause, type Source} from '../../knowledge/clause.js';
import type {Knowledge} from '../../knowledge/knowledge.js';
import type {Module, Predicate} from '../../knowledge/module.js';
import {AGGREGATE, arrangeRule, isDisjunction} from '../../reasoners/deductive/safety.js';
import {negativeCycles, strataOf, type Dependency} from '../../knowledge/dependencies/graph.js';
import {conjuncts, isNegation} from '../../terms/connectives.js';
import {isoError} from '../../terms/errors.js';
import {atom, functorOf, hasFunctor, isCallable, struct, type Term} from '../../terms/term.js';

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

export function cyclesAmong(predicates: Iterable<Predicate>, knowledge: Knowledge): ReturnType<typeof negativeCycles> {
	const graph = new Map<Predicate, Dependency[]>([...predicates].map(predicate => [predicate, []]));
	for (const [{clauses, module}, dependencies] of graph) {
		for (const clause of clauses.hasRules ? clauses.all() : []) {
			const pending: [Term, boolean][] = [[clause.body, false]];
			for (const [body, isNested] of pending) {
				for (const goal of conjuncts(body)) {
					const on = isCallable(goal) ? knowledge.resolve(functorOf(goal), module) : undefined;
					if (isDisjunction(goal)) pending.push([goal.arg(0), isNested], [goal.arg(1), isNested]);
					else if (isNegation(goal) || hasFunctor(goal, AGGREGATE))
						pending.push([goal.arg(goal.arity === 1 ? 0 : 1), true]);
					else if (on && graph.has(on)) dependencies.push({on, isNested, clause});
				}
			}
		}
	}

	return negativeCycles(graph, strataOf(graph));
}
