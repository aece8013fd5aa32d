/** A call of a Datalog predicate that reads stored relations, answered inside the database. */
import {Naming} from '../../../blackboard/naming.js';
import type {Proof} from '../../../blackboard/proof.js';
import {DeferredProof, type Step} from '../../../blackboard/step.js';
import {DatabaseError} from '../../../storage/database/error.js';
import type {Cell} from '../../../storage/database/protocol.js';
import {Rows} from '../../../storage/database/rows.js';
import type {Store} from '../../../storage/database/store.js';
import {copyTerm, sketch} from '../../../terms/copy.js';
import {toDecimal} from '../../../terms/decimals.js';
import type {Job} from '../../../terms/job.js';
import {argsOf, callable, Variable, type Callable, type Term} from '../../../terms/term.js';
import {variantKey} from '../../../terms/variants.js';
import {isGround} from '../../../terms/walk.js';
import type {Frame, Machine} from '../../backward/machine.js';
import {perform} from '../../backward/perform.js';
import {eachRow} from '../../backward/stored.js';
import type {Program} from '../program.js';
import {Recollection} from './recollection.js';
import {withStages} from './stage.js';
import {Translation} from './translation.js';
import {decode, Unfit, type Shape} from './values.js';
import type {Workspace} from './workspace.js';

/** `null` once SQL has proved unfit for a program. */
const translations = new WeakMap<Program, Translation | null>();

type Result = {readonly rows: Rows; readonly page: Cell[][]; readonly shapes: readonly Shape[]};

type Call = {
	readonly args: readonly Term[];
	readonly next: Frame;
	readonly parent: Step | null;
	/** Answers the call, if the database cannot. */
	readonly otherwise: () => Frame | null;
	/** For a goal that stands in the record under another name: the goal, and how to account for it. */
	readonly goal?: Term;
	readonly account?: (prove: (goal: Term, row: readonly Term[]) => Proof) => DeferredProof;
};

export function callInDatabase(machine: Machine, program: Program, call: Call): Frame | null {
	const {knowledge, arithmetic, flags} = machine.world;
	const {args, next, parent} = call;
	const store = machine.world.store!;
	if (!translations.has(program)) translations.set(program, new Translation(program, store.dialect, arithmetic));
	const translation = translations.get(program);
	if (!translation) return call.otherwise();

	const pattern = args.map(arg => (isGround(arg) ? copyTerm(arg) : new Variable()));
	const outputs = args.filter((_, index) => pattern[index] instanceof Variable);
	const {functor} = program.root;
	const recollection = parent === null ? undefined : new Recollection({knowledge, store}, translation, pattern);
	const prove = (goal: Term, row: readonly Term[]): Proof => recollection!.prove(goal, row);
	const account = call.account?.(prove) ?? new DeferredProof(functor, goal => prove(goal, argsOf(goal as Callable)));
	const limit = flags.get('round_limit') as number;
	const job = unlessUnfit(program, store.shielded(answer(store, translation, pattern, limit, recollection)));
	return perform(machine, job, result => {
		if (result === 'unfit') {
			translations.set(program, null);
			return call.otherwise();
		}

		if (recollection) noteRelations(machine, program, call, recollection);
		if (result === undefined) return null;
		return eachRow(machine, result.rows, result.page, row => {
			const read = (index: number): Term => {
				const value = decode(row[index], result.shapes[index]);
				// In SQLite a column of any type may hold a float.
				return arithmetic.exactDecimals && result.shapes[index].type !== 'real' ? toDecimal(value) : value;
			};

			if (!outputs.every((output, index) => machine.unify(output, read(index)))) return null;
			if (parent !== null) machine.enter(account, [...args], parent);
			return next;
		});
	});
}

/** The root of a goal that was handed over whole is none of the user's relations. */
function noteRelations({run}: Machine, {root}: Program, {args, goal}: Call, recollection: Recollection): void {
	const asked = sketch(goal ?? callable(root.functor.atom, [...args]), new Naming().rename);
	run.notes.addRelations(variantKey(asked), mayCount =>
		recollection.relations(asked, mayCount).filter(({predicate}) => goal === undefined || predicate !== root),
	);
}

function* unlessUnfit<Value>(program: Program, job: Job<Value>): Job<Value | 'unfit'> {
	try {
		return yield* job;
	} catch (error) {
		if (error instanceof Unfit || (error instanceof DatabaseError && error.kind === 'range')) return 'unfit';
		if (program.givesUpOn(error)) return 'unfit';
		throw error;
	}
}

function* answer(
	store: Store,
	translation: Translation,
	args: readonly Term[],
	limit: number,
	recollection: Recollection | undefined,
): Job<Result | undefined> {
	const options = {newTable: () => store.newName()};
	const {script, select} = yield* translation.verified(store, () => translation.query(args, options));
	if (recollection) yield* recollection.begin(script);
	if (select === undefined) return undefined;
	const width = select.shapes.length || 1;
	// No answer may be given while an error could still come, or while it needs tables that are about to go.
	const mustFinish = script.arithmetic.mayRaise || script.stages.length > 0;
	const isNarrow = args.some(arg => !(arg instanceof Variable));
	const startsEarly = isNarrow || !(mustFinish || script.isBlocking);

	function* start(workspace: Workspace): Job<Result> {
		const early = startsEarly ? workspace.supply({sql: select!.loose, width}) : undefined;
		const rows = new Rows(store, workspace.supply({sql: select!.sql, width}), early);
		let page: Cell[][] | undefined;
		try {
			const first = yield* rows.page();
			if (mustFinish && rows.hasMore) yield* rows.settle();
			return {rows, page: (page = first), shapes: select!.shapes};
		} finally {
			if (page === undefined) rows.close();
		}
	}

	return yield* withStages(store, script.stages, limit, start);
}
