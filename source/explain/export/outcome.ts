import type {Given} from '../../blackboard/replies.js';
import type {Run} from '../../blackboard/run.js';
import type {Operators} from '../../syntax/operators.js';
import {writeTerm} from '../../syntax/writer.js';
import type {Term} from '../../terms/term.js';
import {residualTexts} from '../bindings.js';
import {toJsonValue} from '../json.js';
import type {Phraser} from '../phraser.js';

/** What an answer says, apart from its proof. */
export type Outcome = {
	readonly bindings: ReadonlyMap<string, Term>;
	readonly residual: readonly Term[];
	/** Whether a predicate of a .hh file has equated variables. */
	readonly isConstrained: boolean;
	readonly certainty: number;
	/** The unknown replies that it rests on. */
	readonly unknown?: readonly Given[];
};

/** That of each run's latest answer. */
export const outcomes = new WeakMap<Run, Outcome>();

export function outcomeData(outcome: Outcome, operators: Operators): object {
	const {bindings, certainty, unknown = []} = outcome;
	const waiting = residualTexts(outcome, operators);
	return {
		bindings: Object.fromEntries([...bindings].map(([name, value]) => [name, toJsonValue(value, operators)])),
		...(certainty < 1 && {certainty}),
		...(waiting.length > 0 && {residual: waiting}),
		...(unknown.length > 0 && {unknown: unknownTexts(unknown, operators)}),
	};
}

/** The goals asked about, as `age(_)`. */
export function unknownTexts(unknown: readonly Given[], operators: Operators): string[] {
	return unknown.map(({subject}) => writeTerm(subject, {operators, quoted: true, variableName: () => '_'}));
}

/** The sentence that says which unknown replies an outcome rests on, if any. */
export function unknownNote(unknown: readonly Given[], {wording}: Phraser): string | undefined {
	return unknown.length === 0 ? undefined : wording.howto.restsOnUnknown(unknown.map(({question}) => question));
}
