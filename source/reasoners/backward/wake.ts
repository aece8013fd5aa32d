import {struct} from '../../terms/term.js';
import type {Binding} from '../../terms/trail.js';
import {solve} from './interpreter.js';
import type {PendingWork} from './machine.js';

/** The calls of `attr_unify_hook/2` that are due to bindings of attributed variables, if those still stand. */
export function wakeUps(bindings: readonly Binding[]): PendingWork[] {
	return bindings.flatMap(({variable, value}) =>
		[...(variable.binding === value ? variable.attributes! : [])].map(
			([name, attribute]): PendingWork =>
				(machine, next) =>
					solve(machine, struct('attr_unify_hook', attribute, value), next, null, machine.world.knowledge.module(name)),
		),
	);
}
