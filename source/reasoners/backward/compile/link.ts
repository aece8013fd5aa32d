import type {Call} from '../../../knowledge/code.js';
import type {Predicate} from '../../../knowledge/module.js';
import {holdsFloats} from '../../../knowledge/relation.js';
import {deref, type Term} from '../../../terms/term.js';
import {callClauses, callFrom, type Entry} from '../interpreter.js';
import {tableEntry} from './tables.js';

/** One call in compiled code. It goes through the interpreter until its callee is hot, and then straight there. */
export class Link {
	entry: Entry;
	private readonly indirect: Entry;

	constructor(private readonly call: Call) {
		this.entry = this.indirect = (machine, next, step, _, ...args) => {
			const predicate = call.resolve(machine.world.knowledge);
			const isDirect = predicate?.isPlain && !predicate.callsGoals && machine.watcher === null;
			// The interpreter makes floats of the integers that are given for a column of them.
			if (isDirect && predicate.uses > machine.world.tier.threshold && !holdsFloats(predicate, machine.world.knowledge))
				this.entry = predicate.compiled ?? this.uncompiled(predicate);
			return callFrom(machine, call, resolved(args), next, step);
		};
	}

	reset(): void {
		this.entry = this.indirect;
	}

	/** For a predicate that is dynamic or large. */
	private uncompiled(predicate: Predicate): Entry {
		const general: Entry = (machine, next, step, _, ...args) => {
			if (!predicate.isPlain || machine.fuel <= 0) return callFrom(machine, this.call, resolved(args), next, step);
			machine.fuel--;
			return callClauses(machine, predicate, resolved(args), next, step);
		};

		return predicate.clauses.isTable && !predicate.isLibrary ? tableEntry(predicate, general) : general;
	}
}

function resolved(args: Term[]): Term[] {
	for (let index = 0; index < args.length; index++) args[index] = deref(args[index]);
	return args;
}
