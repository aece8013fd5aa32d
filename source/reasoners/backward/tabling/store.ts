/** Complete tables, kept until something that they depend on changes. */
import {classOf} from '../../../knowledge/dependencies/classify.js';
import {Snapshot} from '../../../knowledge/dependencies/snapshot.js';
import type {Predicate} from '../../../knowledge/module.js';
import {VariantMap} from '../../../terms/variants.js';
import type {Machine} from '../machine.js';
import type {World} from '../world.js';
import type {Table} from './table.js';

const stores = new WeakMap<object, Map<Predicate, CompleteTables>>();

/** A search that stops short of questions and effects may miss answers, so its tables are its own. */
function ownerOf(machine: Machine): object {
	return machine.isLive ? machine.world.knowledge : machine.mode;
}

export function completeTables(machine: Machine, predicate: Predicate): VariantMap<Table> {
	const owner = ownerOf(machine);
	if (!stores.has(owner)) stores.set(owner, new Map());
	const store = stores.get(owner)!;
	if (!store.get(predicate)?.isCurrent) store.set(predicate, new CompleteTables(predicate, machine.world));
	return store.get(predicate)!.tables;
}

export function abolishTables(machine: Machine): void {
	stores.delete(ownerOf(machine));
}

/** The tables of one predicate, with the state of everything that it reaches. */
class CompleteTables {
	readonly tables = new VariantMap<Table>();

	private readonly snapshot: Snapshot;
	/** The version of the replies, if they matter. */
	private readonly replies: number | undefined;

	constructor(
		predicate: Predicate,
		private readonly world: World,
	) {
		const {knowledge, blackboard} = world;
		const {predicates, isOpaque} = knowledge.dependencies.reachFrom(predicate);
		const reached = isOpaque ? knowledge.userPredicates() : [...predicates];
		this.snapshot = new Snapshot(reached, knowledge);
		this.replies = reached.some(each => classOf(each) === 'asks') ? blackboard.replies.version : undefined;
	}

	get isCurrent(): boolean {
		return (
			this.snapshot.isCurrent && (this.replies === undefined || this.replies === this.world.blackboard.replies.version)
		);
	}
}
