/** The cycles through negation in a .dl file, which are found as it loads. */
import type {Use} from '../../knowledge/dependencies/dependencies.js';
import {Graph, negativeCycles} from '../../knowledge/dependencies/graph.js';
import type {Knowledge} from '../../knowledge/knowledge.js';
import type {Predicate} from '../../knowledge/module.js';
import {AGGREGATE} from '../../reasoners/deductive/safety.js';

/** A cycle through any other construct is found if a query meets it. */
const NESTINGS = new Set(['\\+', 'not', AGGREGATE.name]);

export function cyclesAmong(predicates: Iterable<Predicate>, knowledge: Knowledge): ReturnType<typeof negativeCycles> {
	const own = new Set(predicates);
	const isChecked = ({on, within}: Use): boolean => own.has(on) && within.every(name => NESTINGS.has(name));
	return negativeCycles(new Graph(own, predicate => knowledge.dependencies.usesOf(predicate).filter(isChecked)));
}
