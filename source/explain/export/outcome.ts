import type {Run} from '../../blackboard/run.js';
import type {Operators} from '../../syntax/operators.js';
import type {Term} from '../../terms/term.js';
import {residualTexts} from '../bindings.js';
import {toJsonValue} from '../json.js';

/** What an answer says, apart from its proof. */
export type Outcome = {
	readonly bindings: ReadonlyMap<string, Term>;
	readonly residual: readonly Term[];
	/** Whether a predicate of a .hh file has equated variables. */
	readonly isConstrained: boolean;
	readonly certainty: number;
};

/** That of each run's latest answer. */
export const outcomes = new WeakMap<Run, Outcome>();

export function outcomeData(outcome: Outcome, operators: Operators): object {
	const {bindings, certainty} = outcome;
	const waiting = residualTexts(outcome, operators);
	return {
		bindings: Object.fromEntries([...bindings].map(([name, value]) => [name, toJsonValue(value, operators)])),
		...(certainty < 1 && {certainty}),
		...(waiting.length > 0 && {residual: waiting}),
	};
}
