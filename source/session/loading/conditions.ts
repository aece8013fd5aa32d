import {existenceError} from '../../terms/errors.js';
import {atom, functorOf, isCallable, type Compound, type Term} from '../../terms/term.js';

type Section = 'loading' | 'seeking' | 'done';

/** Conditional compilation: which parts of a file between `if`, `elif`, `else` and `endif` are loaded. */
export class Conditions {
	private readonly open: Section[] = [];

	get isSkipping(): boolean {
		return this.open.length > 0 && this.open.at(-1) !== 'loading';
	}

	get isUnfinished(): boolean {
		return this.open.length > 0;
	}

	/** Acts on a directive if it is one of the four, and says whether it was. */
	async take(directive: Term, holds: (goal: Term) => Promise<boolean>): Promise<boolean> {
		const name = isCallable(directive) ? `${directive.name}/${functorOf(directive).arity}` : '';
		if (!['if/1', 'elif/1', 'else/0', 'endif/0'].includes(name)) return false;
		const section = name === 'if/1' ? (this.isSkipping ? 'done' : 'seeking') : this.open.pop();
		if (section === undefined)
			throw existenceError('directive', atom('if'), `this ${name} has no ":- if(…)." before it`);
		if (name === 'endif/0') return true;
		if (section !== 'seeking') this.open.push('done');
		else this.open.push(name === 'else/0' || (await holds((directive as Compound).arg(0))) ? 'loading' : 'seeking');
		return true;
	}
}
