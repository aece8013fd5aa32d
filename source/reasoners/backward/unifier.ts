import type {Flags} from '../../knowledge/flags.js';
import {build, Overflow, Shape, Slot, type Template, type Values} from '../../knowledge/template.js';
import {firstDifference} from '../../terms/compare.js';
import {PrologError} from '../../terms/errors.js';
import {clock, Compound, deref, sameBoxed, struct, Variable, type Term} from '../../terms/term.js';
import {Binding, unbind, type Trail} from '../../terms/trail.js';
import {occursIn} from '../../terms/walk.js';

/** Unifying by recursion is fastest. After this many compounds the rest goes the way that is safe for any term. */
const QUICK_CELLS = 1000;

/** Binds variables, and keeps the trail by which backtracking unbinds them. */
export abstract class Unifier {
	/** Only variables older than this are trailed: the younger cannot outlive the newest choice point. */
	barrier = 0;
	/** How many bindings have been trailed since the trail was last tidied. */
	trailed = 0;

	/** Bindings of attributed variables whose hooks have yet to run. */
	woken: Binding[] | null = null;

	private quickCells = 0;

	abstract readonly flags: Flags;
	protected abstract registers: {trail: Trail};

	get trail(): Trail {
		return this.registers.trail;
	}

	set trail(trail: Trail) {
		this.registers.trail = trail;
	}

	/** The variable must be unbound. */
	bind(variable: Variable, value: Term): void {
		variable.binding = value;
		if (variable.age < this.barrier) this.remember(variable);
	}

	/** A failure may leave bindings behind, for backtracking to undo. */
	unify(left: Term, right: Term): boolean {
		if (this.flags.checksOccurs)
			return this.unifyWithOccursCheck(left, right, this.flags.word('occurs_check') === 'error');
		this.quickCells = QUICK_CELLS;
		return this.unifyQuickly(left, right);
	}

	/** Where it would make a cyclic term it fails or, with `raises`, raises an error. */
	unifyWithOccursCheck(left: Term, right: Term, raises = false): boolean {
		const loops = (variable: Term, term: Term): boolean => {
			if (!(variable instanceof Variable && term instanceof Compound && occursIn(variable, term))) return false;
			if (raises) throw new PrologError(struct('error', struct('occurs_check', variable, term), new Variable()));
			return true;
		};

		const differ = (a: Term, b: Term): number =>
			a === b || (!loops(a, b) && !loops(b, a) && this.unifyRoots(a, b)) ? 0 : 1;
		return firstDifference(left, right, differ) === 0;
	}

	canUnify(left: Term, right: Term): boolean {
		return this.tentatively(() => this.unify(left, right));
	}

	/** Runs an action and then undoes its bindings. */
	tentatively<Result>(action: () => Result): Result {
		const {trail, barrier, woken} = this;
		this.woken = null;
		this.barrier = ++clock.now;
		try {
			return action();
		} finally {
			this.retreat(trail, barrier);
			this.woken = woken;
		}
	}

	/** Ends a try that was made with the barrier raised in place of a choice point, by undoing it. */
	retreat(trail: Trail, barrier: number): void {
		this.barrier = barrier;
		if (this.trail === trail) return;
		unbind(this.trail, trail);
		this.trail = trail;
	}

	/** Ends such a try by keeping it. Its entries leave the trail unless the old barrier calls for one of them. */
	settle(trail: Trail, barrier: number): void {
		this.barrier = barrier;
		for (let entry = this.trail; entry !== trail; entry = entry!.previous) if (entry!.variable.age < barrier) return;
		this.trail = trail;
	}

	/** Unifies a term with what a template stands for, building only the parts that meet a variable. */
	match(template: Template, term: Term, values: Values): boolean {
		if (template instanceof Slot) {
			const value = values[template.index];
			if (value !== undefined) return this.unify(value, term);
			values[template.index] = deref(term);
			return true;
		}

		if (!(template instanceof Shape)) {
			return template === term || this.unify(template instanceof Overflow ? build(template, values) : template, term);
		}

		term = deref(term);
		if (term instanceof Variable) {
			const value = build(template, values);
			if (this.flags.checksOccurs) return this.unify(term, value);
			this.bind(term, value);
			return true;
		}

		if (!(term instanceof Compound) || term.functor !== template.functor) return false;
		const {parts} = template;
		if (!this.match(parts[0], term.first, values)) return false;
		if (parts.length > 1 && !this.match(parts[1], term.second, values)) return false;
		for (let index = 2; index < parts.length; index++)
			if (!this.match(parts[index], term.arg(index), values)) return false;
		return true;
	}

	/** Asks for the hooks to be run before the next goal. */
	abstract returnToTrampoline(): void;

	/** Trails a variable that has just been bound. */
	remember(variable: Variable): void {
		this.trail = new Binding(variable, variable.binding!, this.trail);
		this.trailed++;
		if (variable.age > 0) return;
		(this.woken ??= []).push(this.trail);
		this.returnToTrampoline();
	}

	/** The hottest loop of all, so dereferencing and telling a variable apart are one test. */
	private unifyQuickly(left: Term, right: Term): boolean {
		for (;;) {
			for (; left instanceof Variable; left = left.binding) {
				if (left.binding !== null) continue;
				right = deref(right);
				if (right instanceof Variable && yields(right, left)) this.bind(right, left);
				else if (right !== left) this.bind(left, right);
				return true;
			}

			for (; right instanceof Variable; right = right.binding) {
				if (right.binding !== null) continue;
				this.bind(right, left);
				return true;
			}

			if (left === right) return true;
			if (!(left instanceof Compound)) return sameBoxed(left, right);
			if (!(right instanceof Compound) || left.functor !== right.functor) return false;
			if (--this.quickCells < 0) return this.unifyAny(left, right);

			// Fields beyond the arity are equal, so they need no test of their own.
			if (left.first !== right.first && !this.unifyQuickly(left.first, right.first)) return false;
			if (left.functor.arity < 3) {
				left = left.second;
				right = right.second;
				continue;
			}

			if (left.second !== right.second && !this.unifyQuickly(left.second, right.second)) return false;
			if (left.third !== right.third && !this.unifyQuickly(left.third, right.third)) return false;
			for (let index = 0; left.rest !== null && index < left.rest.length; index++) {
				if (!this.unifyQuickly(left.rest[index], right.rest![index])) return false;
			}

			return true;
		}
	}

	private unifyAny(left: Term, right: Term): boolean {
		return firstDifference(left, right, (a, b) => (a === b || this.unifyRoots(a, b) ? 0 : 1)) === 0;
	}

	/** Unifies two distinct terms as far as their principal symbols. */
	private unifyRoots(left: Term, right: Term): boolean {
		return left instanceof Compound && right instanceof Compound
			? left.functor === right.functor
			: this.unifyQuickly(left, right);
	}
}

/** A plain variable gives way to an attributed one, and otherwise the younger to the older. */
function yields({age}: Variable, {age: other}: Variable): boolean {
	return age < 0 && other < 0 ? age < other : age > other;
}
