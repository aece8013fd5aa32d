/**
 * Moves one number or date while the other replies stay, to find where the path of a run changes. The margins of its
 * comparisons at two positions say where a linear one will turn. Anything else is found by bisection.
 */
import type {Given} from '../../blackboard/replies.js';
import {kindOf, type Scale} from '../kinds.js';
import {placesOf, replyOf, spanOf, type Assignment, type Script, type Turning} from './script.js';

/** One run. `isSought` is whether it came out as the search wants. */
export type Trial = {readonly assignment: Assignment; readonly script: Script; readonly isSought: boolean};

export type Runner = (assignment: Assignment) => Promise<Trial>;

/** The furthest trial that keeps to the path of the first, and the one just past it unless the scale ends there. */
export type Stretch = {readonly last: Trial; readonly next?: Trial};

/** Amounts are moved by hundredths, unless the rules are finer. */
const LEAST_PLACES = 2;
const MOST_PREDICTIONS = 6;

type Point = {readonly step: number; readonly trial: Trial};

export class Axis {
	private readonly reply: Given;
	private readonly scale: Scale;
	private stepsPerUnit: number;

	constructor(
		private readonly origin: Trial,
		private readonly key: string,
		private readonly run: Runner,
		private readonly isExact: boolean,
	) {
		this.reply = origin.script.consulted.get(key)!;
		this.scale = kindOf(this.reply.askable.prompt).scale!;
		const places = Math.max(LEAST_PLACES, origin.script.places, placesOf(this.position));
		this.stepsPerUnit = this.scale.isWhole ? 1 : 10 ** places;
	}

	get position(): number {
		return this.scale.positionOf(this.reply.values[0]);
	}

	at(position: number): Promise<Trial> {
		const reply = replyOf(this.reply, [this.scale.valueAt(position, this.isExact)]);
		return this.run(new Map(this.origin.assignment).set(this.key, reply));
	}

	async stretch(direction: 1 | -1): Promise<Stretch> {
		if (await this.refusesFractions(direction)) this.stepsPerUnit = 1;
		const [least, most] = spanOf(this.reply.askable.prompt).map(position => position * this.stepsPerUnit);
		const end = direction > 0 ? Math.floor(most + 1e-6) : Math.ceil(least - 1e-6);
		const isBefore = (a: number, b: number): boolean => (b - a) * direction > 0;
		let inside: Point = {step: Math.round(this.position * this.stepsPerUnit), trial: this.origin};
		let outside: Point | undefined;
		let step = inside.step + direction;
		for (let tries = 0; isBefore(inside.step, end) && outside?.step !== inside.step + direction; tries++) {
			const point = {step, trial: await this.at(step / this.stepsPerUnit)};
			const wasPredicted = outside === undefined && step !== end;
			if (divergence(this.origin, point.trial) === undefined) {
				const turn = tries < MOST_PREDICTIONS ? predictedTurn(inside, point) : undefined;
				inside = point;
				step = turn !== undefined && isBefore(turn, end) ? turn : end;
			} else outside = point;
			// A prediction is usually exact, so the step before it settles the matter.
			if (outside) step = wasPredicted ? outside.step - direction : Math.trunc((inside.step + outside.step) / 2);
		}

		return {last: inside.trial, next: outside?.trial};
	}

	/** Rules that use `//` or `mod` on a reply raise an error for anything but a whole number. */
	private async refusesFractions(direction: 1 | -1): Promise<boolean> {
		const {position, stepsPerUnit, origin} = this;
		const [least, most] = spanOf(this.reply.askable.prompt);
		const beside = (position * stepsPerUnit + direction) / stepsPerUnit;
		if (stepsPerUnit === 1 || !Number.isInteger(position) || beside < least || beside > most) return false;
		return !origin.script.hasRaised && (await this.at(beside)).script.hasRaised;
	}
}

/** The position of the first turning at which two trials part, if they do. */
export function divergence(
	{script: {path: a}, isSought}: Trial,
	{script: {path: b}, isSought: other}: Trial,
): number | undefined {
	const index = a.findIndex(({label}, at) => label !== b[at]?.label);
	if (index >= 0) return index;
	return a.length === b.length && isSought === other ? undefined : a.length;
}

/** The positions of the comparisons whose margins differ between two trials, as far as they keep to one path. */
export function movedMargins(first: Trial, second: Trial): number[] {
	const shared = first.script.path.slice(0, (divergence(first, second) ?? Infinity) + 1);
	return shared.flatMap((turning, index) => {
		const other = second.script.path[index] as Turning | undefined;
		return turning.kind === 'order' && other?.kind === 'order' && other.margin !== turning.margin ? index : [];
	});
}

/** The nearest step beyond two points at which a margin would reach zero, if it went on as it does between them. */
function predictedTurn(near: Point, far: Point): number | undefined {
	const marginAt = ({trial}: Point, index: number): number =>
		(trial.script.path[index] as Turning & {kind: 'order'}).margin;
	const ahead = movedMargins(near.trial, far.trial)
		.map(
			index => (marginAt(far, index) / (marginAt(near, index) - marginAt(far, index))) * Math.abs(far.step - near.step),
		)
		.filter(distance => distance >= 0);
	return ahead.length === 0
		? undefined
		: far.step + Math.sign(far.step - near.step) * Math.max(Math.ceil(Math.min(...ahead) - 1e-4), 1);
}
