import type {Knowledge} from '../knowledge/knowledge.js';
import type {Atom, Callable, Term} from '../terms/term.js';
import {Agenda} from './agenda.js';
import type {Belief} from './beliefs.js';
import type {DerivedRelation} from './notes.js';
import type {Proof} from './proof.js';
import {Readings} from './readings.js';
import type {Replay} from './replay.js';
import {Replies, type Given} from './replies.js';
import type {Run} from './run.js';

/** A goal, and the conclusions that rest on it alone, which are therefore no evidence for it. */
export type Echo = {readonly goal: Term; readonly conclusions: readonly Belief[]};

/** What a session has reasoned and been told. Reasoners write here, and explanations read from here. */
export class Blackboard {
	/** The latest query to give an answer or to fail, the shell's own commands aside. */
	last: Run | undefined;
	/** The latest such query that gave an answer. */
	lastAnswered: Run | undefined;
	/** The proof whose step numbers the user saw last, until there is a new answer. */
	numbered: readonly Proof[] | undefined;
	/** The query or directive that is at work. */
	running: Run | undefined;
	/** Present from `back` until the query needs the user again. */
	replay: Replay | undefined;
	/** Whether the user is being interviewed, and so is shown no variables and as few terms as may be. */
	isInterview = false;
	readonly replies: Replies;
	readonly readings = new Readings();
	readonly agenda = new Agenda();
	/** The relations that set-at-a-time evaluation holds. */
	relations: () => readonly DerivedRelation[] = () => [];
	/** The instances of a goal with certainty factors from which forward rules have concluded, in a circle. */
	echoesOf: (goal: Callable) => readonly Echo[] = () => [];
	/** While a report is made, it collects the replies that second searches look at. */
	consulted: Set<Given> | undefined;
	private latest: Run | undefined;

	constructor(knowledge: Knowledge) {
		this.replies = new Replies(knowledge);
	}

	/** The query to show: the one in progress, or else the last. */
	get current(): Run | undefined {
		if (this.running?.isCommand === false && this.running.hasReasoned) return this.running;
		return this.latest?.isCommand === false ? this.latest : this.last;
	}

	/** Whether the user has seen what the run is doing now. */
	get isRepeating(): boolean {
		return this.replay?.hasNews === false;
	}

	begin(run: Run): void {
		this.latest = run;
	}

	/** Lets go of the last queries if they keep large values that the global variables no longer have. */
	releaseOldGlobals(globals: ReadonlyMap<Atom, Term>): void {
		const keepsOld = (run: Run | undefined): boolean =>
			[...(run?.start?.globals ?? [])].some(
				([name, value]) => typeof value === 'object' && globals.get(name) !== value,
			);
		if (!keepsOld(this.last) && !keepsOld(this.lastAnswered)) return;
		this.last = this.lastAnswered = this.numbered = undefined;
	}

	/** A directive takes the place of the last query only if there is something to explain. */
	settleDirective(run: Run): void {
		if (run.isCommand || !(run.state === 'failed' || run.hasReasoned)) return;
		this.begin(run);
		this.settle(run);
	}

	/** A run has answered, failed or stopped. */
	settle(run: Run): void {
		if (run.isCommand) return;
		if (run.state === 'raised') run = run.violation ?? run;
		this.last = run;
		if (run.state !== 'answered') return;
		this.lastAnswered = run;
		this.numbered = undefined;
	}
}
