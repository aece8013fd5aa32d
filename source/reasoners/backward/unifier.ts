import {Overflow, Shape, Slot, build, type Template, type Values} from '../../knowledge/template.js';
import {firstDifference} from '../../terms/compare.js';
import {clock, Compound, deref, sameBoxed, Variable, type Term} from '../../terms/term.js';
import {Binding, unbind, type Trail} from '../../terms/trail.js';
import {occursIn} from '../../terms/walk.js';

/** Unifying by recursion is fastest. After this many compounds the rest goes the way that is safe for any term. */
const QUICK_CELLS = 1000;

/** Binds variables, and keeps the trail by which backtracking unbinds them. */
export abstract class Unifier {
	trail: Trail = null;
	/** Only variables older than this are trailed: the younger cannot outlive the newest choice point. */
	barrier = 0;
	/** How many bindings have been trailed since the trail was last tidied. */
	trailed = 0;

	/** Bindings of attributed variables whose hooks have yet to run. */
	woken: Binding[] | null = null;

	private quickCells = 0;

	/** The variable must be unbound. */
	bind(variable: Variable, value: Term): void {
		variable.binding = value;
		if (variable.age < this.barrier) this.remember(variable);
	}

	/** A failure may leave bindings behind, for backtracking to undo. */
	unify(left: Term, right: Term): boolean {
		left = deref(left);
		right = deref(right);
		if (left === right) return true;
		if (!(left instanceof Compound && right instanceof Compound)) return this.unifyLeaves(left, right);
		this.quickCells = QUICK_CELLS;
		return this.unifyArguments(left, right);
	}

	unifyWithOccursCheck(left: Term, right: Term): boolean {
		const differ = (a: Term, b: Term): number => {
			const loops = a instanceof Variable ? occursIn(a, b) : b instanceof Variable && occursIn(b, a);
			return a === b || (!loops && this.unifyRoots(a, b)) ? 0 : 1;
		};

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
			this.bind(term, build(template, values));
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
	abstract surrender(): void;

	/** Trails a variable that has just been bound. */
	remember(variable: Variable): void {
		this.trail = new Binding(variable, variable.binding!, this.trail);
		this.trailed++;
		if (variable.age > 0) return;
		(this.woken ??= []).push(this.trail);
		this.surrender();
	}

	/** The hottest loop of all. Only a pair of compounds costs a call, and in the last argument not even that. */
	private unifyArguments(left: Compound, right: Compound): boolean {
		for (let index = 0; ; index++) {
			if (index === 0) {
				if (left.functor !== right.functor) return false;
				if (--this.quickCells < 0) return this.unifyAny(left, right);
			}

			const isLast = index === left.functor.arity - 1;
			const a = deref(left.field(index));
			const b = deref(right.field(index));
			if (a === b) {
				// They are unified already.
			} else if (!(a instanceof Compound && b instanceof Compound)) {
				if (!this.unifyLeaves(a, b)) return false;
			} else if (isLast) {
				left = a;
				right = b;
				index = -1;
				continue;
			} else if (!this.unifyArguments(a, b)) return false;

			if (isLast) return true;
		}
	}

	private unifyAny(left: Term, right: Term): boolean {
		return firstDifference(left, right, (a, b) => (a === b || this.unifyRoots(a, b) ? 0 : 1)) === 0;
	}

	/** Unifies two distinct terms as far as their principal symbols. */
	private unifyRoots(left: Term, right: Term): boolean {
		return left instanceof Compound && right instanceof Compound ? left.functor === right.functor : this.unifyLeaves(left, right);
	}

	/** Two distinct terms that are not both compounds. */
	private unifyLeaves(left: Term, right: Term): boolean {
		const isLeft = left instanceof Variable && !(right instanceof Variable && yields(right, left));
		if (!isLeft && !(right instanceof Variable)) return sameBoxed(left, right);
		this.bind((isLeft ? left : right) as Variable, isLeft ? right : left);
		return true;
	}
}

/** A plain variable gives way to an attributed one, and otherwise the younger to the older. */
function yields({age}: Variable, {age: other}: Variable): boolean {
	return age < 0 && other < 0 ? age < other : age > other;
}
