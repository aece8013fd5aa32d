/** Finds the steps of a proof in the database, a query for each. */
import type {Proof} from '../../../blackboard/proof.js';
import {Clause} from '../../../knowledge/clause.js';
import type {Knowledge} from '../../../knowledge/knowledge.js';
import type {Store} from '../../../storage/database/store.js';
import {identical} from '../../../terms/compare.js';
import {done, type Job} from '../../../terms/job.js';
import {TRUE} from '../../../terms/names.js';
import {callable, type Term} from '../../../terms/term.js';
import {bindHead, Prover, type Bindings, type Evidence, type Instance} from '../prover.js';
import {variablesIn, type Body, type Name} from '../rules.js';
import type {Script} from './script.js';
import {Select} from './select.js';
import {withStages} from './stage.js';
import type {Translation} from './translation.js';
import {constant, decode, sqlOf, Unfit} from './values.js';
import type {Workspace} from './workspace.js';

/** Nothing can interrupt the building of a proof, so what is not found in this time is left out. */
const MILLISECONDS = 10_000;

/** Derives a row once more, keeping the rounds, from tables that must not have changed. `generation` is that of the call. */
export function proveStored(
	{knowledge, store}: {knowledge: Knowledge; store: Store},
	translation: Translation,
	generation: number,
	row: readonly Term[],
): Proof | undefined {
	const deadline = performance.now() + MILLISECONDS;
	function* prove(): Job<Proof> {
		const options = {keepsRounds: true, newTable: () => store.newName()};
		const {script, name} = yield* translation.verified(store, () => translation.query(row, options));
		return yield* withStages(store, script.stages, Infinity, workspace => {
			const evidence = new StoredEvidence(store, workspace, translation, script, deadline);
			return done(() => new Prover(knowledge, generation).prove(evidence, name, row));
		});
	}

	return within(deadline, store, prove());
}

/** A proof is only ever shown in part for a fault of the database. */
export function within<Result>(deadline: number, store: Store, job: Job<Result>): Result | undefined {
	try {
		return store.within(deadline, job);
	} catch (error) {
		if (error instanceof Unfit) return undefined;
		throw error;
	}
}

type Solution = {bindings: Bindings; cost: number};

class StoredEvidence implements Evidence {
	constructor(
		private readonly store: Store,
		private readonly workspace: Workspace,
		private readonly translation: Translation,
		private readonly script: Script,
		private readonly deadline: number,
	) {}

	factFor({predicate}: Name, row: readonly Term[]): Clause {
		const goal = callable(predicate.functor.atom, row);
		const {clauses} = this.translation.facts.get(predicate)!;
		return clauses.find(({head}) => identical(head, goal)) ?? new Clause(goal, TRUE, undefined, 'stored');
	}

	/** Of the instances whose premises are from earlier rounds, the one whose premises came soonest. */
	instanceFor(name: Name, row: readonly Term[]): Instance | undefined {
		const stratum = this.script.strata.get(name) ?? [];
		let best: (Instance & {cost: number}) | undefined;
		for (const rule of this.script.rules.get(name)!) {
			const given = bindHead(rule, row);
			if (given === undefined) continue;
			const [found] = this.solve(rule.body, given, 1, select => {
				const rounds = [...select.aliases].flatMap(([atom, alias]) =>
					stratum.includes(atom.name) ? `${alias}.round` : [],
				);
				if (rounds.length === 0) return undefined;
				const own = new Select(this.script).of([{kind: 'atom', name, args: row}])!.text(['min(round)']);
				select.where(...rounds.map(round => `${round} < (${own})`));
				return `${rounds.join(' + ')} + ${rounds.length}`;
			});
			if (found && found.cost < (best?.cost ?? Infinity)) best = {rule, evidence: this, ...found};
			if (best?.cost === 0) break;
		}

		return best;
	}

	solutions(body: Body, given: Bindings, most: number): {found: Bindings[]; count: number} {
		const found = this.solve(body, given, most).map(({bindings}) => bindings);
		if (found.length < most) return {found, count: found.length};
		const counting = this.select(body, given, true)!.text(['count(*)']);
		const sql = this.script.preamble() + counting;
		const counted = within(this.deadline, this.store, this.store.run(this.workspace.supply({sql, width: 1})));
		return {found, count: Number(counted?.cells[0] ?? most)};
	}

	/** `costOf` may narrow the search, and gives the SQL by which to choose. */
	private solve(
		body: Body,
		given: Bindings,
		most: number,
		costOf?: (select: Select) => string | undefined,
	): Solution[] {
		const {store, workspace, script, translation} = this;
		const variables = [...new Set(body.flatMap(variablesIn))].filter(variable => !given.has(variable));
		const write = () => {
			const select = this.select(body, given, costOf === undefined);
			if (select === undefined) return undefined;
			const cost = costOf?.(select);
			const values = variables.map(select.valueOf);
			const text = select.text([cost ?? '0', ...sqlOf(values)]);
			return {values, sql: `${script.preamble()}${text}${cost ? ' ORDER BY 1' : ''} LIMIT ${most}`};
		};

		function* job(): Job<Solution[]> {
			const query = yield* translation.verified(store, write);
			if (query === undefined) return [];
			const width = variables.length + 1;
			return (yield* store.rows(workspace.supply({sql: query.sql, width}))).map(([cost, ...cells]) => {
				const found = variables.map((each, index) => [each, decode(cells[index], query.values[index])] as const);
				return {bindings: new Map([...given, ...found]), cost: Number(cost)};
			});
		}

		return within(this.deadline, store, job()) ?? [];
	}

	private select(body: Body, given: Bindings, counts: boolean): Select | undefined {
		const values = new Map([...given].map(([variable, term]) => [variable, constant(term, this.script)]));
		return new Select(this.script, values, counts).of(body);
	}
}
