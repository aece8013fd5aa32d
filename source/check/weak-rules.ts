/** Conclusions that stay under the threshold even when every rule for them fires as surely as it can. */
import {THRESHOLD} from '../blackboard/proof.js';
import type {Clause} from '../knowledge/clause.js';
import {labels} from '../knowledge/labels.js';
import type {Predicate} from '../knowledge/module.js';
import {combine} from '../reasoners/backward/certainty.js';
import type {Callable} from '../terms/term.js';
import type {Program, Rule} from './program.js';

/** The rules that bear on a goal, and whether their evidence adds up. */
type Support = {readonly clauses: readonly Clause[]; readonly combines: boolean};

/** Ceilings only fall, so to stop early is to miss a fault and never to invent one. */
const MOST_ROUNDS = 20;

/** Each rule for such a conclusion, and why. */
export function weakRules(program: Program): Map<Rule, string> {
	const weak = new Map<Rule, string>();
	if (!program.rules.some(({predicate}) => predicate?.isUncertain)) return weak;
	const ceilings = new Map<Clause, number>();
	const ceilingOf = ({clauses, combines}: Support): number =>
		clauses.reduce((total, clause) => (combines ? combine : Math.max)(total, ceilings.get(clause) ?? 1), 0);
	const leastOf = (premises: Support[]): number =>
		premises.reduce((least, each) => Math.min(least, ceilingOf(each)), 1);

	const rules = program.rules.flatMap(rule => {
		const needed = rule.calls.filter(({need}) => need === 'holds');
		const premises = needed.flatMap(({predicate, goal}) => supportFor(program, predicate, goal) ?? []);
		return rule.forward ? [] : {rule, premises, factor: Math.max(0, labels.get(rule.clause)?.factor ?? 1)};
	});
	for (let round = 0, hasFallen = true; hasFallen && round < MOST_ROUNDS; round++) {
		hasFallen = false;
		for (const {rule, premises, factor} of rules) {
			const ceiling = factor * leastOf(premises);
			hasFallen ||= ceiling < (ceilings.get(rule.clause) ?? 1);
			ceilings.set(rule.clause, ceiling);
		}
	}

	for (const {rule, premises} of rules) {
		// A premise that is too weak itself is the fault of its own rules.
		if (!rule.predicate?.isUncertain || leastOf(premises) <= THRESHOLD) continue;
		const support = supportFor(program, rule.predicate, rule.clause.head);
		const most = support === undefined ? 1 : ceilingOf(support);
		if (most > THRESHOLD) continue;
		const conclusion = program.quote(rule, rule.clause.head);
		weak.set(
			rule,
			`${conclusion} can reach a certainty of ${Number(most.toFixed(4))} at most, and needs more than ${THRESHOLD}`,
		);
	}

	return weak;
}

function supportFor(program: Program, predicate: Predicate | undefined, goal: Callable): Support | undefined {
	const clauses = program.providersFor(predicate, goal);
	if (!clauses?.length || program.questionsFor(predicate!, goal)?.length !== 0) return undefined;
	return {clauses, combines: predicate!.isUncertain};
}
