import type {Machine} from '../../reasoners/backward/machine.js';
import type {Term} from '../../terms/term.js';
import {eachOf, type Answers} from '../modal.js';

/** The answers of a small table. Sifting it first means that the last answer leaves no choice point. */
export function unifyEach(machine: Machine, wanted: Term, candidates: readonly Term[]): Answers {
	const matches = candidates.filter(candidate => machine.canUnify(wanted, candidate));
	return eachOf(0, matches.length - 1, index => machine.unify(wanted, matches[index]));
}
