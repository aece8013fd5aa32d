/** A proof to wander through. It says what `how` says, but phrases a step only when someone looks at it. */
import type {Proof} from '../../blackboard/proof.js';
import type {Clause} from '../../knowledge/clause.js';
import type {Outline} from '../outline.js';
import type {Phraser} from '../phraser.js';
import type {Steps} from '../steps.js';
import {Trees} from '../trees.js';
import {ruleText} from './rule-text.js';
import type {Wording} from '../wording/english.js';

type Rule = {readonly source: string; readonly text: string};

export type ProofView = {
	readonly roots: readonly Outline[];
	readonly steps: number;
	readonly words: Wording['report'];
	rule(clause: Clause): Rule;
};

export function proofView(steps: Steps, phraser: Phraser): ProofView {
	const trees = new PatientTrees(phraser);
	return {
		roots: steps.roots.map(root => trees.proof(root, steps)),
		steps: steps.all.length,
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
