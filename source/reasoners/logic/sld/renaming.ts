/** Names variables as a textbook does: the `X` of a clause that is used at the second step is `X2`. */
import {sourceNames} from '../../../blackboard/proof.js';
import {letterName} from '../../../syntax/writer.js';
import {sketch} from '../../../terms/copy.js';
import {deref, Variable, type Term} from '../../../terms/term.js';
import {variablesOf} from '../../../terms/walk.js';
import type {Move} from './step.js';

export type Substitution = readonly (readonly [name: string, value: Term])[];

export class Renaming {
	/** For each variable of the search, one of the same name that nothing binds. */
	private readonly standIns = new Map<Variable, Variable>();
	private readonly reserved: Set<string>;
	private anonymous = 0;

	/** The variables of the goal, with the names of those that have one. */
	constructor(private readonly asked: ReadonlyMap<Variable, string | undefined>) {
		this.reserved = new Set([...asked.values()].filter(name => name !== undefined));
		let letters = 0;
		for (const [variable, given] of asked) {
			let name = given;
			while (name === undefined || (!given && this.reserved.has(name))) name = letterName(letters++);
			this.reserved.add(name);
			this.addStandIn(variable, name);
		}
	}

	snapshot(term: Term): Term {
		return sketch(term, variable => this.standInFor(variable));
	}

	answer(): Substitution {
		return this.bindingsOf([...this.asked.keys()]);
	}

	/** What a step did to the variables of the selected goal, and then to those of the clause's head. */
	unifier(selected: readonly Variable[], move: Move, depth: number): Substitution {
		const ofClause: [string, Term][] = [];
		if (move.by === 'clause' && move.code) {
			const inHead = new Set(variablesOf(move.clause.head));
			for (const [written, variable] of move.clause.variables ?? []) {
				const slot = move.code.slots.get(variable);
				if (slot === undefined) continue;
				const value = deref(move.values[slot.index]!);
				let name = /\d$/.test(written) ? `${written}_${depth}` : `${written}${depth}`;
				while (this.reserved.has(name)) name += '_';
				if (value instanceof Variable && !this.standIns.has(value)) this.addStandIn(value, name);
				else if (inHead.has(variable)) ofClause.push([name, value]);
			}
		}

		return [...this.bindingsOf(selected), ...ofClause.map(([name, value]) => [name, this.snapshot(value)] as const)];
	}

	private bindingsOf(variables: readonly Variable[]): Substitution {
		return variables.flatMap(variable => {
			const value = deref(variable);
			const standIn = this.standInFor(variable);
			// A constraint such as dif/2 replaces a variable with a new one, which to the reader is the same.
			if (value instanceof Variable && !this.standIns.has(value)) this.standIns.set(value, standIn);
			const shown = this.snapshot(value);
			return shown === standIn ? [] : [[sourceNames.get(standIn)!, shown] as const];
		});
	}

	private standInFor(variable: Variable): Variable {
		return this.standIns.get(variable) ?? this.addStandIn(variable, `_${++this.anonymous}`);
	}

	private addStandIn(variable: Variable, name: string): Variable {
		const standIn = new Variable();
		sourceNames.set(standIn, name);
		this.standIns.set(variable, standIn);
		return standIn;
	}
}
