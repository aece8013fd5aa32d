/** Complete tables, kept until something that they depend on changes. */
import type {Knowledge} from '../../../knowledge/knowledge.js';
import type {Predicate} from '../../../knowledge/module.js';
import {reachedFrom} from '../../../knowledge/dependencies/dependencies.js';
import {Compound, Variable, type Term} from '../../../terms/term.js';
import {someSubterm} from '../../../terms/walk.js';
import type {Machine} from '../machine.js';
import type {World} from '../world.js';
import type {Table} from './table.js';
import {VariantMap} from '../../../terms/variants.js';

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

	private readonly versions: readonly (readonly [Predicate, number])[];
	private readonly epoch: number;
	/** The version of the replies, if they matter. */
	private readonly replies: number | undefined;
	private checkedAt: number;

	constructor(
		predicate: Predicate,
		private readonly world: World,
	) {
		const {knowledge, blackboard} = world;
		const named = [predicate, ...reachedFrom(predicate.functor.atom, knowledge)];
		const isOpen = named.some(
			({clauses}) => clauses.hasRules && clauses.all().some(({body}) => callsData(body, knowledge)),
		);
		const reached = isOpen ? [...knowledge.userPredicates()] : named;
		this.versions = reached.map(each => [each, each.version]);
		this.replies = reached.some(({askables}) => askables.length > 0) ? blackboard.replies.version : undefined;
		this.epoch = knowledge.epoch;
		this.checkedAt = knowledge.changes;
	}

	get isCurrent(): boolean {
		const {knowledge, blackboard} = this.world;
		if (this.epoch !== knowledge.epoch) return false;
		if (this.replies !== undefined && this.replies !== blackboard.replies.version) return false;
		if (this.checkedAt === knowledge.changes) return true;
		if (this.versions.some(([predicate, version]) => predicate.version !== version)) return false;
		this.checkedAt = knowledge.changes;
		return true;
	}
}

/** Whether a body calls a goal that it does not name, which may then be any. */
function callsData(body: Term, knowledge: Knowledge): boolean {
	return (
		body instanceof Variable ||
		someSubterm(body, term => {
			if (!(term instanceof Compound)) return false;
			const goalArguments = knowledge.resolve(term.functor, knowledge.user)?.goalArguments ?? [];
			return goalArguments.some(index => term.arg(index) instanceof Variable);
		})
	);
}
