import type {Callable} from '../terms/term.js';
import type {Clause} from './clause.js';
import {History, revert, type Change} from './history.js';
import type {Journal} from './journal.js';
import type {Predicate} from './module.js';
import {UndoLog} from './undo-log.js';

const REMEMBERED_UPDATES = 500;

/** `back` has to undo all that a query has done, and a run of forward rules does much. */
const REMEMBERED_FOR_QUESTIONS = 50_000;

const REMEMBERED_STRAYS = 10_000;

/** The generations that passed on a detour. If it went to the past, the first of them stands for `origin`. */
type Stray = {readonly from: number; readonly to: number; readonly origin?: number};

/** What the timeline needs of the knowledge base. */
type Program = {
	generation: number;
	ruleChanges: number;
	readonly journal: Journal;
	userPredicates(): Predicate[];
	erase(predicate: Predicate, clause: Clause): void;
	undefine(predicate: Predicate): void;
	touch(predicate: Predicate): void;
};

/** The recent past of the clauses, and detours: spells whose updates are undone, and which forward rules do not follow. */
export class Timeline {
	expectsQuestions = false;
	/** The comings and goings of hypothetical goals, as changes to `Knowledge.suppositions`. */
	readonly suppositions: UndoLog<(readonly Callable[])[]>;
	private history: History;
	private detours = 0;
	private readonly strays: Stray[] = [];
	/** The spans of generations to which there is no detour. */
	private sealed: (readonly [from: number, to: number])[] = [];

	constructor(
		private readonly program: Program,
		private readonly keepsHistory: boolean,
	) {
		this.history = new History(0, keepsHistory ? REMEMBERED_UPDATES : 0);
		this.suppositions = this.newLog();
	}

	newLog<State>(): UndoLog<State> {
		return new UndoLog(this.program, this.keepsHistory ? REMEMBERED_UPDATES : 0);
	}

	/** Whether any of the predicates is known to have been updated after a generation. */
	hasUpdated(predicates: ReadonlySet<Predicate>, generation: number): boolean {
		return this.history.since(generation)?.some(({predicate}) => predicates.has(predicate)) ?? false;
	}

	get isOnDetour(): boolean {
		return this.detours > 0;
	}

	/** Call when the program declares a question. */
	expectQuestions(): void {
		this.expectsQuestions = true;
		this.history.capacity = Math.max(this.history.capacity, REMEMBERED_FOR_QUESTIONS);
	}

	note(change: Change): void {
		this.history.note(change);
	}

	/** The history holds erased clauses, which is only cheap while they are small. */
	forget(): void {
		this.history.release(this.program.generation);
	}

	/** Rules out detours to the generations from one until now, when more than the history can put back was different. */
	sealOff(generation: number): void {
		if (this.sealed.push([generation, this.program.generation++]) <= REMEMBERED_UPDATES) return;
		this.sealed = [[Math.min(...this.sealed.map(([from]) => from)), this.program.generation - 1]];
	}

	/** Makes updates of which neither forward rules nor the transaction in progress are told, and returns them. */
	suppose(update: () => void): Change[] {
		const {journal} = this.program;
		const outer = journal.changes;
		const changes = (journal.changes = []);
		this.detours++;
		try {
			update();
			return changes;
		} finally {
			this.detours--;
			journal.changes = outer;
		}
	}

	/** Takes facts out of sight, as if they had never been, until the function returned is called. */
	hide(facts: readonly {readonly predicate: Predicate; readonly clause: Clause}[]): () => void {
		const changes = this.suppose(() => {
			for (const {predicate, clause} of facts) this.program.erase(predicate, clause);
		});
		return () => void this.suppose(() => this.program.journal.rollBack(changes));
	}

	/**
	 * Puts the clauses back as they were at a generation. The function returned ends the detour: it undoes every update
	 * made meanwhile and returns to the present. There is no detour to a generation that the history has forgotten.
	 */
	detour(generation: number = this.program.generation): (() => void) | undefined {
		const {history, program} = this;
		const {journal, generation: present} = program;
		const {changes} = journal;
		const later = history.since(generation);
		if (later === undefined || this.sealed.some(([from, to]) => from <= generation && generation <= to))
			return undefined;
		const redo = this.revert(later, present);
		const known = new Set(program.userPredicates());
		this.history = new History(present, Infinity);
		const origin = generation < present ? generation : undefined;
		if (origin !== undefined) program.generation++;
		journal.changes = null;
		this.detours++;
		return () => {
			this.revert([...redo, ...this.history.since(present)!], present);
			for (const predicate of program.userPredicates()) if (!known.has(predicate)) program.undefine(predicate);
			this.history = history;
			if (program.generation > present) this.noteStray({from: present + 1, to: program.generation++, origin});
			journal.changes = changes;
			this.detours--;
		};
	}

	/** The generation of the main line that another stands for. One that updates on a detour led to stands for none. */
	onMainLine(generation: number): number | undefined {
		const stray = this.strays.findLast(({from, to}) => from <= generation && generation <= to);
		if (stray === undefined) return generation;
		return generation === stray.from ? stray.origin : undefined;
	}

	/** Whether the history holds all the updates since a generation, and no file has been loaded meanwhile. */
	canRewind(generation: number): boolean {
		return this.history.since(generation)?.every(({clause}) => !clause.place || clause.born <= generation) ?? false;
	}

	/** Undoes for good the updates since a generation. Forward rules are not told. */
	rewind(generation: number): void {
		const changes = this.history.since(generation)!;
		this.revert(changes, this.program.generation);
		if (changes.length > 0) this.forget();
	}

	private noteStray(stray: Stray): void {
		if (this.strays.push(stray) <= REMEMBERED_STRAYS) return;
		const oldest = this.strays.splice(0, REMEMBERED_STRAYS / 2);
		this.strays.unshift({from: 0, to: oldest.at(-1)!.to});
	}

	private revert(changes: readonly Change[], generation: number): Change[] {
		for (const {predicate} of changes) this.program.touch(predicate);
		if (changes.some(({clause}) => !clause.isFact)) this.program.ruleChanges++;
		return revert(changes, generation);
	}
}
