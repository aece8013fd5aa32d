/** Chooses the reasoner for a call. Plain clauses never come here: the interpreter and compiled code run them directly. */
import type {Definition} from '../knowledge/module.js';
import {weigh} from './backward/certainty.js';
import {denying} from './backward/denials.js';
import {callClauses} from './backward/interpreter.js';
import type {Reasoner} from './backward/machine.js';
import {runNative} from './backward/native.js';
import {callStored} from './backward/stored.js';
import {callTabled} from './deductive/call.js';

const callSolver: Reasoner = (machine, predicate, args, next, parent) => {
	const {solver} = predicate.definition as Definition & {kind: 'constraint'};
	return solver(machine, predicate, args, next, parent);
};

const callUncertain: Reasoner = (machine, predicate, args, next, parent) =>
	(predicate.isTabled ? callTabled : weigh)(machine, predicate, args, next, parent);

const REASONERS: Record<Definition['kind'], Reasoner> = {
	clauses: callClauses,
	native: runNative,
	stored: callStored,
	tabled: callTabled,
	uncertain: callUncertain,
	constraint: callSolver,
};

/** `asking` puts a predicate's questions around its reasoner. It is passed in because interview/ is a higher layer. */
export function dispatcher(asking: (reasoner: Reasoner) => Reasoner): Reasoner {
	return (machine, predicate, args, next, parent) => {
		let reasoner = REASONERS[predicate.definition.kind];
		if (predicate.askables.length > 0) reasoner = asking(reasoner);
		if (predicate.denials.length > 0) reasoner = denying(reasoner);
		machine.builtin = predicate;
		return machine.checkEffort(reasoner(machine, predicate, args, next, parent));
	};
}
