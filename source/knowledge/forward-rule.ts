import type {Term} from '../terms/term.js';
import type {Clause} from './clause.js';
import type {Module} from './module.js';

export type Action = {readonly kind: 'conclude' | 'do'; readonly term: Term};

/** `Name priority P :: Conditions ==> Actions`. */
export type ForwardRule = {
	/** Its body is the conditions and its head the first conclusion, which is how explanations see it. */
	readonly clause: Clause;
	/** They share the clause's variables. */
	readonly actions: readonly Action[];
	readonly priority: number;
	/** The name of its phase. */
	readonly phase?: string;
	readonly module: Module;
};

/** The rule for which each clause of a `concludedBy` stands. */
export const backwardForms = new WeakMap<Clause, ForwardRule>();

export type Phase = {readonly name: string; readonly text: string};

/** The plan of the forward rules: the phases in the order of their declarations. */
export class Phases {
	/** A file that is being read again leaves a gap, so that its phases keep their place among those of other files. */
	private declarations: {readonly phase?: Phase; readonly file?: string}[] = [];

	all(): Phase[] {
		const phases = this.declarations.flatMap(({phase}) => phase ?? []);
		return phases.filter(phase => phase === phases.find(({name}) => name === phase.name));
	}

	/** The phase of the rule that comes next in a file. */
	currentIn(file: string): string | undefined {
		return this.declarations.findLast(each => each.phase && each.file === file)?.phase!.name;
	}

	declare(phase: Phase, file: string | undefined): void {
		const gap = this.declarations.findIndex(each => !each.phase && each.file === file);
		this.declarations.splice(gap < 0 ? Infinity : gap, 0, {phase, file});
	}

	withdraw(files: ReadonlySet<string>): void {
		this.declarations = this.declarations.flatMap((each, index, all) => {
			if (each.file === undefined || !files.has(each.file)) return each;
			return all[index - 1]?.file === each.file ? [] : {file: each.file};
		});
	}
}
