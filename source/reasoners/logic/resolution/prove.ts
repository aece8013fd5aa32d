/** Refutes the axioms together with the negation of a conjecture. */
import {Naming} from '../../../blackboard/naming.js';
import {copyTerm} from '../../../terms/copy.js';
import {resourceError} from '../../../terms/errors.js';
import type {Job} from '../../../terms/job.js';
import {list} from '../../../terms/lists.js';
import type {Term, Variable} from '../../../terms/term.js';
import {
	conjunctive,
	freshNames,
	skolemised,
	withNamedParts,
	withNegationsInside,
	withoutImplications,
} from './clausal.js';
import {Clause} from './clause.js';
import {not, readFormula} from './formulas.js';
import {Bindings} from './inferences.js';
import {LinearSearch} from './linear.js';
import {Saturation, STRATEGIES, type Outcome} from './saturate.js';

export type StrategyName = keyof typeof STRATEGIES | 'linear';

/** Comparing the literals of a clause takes time in the square of their number. */
const MOST_LITERALS = 1000;
/** The share of the limit for a second search. */
const SIDE_SHARE = 0.1;

/** The input clauses. A free variable is universal in an axiom. Those of the conjecture, `unknowns`, are existential. */
export function clausesOf(
	axioms: readonly Term[],
	conjecture: Term,
	strategy: StrategyName,
): {clauses: Clause[]; unknowns: Variable[]} {
	const [goal, ...premises] = [conjecture, ...axioms].map(readFormula);
	const [functions, parts] = ['sk', 'part'].map(stem => freshNames(stem, [conjecture, ...axioms]));
	const convert = (kind: 'axiom' | 'conjecture', {formula, free}: ReturnType<typeof readFormula>): Clause[] => {
		const stated = kind === 'axiom' ? formula : not(formula);
		const variables = [...free.values()];
		const answers = kind === 'conjecture' && free.size > 0 ? [list(variables)] : [];
		// With no prenex form, each Skolem function depends on fewer variables.
		const matrix = skolemised(withNegationsInside(withoutImplications(stated)), functions, variables);
		// A strategy that resolves on every literal would only multiply the names out again.
		return conjunctive(strategy === 'ordered' ? withNamedParts(matrix, parts) : matrix).map(literals => {
			if (literals.length > MOST_LITERALS)
				throw resourceError('clausal_form', `a clause may have at most ${MOST_LITERALS} literals`);
			return new Clause(literals, answers, {kind}, new Naming().rename);
		});
	};

	return {
		clauses: [...premises.flatMap(each => convert('axiom', each)), ...convert('conjecture', goal)],
		unknowns: [...goal.free.keys()],
	};
}

/** A refutation may use the conjecture for several values though one would do, so then a second search insists on one. */
export function* prove(clauses: readonly Clause[], strategy: StrategyName, limit: number): Job<Outcome> {
	const outcome = yield* refute(clauses, strategy, limit);
	if (outcome.verdict !== 'refuted' || outcome.empty.answers.length < 2 || witnessOf(outcome.empty)) return outcome;
	const again = clauses.map(({literals, answers, origin}) => {
		const insisting = answers.length > 0 ? ({kind: 'conjecture', isDefinite: true} as const) : origin;
		return new Clause(literals, answers, insisting, new Naming().rename);
	});
	const definite = yield* refute(again, strategy, limit * SIDE_SHARE);
	return definite.verdict === 'refuted' ? definite : outcome;
}

function* refute(clauses: readonly Clause[], strategy: StrategyName, limit: number): Job<Outcome> {
	const sideSearch = (input: readonly Clause[]): Job<Outcome> =>
		new Saturation(STRATEGIES.ordered, limit * SIDE_SHARE).run(input.map(each => each.renamed(new Naming().rename)));
	if (strategy === 'linear') {
		// A linear search that deepens for ever would seldom learn that there is nothing to find.
		const preview = yield* sideSearch(clauses);
		if (preview.verdict === 'saturated') return preview;
		const search = new LinearSearch(clauses, limit);
		const needsAxioms = preview.verdict === 'refuted' && !preview.empty.isSupported;
		const outcome = needsAxioms ? undefined : yield* search.run(clauses.filter(({isSupported}) => isSupported));
		return outcome === undefined || outcome.verdict === 'saturated' ? yield* search.run(clauses) : outcome;
	}

	const outcome = yield* new Saturation(STRATEGIES[strategy], limit).run(clauses);
	if (strategy !== 'set_of_support' || outcome.verdict !== 'saturated') return outcome;
	// The strategy trusts the axioms to be consistent, and anything follows if they are not.
	const ofAxioms = yield* sideSearch(clauses.filter(({isSupported}) => !isSupported));
	return ofAxioms.verdict === 'refuted' ? ofAxioms : outcome;
}

/** The values of the conjecture's variables, if every use of it can agree on them. */
export function witnessOf({answers}: Clause): Term | undefined {
	const bindings = new Bindings();
	const witness =
		answers.length > 0 && answers.every(each => bindings.unify(each, answers[0])) ? copyTerm(answers[0]) : undefined;
	bindings.undo();
	return witness;
}
