import {sourceNames} from '../blackboard/proof.js';
import {letterName, writeTerm, type WriteOptions} from '../syntax/writer.js';
import {Variable, type Term} from '../terms/term.js';
import {repetitionsIn, someSubterm} from '../terms/walk.js';

/** Names for the variables of a term: the source's if known and free, `_` for one that appears once, else `_A`, `_B`. */
export function nameVariables(
	term: Term,
	known: (variable: Variable) => string | undefined,
	taken: Iterable<string> = [],
): (variable: Variable) => string | undefined {
	const names = new Map<Variable, string>();
	const used = new Set<string>();
	const reserved = new Set(taken);
	let letters = 0;
	for (const [variable, isRepeated] of repetitionsIn(term)) {
		let name = known(variable);
		if (name === undefined && !isRepeated) name = '_';
		else if (name === undefined || used.has(name)) {
			do name = `_${letterName(letters++)}`;
			while (used.has(name) || reserved.has(name));
		}

		used.add(name);
		names.set(variable, name);
	}

	return variable => names.get(variable);
}

export function isLargerThan(cells: number, term: Term): boolean {
	return someSubterm(term, () => --cells < 0);
}

/** A term of an explanation, as `writeq` writes it but with its variables named. */
export function termText(term: Term, options: WriteOptions): string {
	const variableName = nameVariables(term, variable => sourceNames.get(variable));
	return writeTerm(term, {quoted: true, variableName, ...options});
}
