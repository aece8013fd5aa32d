/** Rules that can never fire, for a reason of their own or because all the rules for a premise are dead. */
import type {Clause} from '../knowledge/clause.js';
import type {Diagnostic} from '../syntax/diagnostic.js';
import type {Call} from '../knowledge/dependencies/calls.js';
import {contradictionIn} from './contradictions.js';
import {warning, type Program, type Rule} from './program.js';
import {weakRules} from './weak-rules.js';

/** A premise, and how many of the rules for it are not known to be dead. */
type Dependant = {readonly rule: Rule; readonly call: Call; living: number};

export function deadRules(
	program: Program,
	hidden: ReadonlyMap<Rule, string>,
	impossible: ReadonlyMap<Call, Diagnostic>,
): Diagnostic[] {
	const found: Diagnostic[] = [];
	const dead = new Set<Clause>();
	const condemn = (rule: Rule, reason: string | undefined): void => {
		if (reason === undefined || dead.has(rule.clause)) return;
		dead.add(rule.clause);
		found.push(warning(rule, `${program.title(rule)} can never fire: ${reason}.`));
	};

	const weak = weakRules(program);
	const dependants = new Map<Clause, Dependant[]>();
	for (const rule of program.rules) {
		const premises = rule.calls.filter(({need}) => need === 'holds');
		// The check of the menus has reported it.
		if (premises.some(call => impossible.has(call))) dead.add(rule.clause);
		condemn(rule, hidden.get(rule) ?? contradictionIn(program, rule) ?? weak.get(rule));
		for (const call of premises) {
			const providers = program.providersFor(call.predicate, call.goal);
			if (providers === undefined || program.questionsFor(call.predicate!, call.goal)?.length !== 0) continue;
			if (providers.length === 0)
				condemn(rule, `no clause, question or conclusion matches ${program.quote(rule, call.goal)}`);
			const dependant = {rule, call, living: providers.length};
			for (const provider of providers)
				if (!dependants.get(provider)?.push(dependant)) dependants.set(provider, [dependant]);
		}
	}

	// The set grows as it is walked.
	for (const clause of dead) {
		for (const dependant of dependants.get(clause) ?? []) {
			const {rule, call} = dependant;
			if (--dependant.living === 0)
				condemn(rule, `it needs ${program.quote(rule, call.goal)}, and no rule for that can fire`);
		}
	}

	return found;
}
