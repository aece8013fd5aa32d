/** `sql/1`: the statements by which the database answers a goal. */
import type {Module, Predicate} from '../knowledge/module.js';
import type {Table} from '../knowledge/table.js';
import {databaseOf} from '../reasoners/deductive/call.js';
import {programFor} from '../reasoners/deductive/goals.js';
import type {Program} from '../reasoners/deductive/program.js';
import {outerVariables} from '../reasoners/deductive/safety.js';
import type {Stage} from '../reasoners/deductive/sql/stage.js';
import {Translation, type Query} from '../reasoners/deductive/sql/translation.js';
import {Unfit} from '../reasoners/deductive/sql/values.js';
import {allowsTemporaryTables, insertionSql} from '../reasoners/deductive/sql/workspace.js';
import {sqlite, type Dialect} from '../storage/database/dialect.js';
import {span, type Line} from '../syntax/lines.js';
import type {Job} from '../terms/job.js';
import {argsOf, functorOf, Variable, type Callable, type Term} from '../terms/term.js';
import {isGround} from '../terms/walk.js';
import {sentence} from './layout.js';
import type {Phraser} from './phraser.js';
import {obstacleText} from './plan.js';

export function* sql(goal: Callable, module: Module, phraser: Phraser): Job<Line[]> {
	const {world} = phraser;
	const {knowledge, store, host} = world;
	const predicate = knowledge.resolve(functorOf(goal), module);
	const isCall = predicate?.isLibrary === false;
	const args: Term[] = isCall ? argsOf(goal) : [...new Set(outerVariables(goal))];
	const program = isCall ? databaseOf(world).programOf(predicate) : programFor(goal, args, module, knowledge);
	const refusal = (reason: string): Line[] =>
		sentence(
			`${isCall ? phraser.indicator(predicate.functor) : 'That goal'} cannot run as SQL: ${reason}.`,
			host.width,
		);
	if (program.obstacle) return refusal(obstacleText(program.obstacle, phraser));

	const dialect = store?.dialect ?? sqlite;
	const translation = new Translation(
		program,
		readable(dialect),
		world.arithmetic,
		each => each.table ?? imagined(each),
	);
	let tables = 0;
	const pattern = args.map(arg => (isGround(arg) ? arg : new Variable()));
	const write = (): Query => ((tables = 0), translation.query(pattern, {newTable: () => `porque_${++tables}`}));
	try {
		const {script, select} = store ? yield* translation.verified(store, write) : write();
		const note = noteOn(program, predicate);
		const usesArrays = store && script.stages.length > 0 && !(yield* allowsTemporaryTables(store));
		return [
			...(note ? [comment(note)] : []),
			...(usesArrays
				? [comment('No table can be made here, so the shell keeps these rows and sends them as arrays.')]
				: []),
			...script.stages.flatMap(stage => stageLines(stage, dialect)),
			...(select ? statement(select.sql) : [comment('It can have no answer, so there is nothing to ask.')]),
		];
	} catch (error) {
		if (error instanceof Unfit) return refusal(error.message);
		throw error;
	}
}

function noteOn({isStored}: Program, predicate: Predicate | undefined): string | undefined {
	if (!isStored) return 'It reads no table of a database, so it runs in memory.';
	if (predicate?.isTabled || predicate?.table) return undefined;
	return 'It is not tabled, so it runs a goal at a time, with a look-up for each.';
}

function stageLines({tables, first, next}: Stage, dialect: Dialect): Line[] {
	const round = dialect.parameter(1);
	return [
		...[...tables.values()].flatMap(({statements}) => statements).flatMap(statement),
		comment(`Once, with ${round} = 0:`),
		...first.map(insertionSql).flatMap(statement),
		...(next.length === 0 ? [] : [comment(`With ${round} = 1, 2, 3 and so on, until a round adds no row:`)]),
		...next.map(insertionSql).flatMap(statement),
		comment('Then:'),
	];
}

function statement(text: string): Line[] {
	return `${text};`.split('\n').map(line => [span(line)]);
}

function comment(text: string): Line {
	return [span(`-- ${text}`, 'faint')];
}

/** With floats as they were written. */
function readable(dialect: Dialect): Dialect {
	return dialect === sqlite ? {...dialect, real: value => String(value).replace(/^-?\d+$/, '$&.0')} : dialect;
}

/** The table that a declared relation would have. */
function imagined({functor, columns, declaredIn}: Predicate): Table | null {
	if (columns === null || declaredIn === undefined) return null;
	const fields = columns.map(column => ({...column, storedName: column.name, read: (sql: string) => sql, flaws: []}));
	return {name: functor.name, fields, isView: false, isSet: true, isOwn: true};
}
