export type OperatorType = 'fx' | 'fy' | 'xfx' | 'xfy' | 'yfx' | 'xf' | 'yf';

export type Operator = {
	readonly name: string;
	readonly priority: number;
	readonly type: OperatorType;
	/** The highest priorities that its operands may have. */
	readonly left: number;
	readonly right: number;
	/** Read for the sake of old programs but never written, until a program defines it for itself. */
	readonly archaic: boolean;
};

export const TERM_PRIORITY = 1200;
export const ARGUMENT_PRIORITY = 999;

const DEFAULTS: ReadonlyArray<readonly [number, OperatorType, string]> = [
	[1200, 'xfx', ':- -->'],
	[1200, 'fx', ':- ?-'],
	[1150, 'fx', 'discontiguous dynamic initialization meta_predicate module_transparent multifile public table'],
	[1150, 'fx', 'thread_initialization thread_local volatile'],
	[1100, 'xfy', ';'],
	[1050, 'xfy', '-> *-> =>'],
	[1000, 'xfy', ','],
	[900, 'fy', '\\+'],
	[800, 'xfx', ':='],
	[700, 'xfx', '= \\= == \\== =@= \\=@= @< @=< @> @>= =.. is as =:= =\\= < =< > >= >:< :<'],
	[600, 'xfy', ':'],
	[500, 'yfx', '+ - /\\ \\/'],
	[400, 'yfx', '* / // << >> div mod rdiv rem xor'],
	[200, 'xfx', '**'],
	[200, 'xfy', '^'],
	[200, 'fy', '+ - \\'],
	[1, 'fx', '$'],
];

function operator(priority: number, type: OperatorType, name: string, archaic = false): Operator {
	const left = type.startsWith('y') ? priority : priority - 1;
	const right = type.endsWith('y') ? priority : priority - 1;
	return {name, priority, type, left, right, archaic};
}

/** An operator table. It checks nothing: the standard's rules on what may be defined belong to op/3. */
export class Operators {
	/** The flag `exact_decimals`. It is kept here because text must be read with the table that it was written with. */
	exactDecimals = false;

	private prefixes = new Map([['not', operator(900, 'fy', 'not', true)]]);
	private infixes = new Map([['|', operator(1100, 'xfy', '|', true)]]);
	private postfixes = new Map<string, Operator>();

	constructor() {
		for (const [priority, type, names] of DEFAULTS) {
			for (const name of names.split(' ')) this.define(priority, type, name);
		}
	}

	/** Priority 0 removes the operator. */
	define(priority: number, type: OperatorType, name: string): void {
		const table = type.length === 3 ? this.infixes : type.startsWith('f') ? this.prefixes : this.postfixes;
		if (priority === 0) table.delete(name);
		else table.set(name, operator(priority, type, name));
	}

	prefix(name: string): Operator | undefined {
		return this.prefixes.get(name);
	}

	infix(name: string): Operator | undefined {
		return this.infixes.get(name);
	}

	postfix(name: string): Operator | undefined {
		return this.postfixes.get(name);
	}

	has(name: string): boolean {
		return this.infixes.has(name) || this.prefixes.has(name) || this.postfixes.has(name);
	}

	all(): Operator[] {
		return [...this.prefixes.values(), ...this.infixes.values(), ...this.postfixes.values()];
	}

	clone(): Operators {
		const copy = new Operators();
		copy.exactDecimals = this.exactDecimals;
		copy.prefixes = new Map(this.prefixes);
		copy.infixes = new Map(this.infixes);
		copy.postfixes = new Map(this.postfixes);
		return copy;
	}
}
