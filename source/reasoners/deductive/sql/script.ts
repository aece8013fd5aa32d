/**
 * A program as SQL. Each relation is a common table expression of the final query, recursive where it is linear and
 * stands alone. Any other recursion is a stage that comes first, of semi-naive rounds over temporary tables.
 */
import {Graph, type Edge} from '../../../knowledge/dependencies/graph.js';
import {columnNames, quoteName} from '../../../storage/database/dialect.js';
import type {ArithmeticContext} from '../../../terms/arithmetic/evaluables.js';
import {Variable, type Term} from '../../../terms/term.js';
import {foldConstants} from '../optimise.js';
import {atomsIn, computes, variablesIn, type Atom, type Name, type Rule} from '../rules.js';
import {Arithmetic} from './arithmetic.js';
import {factsAsSql, type Facts} from './facts.js';
import {enclosed, mergedColumns, plainSource, Select, type Scope, type Source} from './select.js';
import {layoutOf, roundIn, selectRound, type Stage} from './stage.js';
import {aligned, sqlOf, storedType, type Context, type Shape, type Value} from './values.js';

export type Setting = Context & {
	readonly arithmetic: ArithmeticContext;
	/** Names that a common table expression must not hide, in lower case. */
	readonly tables: ReadonlySet<string>;
	/** Has all recursion run in rounds, which tell how each row can be proved. */
	readonly keepsRounds?: boolean;
	factsOf(name: Name): Facts;
	newTable(name: string): string;
};

type Definition = {readonly sql: string; readonly needs: ReadonlySet<Name>; readonly isRecursive: boolean};

export class Script implements Scope {
	readonly stages: Stage[] = [];
	/** Whether most of the work must be done before there is a first row. */
	isBlocking = false;
	readonly dialect;
	readonly flaws;
	readonly arithmetic: Arithmetic;
	readonly rules = new Map<Name, Rule[]>();
	/** The relations that are recursive, each with those of its stratum. */
	readonly strata = new Map<Name, readonly Name[]>();

	private readonly sources = new Map<Name, Source | undefined>();
	private readonly definitions = new Map<Name, Definition>();
	private readonly labels = new Map<Name, string>();
	/** The relations that are joined with others, whose repeated rows would multiply. */
	private readonly joined = new Set<Name>();
	/** The relations read by the SQL written since the last statement. */
	private used = new Set<Name>();
	private aliases = 0;

	/** `rulesOf` gives the rules of any relation that `root` reaches. Throws `Unfit`. */
	constructor(
		root: Name,
		rulesOf: (name: Name) => readonly Rule[],
		private readonly setting: Setting,
	) {
		({dialect: this.dialect, flaws: this.flaws} = setting);
		const {iso, exactDecimals} = setting.arithmetic;
		this.arithmetic = new Arithmetic({...setting, iso, exactDecimals});
		const graph = new Graph<Name, Edge<Name>>([root], name => {
			const rules = rulesOf(name).map(rule => ({...rule, body: foldConstants(rule.body, setting.arithmetic)}));
			this.rules.set(name, rules);
			this.isBlocking ||= rules.some(({body}) => body.some(({kind}) => kind === 'aggregate'));
			const atoms = rules.flatMap(({body}) => atomsIn(body));
			for (const {atom, isNested} of atoms) if (!isNested) this.joined.add(atom.name);
			return atoms.map(({atom}) => ({on: atom.name}));
		});
		for (const stratum of graph.strata) {
			const [first] = stratum;
			if (first.kind === 'facts') this.addFacts(first);
			else if (graph.edges.get(first)!.some(({on}) => stratum.includes(on))) this.addRecursive(stratum);
			else this.addPlain(first);
		}

		this.takeUsed();
	}

	sourceOf(name: Name): Source | undefined {
		this.used.add(name);
		return this.sources.get(name);
	}

	newAlias(): string {
		return `t${++this.aliases}`;
	}

	/** The WITH clause for the SQL written since the last call. */
	preamble(): string {
		const needed = this.takeUsed();
		for (const name of needed) for (const need of this.definitions.get(name)?.needs ?? []) needed.add(need);
		const definitions = [...this.definitions].flatMap(([name, definition]) => (needed.has(name) ? definition : []));
		if (definitions.length === 0) return '';
		return `WITH ${definitions.some(({isRecursive}) => isRecursive) ? 'RECURSIVE ' : ''}${definitions.map(({sql}) => sql).join(',\n')}\n`;
	}

	private takeUsed(): Set<Name> {
		const {used} = this;
		this.used = new Set();
		this.aliases = 0;
		return used;
	}

	private addFacts(name: Name): void {
		const facts = factsAsSql(name, this.setting.factsOf(name), this);
		if (facts === undefined || 'from' in facts) this.sources.set(name, facts);
		else this.define(name, facts.sql, facts.shapes, facts.isSet);
	}

	private addPlain(name: Name): void {
		const parts = this.partsOf(this.rules.get(name)!);
		if (parts.length === 0) return;
		const [{rule, select}] = parts;
		if (parts.length === 1 && rule.body.length === 0) return void this.sources.set(name, rowSource(rule.head.args));
		const keepsAll = rule.body.every(
			each => each.kind !== 'atom' || variablesIn(each).every(it => rule.head.args.includes(it)),
		);
		const isSet = parts.length === 1 && keepsAll && select.joinsSets;
		// Without DISTINCT the planner can merge it into its user, and the indexes of its tables serve there.
		const isDistinct = !isSet && this.joined.has(name);
		this.isBlocking ||= isDistinct;
		const selects = parts.map(({select, values}) => select.text(sqlOf(values), isDistinct && parts.length === 1));
		this.define(name, selects.join(isDistinct ? '\nUNION\n' : '\nUNION ALL\n'), shapesOf(parts), isSet || isDistinct);
	}

	private addRecursive(stratum: Name[]): void {
		const leadsOf = ({body}: Rule): Atom[] =>
			body.filter((each): each is Atom => each.kind === 'atom' && stratum.includes(each.name));
		const all = stratum.flatMap(name => this.rules.get(name)!);
		const steps = all.filter(rule => leadsOf(rule).length > 0);
		// Arithmetic might go on for ever, and only rounds can be counted.
		const isLinear = steps.flatMap(leadsOf).length === 1 && !steps.some(computes) && !this.setting.keepsRounds;
		if (!isLinear) {
			for (const {atom} of steps.flatMap(({body}) => atomsIn(body))) this.materialise(atom.name);
		}

		const froms = new Map(
			stratum.map(name => [name, isLinear ? this.labelOf(name) : this.setting.newTable(this.labelOf(name))]),
		);
		const shapes = this.inferShapes(froms);
		for (const name of stratum) this.strata.set(name, stratum);
		if (shapes.size === 0) return;
		if (isLinear) {
			const parts = this.partsOf([...all.filter(rule => !steps.includes(rule)), ...steps]);
			const selects = parts.map(({select, values}) => select.text(values.map(value => this.typed(value))));
			return this.define(stratum[0], selects.join('\nUNION\n'), shapes.get(stratum[0])!, true, true);
		}

		const insertion = (rule: Rule, lead?: Atom): Stage['first'] =>
			this.partsOf([rule]).map(({select, values}) => {
				const leads = leadsOf(rule);
				for (const [index, atom] of leads.entries()) {
					const age = atom === lead ? '=' : index < leads.indexOf(lead!) ? '<' : '<=';
					select.where(`${select.aliases.get(atom)}.round ${age} ${roundIn(this.dialect)} - 1`);
				}

				const table = froms.get(rule.head.name)!;
				const after = lead && froms.get(lead.name);
				const sql = selectRound(this.preamble(), select, values, this.dialect);
				return {table, after, rule, isLinear: leads.length === 1, select: sql};
			});
		this.stages.push({
			tables: new Map(
				[...shapes].map(([name, columns]) => [froms.get(name)!, layoutOf(froms.get(name)!, columns, this)]),
			),
			first: all.flatMap(rule => (steps.includes(rule) ? [] : insertion(rule))),
			next: steps.flatMap(rule => leadsOf(rule).flatMap(lead => insertion(rule, lead))),
		});
	}

	/** Types spread from the rules that need no recursion. A relation that none reaches is empty. */
	private inferShapes(froms: ReadonlyMap<Name, string>): Map<Name, Shape[]> {
		const shapes = new Map<Name, Shape[]>();
		const measure = (): number =>
			[...shapes.values()].flat().reduce((sum, {doubts}) => sum + doubts.length, shapes.size);
		for (let before = -1; measure() > before;) {
			before = measure();
			for (const [name, from] of froms) {
				const parts = this.partsOf(this.rules.get(name)!);
				if (parts.length === 0) continue;
				shapes.set(name, mergedColumns([shapesOf(parts), shapes.get(name) ?? shapesOf(parts)]));
				this.sources.set(name, plainSource(from, shapes.get(name)!, true));
			}
		}

		this.takeUsed();
		return shapes;
	}

	/** Puts a relation in a table, or every round would work it out again. */
	private materialise(name: Name): void {
		if (!this.definitions.has(name) || this.sources.get(name)!.from !== this.labelOf(name)) return;
		const source = this.sourceOf(name)!;
		const table = this.setting.newTable(this.labelOf(name));
		const args = source.values('').map(() => new Variable());
		const select = new Select(this).join({kind: 'atom', name, args}, source);
		const values = args.map(select.valueOf);
		const first = [{table, select: selectRound(this.preamble(), select, values, this.dialect)}];
		this.stages.push({tables: new Map([[table, layoutOf(table, values, this)]]), first, next: []});
		this.sources.set(name, plainSource(table, values, true));
	}

	/** The rules are all for one relation. */
	private partsOf(rules: readonly Rule[]): Part[] {
		const parts = rules.flatMap(rule => {
			const select = new Select(this).of(rule.body);
			return select ? {rule, select} : [];
		});
		const known = parts.length === 0 ? [] : this.sources.get(rules[0].head.name)?.values('');
		const heads = parts.map(({rule, select}) => rule.head.args.map(select.valueOf));
		const rows = aligned(heads, this, known);
		return parts.map((part, index) => ({...part, values: rows[index]}));
	}

	private define(name: Name, select: string, shapes: readonly Shape[], isSet: boolean, isRecursive = false): void {
		const label = this.labelOf(name);
		const sql = `${label}(${columnNames(shapes.length || 1).join(', ')}) AS ${enclosed(select)}`;
		this.definitions.set(name, {sql, needs: this.takeUsed(), isRecursive});
		this.sources.set(name, plainSource(label, shapes, isSet));
	}

	/** The parts of a recursive query must agree exactly. */
	private typed({sql, type}: Value): string {
		return this.dialect.isLoose ? sql : `CAST(${sql} AS ${this.dialect.types[storedType(type)]})`;
	}

	private labelOf(name: Name): string {
		if (!this.labels.has(name)) {
			const words = [
				name.kind === 'demand' && 'need',
				name.predicate.functor.name.slice(0, 20),
				name.adornment?.slice(0, 10),
			];
			const stem = words.filter(Boolean).join('_').toLowerCase().replaceAll(/\W/g, '_');
			const taken = new Set(this.labels.values());
			const isTaken = (label: string): boolean =>
				this.setting.tables.has(label) || taken.has(quoteName(label)) || /^(porque_|$)/.test(label);
			let label = stem;
			for (let count = 2; isTaken(label); count++) label = `${stem.replace(/^porque_/, '')}_${count}`;
			this.labels.set(name, quoteName(label));
		}

		return this.labels.get(name)!;
	}
}

type Part = {readonly rule: Rule; readonly select: Select; readonly values: readonly Value[]};

function shapesOf(parts: readonly Part[]): Shape[] {
	return mergedColumns(parts.map(({values}) => values));
}

function rowSource(row: readonly Term[]): Source {
	return {from: '', isSet: true, row, values: () => []};
}
