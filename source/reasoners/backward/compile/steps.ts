import type {Step} from '../../../blackboard/step.js';
import {Variable} from '../../../terms/term.js';

import {slotName} from './frames.js';
import {instantiate} from './instantiate.js';

type StepClass = new (...fields: unknown[]) => Step;

const classes: StepClass[] = [];

/**
 * A class of steps with a field for each of a clause's values. What recording costs is mostly the collector's copying
 * of live steps, and this is one object where a step with an array is three.
 */
export function stepClassFor(size: number): StepClass {
	const slots = Array.from({length: size}, (_, index) => slotName(index));
	const fields = ['origin', 'parent', 'previous', 'count', ...slots];
	const source = `return class Step {
		constructor(${fields.join(', ')}) { ${fields.map(field => `this.${field} = ${field};`).join(' ')} }
		get values() { return [${slots.map(slot => `this.${slot} ??= new Variable()`).join(', ')}]; }
	};`;
	return (classes[size] ??= instantiate(source, {Variable}) as StepClass);
}
