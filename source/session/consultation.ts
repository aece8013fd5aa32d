import {describeError} from '../explain/errors.js';
import type {Phraser} from '../explain/phraser.js';
import {wording} from '../explain/wording.js';
import type {Module} from '../knowledge/module.js';
import {toClause} from '../knowledge/update.js';
import {Allowance} from '../reasoners/backward/governor.js';
import type {World} from '../reasoners/backward/world.js';
import type {Diagnostic} from '../syntax/diagnostic.js';
import {Reader, SyntaxFault, type Read} from '../syntax/reader.js';
import {PrologError} from '../terms/errors.js';
import {END_OF_FILE} from '../terms/names.js';
import {functor, hasFunctor, type Term} from '../terms/term.js';
import type {Definitions} from './definitions.js';
import {QueryError} from './outcomes.js';
import type {Query, Request} from './query.js';

export type OpenQuery = (request: Request, signal?: AbortSignal) => Query;

const DIRECTIVE = functor(':-', 1);
const OLD_DIRECTIVE = functor('?-', 1);
const INITIALIZATION = functor('initialization', 1);
/** Looking at the clock for every one of a million facts would be felt. */
const CLAUSES_BETWEEN_LOOKS = 200;

/** One reading of one text. A fault is reported with its place, and reading goes on. */
export class Consultation {
	private readonly world: World;
	private readonly afterwards: Read[] = [];

	constructor(
		private readonly phraser: Phraser,
		private readonly definitions: Definitions,
		private readonly module: Module,
		private readonly openQuery: OpenQuery,
		private readonly signal?: AbortSignal,
	) {
		this.world = phraser.world;
	}

	async read(text: string, name: string): Promise<void> {
		const {governor} = this.world;
		const allowance = new Allowance(governor, 'loading');
		const reader = new Reader(text, name);
		this.definitions.names.add(name);
		let options = this.world.readOptions();
		for (let count = 1; ; count++) {
			const read = this.attempt(() => reader.read(options));
			if (read === null || read?.term === END_OF_FILE) break;
			if (read === undefined) continue;
			if (hasFunctor(read.term, DIRECTIVE) || hasFunctor(read.term, OLD_DIRECTIVE)) {
				await this.direct({...read, term: read.term.arg(0)});
				options = this.world.readOptions();
			} else this.attempt(() => this.add(read), read);

			if (count % CLAUSES_BETWEEN_LOOKS > 0 || !governor.isDue) continue;
			await governor.breathe();
			this.signal?.throwIfAborted();
			if (allowance.isExceeded()) {
				this.report(
					{
						severity: 'error',
						message: `There is not enough memory for the rest of this file: the limit is ${allowance.megabytes} MB.`,
					},
					read,
				);
				return;
			}
		}

		for (const goal of this.afterwards) await this.run(goal);
	}

	private add(read: Read): void {
		const {module, clause} = toClause(read.term, this.module, this.world.knowledge, read);
		this.definitions.add(clause, module);
		const {singletons} = read;
		if (singletons.length === 0) return;
		const message = `${wording.and(singletons)} ${singletons.length === 1 ? 'appears' : 'each appear'} only once in this clause (a singleton variable).`;
		this.report(
			{severity: 'warning', message, hints: [`Check the spelling, or write _${singletons[0]} if that is meant.`]},
			read,
		);
	}

	private async direct(directive: Read): Promise<void> {
		if (hasFunctor(directive.term, INITIALIZATION)) this.afterwards.push({...directive, term: directive.term.arg(0)});
		else await this.run(directive);
	}

	private async run(directive: Read): Promise<void> {
		const query = this.openQuery(
			{...directive, module: this.module, isRecorded: false, isDirective: true},
			this.signal,
		);
		try {
			if ((await query.next()) === null)
				this.report(
					{severity: 'warning', message: `The directive ${this.phraser.term(directive.term)} failed.`},
					directive,
				);
		} catch (error) {
			if (!(error instanceof QueryError)) throw error;
			this.report(error.diagnostic, directive);
		} finally {
			query.close();
		}
	}

	private attempt<Result>(action: () => Result, read?: Read): Result | undefined {
		try {
			return action();
		} catch (error) {
			if (error instanceof SyntaxFault) this.report(error.diagnostic);
			else if (error instanceof PrologError) this.report(this.describe(error.ball), read);
			else throw error;
			return undefined;
		}
	}

	private describe(ball: Term): Diagnostic {
		const diagnostic = describeError(ball, undefined, this.phraser);
		return {...diagnostic, message: diagnostic.message.replace(/^A goal/, 'This clause')};
	}

	private report(diagnostic: Diagnostic, read?: Read): void {
		this.world.host.report({place: read?.place, ...diagnostic});
	}
}
