/** What can be told of a call afterwards. The database keeps no derived rows, so all of it is worked out again. */
import type {DerivedRelation} from '../../../blackboard/notes.js';
import type {Proof} from '../../../blackboard/proof.js';
import type {Knowledge} from '../../../knowledge/knowledge.js';
import {Stamp} from '../../../storage/database/stamp.js';
import type {Store} from '../../../storage/database/store.js';
import type {Job} from '../../../terms/job.js';
import {Variable, type Term} from '../../../terms/term.js';
import type {Name} from '../rules.js';
import {proveStored, within} from './evidence.js';
import type {Script} from './script.js';
import {Select} from './select.js';
import {withStages} from './stage.js';
import type {Translation} from './translation.js';
import {sqlOf} from './values.js';
import type {Workspace} from './workspace.js';

/** Nothing can interrupt an explanation, so it waits no longer than this for the database. */
const MILLISECONDS = 3000;

/** The latest stamp of each program's tables, and the `storedChanges` of its time. */
const stamps = new WeakMap<Translation, {readonly stamp: Stamp; readonly changes: number}>();

type DerivedName = Name & {readonly kind: 'derived' | 'demand'};

export class Recollection {
	private stamp: Stamp | undefined;
	private readonly generation: number;
	private readonly isAssumed: boolean;
	private names: readonly DerivedName[] = [];
	private sizes: ReadonlyMap<Name, number> | undefined;

	/** `pattern` has the arguments of the call. */
	constructor(
		private readonly world: {readonly knowledge: Knowledge; readonly store: Store},
		private readonly translation: Translation,
		private readonly pattern: readonly Term[],
	) {
		({generation: this.generation, isSupposing: this.isAssumed} = world.knowledge);
	}

	/** Call just before the rows are read. */
	*begin(script: Script): Job<void> {
		const {world, translation} = this;
		const changes = world.knowledge.storedChanges;
		const recent = stamps.get(translation);
		const tables = [...translation.facts.values()].flatMap(({table}) => table ?? []);
		this.names = [...script.rules.keys()].filter(isDerived);
		this.stamp = yield* Stamp.take(world.store, tables, recent?.changes === changes ? recent.stamp : undefined);
		stamps.set(translation, {stamp: this.stamp, changes});
	}

	/** Gives a step with no premises where the rows are no longer those of the answer, or the database does not reply. */
	prove(goal: Term, row: readonly Term[]): Proof {
		const isOutdated = this.isOutdated();
		const proof = isOutdated === false ? proveStored(this.world, this.translation, this.generation, row) : undefined;
		return proof ?? {goal, by: 'unrecorded', premises: [], isOutdated};
	}

	relations(goal: Term, mayCount: boolean): DerivedRelation[] {
		if (mayCount && this.names.length > 0 && this.sizes === undefined && this.isOutdated() === false)
			this.sizes = within(performance.now() + MILLISECONDS, this.world.store, this.count());
		return this.names.map(name => ({...name, size: this.sizes?.get(name), storedFor: goal, isAssumed: this.isAssumed}));
	}

	private isOutdated(): boolean | undefined {
		return within(performance.now() + MILLISECONDS, this.world.store, this.stamp!.isOutdated());
	}

	private *count(): Job<Map<Name, number>> {
		const {translation, pattern} = this;
		const {store} = this.world;
		const {script, counts} = yield* translation.verified(store, () => {
			const {script} = translation.query(pattern, {newTable: () => store.newName()});
			return {script, counts: this.names.map(name => [name, counting(name, script)] as const)};
		});
		function* each(workspace: Workspace): Job<Map<Name, number>> {
			const sizes = new Map<Name, number>();
			for (const [name, sql] of counts)
				sizes.set(name, sql ? Number((yield* store.run(workspace.supply({sql, width: 1}))).cells[0]) : 0);
			return sizes;
		}

		return yield* withStages(store, script.stages, Infinity, each);
	}
}

/** Nothing for a relation that can have no row. */
function counting(name: Name, script: Script): string | undefined {
	const args = script.rules.get(name)?.[0]?.head.args.map(() => new Variable());
	const select = args && new Select(script).of([{kind: 'atom', name, args}]);
	if (select === undefined) return undefined;
	const rows = select.text(sqlOf(args!.map(select.valueOf)), true);
	return `${script.preamble()}SELECT count(*) FROM (${rows}) AS counted`;
}

function isDerived(name: Name): name is DerivedName {
	return name.kind === 'derived' || name.kind === 'demand';
}
