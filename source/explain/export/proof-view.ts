/** A proof to wander through. It says what `how` says, but phrases a step only when someone looks at it. */
import type {Diagnosis} from '../../blackboard/failure.js';
import type {Proof} from '../../blackboard/proof.js';
import type {Clause} from '../../knowledge/clause.js';
import type {Term} from '../../terms/term.js';
import {faint, type Outline} from '../outline.js';
import type {Phraser} from '../phraser.js';
import type {Steps} from '../steps.js';
import {Trees} from '../trees.js';
import type {Wording} from '../wording/english.js';
import {ruleText} from './rule-text.js';

type Rule = {readonly source: string; readonly text: string};

export type ProofView = {
	readonly roots: readonly Outline[];
	readonly steps: number;
	readonly words: Wording['report'];
	rule(clause: Clause): Rule;
};

export function proofView(steps: Steps, phraser: Phraser): ProofView {
	const trees = new PatientTrees(phraser);
	return viewOf(
		steps.roots.map(root => trees.proof(root, steps)),
		steps.all.length,
		phraser,
	);
}

/** What `whynot` says of a query that failed, with nothing folded. A search that did not fail as well shows nothing. */
export function failureView(query: Term, diagnosis: Diagnosis, phraser: Phraser): ProofView {
	const {wording} = phraser;
	if (diagnosis.verdict !== 'fails') return viewOf([faint(wording.reasonUnknown(phraser.term(query)))], 0, phraser);
	const unasked = diagnosis.unasked.map(goal => phraser.goal(goal)).join('; ');
	const caveats = [
		...(diagnosis.movedOn ? [wording.failsNow[diagnosis.movedOn]] : []),
		...(unasked ? [wording.takenAsFalse(unasked)] : []),
	];
	return viewOf([new Trees(phraser, true).failures.failure(diagnosis.failure), ...caveats.map(faint)], 0, phraser);
}

function viewOf(roots: readonly Outline[], steps: number, phraser: Phraser): ProofView {
	return {
		roots,
		steps,
		words: phraser.wording.report,
		rule: clause => ({source: phraser.source(clause), text: ruleText(clause, phraser)}),
	};
}

/** Each step gets trees of its own, so that what it says and costs does not depend on the steps seen before it. */
class PatientTrees extends Trees {
	override proof(proof: Proof, steps?: Steps): Outline {
		return deferred(() => new PatientTrees(this.phraser).phrase(proof, steps));
	}

	private phrase(proof: Proof, steps?: Steps): Outline {
		return super.proof(proof, steps);
	}
}

function deferred(make: () => Outline): Outline {
	let made: Outline | undefined;
	const node = (): Outline => (made ??= make());
	return {
		get mark() {
			return node().mark;
		},
		get text() {
			return node().text;
		},
		get note() {
			return node().note;
		},
		get clause() {
			return node().clause;
		},
		get children() {
			return node().children;
		},
	};
}
