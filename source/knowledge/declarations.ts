import type {Functor, Term} from '../terms/term.js';
import type {Clause} from './clause.js';
import type {Constraint} from './constraint.js';
import {Phases, type ForwardRule} from './forward-rule.js';
import type {Module} from './module.js';
import type {Phrase} from './phrase.js';

/** A goal that `--interview` can find out. */
export type InterviewDeclaration = {
	readonly goal: Term;
	readonly module: Module;
	readonly title: string;
	/** Whether its conclusion is every answer, and not only the first. */
	readonly wantsAll: boolean;
	readonly file?: string;
};

/** What a program declares beside its clauses. The lists are replaced and never changed, so that a reader can tell. */
export class Declarations {
	readonly descriptions = new Map<Functor, Phrase[]>();
	forwardRules: readonly ForwardRule[] = [];
	readonly phases = new Phases();
	/** The questions to which `howto` suggests no other reply. */
	unchangeable: readonly {readonly pattern: Term; readonly file?: string}[] = [];
	interviews: readonly InterviewDeclaration[] = [];
	/** The predicates that explanations leave out. */
	hidden: readonly {readonly functor: Functor; readonly file?: string}[] = [];
	constraints: readonly Constraint[] = [];
	/** The `domain/2` and `type/1` of .hh files. */
	types: readonly {readonly clause: Clause; readonly module: Module}[] = [];
	/** Whether `library(expert)` is in use. */
	isExpert = false;
	/** Whether `library(iimas)` is in use. */
	isIimas = false;

	/** Drops what some files declared, before they are read again. */
	withdraw(files: ReadonlySet<string>): void {
		const stays = (place?: {readonly file?: string} | null): boolean =>
			place?.file === undefined || !files.has(place.file);
		for (const [functor, phrases] of this.descriptions) this.descriptions.set(functor, phrases.filter(stays));
		this.constraints = this.constraints.filter(({place}) => stays(place));
		this.forwardRules = this.forwardRules.filter(({clause}) => stays(clause.place));
		this.unchangeable = this.unchangeable.filter(stays);
		this.interviews = this.interviews.filter(stays);
		this.hidden = this.hidden.filter(stays);
		this.phases.withdraw(files);
		this.types = this.types.filter(({clause}) => stays(clause.place));
	}
}
