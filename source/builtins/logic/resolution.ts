import type {Proof} from '../../blackboard/proof.js';
import {DeferredProof, type Step} from '../../blackboard/step.js';
import {isLargerThan} from '../../explain/term-text.js';
import type {Machine} from '../../reasoners/backward/machine.js';
import type {Control} from '../../reasoners/backward/native.js';
import {perform} from '../../reasoners/backward/perform.js';
import {clausalForm, refutation} from '../../reasoners/logic/resolution/proofs.js';
import {clausesOf, prove, witnessOf, type StrategyName} from '../../reasoners/logic/resolution/prove.js';
import {STRATEGIES} from '../../reasoners/logic/resolution/saturate.js';
import {domainError, resourceError} from '../../terms/errors.js';
import {expectAtom, expectBound, expectCount} from '../../terms/expect.js';
import {itemsOf, list} from '../../terms/lists.js';
import {CONS, ELLIPSIS, NIL} from '../../terms/names.js';
import {compound, functor, hasFunctor, type Compound, type Term} from '../../terms/term.js';
import {control, type Builtin, type Family} from '../declare.js';

const STRATEGY_NAMES = [...Object.keys(STRATEGIES), 'linear'];
const DEFAULT_LIMIT = 100_000;
const SHOWN_CELLS = 12;

/** Unlike `Options`, this lets the first mention of a name count, checks every mention, and says what is allowed. */
function optionsIn(options: Term): {strategy: StrategyName; limit: number} {
	const settings = {strategy: 'ordered' as StrategyName, limit: DEFAULT_LIMIT};
	for (const option of itemsOf(options).map(expectBound).reverse()) {
		if (hasFunctor(option, functor('limit', 1))) settings.limit = expectCount(option.arg(0));
		else if (hasFunctor(option, functor('strategy', 1))) {
			settings.strategy = expectAtom(option.arg(0)).name as StrategyName;
			if (!STRATEGY_NAMES.includes(settings.strategy))
				throw domainError('strategy', option.arg(0), `the strategies are ${STRATEGY_NAMES.join(', ')}`);
		} else throw domainError('prove_option', option, 'the options are strategy(S) and limit(Clauses)');
	}

	return settings;
}

function reasoning(modeLine: string, help: string, run: Control): Builtin {
	return {...control(modeLine, help, run), reasons: true};
}

/** The steps below show the formulas, so the goal above them need not. */
function brief({functor, args}: Compound): Term {
	return compound(
		functor,
		args.map(arg => (hasFunctor(arg, CONS) && isLargerThan(SHOWN_CELLS, arg) ? list([ELLIPSIS]) : arg)),
	);
}

/** Puts the built-in that is running on the record, with steps that are only made if someone asks. */
function record(machine: Machine, args: Term[], parent: Step | null, premises: () => Proof[]): void {
	if (parent === null) return;
	const proofOf = (goal: Term): Proof => ({
		goal,
		asCalled: brief(goal as Compound),
		by: 'builtin',
		premises: premises(),
	});
	machine.enter(new DeferredProof(machine.builtin!.functor, proofOf), args, parent);
}

const proving: Control = (machine, args, next, parent) => {
	const [axioms, conjecture, options = NIL] = args;
	const {strategy, limit} = optionsIn(options);
	const formulas = axioms === NIL || hasFunctor(axioms, CONS) ? itemsOf(axioms) : [axioms];
	const {clauses, unknowns} = clausesOf(formulas, conjecture, strategy);
	return perform(machine, prove(clauses, strategy, limit), outcome => {
		if (outcome.verdict === 'unfinished')
			throw resourceError('resolution', `the option limit(Clauses), now ${limit}, or another strategy may settle it`);
		if (outcome.verdict !== 'refuted') {
			const failure = machine.failure;
			if (failure?.predicate === machine.builtin) failure.saturatedAt = outcome.made;
			return null;
		}

		const witness = witnessOf(outcome.empty);
		record(machine, args, parent, () => [refutation(outcome.empty)]);
		return witness === undefined || machine.unify(list(unknowns), witness) ? next : null;
	});
};

export const resolution: Family = {
	title: 'Logic: clausal form and resolution',
	isSafe: true,
	builtins: [
		reasoning(
			'clausal_form(+Formula, -Clauses)',
			'Clauses are the lists of literals that Formula comes to. how/0 shows each step.',
			(machine, args, next, parent) => {
				const {clauses, steps} = clausalForm(args[0]);
				record(machine, args, parent, () => steps.map(step => ({...step})));
				return machine.unify(args[1], clauses) ? next : null;
			},
		),
		reasoning(
			'prove(+Axioms, ?Conjecture)',
			'Conjecture follows from the Axioms, by resolution. Fails if it does not, and raises an error if it cannot tell.',
			proving,
		),
		reasoning('prove(+Axioms, ?Conjecture, +Options)', 'The same, with `strategy(S)` and `limit(Clauses)`.', proving),
	],
};
