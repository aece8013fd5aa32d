import type {Proof} from '../blackboard/proof.js';
import type {Given} from '../blackboard/replies.js';
import type {Run} from '../blackboard/run.js';
import type {Moment} from '../blackboard/step.js';
import {bindingsText, residualTexts} from '../explain/bindings.js';
import {figure} from '../explain/certainty.js';
import {toProofNodes, type ProofNode} from '../explain/export/data.js';
import {outcomeData, outcomes, unknownNote, unknownTexts} from '../explain/export/outcome.js';
import {proofView, type ProofView} from '../explain/export/proof-view.js';
import {withoutHidden} from '../explain/hidden.js';
import {how} from '../explain/how.js';
import {stringify, toJsonValue, type JsonValue} from '../explain/json.js';
import {PAGE, SCREEN} from '../explain/outline.js';
import {Phraser} from '../explain/phraser.js';
import {Steps} from '../explain/steps.js';
import type {World} from '../reasoners/backward/world.js';
import type {Line} from '../syntax/lines.js';
import type {Term} from '../terms/term.js';
import {isGround} from '../terms/walk.js';

/** One answer to a query. It stays as it is when the query goes on, and its proof is only read when asked for. */
export class Answer {
	/** The unknown replies that it rests on: others in their place would change it. */
	unknown: readonly Given[] = [];

	constructor(
		/** Copies of the values of the query's variables, but for those whose names start with `_`. */
		readonly bindings: ReadonlyMap<string, Term>,
		/** The goals that still wait on those values' variables. */
		readonly residual: readonly Term[],
		/** Whether no choice point is left. */
		readonly last: boolean,
		/** The least certainty of its premises. */
		readonly certainty: number,
		private readonly world: World,
		private readonly run: Run,
		private readonly moment: Moment,
	) {
		outcomes.set(run, this);
	}

	/** Whether the query was one of the shell's own commands, whose proof would be of no interest. */
	get isCommand(): boolean {
		return this.run.isCommand;
	}

	get isConstrained(): boolean {
		return this.run.hasEquatedVariables;
	}

	/** Makes this the run's latest answer again, for when answers are not shown as they were found. */
	offer(isLast: boolean): Answer {
		const {bindings, residual, certainty, world, run, moment} = this;
		run.noteAnswer(moment);
		return Object.assign(new Answer(bindings, residual, isLast, certainty, world, run, moment), {
			unknown: this.unknown,
		});
	}

	text({shorten = false}: {shorten?: boolean} = {}): string {
		return bindingsText(this.bindings, this.residual, this.world.operators, shorten);
	}

	/** The values as a row of a table, if they are ground and say all that there is to say. */
	cells(): string[] | undefined {
		const values = [...this.bindings];
		if (this.certainty < 1 || this.residual.length > 0 || !values.every(([, value]) => isGround(value)))
			return undefined;
		return values.map(([name, value]) =>
			bindingsText(new Map([[name, value]]), [], this.world.operators, true).slice(`${name} = `.length),
		);
	}

	/** What the prompt shows after an answer that is in doubt. */
	get doubt(): string {
		return this.certainty < 1 ? ` (cf ${figure(this.certainty)})` : '';
	}

	get unknownNote(): string | undefined {
		return unknownNote(this.unknown, new Phraser(this.world));
	}

	unknownTexts(): string[] {
		return unknownTexts(this.unknown, this.world.operators);
	}

	values(): Record<string, JsonValue> {
		return Object.fromEntries(
			[...this.bindings].map(([name, value]) => [name, toJsonValue(value, this.world.operators)]),
		);
	}

	residualTexts(): string[] {
		return residualTexts(this, this.world.operators);
	}

	/** Folded, the tree fits a screen or two. Otherwise only a very large one is shortened. */
	proofLines({fold = true}: {fold?: boolean} = {}): Line[] {
		return how(
			new Steps(withoutHidden(this.run.proof(this.moment), this.world)),
			fold ? SCREEN : PAGE,
			new Phraser(this.world),
		);
	}

	proof(): Proof[] {
		return this.run.proof(this.moment);
	}

	proofView(): ProofView {
		return proofView(new Steps(withoutHidden(this.run.proof(this.moment), this.world)), new Phraser(this.world));
	}

	proofData(): ProofNode[] {
		return toProofNodes(withoutHidden(this.run.proof(this.moment), this.world), new Phraser(this.world));
	}

	json(withProof: boolean): string {
		return stringify({
			...outcomeData(this, this.world.operators),
			...(withProof && {proof: this.proofData()}),
		});
	}
}
