/** The operators that come with a library or a kind of file, and stay for the rest of the session. */
import type {Operators, OperatorType} from './operators.js';

const NOTATIONS = new Map<string, readonly (readonly [priority: number, type: OperatorType, name: string])[]>([
	[
		'expert',
		[
			[1200, 'xfx', '==>'],
			[1150, 'xfx', '::'],
			[700, 'xfx', 'cf'],
			[700, 'xfx', 'priority'],
		],
	],
	[
		'.hh',
		[
			[700, 'xfx', '/='],
			[700, 'xfx', 'in'],
			[450, 'xfx', '..'],
		],
	],
	[
		'iimas',
		[
			[1100, 'xfy', '#'],
			[1000, 'xfy', '&'],
			[700, 'xfx', '<='],
		],
	],
	// Looser than a comparison, so that `not X = Y` keeps its meaning in Prolog.
	[
		'logic',
		[
			[710, 'fy', 'not'],
			[720, 'xfy', 'and'],
			[730, 'xfy', 'or'],
			[740, 'xfy', 'implies'],
			[750, 'xfy', 'iff'],
		],
	],
]);

export function adoptNotation(name: string, operators: Operators): void {
	for (const operator of NOTATIONS.get(name) ?? []) operators.define(...operator);
}

/** The library, or the extension of the files, that an operator comes with. */
export function notationOf(operator: string): string | undefined {
	return [...NOTATIONS].find(([, operators]) => operators.some(([, , name]) => name === operator))?.[0];
}
