import type {Call} from '../../../knowledge/code.js';
import {deref} from '../../../terms/term.js';
import {callClauses, callFrom, type Entry} from '../interpreter.js';

/** One call in compiled code. It goes through the interpreter until its callee is compiled, and then straight there. */
export class Link {
	entry: Entry;
	private readonly indirect: Entry;

	constructor(call: Call) {
		this.entry = this.indirect = (machine, next, step, _, ...args) => {
			for (let index = 0; index < args.length; index++) args[index] = deref(args[index]);
			const predicate = call.resolve(machine.world.knowledge);
			if (predicate?.goalArguments.length === 0 && predicate.native === null && machine.watcher === null) {
				if (predicate.compiled !== null) this.entry = predicate.compiled as Entry;
				else if (predicate.uses > machine.world.tier.threshold && --machine.fuel >= 0)
					return callClauses(machine, predicate, args, next, step);
			}

			return callFrom(machine, call, args, next, step);
		};
	}

	reset(): void {
		this.entry = this.indirect;
	}
}
