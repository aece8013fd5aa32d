/** The predicates of .hh files and all that they reach, translated and typed, as they stood at one time. */
import {rememberNames} from '../../blackboard/naming.js';
import {Clause} from '../../knowledge/clause.js';
import {qualifiedAtom, surveyOf} from '../../knowledge/constraint-syntax.js';
import type {Constraint} from '../../knowledge/constraint.js';
import type {Declarations} from '../../knowledge/declarations.js';
import type {Dependency} from '../../knowledge/dependencies/graph.js';
import {Snapshot} from '../../knowledge/dependencies/snapshot.js';
import type {Knowledge} from '../../knowledge/knowledge.js';
import {Predicate, type Module} from '../../knowledge/module.js';
import {permissionError, PrologError} from '../../terms/errors.js';
import {expectCallable} from '../../terms/expect.js';
import {TRUE} from '../../terms/names.js';
import {asOverflow} from '../../terms/nesting.js';
import {
	argsOf,
	Compound,
	functorOf,
	indicator,
	isAtomic,
	type Callable,
	type Functor,
	type Term,
	type Variable,
} from '../../terms/term.js';
import {Domains} from './domains.js';
import {goalsIn, partsOf, Relation, type Fault, type Goal, type Rule} from './rules.js';
import {Region} from './systems/region.js';
import {Unknown, type Operand} from './systems/system.js';
import {Translator} from './translate.js';
import {Typing} from './typing.js';
import {toValue} from './values.js';

export type Check = {readonly constraint: Constraint; readonly goal: Goal};

/** A query is a small program on top of the loaded one, which it leaves as it is. */
export class Program {
	readonly relations = new Map<Predicate, Relation>();
	/** The keys and other constraints that assumptions must keep. */
	readonly checks: Check[] = [];
	/** Those of declarations. */
	readonly faults: Fault[] = [];
	/** The predicates that are called, but neither defined nor assumed, each with a clause that calls it. */
	readonly missing = new Map<Predicate, Clause | undefined>();

	private readonly domains: Domains;
	private readonly typing: Typing;
	private readonly dependencies = new Map<Predicate, Dependency[]>();
	private readonly undefinedNames = new Map<Functor, Predicate>();
	private readonly assumed = new Set<Predicate>();
	/** Regions can only be made once the types are known. */
	private readonly pending: {relation: Relation; clause: Clause; rule?: Rule; head: readonly Operand[]}[] = [];

	constructor(
		readonly knowledge: Knowledge,
		private readonly base?: Program,
	) {
		this.domains = base?.domains ?? new Domains();
		this.typing = new Typing(this.domains);
	}

	load(): this {
		const {knowledge} = this;
		const declarations = knowledge.declarations.types.toSorted(
			(a, b) => Number(a.clause.head.name === 'type') - Number(b.clause.head.name === 'type'),
		);
		for (const {clause, module} of declarations)
			this.attempt(clause, this.faults, () => this.declare(clause.head as Compound, module));
		for (const predicate of knowledge.userPredicates()) if (predicate.isConstraint) this.include(predicate);
		this.translate();
		for (const constraint of knowledge.declarations.constraints) this.addCheck(constraint);
		this.finish();
		return this;
	}

	/** Raises the first fault of the query itself. */
	query(term: Term, wanted: ReadonlySet<Variable>, module: Module): Goal {
		const faults: Fault[] = [];
		const translator = this.translator(undefined, module, faults);
		const goal = translator.query(term, wanted);
		this.noteAssumed(translator.assumed);
		this.translate();
		this.finish();
		if (faults.length > 0) throw faults[0].error;
		return goal;
	}

	relationOf(predicate: Predicate): Relation | undefined {
		return this.relations.get(predicate) ?? this.base?.relationOf(predicate);
	}

	/** With those of every rule that is assumed anywhere. */
	dependenciesOf(predicate: Predicate): Dependency[] {
		return [...(this.base?.dependenciesOf(predicate) ?? []), ...(this.dependencies.get(predicate) ?? [])];
	}

	private declare(declaration: Compound, module: Module): void {
		if (declaration.name === 'domain') return this.domains.declare(declaration.arg(0), declaration.arg(1));
		const schema = expectCallable(declaration.arg(0));
		const {columns} = this.named(functorOf(schema), module);
		for (const [index, name] of argsOf(schema).entries()) {
			const domain = this.domains.named(name);
			if (columns[index].isTyped && columns[index].domain !== domain)
				throw permissionError('redeclare', 'type_of', indicator(functorOf(schema)));
			Object.assign(columns[index], {domain, isTyped: true});
		}
	}

	private include(predicate: Predicate): Relation {
		let relation = this.relationOf(predicate);
		if (relation) return relation;
		this.relations.set(predicate, (relation = new Relation(predicate)));
		for (const column of relation.columns) this.typing.note(column);
		return relation;
	}

	private named(functor: Functor, module: Module, caller?: Clause): Relation {
		let predicate =
			this.knowledge.resolve(functor, module) ??
			this.base?.undefinedNames.get(functor) ??
			this.undefinedNames.get(functor);
		if (predicate === undefined) {
			this.undefinedNames.set(functor, (predicate = new Predicate(functor, module)));
			this.missing.set(predicate, caller);
		}

		const obstacle = obstacleTo(predicate);
		if (obstacle) throw permissionError('use', 'predicate', indicator(functor), obstacle);
		return this.include(predicate);
	}

	private translator(clause: Clause | undefined, module: Module, faults: Fault[]): Translator {
		rememberNames(clause?.variables);
		const {domains, typing} = this;
		return new Translator({
			domains,
			typing,
			blame: error => void faults.push({clause, error}),
			relationOf: atom => {
				const {scope, goal} = qualifiedAtom(atom, module, this.knowledge);
				return {relation: this.named(functorOf(goal), scope, clause), goal};
			},
		});
	}

	private attempt(clause: Clause, faults: Fault[], action: () => void): void {
		try {
			action();
		} catch (thrown) {
			const error = asOverflow(thrown) ?? thrown;
			if (!(error instanceof PrologError)) throw error;
			faults.push({clause, error});
		}
	}

	/** Relations that are reached meanwhile get their turn too. */
	private translate(): void {
		for (const [predicate, relation] of this.relations) {
			const clauses = predicate.clauses.all();
			const denials = predicate.denials.map(head => new Clause(head as Callable, TRUE));
			// A ground fact that a denial covers was assumed after it.
			const ordered =
				denials.length === 0
					? clauses
					: [...clauses.filter(each => !each.isGround), ...denials, ...clauses.filter(each => each.isGround)];
			for (const clause of ordered)
				this.attempt(clause, relation.faults, () => this.define(relation, clause, denials.includes(clause)));
		}
	}

	private define(relation: Relation, clause: Clause, isDenial: boolean): void {
		const translator = this.translator(clause, relation.predicate.module, relation.faults);
		const args = argsOf(clause.head);
		const row = clause.isFact && !isDenial && args.every(isAtomic) ? args.map(toValue) : [undefined];
		const rule = row.includes(undefined) ? translator.rule(clause, undefined, isDenial) : undefined;
		if (rule === undefined) translator.place(relation, row as Operand[]);
		else this.noteRule(rule);
		relation.hasRules ||= rule !== undefined;
		relation.assumes ||= translator.assumed.length > 0;
		this.noteAssumed(translator.assumed);
		this.pending.push({relation, clause, rule, head: rule?.head ?? (row as Operand[])});
	}

	private finish(): void {
		this.typing.finish();
		for (const [position, {relation, clause, rule, head}] of this.pending.entries()) {
			const region = Region.ALL.where(
				head.flatMap((arg, index) => (arg instanceof Unknown ? [] : [[relation.columns[index], arg] as const])),
			);
			if (region) relation.definitions.include({region, clause, rule, position});
		}

		for (const predicate of this.assumed) this.missing.delete(predicate);
	}

	private noteAssumed(rules: readonly Rule[]): void {
		for (const rule of rules) {
			this.assumed.add(rule.relation.predicate);
			this.noteRule(rule);
		}
	}

	/** The goal of an implication is answered from another database, so like a negation it must lie in a lower stratum. */
	private noteRule({relation: {predicate}, body, clause}: Rule): void {
		const dependencies = this.dependencies.get(predicate) ?? [];
		this.dependencies.set(predicate, dependencies);
		const visit = (goal: Goal, isNested: boolean): void => {
			if (goal.kind === 'call') dependencies.push({on: goal.relation.predicate, isNested, clause});
			for (const part of partsOf(goal)) visit(part, isNested || ['not', 'assume', 'compare'].includes(goal.kind));
		};

		visit(body, false);
	}

	private addCheck(constraint: Constraint): void {
		const {body, module, place} = constraint;
		const predicates = surveyOf(body).atoms.map(atom => this.knowledge.resolve(functorOf(atom), module));
		if (predicates.length === 0 || !predicates.every(each => each && this.relations.has(each))) return;
		const clause = new Clause(TRUE, body, {place, variables: new Map()});
		this.attempt(clause, this.faults, () => {
			const goal = this.translator(clause, module, this.faults).query(body, new Set());
			if (goalsIn(goal).every(({kind}) => kind !== 'assume')) this.checks.push({constraint, goal});
		});
	}
}

/** Any predicate of plain clauses may be read, wherever it was defined. */
function obstacleTo({isLibrary, askables, isUncertain, table, native}: Predicate): string | undefined {
	if (isLibrary) return 'a constraint rule has only comparisons, not, ex, fa, => and predicates of the program';
	if (table) return 'a constraint rule cannot read a table of the database';
	if (askables.length > 0)
		return 'a constraint rule cannot ask: ask in a Prolog rule, and pass the reply as an argument';
	return !native && !isUncertain ? undefined : 'a constraint rule reads only plain facts and rules';
}

type Loaded = Pick<Declarations, 'types' | 'constraints'> & {readonly program: Program; readonly snapshot: Snapshot};

const loaded = new WeakMap<Knowledge, Loaded>();

/** The same program, and so the same tables, for as long as nothing that it reads changes. */
export function programOf(knowledge: Knowledge): Program {
	const {types, constraints} = knowledge.declarations;
	const known = loaded.get(knowledge);
	if (known?.types === types && known.constraints === constraints && known.snapshot.isCurrent) return known.program;
	const program = new Program(knowledge).load();
	loaded.set(knowledge, {types, constraints, program, snapshot: new Snapshot(program.relations.keys(), knowledge)});
	return program;
}
