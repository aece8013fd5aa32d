import type {Code} from '../../../knowledge/code.js';
import {slotName} from './frames.js';
import {stepClassFor} from './steps.js';
import type {Unit} from './unit.js';

/** Fails by backtracking. Any other way to fail belongs to a try that has no choice point. */
export const FAIL = 'return null;';

/**
 * What is known at one point of a clause's code. Its variables are JavaScript locals, set where they are first met.
 *
 * The step is made as late as may be, so that it can hold the values of most of them. The others are noted in it as
 * they become known.
 */
export class Scope {
	/** The names that have values: the clause's variables, and choice points to cut back to. */
	known = new Set<string>();
	hasStep = false;
	/** The statement that fails from here. */
	fail = FAIL;
	/** Calls the predicate itself by jumping to its start, while the code is still in its main function. */
	loop: ((args: readonly string[]) => string) | undefined;
	/** Set by any code that may bind a variable. */
	binds = false;

	constructor(
		readonly unit: Unit,
		readonly code: Code,
	) {}

	get isRecorded(): boolean {
		return !this.code.module.isLibrary;
	}

	/** For another way on from the same point. */
	fork(changes: Partial<Pick<Scope, 'fail' | 'known' | 'loop'>> = {}): Scope {
		return Object.assign(new Scope(this.unit, this.code), this, {known: new Set(this.known), binds: false}, changes);
	}

	declarations(): string {
		return `let ${['step', ...[...this.code.slots.values()].map(({index}) => slotName(index))].join(', ')};\n`;
	}

	ensureStep(): string {
		if (this.hasStep) return '';
		this.hasStep = true;
		if (!this.isRecorded) return 'step = parent;\n';
		const values = [...this.code.slots.values()].map(({index}) =>
			this.known.has(slotName(index)) ? slotName(index) : 'undefined',
		);
		const fields = [this.unit.constant(this.code), 'parent', 'm.record', '++m.count', ...values];
		return `step = parent !== null && m.hasRoom(parent) ? (m.record = new ${this.unit.constant(stepClassFor(values.length))}(${fields.join(', ')})) : null;\n`;
	}

	/** An expression that makes a variable's first occurrence. */
	create(index: number): string {
		this.known.add(slotName(index));
		const variable = `${slotName(index)} = new Variable()`;
		if (!this.hasStep || !this.isRecorded) return `(${variable})`;
		this.binds = true;
		return `(${variable}, step === null || ${this.note(index, slotName(index))}, ${slotName(index)})`;
	}

	/** Gives a variable its value at its first occurrence. */
	assign(index: number, value: string): string {
		this.known.add(slotName(index));
		return `${slotName(index)} = ${value};\n${this.record(index, slotName(index))}`;
	}

	record(index: number, value: string): string {
		if (!this.hasStep || !this.isRecorded) return '';
		this.binds = true;
		return `if (step !== null) ${this.note(index, value)};\n`;
	}

	/** A value goes in for good unless the run can come back into the step, by a choice point or from a try without one. */
	private note(index: number, value: string): string {
		const field = `step.${slotName(index)}`;
		const tentatively = `${field} = hold(m, ${field}, ${value})`;
		return this.fail === FAIL
			? `(${field} === undefined && step.count > m.choice.count ? ${field} = ${value} : ${tentatively})`
			: `(${tentatively})`;
	}

	unless(condition: string): string {
		return `if (!(${condition})) ${this.fail}\n`;
	}
}
