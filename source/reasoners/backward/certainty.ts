/** Certainty factors, after EMYCIN. `machine.certainty` is the least certainty of the premises proved so far. */
import {forMatch} from '../../blackboard/belief-proofs.js';
import type {Circumstances} from '../../blackboard/notes.js';
import {THRESHOLD, type Proof} from '../../blackboard/proof.js';
import {RecordReader} from '../../blackboard/record-reader.js';
import {DeferredProof, type Step, type Weighed} from '../../blackboard/step.js';
import type {Clause} from '../../knowledge/clause.js';
import {labels} from '../../knowledge/labels.js';
import type {Predicate} from '../../knowledge/module.js';
import {copyWithAttributes} from '../../terms/attributes.js';
import {compareTerms, isVariant} from '../../terms/compare.js';
import {sketch} from '../../terms/copy.js';
import {matchPattern} from '../../terms/match.js';
import {callable, deref, type Term} from '../../terms/term.js';
import {variantKey} from '../../terms/variants.js';
import {isGround} from '../../terms/walk.js';
import {lowerCertainty, setCertainty} from './doubt.js';
import {enumerate} from './enumerate.js';
import {applyClause} from './interpreter.js';
import {continuation, FAILURE, type Frame, type Machine, type Reasoner, type Reliance} from './machine.js';
import {circumstancesOf} from './noting.js';
import {relyOn, setReliance} from './reliance.js';

/** What one rule says for a conclusion, or against it. */
type Evidence = Weighed & {
	readonly goal: Term;
	readonly clause: Clause;
	readonly premises: number;
	readonly order: number;
	readonly reliance: Reliance | undefined;
	readonly proof?: Proof;
};

type Conclusion = {readonly proof: Proof; readonly evidence: readonly Evidence[]};

/** Twelve digits keep 0.4 × 0.5 from passing for more than 0.2. */
function rounded(certainty: number): number {
	return Number(certainty.toFixed(12));
}

export function combine(a: number, b: number): number {
	if (a >= 0 && b >= 0) return rounded(a + b - a * b);
	if (a < 0 && b < 0) return rounded(a + b + a * b);
	// Certainty for and certainty against cancel out.
	return a === -b ? 0 : rounded((a + b) / (1 - Math.min(Math.abs(a), Math.abs(b))));
}

/** Tries every clause, and then gives each conclusion that is certain enough, the most certain first. */
export const weigh: Reasoner = (machine, predicate, args, next, parent) => {
	const {knowledge, blackboard} = machine.world;
	const goal = callable(predicate.functor.atom, args);
	const failure = machine.failure;
	const echoes = blackboard.echoesOf(goal);
	const found: Evidence[] = [];
	const add = (evidence: Omit<Evidence, 'order'>): void => void found.push({...evidence, order: found.length});

	function conclude(): Frame | null {
		const conclusions = byConclusion(found)
			.map((evidence): Conclusion => ({proof: conclusionOf(evidence), evidence}))
			.sort((a, b) => b.proof.certainty!.value - a.proof.certainty!.value);
		if (parent !== null) noteWeighed(machine, conclusions, circumstancesOf(machine, parent, next));
		const strong = conclusions.filter(({proof}) => proof.certainty!.value > THRESHOLD);
		if (failure !== undefined && strong.length === 0) failure.weak = conclusions.map(({proof}) => proof);
		return enumerate(machine, offer(machine, goal, args, strong, predicate, parent), next);
	}

	/** An instance from which forward rules have concluded is weighed apart, without those conclusions. */
	const weighEcho = (index: number): Frame | null => {
		if (index === echoes.length) return conclude();
		machine.pushChoice(continuation(() => weighEcho(index + 1)));
		machine.onBacktrack(knowledge.timeline.hide(echoes[index].conclusions));
		const fits = machine.unify(goal, echoes[index].goal);
		return fits ? gather(machine, predicate, args.map(deref), next, parent, add) : null;
	};

	if (echoes.length > 0 && isGround(goal)) return weighEcho(0);
	machine.pushChoice(continuation(() => weighEcho(0)));
	const apart = new Set(echoes.map(echo => variantKey(echo.goal)));
	return gather(machine, predicate, args, next, parent, evidence => {
		if (apart.size === 0 || !apart.has(variantKey(evidence.goal))) add(evidence);
	});
};

/** A fact that is certain is no more a conclusion here than anywhere. */
function noteWeighed({run: {notes}}: Machine, conclusions: readonly Conclusion[], circumstances: Circumstances): void {
	for (const {proof, evidence} of conclusions) {
		const {value} = proof.certainty!;
		const clauses = evidence.map(({clause}) => clause);
		if (value === 1 && clauses.every(({isFact}) => isFact)) continue;
		if (!notes.hasRoom()) return;
		const certainty = value < 1 ? value : undefined;
		notes.addResult({...circumstances, goal: sketch(proof.goal), clauses, certainty, isWeighed: true});
	}
}

/** Hands over what each clause says, and then fails. The conclusions will go to `next`. */
function gather(
	machine: Machine,
	predicate: Predicate,
	args: Term[],
	next: Frame,
	parent: Step | null,
	add: (evidence: Omit<Evidence, 'order'>) => void,
): Frame | null {
	const {knowledge} = machine.world;
	const cursor = predicate.clauses.select(args, knowledge.generation);
	const start = machine.pushChoice(FAILURE);
	const tryNext = (): Frame | null => {
		const clause = cursor.take();
		if (clause === null) return null;
		if (cursor.upcoming !== null) machine.pushChoice(continuation(tryNext));
		setCertainty(machine, 1);
		setReliance(machine, undefined);
		const factor = labels.get(clause)?.factor ?? 1;
		// More answers to the premises of a rule in favour only add to the conclusions, so tabling may run it again for them.
		const passesTo = factor < 0 ? FAILURE : next;
		const held = continuation(() => {
			const {record, reliance, certainty: premises} = machine;
			const read = (): Proof[] => (parent ? new RecordReader(knowledge, record, start.record).children(parent) : []);
			const [proof] = machine.isMatching ? forMatch(read) : read();
			const weight = rounded(factor * premises);
			const goal = copyWithAttributes(callable(predicate.functor.atom, args));
			add({goal, clause, premises, weight, record, start: start.record, proof, reliance});
			return null;
		}, passesTo);
		return applyClause(machine, clause, predicate.module, args, start, held, parent);
	};

	return tryNext();
}

function* offer(
	machine: Machine,
	goal: Term,
	args: Term[],
	conclusions: readonly Conclusion[],
	{functor}: Predicate,
	parent: Step | null,
): Generator<boolean, boolean> {
	for (const [index, {proof: conclusion, evidence}] of conclusions.entries()) {
		machine.unify(goal, copyWithAttributes(conclusion.goal));
		lowerCertainty(machine, conclusion.certainty!.value);
		// Beside a rule that is certain, the others add nothing.
		const decisive = evidence.find(({weight}) => weight === 1);
		if (decisive === undefined) for (const {reliance} of evidence) relyOn(machine, reliance);
		if (parent !== null)
			machine.enter(new DeferredProof(functor, () => conclusion, evidence, conclusion.certainty!.value), args, parent);
		if (index === conclusions.length - 1) return true;
		yield true;
	}

	return false;
}

/** In the order found. A rule counts once for a conclusion, by the most certain way in which its premises hold. */
function byConclusion(found: readonly Evidence[]): Evidence[][] {
	const groups: Evidence[][] = [];
	// What a rule says of `u(_)` it says of `u(1)` too.
	const general = found.filter(({goal}) => !isGround(goal));
	const covering = found.flatMap(({goal}) =>
		general
			.filter(wider => !isVariant(wider.goal, goal) && matchPattern(wider.goal, goal))
			.map(wider => ({...wider, goal, proof: wider.proof && {...wider.proof, premises: []}})),
	);
	for (const evidence of [...found, ...covering].sort((a, b) => compareTerms(a.goal, b.goal))) {
		const group = (isGround(evidence.goal) ? groups.slice(-1) : groups).find(([first]) =>
			isVariant(first.goal, evidence.goal),
		);
		const rival = group?.findIndex(({clause}) => clause === evidence.clause) ?? -1;
		if (group === undefined) groups.push([evidence]);
		else if (rival < 0) group.push(evidence);
		else if (evidence.premises > group[rival].premises) group[rival] = evidence;
	}

	return groups.sort(([a], [b]) => a.order - b.order);
}

function conclusionOf(group: readonly Evidence[]): Proof {
	const premises = group.map(({goal, clause, premises, weight, proof}): Proof => ({
		...(proof ?? {by: 'unrecorded', premises: []}),
		goal,
		certainty: {value: weight, factor: labels.get(clause)?.factor ?? 1, premises},
	}));
	if (premises.length === 1) return premises[0];
	return {
		goal: group[0].goal,
		by: 'aggregate',
		premises,
		certainty: {value: group.map(({weight}) => weight).reduce(combine)},
	};
}
