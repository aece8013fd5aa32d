/** The operators that come with a library or a kind of file, and stay for the rest of the session. */
import type {Operators, OperatorType} from './operators.js';

const NOTATIONS: readonly (readonly [notation: string, priority: number, type: OperatorType, name: string])[] = [
	['expert', 1200, 'xfx', '==>'],
	['expert', 1150, 'xfx', '::'],
	['expert', 700, 'xfx', 'cf'],
	['expert', 700, 'xfx', 'priority'],
	['.hh', 700, 'xfx', '/='],
	['.hh', 700, 'xfx', 'in'],
	['.hh', 450, 'xfx', '..'],
	['iimas', 1100, 'xfy', '#'],
	['iimas', 1000, 'xfy', '&'],
	['iimas', 700, 'xfx', '<='],
	// Looser than a comparison, so that `not X = Y` keeps its meaning in Prolog.
	['logic', 710, 'fy', 'not'],
	['logic', 720, 'xfy', 'and'],
	['logic', 730, 'xfy', 'or'],
	['logic', 740, 'xfy', 'implies'],
	['logic', 750, 'xfy', 'iff'],
];

export function adoptNotation(name: string, operators: Operators): void {
	for (const [notation, ...operator] of NOTATIONS) if (notation === name) operators.define(...operator);
}

/** The library, or the extension of the files, that an operator comes with. */
export function notationOf(operator: string): string | undefined {
	return NOTATIONS.find(([, , , name]) => name === operator)?.[0];
}
