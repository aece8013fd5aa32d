/**
 * One step of SLD resolution, on the ordinary machine: each child of a node is offered with its bindings in force, and
 * the next on backtracking. It leaves the record that the interpreter would, so a derivation reads as any other proof.
 *
 *   ← p(X, b), r(X)   and   p(Y, Z) :- q(Y, Z)   give   ← q(X, b), r(X)
 */
import type {Clause} from '../../../knowledge/clause.js';
import {Branch, Call, codeOf, codeOfGoal, Cut, WENT_LEFT, type Code, type Goal} from '../../../knowledge/code.js';
import {hasCut, usesCut} from '../../../knowledge/dependencies/classify.js';
import type {Predicate} from '../../../knowledge/module.js';
import {build, fill, type Values} from '../../../knowledge/template.js';
import {CALL, COLON} from '../../../terms/names.js';
import {
	argsOf,
	callable,
	compound,
	deref,
	functorOf,
	isCallable,
	type Term,
	type Variable,
} from '../../../terms/term.js';
import {newValues, NO_VALUES, qualify, resumeBody, runPremise} from '../../backward/interpreter.js';
import {continuation, Frame, type Machine} from '../../backward/machine.js';
import {isBareFact, matchFact, matchHead} from '../../backward/matching.js';
import {markRight} from '../../backward/moments.js';
import {prepend, type Resolvent, type Selection, type Use} from './resolvent.js';

export type Rules = {
	readonly selection: Selection;
	readonly order: 'top_down' | 'bottom_up';
	/** A cut has a meaning only depth first and from the left. For other explorers, whatever commits is run whole. */
	readonly showsCuts: boolean;
};

/** How a child came from its parent. */
export type Move =
	| {readonly by: 'clause'; readonly clause: Clause; readonly code?: Code; readonly values: Values}
	/** The machine ran the goal whole, and this is its answer of that number, from 1. */
	| {readonly by: 'answer'; readonly number: number; readonly predicate?: Predicate}
	| {readonly by: 'cut' | 'call' | 'left' | 'right' | 'if' | 'then' | 'else' | 'counterexample' | 'negation'};

type Explorer = {
	readonly rules: Rules;
	/** Goes on from a child. To fail is to ask for the next. */
	visit(move: Move, child: Resolvent): Frame | null;
	/** Asked before a goal that was run whole is tried again, since it may have no end of answers. */
	wantsMore(answers: number): boolean;
};

export function step(machine: Machine, node: NonNullable<Resolvent>, depth: number, explorer: Explorer): Frame | null {
	machine.fuel--;
	return new Expansion(machine, node, depth, explorer).start();
}

class Expansion {
	constructor(
		private readonly machine: Machine,
		private readonly node: NonNullable<Resolvent>,
		private readonly depth: number,
		private readonly explorer: Explorer,
	) {}

	start(): Frame | null {
		const {goal} = this.node;
		if (goal instanceof Call) return this.call(goal);
		if (!(goal instanceof Branch)) return this.offer({by: 'cut'});
		if (goal.kind === 'or') return this.either(goal);
		if (this.explorer.rules.showsCuts) return this.conditionInSteps(goal);
		return goal.kind === 'if' ? this.conditionWhole(goal) : this.runWhole(goal);
	}

	/** By way of the trampoline, which first runs any goals that the bindings have woken. */
	private offer(move: Move, child = this.node.rest): Frame {
		return continuation(() => this.explorer.visit(move, child));
	}

	private before(body: Goal | null, use: Use, rest = this.node.rest): Resolvent {
		return prepend(body, use, rest, this.explorer.rules.selection);
	}

	private call(goal: Call): Frame | null {
		const predicate = goal.resolve(this.machine.world.knowledge);
		if (predicate === undefined) return this.runWhole(goal);
		const args = goal.args.map(template => deref(build(template, this.node.use.values)));
		if (predicate.isLibrary && predicate.functor.atom === CALL.atom) return this.metacall(goal, predicate, args);
		const hasPlainClauses = !predicate.isLibrary && predicate.isPlain;
		return hasPlainClauses && (this.explorer.rules.showsCuts || !usesCut(predicate))
			? this.resolve(predicate, qualify(args, predicate, goal.setting.module))
			: this.runWhole(goal, predicate);
	}

	private resolve(predicate: Predicate, args: Term[]): Frame {
		const {machine} = this;
		const cursor = predicate.clauses.select(args, machine.world.knowledge.generation);
		const stacked: Clause[] = [];
		while (this.explorer.rules.order === 'bottom_up' && cursor.upcoming) stacked.push(cursor.take()!);
		const tryNext: Frame = continuation(() => {
			const clause = stacked.pop() ?? cursor.take();
			if (clause === null) return null;
			if (stacked.length > 0 || cursor.upcoming) machine.pushChoice(tryNext);
			return this.resolveWith(clause, predicate, args);
		});
		return tryNext;
	}

	private resolveWith(clause: Clause, {module}: Predicate, args: Term[]): Frame | null {
		const {machine} = this;
		const parent = this.node.use.step;
		if (isBareFact(clause, module)) {
			if (!matchFact(machine, clause, args)) return null;
			if (parent) machine.enter(clause, NO_VALUES, parent);
			return this.offer({by: 'clause', clause, values: NO_VALUES});
		}

		const code = codeOf(clause, module, machine.world.knowledge);
		const values = matchHead(machine, code, args);
		if (values === null) return null;
		const use = {values: fill(values), step: parent && machine.enter(code, values, parent), reach: this.depth};
		return this.offer({by: 'clause', clause, code, values}, this.before(code.body, use));
	}

	private metacall(goal: Call, predicate: Predicate, args: Term[]): Frame | null {
		const {machine} = this;
		const {knowledge} = machine.world;
		const {module, context, term} = knowledge.unqualify(args[0], goal.setting.module);
		if (!isCallable(term)) return this.runWhole(goal, predicate);
		const called = callable(functorOf(term).atom, [...argsOf(term), ...args.slice(1)]);
		if (hasCut(called) && !this.explorer.rules.showsCuts) return this.runWhole(goal, predicate);

		const body = module === context ? called : compound(COLON, [module.name, called]);
		const code = codeOfGoal(body, context, goal.code.rule, knowledge);
		const values = newValues(code);
		const caller = this.node.use.step && machine.enter(predicate, args, this.node.use.step);
		const use = {values, step: caller && machine.enter(code, values, caller), reach: this.depth};
		return this.offer({by: 'call'}, this.before(code.body, use));
	}

	private runWhole(goal: Call | Branch, predicate?: Predicate): Frame | null {
		const {machine} = this;
		const {values, step} = this.node.use;
		const start = machine.choice;
		let number = 0;
		const retry = continuation(() => {
			if (!this.explorer.wantsMore(number)) machine.cut(start);
			return null;
		});
		const answered = continuation(() => {
			if (machine.choice !== start) machine.pushChoice(retry);
			return this.offer({by: 'answer', number: ++number, predicate});
		});
		return runPremise(machine, goal, values, start, answered, step);
	}

	private either(branch: Branch): Frame {
		this.machine.pushChoice(continuation(() => this.goRight(branch, 'right')));
		return this.offer({by: 'left'}, this.leftOf(branch));
	}

	/** `If -> Then ; Else` has the branches `If, !, Then` and `Else`, and `\+ Goal` is `Goal -> fail ; true`. */
	private conditionInSteps(branch: Branch): Frame {
		const {depth} = this;
		const {use} = this.node;
		const isNegation = branch.kind === 'not';
		this.machine.pushChoice(continuation(() => this.goRight(branch, isNegation ? 'negation' : 'else')));
		const commit = {...use, reach: depth, isSoft: branch.kind === 'soft-if'};
		const committed = this.before(new Cut(), commit, this.leftOf(branch));
		const child = this.before(branch.test, {...use, reach: depth + 1}, committed);
		return this.offer({by: isNegation ? 'counterexample' : 'if'}, child);
	}

	private conditionWhole(branch: Branch): Frame {
		const {machine} = this;
		const {values, step} = this.node.use;
		const choice = machine.pushChoice(continuation(() => this.goRight(branch, 'else')));
		const held = continuation(() => {
			machine.cut(choice.previous);
			return this.offer({by: 'then'}, this.leftOf(branch));
		});
		return new Frame(resumeBody, held, step, branch.test, values, choice);
	}

	private leftOf(branch: Branch): Resolvent {
		const {use} = this.node;
		if (use.step) this.machine.bind(use.values[branch.mark] as Variable, WENT_LEFT);
		return this.before(branch.left, use);
	}

	private goRight(branch: Branch, by: 'right' | 'else' | 'negation'): Frame {
		const {use} = this.node;
		if (use.step) markRight(this.machine, branch, use.values);
		return this.offer({by}, this.before(branch.right, use));
	}
}
