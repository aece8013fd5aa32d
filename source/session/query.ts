import {sourceNames} from '../blackboard/proof.js';
import {vocabulary} from '../builtins/index.js';
import {attachTracer} from '../builtins/tracer.js';
import {describeError} from '../explain/errors.js';
import {Phraser} from '../explain/phraser.js';
import type {Source} from '../knowledge/clause.js';
import type {Module} from '../knowledge/module.js';
import {Search, Uncaught} from '../reasoners/backward/search.js';
import type {World} from '../reasoners/backward/world.js';
import {attributedVariablesOf} from '../terms/attributes.js';
import {copyTerm} from '../terms/copy.js';
import {itemsOf, list} from '../terms/lists.js';
import {NIL} from '../terms/names.js';
import {struct, Variable, type Term} from '../terms/term.js';
import type {Activity} from './activity.js';
import {Answer} from './answer.js';
import {QueryError} from './outcomes.js';

const RESIDUAL_INFERENCES = 10_000_000;

export type Request = Source & {
	readonly term: Term;
	readonly module: Module;
	readonly isRecorded: boolean;
	/** A directive does not go on the blackboard. */
	readonly isDirective: boolean;
};

/** A goal being answered. Close it when done, however it ended. */
export class Query {
	private search: Search | undefined;
	private request: Request | undefined;
	private isClosed = false;

	/** `prepare` runs at the first `next`, so that its errors arrive as any other. */
	constructor(
		private readonly world: World,
		private readonly activity: Activity,
		private readonly prepare: () => Request,
	) {}

	/** The next answer, or `null`. Rejects with `QueryError`, `Halt` or `Interrupted`. */
	async next(): Promise<Answer | null> {
		if (this.isClosed) return null;
		try {
			const search = (this.search ??= this.start());
			const {run} = search.machine;
			run.state = 'running';
			if (await this.activity.work(signal => search.next(signal))) return this.answer(search);
			run.state = 'failed';
			this.close();
			return null;
		} catch (error) {
			if (error instanceof Uncaught) this.search!.machine.run.state = 'raised';
			this.close();
			if (!(error instanceof Uncaught)) throw error;
			throw new QueryError(
				describeError(error.ball, error.rule ?? undefined, new Phraser(this.world), vocabulary),
				error.ball,
			);
		}
	}

	close(): void {
		if (this.isClosed) return;
		this.isClosed = true;
		if (this.search === undefined) return;
		const {run} = this.search.machine;
		run.close();
		this.search.close();
		if (this.request!.isDirective) return;
		if (run.state !== 'answered') this.world.blackboard.settle(run);
		this.world.streams.discardTypedInput();
		this.world.streams.flushAll();
	}

	private start(): Search {
		const request = (this.request = this.prepare());
		for (const [name, variable] of request.variables) sourceNames.set(variable, name);
		const search = new Search(this.world, request.term, request.module, request.isRecorded);
		search.machine.source = request;
		if (request.isDirective) return search;
		this.world.blackboard.begin(search.machine.run);
		attachTracer(search.machine);
		return search;
	}

	private answer({machine, isDeterminate}: Search): Answer {
		const {variables, isDirective} = this.request!;
		const shown = [...variables].filter(([name]) => !name.startsWith('_'));
		const [values, residual] = this.detach(list(shown.map(([, variable]) => variable))).map(itemsOf);
		const moment = machine.keep();
		machine.run.noteAnswer(moment);
		if (!isDirective) this.world.blackboard.settle(machine.run);
		return new Answer(
			new Map(shown.map(([name], index) => [name, values[index]])),
			residual,
			isDeterminate,
			machine.certainty,
			this.world,
			machine.run,
			moment,
		);
	}

	/** A copy of the values, and the goals that still wait on their variables. */
	private detach(values: Term): [Term, Term] {
		const {knowledge} = this.world;
		if (!knowledge.hasCoroutines || attributedVariablesOf(values).length === 0) return [copyTerm(values), NIL];
		const result = [new Variable(), new Variable()];
		const search = new Search(this.world, struct('copy_term', values, ...result), knowledge.library, false);
		try {
			return search.nextNow(RESIDUAL_INFERENCES)
				? (itemsOf(copyTerm(list(result))) as [Term, Term])
				: [copyTerm(values), NIL];
		} finally {
			search.close();
		}
	}
}
