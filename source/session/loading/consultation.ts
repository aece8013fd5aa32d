import type {Check} from '../../check/check.js';
import {describeError} from '../../explain/errors.js';
import type {Phraser} from '../../explain/phraser.js';
import type {Constraint} from '../../knowledge/constraint.js';
import {labels} from '../../knowledge/labels.js';
import type {Module, Predicate} from '../../knowledge/module.js';
import {expectIndicator} from '../../knowledge/update.js';
import {translatorFor} from '../../languages/languages.js';
import {makeExact} from '../../languages/reals.js';
import type {Translator} from '../../languages/translation.js';
import {MemoryLimit} from '../../reasoners/backward/memory-limit.js';
import type {World} from '../../reasoners/backward/world.js';
import {reachOf} from '../../reasoners/integrity/checks.js';
import {waitingRows} from '../../reasoners/integrity/stored-updates.js';
import type {Diagnostic} from '../../syntax/diagnostic.js';
import {Reader, SyntaxFault, type Read} from '../../syntax/reader.js';
import {copyTerm} from '../../terms/copy.js';
import {permissionError, PrologError} from '../../terms/errors.js';
import {expectAtom, expectCompound} from '../../terms/expect.js';
import {isList, itemsOf} from '../../terms/lists.js';
import {END_OF_FILE} from '../../terms/names.js';
import {asOverflow} from '../../terms/nesting.js';
import {atom, functor, hasFunctor, struct, Variable, type Compound, type Term} from '../../terms/term.js';
import type {Answer} from '../answer.js';
import {Halt, QueryError} from '../outcomes.js';
import type {Query, Request} from '../query.js';
import {Conditions} from './conditions.js';
import type {Definitions} from './definitions.js';
import {Intake} from './intake.js';
import {DirectiveRecording, IN_FULL, UNRECORDED} from './recording.js';

/** What a consultation needs of the loader. */
export type Surroundings = {
	readonly phraser: Phraser;
	readonly signal?: AbortSignal;
	/** The check in progress, which decides what a directive may do. */
	readonly check?: Check;
	openQuery(request: Request, signal?: AbortSignal): Query;
	include(file: Term, read: (text: string, name: string) => Promise<void>): Promise<void>;
};

const DIRECTIVE = functor(':-', 1);
const OLD_DIRECTIVE = functor('?-', 1);
const RELATION = functor('relation', 1);
const TERM_EXPANSION = functor('term_expansion', 2);
/** DEC-10 Prolog's hint to its compiler. It means nothing here, and `mode` is too common a word to be an operator. */
const MODE_DECLARATION = /^\s*[:?]-\s*mode\s/;
/** Looking at the clock for every one of a million facts would be felt. */
const CLAUSES_BETWEEN_LOOKS = 200;

/** One reading of one text. A fault is reported with its place, and reading goes on. */
export class Consultation {
	/** The module that the text declared itself to be. */
	declared: Module | undefined;

	private readonly world: World;
	private readonly intake: Intake;
	private readonly conditions = new Conditions();
	private readonly recording = new DirectiveRecording();
	private readonly afterwards: (() => Promise<unknown>)[] = [];

	constructor(
		private readonly surroundings: Surroundings,
		private readonly definitions: Definitions,
		private module: Module,
	) {
		this.world = surroundings.phraser.world;
		this.intake = new Intake(surroundings.phraser, definitions);
	}

	async run(text: string, name: string): Promise<void> {
		const {flags, mutedWarnings, knowledge} = this.world;
		const {changes} = knowledge;
		const {constraints} = knowledge.declarations;
		const translate = await translatorFor(name);
		await this.intake.begin(name, translate !== undefined);

		const quotes = flags.get('double_quotes')!;
		knowledge.loading++;
		try {
			await (translate ? this.readTranslated(translate, text, name) : this.read(text, name));
			const end = unwritten(END_OF_FILE, {file: name, line: 1, column: 1});
			if (this.hasExpansion()) await this.expandAndTake(end).catch(error => this.recover(error, null));
		} finally {
			knowledge.loading--;
			this.world.mutedWarnings = mutedWarnings;
			if (this.declared) flags.set('double_quotes', quotes);
		}

		for (const fault of this.intake.faults()) this.report(fault);
		if (this.conditions.isUnfinished)
			this.report({severity: 'error', message: `${name} has an ":- if(…)." with no ":- endif."`});
		if (knowledge.loading === 0) await this.checkConstraints(constraints, changes);
		for (const action of this.afterwards) await action();
	}

	/** Stores the facts stated for tables. Then checks the new constraints, and those whose predicates have changed since. */
	private async checkConstraints(old: readonly Constraint[], since: number): Promise<void> {
		const {knowledge} = this.world;
		const changedFor = (constraint: Constraint): Predicate[] =>
			[...reachOf(constraint, knowledge)].filter(({version}) => version > since);
		const isUnchecked = (constraint: Constraint): boolean => {
			const changed = changedFor(constraint);
			// The database's own constraints were checked as its rows went in, so only facts in memory can break them.
			if (constraint.isInherited) return changed.some(({clauses}) => clauses.size > 0);
			return !old.includes(constraint) || changed.length > 0;
		};

		const declared = knowledge.declarations.constraints.filter(each => !each.isInherited && isUnchecked(each));
		const place = waitingRows(knowledge).at(0)?.[1][0].place;
		if (place) await this.prove(unwritten(atom('$store_rows'), place));
		const inherited = knowledge.declarations.constraints.filter(each => each.isInherited && isUnchecked(each));
		for (const constraint of [...declared, ...inherited]) {
			// Storing one may replace another.
			const position = knowledge.declarations.constraints.indexOf(constraint);
			if (position < 0) continue;
			// A database has no lines, so a breach of its constraint is reported at the facts that came to it.
			const fact = constraint.isInherited
				? changedFor(constraint)
						.flatMap(({clauses}) => clauses.all())
						.at(0)
				: undefined;
			await this.prove(unwritten(struct('$check_constraint', position), fact?.place ?? constraint.place));
		}
	}

	private async read(text: string, name: string): Promise<void> {
		const {slicer, heap} = this.world;
		const memoryLimit = new MemoryLimit(heap, 'loading');
		const reader = new Reader(text, name);
		this.recording.noteText(text);
		this.definitions.names.add(name);
		this.world.mutedWarnings = new Set(this.world.mutedWarnings);
		let options = this.world.readOptions();
		for (let count = 1; ; count++) {
			let read: Read | null = null;
			try {
				read = reader.read(options);
				if (read === null || read.term === END_OF_FILE) return;
				// Most terms are plain clauses, and a promise for each would slow a large file.
				if (isDirective(read.term) || this.hasExpansion()) {
					await this.expandAndTake(read);
					options = this.world.readOptions();
				} else if (!this.conditions.isSkipping) this.intake.add(read, this.module);
			} catch (error) {
				this.recover(error, read);
			}

			if (count % CLAUSES_BETWEEN_LOOKS > 0 || !slicer.isDue) continue;
			await slicer.yieldToEventLoop();
			this.surroundings.signal?.throwIfAborted();
			if (!memoryLimit.isExceeded()) continue;
			const message = `There is not enough memory for the rest of this file: the limit is ${memoryLimit.megabytes} MB.`;
			this.report({severity: 'error', message}, read);
			return;
		}
	}

	private async readTranslated(translate: Translator, text: string, name: string): Promise<void> {
		const {knowledge} = this.world;
		this.definitions.names.add(name);
		const known = (wanted: string): Predicate[] =>
			knowledge.userPredicates().filter(({functor}) => functor.name === wanted);
		const {statements, diagnostics} = translate(text, name, known);
		for (const diagnostic of diagnostics) this.report(diagnostic);
		for (const statement of statements) {
			if (this.world.exactDecimals) makeExact(statement.term);
			const read = {...statement, singletons: []};
			try {
				const made =
					statement.kind === 'directive' ? await this.declare(read) : this.intake.define(statement, this.module);
				if (made && statement.label) labels.set(made, statement.label);
			} catch (error) {
				this.recover(error, read);
			}
		}
	}

	/** Gives the relation or the constraint that the directive declared, if it did. */
	private async declare(directive: Read): Promise<Predicate | Constraint | undefined> {
		const {term, place} = directive;
		await this.direct(directive);
		return hasFunctor(term, RELATION)
			? this.module.predicates.get(expectCompound(term.arg(0)).functor)
			: this.world.knowledge.declarations.constraints.findLast(constraint => constraint.place === place);
	}

	private hasExpansion(): boolean {
		return this.module.predicates.has(TERM_EXPANSION) || this.world.knowledge.user.predicates.has(TERM_EXPANSION);
	}

	private async expandAndTake(read: Read): Promise<void> {
		const holds = async (goal: Term): Promise<boolean> => Boolean(await this.prove({...read, term: goal}));
		if (isDirective(read.term) && (await this.conditions.take(read.term.arg(0), holds))) return;
		if (this.conditions.isSkipping) return;

		const result = new Variable();
		const expansion = {
			...read,
			term: struct('term_expansion', read.term, result),
			variables: new Map([['Result', result]]),
		};
		const expanded = this.hasExpansion() ? (await this.prove(expansion))?.bindings.get('Result') : undefined;
		for (const term of expanded === undefined ? [read.term] : isList(expanded) ? itemsOf(expanded) : [expanded]) {
			if (isDirective(term)) await this.direct({...read, term: term.arg(0)});
			else if (term !== END_OF_FILE)
				this.intake.add(expanded === undefined ? read : {...read, term: copyTerm(term), singletons: []}, this.module);
		}
	}

	private async direct(directive: Read): Promise<void> {
		const {term} = directive;
		if (this.intake.declare(directive, this.module)) return;
		const part = (goal: Term): Read => ({...directive, term: goal});
		if (hasFunctor(term, functor('module', 2))) {
			for (const operator of this.beginModule(term.arg(0), term.arg(1))) await this.obey(part(operator));
		} else if (hasFunctor(term, functor('include', 1))) {
			await this.surroundings.include(term.arg(0), async (text, name) => this.read(text, name));
		} else if (this.surroundings.check) {
			for (const goal of this.surroundings.check.admit(term, this.module, directive.place)) await this.obey(part(goal));
		} else if (hasFunctor(term, functor('initialization', 1)) || hasFunctor(term, functor('initialization', 2))) {
			const when = term.arity === 1 ? 'after_load' : expectAtom(term.second).name;
			const start = async (): Promise<boolean | undefined> => this.obey(part(term.arg(0)), IN_FULL);
			if (when === 'now') await start();
			else this.afterwards.push(when === 'main' ? async () => haltAfter(await start()) : start);
		} else await this.obey(directive);
	}

	/** Returns the operators among the exports. */
	private beginModule(name: Term, exports: Term): Term[] {
		const {knowledge} = this.world;
		const existing = knowledge.modules.get(expectAtom(name));
		if (existing?.isLibrary) throw permissionError('redefine', 'module', name);
		const items = itemsOf(exports);
		const isOperator = (item: Term): boolean => hasFunctor(item, functor('op', 3));
		this.module = this.declared = existing ?? knowledge.addModule(expectAtom(name), false);
		this.module.exports.clear();
		for (const item of items) if (!isOperator(item)) this.module.exports.add(expectIndicator(item));
		return items.filter(isOperator);
	}

	/** Whether the goal succeeded, or nothing if it raised an error. */
	private async obey(
		directive: Read,
		recording = this.recording.next(this.world.knowledge),
	): Promise<boolean | undefined> {
		const {blackboard} = this.world;
		const {last} = blackboard;
		const answer = await this.prove(directive, this.surroundings.check ? UNRECORDED : recording);
		if (blackboard.last !== last) this.recording.noteReasoning();
		if (answer === undefined) return undefined;
		if (answer !== null) return true;
		const message = `The directive ${this.surroundings.phraser.term(directive.term)} failed.`;
		this.report({severity: 'warning', message}, directive);
		return false;
	}

	/** The first answer, `null` for none, or nothing after an error, which it reports. */
	private async prove(goal: Read, recording = UNRECORDED): Promise<Answer | null | undefined> {
		const request = {...goal, ...recording, module: this.module, isDirective: true};
		const query = this.surroundings.openQuery(request, this.surroundings.signal);
		try {
			return await query.next();
		} catch (error) {
			if (!(error instanceof QueryError)) throw error;
			this.report(error.diagnostic, goal);
			return undefined;
		} finally {
			query.close();
		}
	}

	private recover(thrown: unknown, read: Read | null): void {
		const error = asOverflow(thrown) ?? thrown;
		if (error instanceof SyntaxFault) {
			// A skipped part may be written for another Prolog.
			if (!this.conditions.isSkipping && !MODE_DECLARATION.test(error.diagnostic.excerpt ?? ''))
				this.report(error.diagnostic);
		} else if (error instanceof PrologError) {
			const diagnostic = describeError(error.ball, undefined, this.surroundings.phraser);
			this.report({...diagnostic, message: diagnostic.message.replace(/^A goal/, 'This clause')}, read);
		} else throw error;
	}

	private report(diagnostic: Diagnostic, read?: Read | null): void {
		this.world.host.report({place: read?.place, ...diagnostic});
	}
}

/** A term that is treated as if it had been read at a place. */
function unwritten(term: Term, place: Read['place']): Read {
	return {term, place, variables: new Map(), singletons: []};
}

function isDirective(term: Term): term is Compound & {readonly matched: true} {
	return hasFunctor(term, DIRECTIVE) || hasFunctor(term, OLD_DIRECTIVE);
}

function haltAfter(succeeded: boolean | undefined): never {
	throw new Halt(succeeded === undefined ? 2 : succeeded ? 0 : 1);
}
