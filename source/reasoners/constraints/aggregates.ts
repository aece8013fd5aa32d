/**
 * Aggregates over finitely many rows. The rows may depend on unknowns outside the aggregate, so the region is cut into
 * groups, in each of which they are a known set.
 *
 *   sum(p(A), A), with p(1) and an assumed p(X)   →   1 where X = 1, and X + 1 elsewhere
 */
import {isoError} from '../../terms/errors.js';
import type {Job} from '../../terms/job.js';
import {struct, type Term} from '../../terms/term.js';
import {extreme, type Case} from './arithmetic.js';
import type {Aggregate, Way} from './rules.js';
import {Linear} from './systems/linear.js';
import {compared, Comparison} from './systems/numbers.js';
import {Rational} from '../../terms/rational.js';
import {equality, noneOf, type Condition, type Region} from './systems/region.js';
import {subtract} from './systems/subtract.js';
import {Sameness} from './systems/symbols.js';
import {isNumeric, keyOf, stepCounter, Undecided, type Operand, type Unknown, type Value} from './systems/system.js';

/** The value of a local, in terms of the unknowns outside. */
type Cell = Linear | Operand;

type Row = {readonly way: Way; readonly cells: readonly Cell[]};
type Group<Member> = {readonly region: Region; readonly members: readonly Member[]};

const MOST_GROUPS = 20_000;

export class Aggregation {
	constructor(
		private readonly aggregate: Aggregate,
		private readonly outer: readonly Unknown[],
		private readonly shown: () => Term,
	) {}

	/** `ways` are those of the aggregate's goal, over its locals and the unknowns outside. */
	*cases(ways: readonly Way[], region: Region): Job<Case[]> {
		const cases: Case[] = [];
		const groups: Group<Way>[] = [{region, members: ways}];
		for (const group of groups) {
			yield;
			const key = this.outer.find(unknown => isKeyOf(group, unknown));
			if (key) for (const each of groupedBy(key, group)) groups.push(each);
			else for (const each of yield* this.distinct(group)) cases.push(...this.summaries(each));
		}

		return cases;
	}

	/** A row counts where its condition holds, unless it is the same as an earlier one there. */
	private *distinct({region, members}: Group<Way>): Job<Group<Row>[]> {
		const plain = new Map<string, Row>();
		const dependent: Row[] = [];
		for (const row of members.flatMap(way => this.rowsOf(way))) {
			const {values, constraints} = row.way.region;
			const key =
				constraints.length === 0 ? this.aggregate.locals.map(each => keyOf(values.get(each)!)).join() : undefined;
			if (key === undefined || [...values.keys()].some(each => this.outer.includes(each) && !region.values.has(each)))
				dependent.push(row);
			else if (!plain.has(key)) plain.set(key, row);
		}

		const step = stepCounter(MOST_GROUPS);
		let groups: Group<Row>[] = [{region, members: [...plain.values()]}];
		for (const row of dependent) {
			const conditions = [...row.way.region.onto(unknown => this.outer.includes(unknown))];
			const next: Group<Row>[] = [];
			for (const {region, members} of groups) {
				const twins = members.flatMap(
					({cells}) => region.and(cells.map((cell, index) => sameness(cell, row.cells[index]))) ?? [],
				);
				const fresh: Region[] = [];
				for (const condition of conditions)
					for (const part of [region.meet(condition) ?? []].flat())
						fresh.push(...(yield* subtract(part, [...twins, ...fresh])));
				for (const part of fresh) next.push((step(), {region: part, members: [...members, row]}));
				for (const part of yield* subtract(region, fresh)) next.push({region: part, members});
			}

			groups = next;
		}

		return groups;
	}

	/** A way is one row if it fixes every local, and otherwise one for each value of a local that has only so many. */
	private rowsOf(way: Way): Row[] {
		const region = way.region.tightened();
		const cells: Cell[] = [];
		for (const local of this.aggregate.locals) {
			const cell = region.values.get(local) ?? this.definitionOf(local, region);
			if (cell !== undefined) cells.push(cell);
			else return this.casesOf(local, region).flatMap(each => this.rowsOf({...way, region: each}));
		}

		return [{way: {...way, region}, cells}];
	}

	private definitionOf(local: Unknown, region: Region): Cell | undefined {
		const parts =
			this.outer.length === 0 ? [] : [...region.onto(unknown => unknown === local || this.outer.includes(unknown))];
		for (const each of parts.length === 1 ? parts[0].tightened().constraints : []) {
			if (!each.unknowns.includes(local)) continue;
			if (each instanceof Sameness && !each.isNegated) return each.unknowns.find(other => other !== local);
			if (each instanceof Comparison && each.sign === '=') return Linear.of(local).without(local, each.expression);
		}

		return undefined;
	}

	private casesOf(local: Unknown, region: Region): Region[] {
		const cases = region.casesOf(local);
		if (cases) return cases;
		throw new Undecided(isoError(struct('infinite_aggregate', this.shown())).ball);
	}

	/** Over no rows, only a count and a sum have a value. */
	private summaries({region, members}: Group<Row>): Case[] {
		const {name, measure, locals} = this.aggregate;
		const rows = members.map(({way}) => way);
		const count = Rational.of(BigInt(rows.length));
		if (measure === undefined) return [{region, form: Linear.of(count), rows}];
		const forms = members.map(({cells}) => linear(cells[locals.indexOf(measure)] ?? measure));
		const total = (): Linear => forms.reduce((sum, form) => sum.plus(form), Linear.of(Rational.ZERO));
		if (name === 'sum') return [{region, form: total(), rows}];
		if (rows.length === 0) return [];
		if (name === 'avg') return [{region, form: total().times(Rational.ONE.over(count)), rows}];
		const better = (best: Case, form: Linear): Case[] =>
			extreme(name, best.form, form).flatMap(([condition, form]) => {
				const part = condition === true ? best.region : best.region.and([condition]);
				return part ? {region: part, form, rows} : [];
			});
		return forms
			.slice(1)
			.reduce<Case[]>((cases, form) => cases.flatMap(best => better(best, form)), [{region, form: forms[0], rows}]);
	}
}

const linear = (cell: Cell): Linear => (cell instanceof Linear ? cell : Linear.of(cell));

function sameness(a: Cell, b: Cell): Condition {
	return a instanceof Linear || b instanceof Linear ? compared(linear(a).minus(linear(b)), '=') : equality(a, b);
}

/** Whether the rows can be sorted by the value of an unknown, which is far quicker than cutting the region row by row. */
function isKeyOf({region, members}: Group<Way>, unknown: Unknown): boolean {
	if (region.values.has(unknown)) return false;
	const mentions = members.filter(way => way.region.unknowns.includes(unknown));
	if (unknown.domain.kind === 'enumeration') return mentions.length > 0;
	const isFixed = (way: Way): boolean => way.region.values.has(unknown);
	return mentions.some(isFixed) && (!isNumeric(unknown.domain) || mentions.every(isFixed));
}

/** A group for each value that some row gives the unknown, and one for all its other values. */
function* groupedBy(unknown: Unknown, {region, members}: Group<Way>): Generator<Group<Way>> {
	const general: Way[] = [];
	const byValue = new Map<string, {value: Value; ways: Way[]}>();
	for (const way of members) {
		const cases = way.region.unknowns.includes(unknown) ? way.region.casesOf(unknown) : undefined;
		if (cases === undefined) general.push(way);
		for (const each of cases ?? []) {
			const value = each.values.get(unknown)!;
			if (!byValue.get(keyOf(value))?.ways.push({...way, region: each}))
				byValue.set(keyOf(value), {value, ways: [{...way, region: each}]});
		}
	}

	for (const {value, ways} of byValue.values()) {
		const part = region.where([[unknown, value]]);
		const fitting = general.flatMap(way => {
			const narrowed = way.region.where([[unknown, value]]);
			return narrowed ? {...way, region: narrowed} : [];
		});
		if (part) yield {region: part, members: [...ways, ...fitting]};
	}

	const values = [...byValue.values()].map(({value}) => value);
	const rest = region.and(noneOf(unknown, values));
	if (rest) yield {region: rest, members: general};
}
