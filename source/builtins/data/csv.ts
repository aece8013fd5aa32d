/** Relations from CSV and TSV files, and answers to them. */
import {termText} from '../../explain/term-text.js';
import type {Predicate} from '../../knowledge/module.js';
import {addClause} from '../../knowledge/relation.js';
import type {Column} from '../../knowledge/table.js';
import {expectIndicator} from '../../knowledge/update.js';
import {parsePath} from '../../platform/paths.js';
import {continuation, type Frame, type Machine} from '../../reasoners/backward/machine.js';
import type {Control} from '../../reasoners/backward/native.js';
import {perform} from '../../reasoners/backward/perform.js';
import {solveAll} from '../../reasoners/backward/solutions.js';
import {transact} from '../../reasoners/integrity/enforce.js';
import {insertRows} from '../../reasoners/integrity/stored-updates.js';
import {nameOf} from '../../storage/csv/headings.js';
import {addRows, eraseRows, matchHeadings, readRows} from '../../storage/csv/load.js';
import {csvError} from '../../storage/csv/records.js';
import {Draft} from '../../storage/csv/save.js';
import {openSheet, type Sheet} from '../../storage/csv/sheet.js';
import {survey} from '../../storage/csv/survey.js';
import {readWhole} from '../../streams/files.js';
import {expectEncoding, type Encoding} from '../../syntax/charsets.js';
import {decodeAs, describeDoubt, detect} from '../../syntax/decode.js';
import {domainError, existenceError, instantiationError, permissionError} from '../../terms/errors.js';
import {expectCallable} from '../../terms/expect.js';
import type {Job} from '../../terms/job.js';
import {CARET, NIL} from '../../terms/names.js';
import {
	argsOf,
	Atom,
	deref,
	functor,
	functorOf,
	hasFunctor,
	indicator,
	Variable,
	type Compound,
	type Term,
} from '../../terms/term.js';
import {atomicText} from '../../terms/text.js';
import {isGround, variablesOf} from '../../terms/walk.js';
import {control, irreversible, safe, type Family} from '../declare.js';
import {Options} from '../options.js';

/** Columns that a file's values gave, which the next reading may change. Declared ones stay. */
const inferred = new WeakSet<readonly Column[]>();

/** One transaction, which returns to the trampoline at each pause of the work, for Ctrl-C and the limits to act. */
function inSlices(machine: Machine, work: Job<void>, next: Frame): Frame | null {
	const {builtin, world} = machine;
	if (world.knowledge.isSupposing)
		throw permissionError('call', 'procedure', indicator(builtin!.functor), 'rows cannot be loaded under assumptions');
	return transact(machine, commit => perform(machine, work, () => commit), next);
}

function readSheet(machine: Machine, file: Term, encoding?: Encoding): Sheet {
	const {host, streams} = machine.world;
	const name = atomicText(file, 'atom');
	host.checkLoadable(name);
	const bytes = readWhole(name);
	machine.checkMemory(bytes.length);
	const {text, doubt} = encoding ? decodeAs(bytes, encoding) : detect(bytes, streams.fallbackEncoding);
	if (doubt?.isLoss)
		throw csvError({file: name, line: doubt.line, column: 1}, doubt.fault, 'name the encoding that it was saved in');
	if (doubt) host.report(describeDoubt(doubt, name, '--encoding NAME or the option encoding(Name) of load_csv/3'));
	return openSheet(name, text, warning => host.report(warning));
}

/** Without `stores`, the rows stay in memory even if the relation has a table. */
function* fill({world}: Machine, relation: Predicate, sheet: Sheet, stores: boolean): Job<void> {
	const types = relation.columns!.map(({type}) => type);
	const fields = yield* survey(sheet, matchHeadings(sheet, relation), types, world.knowledge.hasExactReals, warning =>
		world.host.report(warning),
	);
	if (!stores || !relation.table || world.store!.isReadOnly)
		return yield* addRows(world.knowledge, relation, sheet, fields);
	const rows: Compound[] = [];
	for (const _ of readRows(world.knowledge, relation, sheet, fields, row => rows.push(row)))
		yield yield* insertRows(world, relation, rows.splice(0));
	yield* insertRows(world, relation, rows);
	world.knowledge.sealPast();
}

/** `earlier` is the name under which the file was last consulted. */
function* consult(machine: Machine, sheet: Sheet, earlier: string, settle: (() => void)[]): Job<void> {
	const {knowledge, host} = machine.world;
	const name = nameOf(parsePath(sheet.body.file).name);
	const namesakes = [...machine.module.predicates.values()].filter(each => each.functor.name === name && each.columns);
	for (const old of namesakes) {
		const rows = old.clauses.all().filter(({place}) => place?.file === earlier);
		yield* eraseRows(knowledge, old, rows);
		if (rows.length > 0 && inferred.has(old.columns!) && old.functor.arity !== sheet.headings.length)
			settle.push(() => {
				if (old.clauses.size === 0) knowledge.undefine(old);
			});
	}

	const declared = namesakes.filter(({columns}) => !inferred.has(columns!));
	const fitting = declared.find(({functor}) => functor.arity === sheet.headings.length) ?? declared.at(0);
	if (fitting) return yield* fill(machine, fitting, sheet, fitting.declaredIn !== undefined);

	const fields = yield* survey(sheet, sheet.headings, undefined, knowledge.hasExactReals, warning =>
		host.report(warning),
	);
	const shape = functor(name, fields.length);
	const existed = machine.module.predicates.has(shape);
	const relation = knowledge.defineForUser(shape, machine.module);
	const {columns, isDynamic} = relation;
	let isSettled = false;
	settle.push(() => void (isSettled = true));
	machine.onBacktrack(() => {
		if (isSettled) return;
		Object.assign(relation, {columns, isDynamic});
		if (existed) knowledge.redefine(relation);
		else knowledge.undefine(relation);
	});

	inferred.add((relation.columns = fields.map(({name, type, isNullable}) => ({name, type, isNullable}))));
	relation.isDynamic = true;
	knowledge.redefine(relation);
	// Facts from elsewhere stay, if they fit the columns as they now are.
	const others = relation.clauses.all();
	yield* eraseRows(knowledge, relation, others);
	for (const clause of others) addClause(knowledge, relation, clause);
	yield* addRows(knowledge, relation, sheet, fields);
}

const consultCsv: Control = (machine, [file, earlier], next) => {
	const settle: (() => void)[] = [];
	const settled = continuation(() => {
		for (const action of settle) action();
		return next;
	});
	return inSlices(machine, consult(machine, readSheet(machine, file), atomicText(earlier), settle), settled);
};

/** By its name alone, or as Name/Arity. */
function expectRelation({world: {knowledge}, module: from}: Machine, qualified: Term): Predicate {
	const {module, term} = knowledge.unqualify(qualified, from);
	const shapes =
		term instanceof Atom
			? knowledge.userPredicates().flatMap(({functor}) => (functor.atom === term ? functor : []))
			: [expectIndicator(term)];
	const [relation, another] = new Set(shapes.map(shape => knowledge.resolve(shape, module)).filter(it => it?.columns));
	if (another) throw domainError('predicate_indicator', term, 'several relations have that name');
	if (relation) return relation;
	throw existenceError('relation', term, 'declare it first, as in ":- relation(loan(book:text, due:integer))."');
}

const LOAD_OPTIONS = {domain: 'csv_option', names: ['encoding']} as const;

const loadCsv: Control = (machine, [file, name, options = NIL], next) => {
	const relation = expectRelation(machine, name);
	const encoding = new Options(LOAD_OPTIONS, options, true).term('encoding');
	const sheet = readSheet(machine, file, encoding === undefined ? undefined : expectEncoding(encoding));
	return inSlices(machine, fill(machine, relation, sheet, true), next);
};

/** The columns to save: the query's named variables, or else all those of the relation, or else numbered ones. */
function columnsOf({world: {knowledge}, module, source}: Machine, goal: Term, hidden: Variable[]): [string, Term][] {
	const names = new Map([...(source?.variables ?? [])].map(([name, variable]) => [deref(variable), name]));
	const variables = variablesOf(goal).filter(variable => !hidden.includes(variable));
	const named = variables.filter(variable => names.get(variable)?.startsWith('_') === false);
	if (named.length > 0) return named.map(variable => [names.get(variable)!, variable]);
	const call = expectCallable(goal);
	const columns = knowledge.resolve(functorOf(call), module)?.columns;
	if (columns) return argsOf(call).map((value, index) => [columns[index].name, value]);
	if (variables.length === 0) throw domainError('goal_with_variables', goal, 'each variable gives a column');
	return variables.map((variable, index) => [`column_${index + 1}`, variable]);
}

const saveCsv: Control = (machine, [file, quantified], next, parent) => {
	const {operators} = machine.world;
	const hidden: Variable[] = [];
	let goal = quantified;
	for (; hasFunctor(goal, CARET); goal = goal.arg(1)) machine.reserve(hidden.push(...variablesOf(goal.first)));
	const columns = columnsOf(machine, goal, hidden);
	const header = columns.map(([name]) => name);
	const draft = new Draft(atomicText(file, 'atom'), header, term => termText(term, {operators, quoted: true}));
	const valueOf = ([name, value]: [string, Term]): Term => {
		if (isGround(value)) return deref(value);
		throw instantiationError(`an answer has no value for the column ${name}`);
	};

	const finish = (): Frame => {
		draft.save();
		if (draft.rounded) {
			const fraction = termText(draft.rounded, {operators});
			machine.world.host.report({
				severity: 'warning',
				message: `${fraction} is saved as the nearest float, since its digits never end.`,
			});
		}

		return next;
	};

	return solveAll(machine, goal, parent, () => draft.add(columns.map(valueOf)), finish);
};

export const csv: Family = {
	title: 'CSV and TSV',
	builtins: [
		safe(
			control(
				'load_csv(+File, +Relation)',
				'Adds the rows of a CSV or TSV File to a declared Relation, matching columns by name: all of them, or none.',
				loadCsv,
			),
		),
		safe(
			control('load_csv(+File, +Relation, +Options)', 'Like load_csv/2, with the option `encoding(Name)`.', loadCsv),
		),
		control('save_csv(+File, :Goal)', 'Writes the answers of Goal to File, with tabs if it ends in .tsv.', saveCsv),
		safe(
			control(
				'$consult_csv(+File, +Earlier)',
				'Replaces the rows that came from Earlier with those of File.',
				consultCsv,
			),
		),
	].map(irreversible),
};
