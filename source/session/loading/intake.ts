import {describeError} from '../../explain/errors.js';
import type {Phraser} from '../../explain/phraser.js';
import {english} from '../../explain/wording/english.js';
import type {Clause} from '../../knowledge/clause.js';
import {takeExpertTerm} from '../../knowledge/expert-clauses.js';
import {GRAMMAR_RULE, translateRule} from '../../knowledge/grammar.js';
import type {Module, Predicate} from '../../knowledge/module.js';
import {toClause} from '../../knowledge/update.js';
import type {Statement} from '../../languages/translation.js';
import type {World} from '../../reasoners/backward/world.js';
import {asDatalog, declareDatalog, isDatalogFile, safely} from '../../reasoners/deductive/clauses.js';
import type {Diagnostic} from '../../syntax/diagnostic.js';
import type {Read} from '../../syntax/reader.js';
import {functorOf, hasFunctor} from '../../terms/term.js';
import type {ConstraintFile} from './constraint-file.js';
import {cyclesAmong} from './datalog.js';
import type {Definitions} from './definitions.js';

/** Puts the clauses of one file into the knowledge base, as its language asks: Prolog, Datalog or HH¬(C). */
export class Intake {
	private readonly world: World;
	private isDatalog = false;
	private constraintFile: ConstraintFile | undefined;

	constructor(
		private readonly phraser: Phraser,
		private readonly definitions: Definitions,
	) {
		this.world = phraser.world;
	}

	/** Call before the first clause. */
	async begin(name: string, isTranslated: boolean): Promise<void> {
		this.isDatalog = isDatalogFile(name) || isTranslated;
		if (!name.toLowerCase().endsWith('.hh')) return;
		const {ConstraintFile} = await import('./constraint-file.js');
		this.constraintFile = new ConstraintFile(this.phraser, this.definitions);
	}

	add(read: Read, into: Module): void {
		if (this.constraintFile) return this.constraintFile.add(read.term, into, read);
		const term = hasFunctor(read.term, GRAMMAR_RULE) ? translateRule(read.term) : read.term;
		if (!takeExpertTerm(this.world.knowledge, term, into, this.store, read)) {
			const {module, clause} = toClause(term, into, this.world.knowledge, read);
			if (this.isDatalog) this.storeTabled(asDatalog(clause, module, this.world.knowledge, read), module);
			else this.store(clause, module);
		}

		if (read.singletons.length > 0 && !this.world.mutedWarnings.has('singleton'))
			this.world.host.report(singletonWarning(read));
	}

	/** Adds a clause that was translated from another language. */
	define(statement: Statement, module: Module): Clause {
		const written = toClause(statement.term, module, this.world.knowledge, statement).clause;
		const clause = statement.kind === 'procedure' ? written : safely(written, statement);
		if (statement.kind === 'procedure') this.store(clause, module);
		else this.storeTabled(clause, module);
		return clause;
	}

	/** Takes a directive that is a declaration of the file's own language, and says whether it was. */
	declare(directive: Read, module: Module): boolean {
		return this.constraintFile?.declare(directive.term, module, directive) ?? false;
	}

	/** The faults that show only once every clause is in. */
	faults(): Diagnostic[] {
		const cycles = this.isDatalog ? cyclesAmong(this.definitions.predicates, this.world.knowledge) : [];
		return [
			...cycles.map(({clause, error}) => ({
				...describeError(error.ball, undefined, this.phraser),
				place: clause?.place ?? undefined,
			})),
			...(this.constraintFile?.faults() ?? []),
		];
	}

	private readonly store = (clause: Clause, module: Module): Predicate => this.definitions.add(clause, module);

	private storeTabled(clause: Clause, module: Module): void {
		const {knowledge} = this.world;
		const predicate =
			module.predicates.get(functorOf(clause.head)) ?? knowledge.defineForUser(functorOf(clause.head), module);
		declareDatalog(predicate, knowledge);
		this.store(clause, module);
	}
}

function singletonWarning({singletons, place}: Read): Diagnostic {
	const message = `${english.and(singletons)} ${singletons.length === 1 ? 'appears' : 'each appear'} only once in this clause (a singleton variable).`;
	const hint = `Check the spelling, or write _${singletons[0]} if that is meant.`;
	return {place, severity: 'warning', message, hints: [hint]};
}
