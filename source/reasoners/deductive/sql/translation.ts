/** The SQL that answers calls of one program. */
import type {Predicate} from '../../../knowledge/module.js';
import type {Table} from '../../../knowledge/table.js';
import type {Dialect} from '../../../storage/database/dialect.js';
import type {Store} from '../../../storage/database/store.js';
import type {ArithmeticContext} from '../../../terms/arithmetic/evaluables.js';
import type {Job} from '../../../terms/job.js';
import {Variable, type Term} from '../../../terms/term.js';
import {withDemand} from '../demand.js';
import type {Program} from '../program.js';
import {nameOf, type Name, type Rule} from '../rules.js';
import {relationOf} from '../translate.js';
import type {Facts} from './facts.js';
import {Flaws} from './flaws.js';
import {Script, type Setting} from './script.js';
import {Select} from './select.js';
import {sqlOf, type Shape} from './values.js';

/** A call's arguments are ground terms and distinct variables. Its rows are the values of those variables. */
export type Query = {
	readonly script: Script;
	/** The relation that holds the answers. */
	readonly name: Name;
	/** Absent if there can be no answer. `loose` may give a row more than once. */
	readonly select?: {readonly sql: string; readonly loose: string; readonly shapes: readonly Shape[]};
};

export class Translation {
	readonly facts = new Map<Predicate, Facts>();
	private readonly flaws = new Flaws();
	private readonly name: Name;

	/** It keeps the facts that are in memory now, since a proof may be asked for when an assumption is long gone. */
	constructor(
		private readonly program: Program,
		private readonly dialect: Dialect,
		private readonly arithmetic: ArithmeticContext,
		tableOf: (predicate: Predicate) => Table | null = ({table}) => table,
	) {
		this.name = relationOf(program.root);
		for (const predicate of program.rules.keys()) {
			const table = tableOf(predicate);
			const clauses = table === predicate.table ? predicate.clauses.all().filter(({isFact}) => isFact) : [];
			this.facts.set(predicate, {table, clauses, denials: predicate.denials});
		}
	}

	/** Throws `Unfit`. */
	query(args: readonly Term[], options: Pick<Setting, 'newTable' | 'keepsRounds'>): Query {
		const {program, dialect, arithmetic, flaws, facts} = this;
		const adornment = args.map(arg => (arg instanceof Variable ? 'f' : 'b')).join('');
		const isNarrow = adornment.includes('b') && this.name.kind === 'derived';
		const name = isNarrow ? nameOf(program.root, 'derived', adornment) : this.name;
		const demanded = isNarrow ? this.demand(args, adornment) : [];
		const rulesOf = (each: Name): readonly Rule[] =>
			(each.adornment ? demanded : program.rules.get(each.predicate)!).filter(({head}) => head.name === each);
		const tables = new Set([...facts.values()].flatMap(({table}) => table?.name.toLowerCase() ?? []));
		const factsOf = ({predicate}: Name): Facts => facts.get(predicate)!;
		const script = new Script(name, rulesOf, {dialect, flaws, arithmetic, tables, factsOf, ...options});

		const select = new Select(script).of([{kind: 'atom', name, args}]);
		if (select === undefined) return {script, name};
		const values = args.filter(arg => arg instanceof Variable).map(select.valueOf);
		const columns = sqlOf(values);
		const preamble = script.preamble();
		const [sql, loose] = [!select.joinsSets, false].map(isDistinct => preamble + select.text(columns, isDistinct));
		return {script, name, select: {sql, loose, shapes: values}};
	}

	/** Writes SQL until all that it takes on trust is so. */
	*verified<Result>(store: Store, write: () => Result): Job<Result> {
		for (;;) {
			const result = write();
			if (yield* this.flaws.verify(store)) return result;
		}
	}

	private demand(args: readonly Term[], adornment: string): Rule[] {
		const {program} = this;
		const name = nameOf(program.root, 'demand', adornment);
		const seed: Rule = {head: {kind: 'atom', name, args: args.filter(arg => !(arg instanceof Variable))}, body: []};
		return [seed, ...withDemand(program, program.root, adornment, ({kind}) => (kind === 'facts' ? 1e5 : 1e6))];
	}
}
