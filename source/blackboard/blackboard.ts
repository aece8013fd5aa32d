import type {Predicate} from '../knowledge/module.js';
import {Agenda} from './agenda.js';
import type {Proof} from './proof.js';
import type {Replay} from './replay.js';
import {Replies} from './replies.js';
import type {Run} from './run.js';

type DerivedRelation = {
	readonly predicate: Predicate;
	readonly kind: 'facts' | 'derived' | 'demand';
	readonly adornment?: string;
	readonly size: number;
	readonly rounds: number;
};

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
	readonly replies = new Replies();
	readonly agenda = new Agenda();
	/** The relations that set-at-a-time evaluation holds. */
	relations: () => readonly DerivedRelation[] = () => [];
	private latest: Run | undefined;

	/** The query to show: the one in progress, or else the last. */
	get current(): Run | undefined {
		return this.latest?.isCommand === false ? this.latest : this.last;
	}

	/** Whether the user has seen what the run is doing now. No match fires twice, so a firing is always news. */
	get isRepeating(): boolean {
		return this.replay !== undefined && this.running?.firing === 'none';
	}

	begin(run: Run): void {
		this.latest = run;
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
