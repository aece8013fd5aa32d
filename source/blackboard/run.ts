import type {Clause} from '../knowledge/clause.js';
import type {Code} from '../knowledge/code.js';
import type {Flags} from '../knowledge/flags.js';
import type {Knowledge} from '../knowledge/knowledge.js';
import type {Module} from '../knowledge/module.js';
import type {Random} from '../terms/arithmetic/random.js';
import {sketch} from '../terms/copy.js';
import type {Atom, Functor, Term} from '../terms/term.js';
import {rebind, unbind} from '../terms/trail.js';
import {Naming, rememberNames} from './naming.js';
import {Notes, type Hypothesis} from './notes.js';
import type {Need, Proof} from './proof.js';
import {RecordReader} from './record-reader.js';
import type {Turn} from './replay.js';
import type {Given, Topic} from './replies.js';
import {usesProgram, type Moment, type Step} from './step.js';

/** What the blackboard may see of a reasoner at work. */
type Reasoner = Moment & {
	readonly inferences: number;
	/** The step of the query itself, or nothing when proofs are not recorded. */
	readonly root: Step | null;
	/** The clauses that backtracking would try, the next one first. */
	alternatives(): Iterable<Clause>;
};

/** What a run began with, beside the clauses. */
export type Start = {
	readonly replies: readonly Given[];
	readonly globals: ReadonlyMap<Atom, Term>;
	readonly random: Random;
	readonly flags: Flags;
};

const MOST_ALTERNATIVES = 30;

/** One query on the blackboard: its record, and the hypotheses that backtracking has since taken out of the record. */
export class Run {
	state: 'running' | 'answered' | 'failed' | 'raised' | 'stopped' = 'running';
	/** Whether it ran one of the shell's own commands, and so must not replace the last proof. */
	isCommand = false;
	/** The proof of the body of the last constraint that it broke. */
	violation: Run | undefined;
	readonly notes = new Notes();
	/** For each table in which it looked up rows, a way to ask whether another program has changed it since. */
	readonly watches = new Map<object, {check(): boolean}>();
	/** What the user typed to `read/1` and its kin. */
	readonly typed: string[] = [];
	/** The questions that it has had answered. */
	readonly turns: Turn[] = [];
	/** The replies that it has looked at, whenever they were given and whatever came of them. */
	readonly consulted = new Set<Given>();
	/** Once it has failed: the unknown replies with which it might not have. */
	unknown: readonly Given[] = [];
	/** Whether it has run the forward rules, and whether the actions of one are under way. */
	firing: 'none' | 'acting' | 'done' = 'none';
	/** Whether the answer of a .hh predicate has made two variables one. */
	hasEquatedVariables = false;
	/** That of the clauses when it began. */
	generation: number;
	start: Start | undefined;
	/** Set in an interview, which leaves out a question whose reply could not change its outcome. */
	isNeedless: ((topic: Topic) => Promise<boolean>) | undefined;

	private leftOpen: Hypothesis[] | undefined;
	private answer: Moment | undefined;

	/** The goal as it was asked, for display. */
	readonly query: Term;

	/** `goal` is live: it has the bindings of the run, and none once the run has failed. */
	constructor(
		readonly goal: Term,
		readonly module: Module,
		private readonly reasoner: Reasoner,
		private readonly knowledge: Knowledge,
	) {
		this.generation = knowledge.generation;
		this.query = sketch(goal, new Naming().rename);
	}

	get inferences(): number {
		return this.reasoner.inferences;
	}

	get isRecorded(): boolean {
		return this.reasoner.root !== null;
	}

	/** The hypotheses that held, whether or not the final proof uses them, and those that did not. `known` hold besides. */
	verdicts(known: readonly Term[]): ReturnType<Notes['verdicts']> {
		return this.notes.verdicts(this.openSteps(), known);
	}

	/** The rules in progress, the outermost first. */
	plan(): Hypothesis[] {
		return this.state === 'running' ? this.notes.pending(this.openSteps()) : [];
	}

	/** The first few clauses that backtracking would try. They stay on view after the query is closed. */
	alternatives(): Hypothesis[] {
		if (this.leftOpen) return this.leftOpen;
		const found: Hypothesis[] = [];
		for (const clause of this.reasoner.alternatives()) {
			rememberNames(clause.variables);
			if (found.push({goal: clause.head, clauses: [clause]}) === MOST_ALTERNATIVES) break;
		}

		return found;
	}

	/** Call before the reasoner drops its choice points. */
	close(): void {
		this.leftOpen = this.alternatives();
		if (this.state === 'running') this.state = 'stopped';
	}

	/** The rules in progress above a step, the innermost first, down to the query. */
	needs(step: Step): Need[] {
		return new RecordReader(this.knowledge, this.reasoner.record).needs(step, this.query);
	}

	noteAnswer(moment: Moment): void {
		this.state = 'answered';
		this.answer = moment;
	}

	get hasAnswer(): boolean {
		return this.answer !== undefined;
	}

	/** The proof of each of the query's goals in an answer, by default the latest, wherever the run has gone since. */
	proof(answer: Moment = this.answer!): Proof[] {
		const {root, trail} = this.reasoner;
		if (root === null) return [{goal: this.query, by: 'unrecorded', premises: []}];
		// The reason for a negation is found by a second search, which must not read rows that the run never saw.
		const changed = [...this.watches.values()].filter(watch => watch.check());
		if (changed.length > 0) this.knowledge.timeline.sealOff(this.generation);
		const read = (): Proof[] => new RecordReader(this.knowledge, answer.record).premises(root);
		if (answer.trail === trail) return read();
		unbind(trail);
		const restore = rebind(answer.trail);
		try {
			return read();
		} finally {
			restore();
			rebind(trail);
		}
	}

	/** What the run has proved before the built-in that it is calling from a rule, or from the query if there is no rule. */
	proofSoFar(rule: Clause | null, builtin: Functor): Proof[] | undefined {
		const steps = this.openSteps();
		const caller = Math.max(
			steps.findLastIndex(({origin}) => rule !== null && (origin as Code).clause === rule),
			0,
		);
		for (let depth = caller; depth >= 0 && this.isRecorded; depth--) {
			const open = depth === caller ? undefined : steps[depth + 1];
			const proofs = new RecordReader(this.knowledge, open ?? this.reasoner.record, steps[depth]).soFar(
				steps[depth],
				open,
				builtin,
			);
			if (proofs.some(({by, premises}) => by !== 'builtin' || premises.length > 0)) return proofs;
		}

		return undefined;
	}

	/** Whether it has used the user's program, which a declaration or a bare command has not. */
	get hasReasoned(): boolean {
		return !this.notes.isEmpty || this.turns.length > 0 || usesProgram(this.reasoner.record);
	}

	private openSteps(): Step[] {
		const steps: Step[] = [];
		for (let step: Step | null = this.reasoner.record; step !== null; step = step.parent) steps.push(step);
		return steps.reverse();
	}
}
