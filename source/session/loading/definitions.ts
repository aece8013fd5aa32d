import {sourceOf, type Phraser} from '../../explain/phraser.js';
import type {Clause} from '../../knowledge/clause.js';
import type {Module, Predicate} from '../../knowledge/module.js';
import type {Phrase} from '../../knowledge/phrase.js';
import {addClause} from '../../knowledge/relation.js';
import {functorOf} from '../../terms/term.js';

/** What one file has added to the knowledge base, so that consulting it again replaces just that. */
export class Definitions {
	/** Its own name and those of the files that it includes, as the places of its clauses give them. */
	readonly names = new Set<string>();
	readonly predicates = new Set<Predicate>();
	private readonly scattered = new Set<Predicate>();
	private latest: Predicate | undefined;

	constructor(private readonly phraser: Phraser) {}

	add(clause: Clause, module: Module): Predicate {
		const {knowledge} = this.phraser.world;
		const functor = functorOf(clause.head);
		if (this.latest?.functor !== functor || this.latest !== module.predicates.get(functor)) {
			this.latest = knowledge.defineForUser(functor, module);
			this.begin(this.latest, clause);
		}

		if (isBesideTable(this.latest) && !clause.isFact) knowledge.add(this.latest, clause);
		else addClause(knowledge, this.latest, clause);
		return this.latest;
	}

	/** Facts that the program asserted stay, as they are the user's work. */
	withdraw(): void {
		const {knowledge} = this.phraser.world;
		const isKept = ({file}: Phrase): boolean => file === undefined || !this.names.has(file);
		const isOurs = ({place}: Clause): boolean => place !== null && this.names.has(place.file);
		knowledge.declarations.withdraw(this.names);
		for (const predicate of knowledge.userPredicates()) {
			const {concludedBy} = predicate;
			for (const clause of concludedBy?.clauses.all().filter(isOurs) ?? []) knowledge.erase(concludedBy!, clause);
			const askables = predicate.askables.filter(isKept);
			const stopsAsking = predicate.askables.length > 0 && askables.length === 0;
			if (askables.length < predicate.askables.length) knowledge.redefine(predicate, {askables});
			if (!stopsAsking && !this.predicates.has(predicate)) continue;
			for (const clause of predicate.clauses.all()) {
				if (isOurs(clause)) knowledge.erase(predicate, clause);
			}

			if (predicate.clauses.size > 0) continue;
			if (!predicate.table && this.names.has(predicate.declaredIn ?? '')) predicate.columns = null;
			const isOfClauses = predicate.isPlain || predicate.isUncertain || predicate.isTabled;
			if (isOfClauses && !predicate.isDynamic && predicate.askables.length === 0) knowledge.undefine(predicate);
		}
	}

	/** A run of clauses for a predicate begins. */
	private begin(predicate: Predicate, clause: Clause): void {
		const {knowledge, host} = this.phraser.world;
		const name = (): string => this.phraser.indicator(predicate.functor);
		const warn = (message: string, hint: string): void =>
			host.report({severity: 'warning', message, place: clause.place ?? undefined, hints: [hint]});

		if (this.predicates.has(predicate)) {
			if (predicate.isDiscontiguous || predicate.isDynamic || predicate.isMultifile || this.scattered.has(predicate))
				return;
			if (this.phraser.world.mutedWarnings.has('discontiguous')) return;
			this.scattered.add(predicate);
			warn(
				`The clauses of ${name()} are not together.`,
				`They are all loaded. If that is meant, say ":- discontiguous ${name()}."`,
			);
			return;
		}

		this.predicates.add(predicate);
		if (isBesideTable(predicate)) {
			warn(
				`${name()} is also a table of the database. These clauses add to its rows, and are not stored.`,
				'To store facts, declare the relation with relation/1. Otherwise choose another name.',
			);
		}

		const earlier = predicate.isDynamic || predicate.isMultifile ? [] : predicate.clauses.all();
		if (earlier.length === 0) return;
		for (const old of earlier) knowledge.erase(predicate, old);
		warn(
			`This replaces the clauses of ${name()} from ${sourceOf(earlier[0])}.`,
			`To keep both, say ":- multifile ${name()}." in each file.`,
		);
	}
}

/** A file writes only to the tables that the program has declared. */
function isBesideTable({table, declaredIn}: Predicate): boolean {
	return table !== null && declaredIn === undefined;
}
