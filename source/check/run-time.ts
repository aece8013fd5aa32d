/** What the program may do to itself once it runs, which no check may hold against it. */
import {AND, COLON, CONS, NECK, SLASH} from '../terms/names.js';
import {Atom, Compound, functorOf, isCallable, Variable, type Functor, type Term} from '../terms/term.js';
import {someSubterm} from '../terms/walk.js';
import type {Body, Call} from '../knowledge/dependencies/calls.js';
import {LOADERS} from './directives.js';

const UPDATES = new Set(['assert', 'asserta', 'assertz', 'retractall', 'add_fact']);
const DECLARES_OR_TESTS = new Set(['dynamic', 'thread_local', 'current_predicate']);
const READERS = new Set(['read', 'read_term']);

export class RunTime {
	/** Whether some goal is only known at run time. */
	buildsGoals = false;
	changesClauses = false;

	private readonly changed = new Set<Functor>();
	/** The names that appear in data, and so may end up in a goal or a clause. */
	private readonly mentioned = new Set<Atom>();
	private buildsClauses = false;
	private loadsFiles = false;
	private readsTerms = false;

	/** Whether clauses may come from a text that the check has not seen. */
	get takesClauses(): boolean {
		return this.loadsFiles || (this.buildsClauses && this.readsTerms);
	}

	mayChange(functor: Functor): boolean {
		return this.changed.has(functor) || (this.buildsClauses && this.mentioned.has(functor.atom));
	}

	mayCall(functor: Functor): boolean {
		return this.buildsGoals && this.mentioned.has(functor.atom);
	}

	expect(functor: Functor): void {
		this.changed.add(functor);
	}

	mention(data: Term): void {
		someSubterm(data, term => {
			if (isCallable(term)) this.mentioned.add(functorOf(term).atom);
			return false;
		});
	}

	/** `hasRun` is for a declaration, whose work is in the knowledge base already. */
	note({calls, data, isOpaque}: Body, hasRun: boolean): void {
		this.buildsGoals ||= isOpaque;
		if (!hasRun) for (const term of data) this.mention(term);
		for (const call of calls) if (call.predicate?.isLibrary) this.noteCall(call, hasRun);
	}

	private noteCall({goal}: Call, hasRun: boolean): void {
		if (!(goal instanceof Compound)) return;
		if (DECLARES_OR_TESTS.has(goal.name)) this.noteTargets(goal.arg(0), false);
		else if (hasRun) return;
		else if (UPDATES.has(goal.name) || goal.name === 'askable') this.noteTargets(goal.arg(0), true);
		else if (goal.name === 'retract' || goal.name === 'remove_fact') this.changesClauses = true;
		else if (LOADERS.has(goal.name)) this.loadsFiles = true;
		else if (READERS.has(goal.name)) this.readsTerms = true;
	}

	/** The target is a clause, or indicators in a list or a conjunction. */
	private noteTargets(target: Term, isClause: boolean): void {
		this.changesClauses ||= isClause;
		const parts = new Set([target]);
		for (const part of parts) {
			if (part instanceof Variable) this.buildsClauses ||= isClause;
			else if (part instanceof Atom) this.changed.add(functorOf(part));
			else if (!(part instanceof Compound)) continue;
			else if (part.functor === COLON) parts.add(part.arg(1));
			else if (part.functor === NECK) {
				parts.add(part.arg(0));
				this.buildsGoals = true;
			} else if (isClause) this.changed.add(part.functor);
			else if (part.functor === AND || part.functor === CONS) parts.add(part.arg(0)).add(part.arg(1));
			else this.noteIndicator(part);
		}
	}

	private noteIndicator({functor, args: [name, arity]}: Compound): void {
		if (functor === SLASH && name instanceof Atom && typeof arity === 'number' && arity >= 0)
			this.changed.add(name.functor(arity));
	}
}
