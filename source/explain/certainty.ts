/** The arithmetic of certainty factors, written out. */
import type {Proof} from '../blackboard/proof.js';
import {combine} from '../reasoners/backward/certainty.js';

export function figure(certainty: number): string {
	return String(Number(certainty.toFixed(3)));
}

/** `cf 0.48 = 0.8 × 0.6` for a rule, and the value alone for anything else. */
export function certaintyText({value, factor, premises = 1}: NonNullable<Proof['certainty']>): string {
	const product = factor !== undefined && premises < 1 ? ` = ${figure(factor)} × ${figure(premises)}` : '';
	return `cf ${figure(value)}${product}`;
}

/** One line for each piece of evidence after the first. */
export function combinations(evidence: readonly Proof[]): string[] {
	let total = evidence[0].certainty!.value;
	return evidence.slice(1).map(({certainty}) => {
		const [a, b] = [total, certainty!.value];
		const [x, y] = [figure(Math.abs(a)), figure(Math.abs(b))];
		total = combine(a, b);
		if (a >= 0 === b >= 0) return `${a < 0 ? `-${x} - ${y} + ` : `${x} + ${y} - `}${x} × ${y} = ${figure(total)}`;
		return `(${figure(a)} ${b < 0 ? '-' : '+'} ${y}) / (1 - ${figure(Math.min(Math.abs(a), Math.abs(b)))}) = ${figure(total)}`;
	});
}
