/** Complete tables, kept until something that they depend on changes. */
import {classOf} from '../../../knowledge/dependencies/classify.js';
import {Snapshot} from '../../../knowledge/dependencies/snapshot.js';
import type {Predicate} from '../../../knowledge/module.js';
import type {Atom, Term} from '../../../terms/term.js';
import type {Variant, VariantMap} from '../../../terms/variants.js';
import type {Machine} from '../machine.js';
import type {World} from '../world.js';
import {mapOfCopies} from './copies.js';
import type {Table} from './table.js';

type Store = Map<Predicate, {readonly inputs: Inputs; readonly tables: VariantMap<Table>}>;

const stores = new WeakMap<object, Store>();

/** A search that stops short of questions and effects may miss answers, so its tables are its own. */
function storeOf(machine: Machine): Store {
	const owner = machine.isLive ? machine.world.knowledge : machine.mode;
	if (!stores.has(owner)) stores.set(owner, new Map());
	return stores.get(owner)!;
}

export function completeTable(machine: Machine, predicate: Predicate, goal: Variant): Table | undefined {
	const kept = storeOf(machine).get(predicate);
	return kept?.inputs.areCurrent ? kept.tables.get(goal) : undefined;
}

/** Tables that are completed together are reached from the first, so its inputs serve for all. */
export function keepTables(machine: Machine, tables: readonly Table[]): void {
	const store = storeOf(machine);
	let inputs: Inputs | undefined;
	for (const table of tables) {
		const {predicate} = table;
		if (!store.get(predicate)?.inputs.areCurrent) {
			inputs ??= new Inputs(tables[0].predicate, machine.world);
			store.set(predicate, {inputs, tables: mapOfCopies()});
		}

		store.get(predicate)!.tables.set(table.goal, table);
	}
}

export function abolishTables(machine: Machine): void {
	storeOf(machine).clear();
}

const READS_GLOBALS = new Set(['nb_getval', 'b_getval', 'nb_current', 'flag', 'get_flag']);
const WRITES_GLOBALS = new Set(['nb_setval', 'b_setval', 'flag', 'set_flag']);

/** The state of everything that a predicate reaches. */
class Inputs {
	private readonly snapshot: Snapshot;
	private readonly flags: number;
	/** The version of the replies and the values of the global variables, if they matter. */
	private readonly replies: number | undefined;
	private readonly globals: [Atom, Term][] | undefined;

	constructor(
		predicate: Predicate,
		private readonly world: World,
	) {
		const {knowledge, blackboard} = world;
		const reach = knowledge.dependencies.reachFrom(predicate);
		const reached = [...knowledge.dependencies.widest(reach)];
		this.snapshot = new Snapshot(reached, knowledge);
		this.flags = world.flags.version;
		this.replies = reached.some(each => classOf(each) === 'asks') ? blackboard.replies.version : undefined;

		// Rules that set global variables keep a count or a scratch value there, and would for ever outdate their own tables.
		const callsAny = (among: Iterable<Predicate>, names: ReadonlySet<string>): boolean =>
			[...among].some(each => [...knowledge.dependencies.libraryOf(each)].some(({functor}) => names.has(functor.name)));
		const isReader = callsAny(reached, READS_GLOBALS) && !callsAny(reach.predicates, WRITES_GLOBALS);
		this.globals = isReader ? [...world.globals] : undefined;
	}

	get areCurrent(): boolean {
		const {flags, blackboard, globals} = this.world;
		if (!this.snapshot.isCurrent || this.flags !== flags.version) return false;
		if (this.replies !== undefined && this.replies !== blackboard.replies.version) return false;
		if (this.globals === undefined) return true;
		return this.globals.length === globals.size && this.globals.every(([name, value]) => globals.get(name) === value);
	}
}
