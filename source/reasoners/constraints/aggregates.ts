/** Aggregates over finitely many rows, grouped by the unknowns that they share with the rule. */
import {isoError} from '../../terms/errors.js';
import {struct, type Term} from '../../terms/term.js';
import {Undecided, type Case} from './arithmetic.js';
import type {Aggregate, Way} from './rules.js';
import {Linear} from './systems/linear.js';
import {Rational} from './systems/rational.js';
import {noneOf, type Region} from './systems/region.js';
import {keyOf, type Unknown, type Value, type Work} from './systems/system.js';

/** `ways` are those of the aggregate's goal, over its locals and over `outer`. */
export function* aggregated(
	aggregate: Aggregate,
	ways: readonly Way[],
	region: Region,
	outer: readonly Unknown[],
	shown: () => Term,
): Work<Case[]> {
	const endless = (): Undecided => new Undecided(isoError(struct('infinite_aggregate', shown())).ball);
	const split = (rows: readonly Way[], unknown: Unknown): Way[] =>
		rows.flatMap(row => {
			const cases = row.region.casesOf(unknown) ?? row.region.tightened().casesOf(unknown);
			if (cases === undefined) throw endless();
			return cases.map(each => ({...row, region: each}));
		});

	const cases: Case[] = [];
	const groups = [{region, rows: ways}];
	for (const group of groups) {
		yield;
		const mentioned = new Set(group.rows.flatMap(row => row.region.unknowns));
		const unknown = outer.find(each => mentioned.has(each) && !group.region.values.has(each));
		if (unknown) {
			for (const each of groupedBy(unknown, group.region, group.rows, split)) groups.push(each);
			continue;
		}

		const rows = new Map<string, Way>();
		for (const row of aggregate.locals.reduce(split, group.rows)) {
			const key = aggregate.locals.map(each => keyOf(row.region.values.get(each)!)).join();
			if (!rows.has(key)) rows.set(key, row);
		}

		const value = summary(aggregate, [...rows.values()], group.region);
		if (value) cases.push({region: group.region, form: Linear.of(value), rows: [...rows.values()]});
	}

	return cases;
}

/** A group for each value that some row gives the unknown, and one for all its other values. */
function* groupedBy(
	unknown: Unknown,
	region: Region,
	rows: readonly Way[],
	split: (rows: Way[], unknown: Unknown) => Way[],
): Generator<{region: Region; rows: Way[]}> {
	const mentions = (row: Way): boolean => row.region.unknowns.includes(unknown);
	const general = rows.filter(row => !mentions(row));
	const possible = rows.filter(row => mentions(row) && region.meet(row.region));
	const byValue = new Map<string, {value: Value; rows: Way[]}>();
	for (const row of split(possible, unknown)) {
		const value = row.region.values.get(unknown)!;
		if (!byValue.get(keyOf(value))?.rows.push(row)) byValue.set(keyOf(value), {value, rows: [row]});
	}

	for (const {value, rows} of byValue.values()) {
		const part = region.and([], [[unknown, value]]);
		if (part) yield {region: part, rows: [...rows, ...general].filter(row => part.meet(row.region))};
	}

	const values = [...byValue.values()].map(({value}) => value);
	const rest = region.and(noneOf(unknown, values));
	if (rest) yield {region: rest, rows: general};
}

/** Over no rows, only a count and a sum have a value. */
function summary({name, measure}: Aggregate, rows: readonly Way[], group: Region): Rational | undefined {
	const count = Rational.of(BigInt(rows.length));
	if (measure === undefined) return count;
	const values = rows.map(({region}) => (region.values.get(measure) ?? group.values.get(measure)) as Rational);
	const total = (): Rational => values.reduce((sum, value) => sum.plus(value), Rational.ZERO);
	if (name === 'sum') return total();
	if (rows.length === 0) return undefined;
	return name === 'avg'
		? total().over(count)
		: values.reduce((a, b) => (a.compare(b) < 0 === (name === 'min') ? a : b));
}
