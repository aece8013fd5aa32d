/** What the user has typed to `read/1` and its kin, with what it answered, so that a second search need not ask again. */
import {Code} from '../knowledge/code.js';
import {isVariant} from '../terms/compare.js';
import {sketch} from '../terms/copy.js';
import {mayUnify} from '../terms/match.js';
import {Compound, hasFunctor, type Term} from '../terms/term.js';
import type {Run} from './run.js';
import {goalOf} from './step-goals.js';
import type {Step} from './step.js';

const MOST_READINGS = 1000;
const MOST_ASKERS = 8;

/** What the program had written since it last read, and the goals that were reading, the innermost first. */
export type Prompting = {readonly prompt: string; readonly askers: readonly Term[]};

/** A line or a key, or `null` for the end of input. */
type Reading = Prompting & {readonly text: string | null; readonly run: Run | undefined};

/** Gives what was typed at a prompt, if that is known. */
export type Recall = (prompting: Prompting) => string | null | undefined;

export function askersOf(reader: Step | null): Term[] {
	const askers: Term[] = [];
	for (let step = reader; step !== null && askers.length < MOST_ASKERS; step = step.parent)
		if (step.origin instanceof Code && step.origin.clause) askers.push(sketch(goalOf(step)!));
	return askers;
}

export class Readings {
	private readonly all: Reading[] = [];
	private isComplete = true;
	/** The query whose readings stand for the user's replies. */
	private consultation: Run | undefined;

	add(reading: Reading): void {
		this.consultation = reading.run;
		if (this.all.push(reading) <= MOST_READINGS) return;
		this.all.shift();
		this.isComplete = false;
	}

	forget(): void {
		this.consultation = undefined;
	}

	/** Recalls from the last query that read anything, so that the replies of two consultations are never mixed. */
	recallLatest(): Recall {
		const readings = this.all.filter(({run}) => run !== undefined && run === this.consultation);
		return recalling(readings, (fitting, {askers}) => {
			const kinship = (reading: Reading): number =>
				askers.filter((goal, level) => isSame(goal, reading.askers[level])).length;
			return fitting.reduce((best, each) => (kinship(each) > kinship(best) ? each : best));
		});
	}

	/** For a search about some past moment: recalls only what was typed the same at every such prompt. */
	recallUnchanging(): Recall {
		return recalling(this.isComplete ? this.all : [], ([first, ...others]) =>
			others.every(({text}) => text === first.text) ? first : undefined,
		);
	}
}

/** Each reading is given once, as it was typed once. */
function recalling(
	readings: readonly Reading[],
	choose: (fitting: readonly Reading[], prompting: Prompting) => Reading | undefined,
): Recall {
	const used = new Set<Reading>();
	let previous: Reading | undefined;
	return prompting => {
		const {prompt, askers} = prompting;
		const fits = (reading: Reading, index: number): boolean => {
			if (areRivals(reading.askers[0], askers[0])) return false;
			if (prompt !== '' && `\n${reading.prompt}`.endsWith(`\n${prompt}`)) return true;
			if (!isSame(reading.askers[0], askers[0])) return false;
			// The search may have begun part of the way through a prompt. Later, a read with none goes on from the last.
			if (previous === undefined) return reading.prompt.endsWith(prompt);
			return reading.prompt === prompt && readings[index - 1] === previous;
		};

		const fitting = readings.filter((reading, index) => !used.has(reading) && fits(reading, index));
		const chosen = fitting.length === 0 ? undefined : choose(fitting, prompting);
		if (chosen) used.add((previous = chosen));
		return chosen?.text;
	};
}

function isSame(first: Term | undefined, second: Term | undefined): boolean {
	return first === undefined || second === undefined ? first === second : isVariant(first, second);
}

/** One prompt may be put for two cases, as `has_fever(ann)` and `has_fever(bob)` may both write "Fever?". */
function areRivals(first: Term | undefined, second: Term | undefined): boolean {
	if (!(first instanceof Compound) || second === undefined) return false;
	return hasFunctor(second, first.functor) && !mayUnify(first, second);
}
