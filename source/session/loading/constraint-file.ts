/** What is different about a .hh file: the solver answers for its predicates, and its faults are found as it loads. */
import {control, install} from '../../builtins/declare.js';
import {describeError} from '../../explain/errors.js';
import type {Phraser} from '../../explain/phraser.js';
import {similarPredicates} from '../../explain/suggestions.js';
import {Clause, type Source} from '../../knowledge/clause.js';
import {FOR_ALL, IMPLIES} from '../../knowledge/constraint-syntax.js';
import type {Module, Predicate} from '../../knowledge/module.js';
import {toClause} from '../../knowledge/update.js';
import {callSolver, solveQuery} from '../../reasoners/constraints/call.js';
import {Strata} from '../../reasoners/constraints/context.js';
import {programOf} from '../../reasoners/constraints/program.js';
import type {Diagnostic} from '../../syntax/diagnostic.js';
import {adoptNotation} from '../../syntax/notations.js';
import {expectCallable} from '../../terms/expect.js';
import {NECK, TRUE} from '../../terms/names.js';
import {compound, functor, functorOf, hasFunctor, type Functor, type Term} from '../../terms/term.js';
import type {Definitions} from './definitions.js';

const DOMAIN = functor('domain', 2);
const TYPE = functor('type', 1);

export class ConstraintFile {
	constructor(
		private readonly phraser: Phraser,
		private readonly definitions: Definitions,
	) {
		const {knowledge, operators} = phraser.world;
		adoptNotation('.hh', operators);
		const builtin = control(
			'$constraints(:Goal, +Variables)',
			'Answers Goal with constraints on the Variables.',
			solveQuery,
		);
		install(builtin, knowledge);
	}

	/** Takes `domain/2` and `type/1`, whether they are facts or directives, and says whether it did. */
	declare(term: Term, module: Module, source: Source): boolean {
		const {knowledge} = this.phraser.world;
		if (!hasFunctor(term, DOMAIN) && !hasFunctor(term, TYPE)) return false;
		if (term.functor === TYPE) this.claim(functorOf(expectCallable(term.arg(0))), module);
		knowledge.declarations.types = [...knowledge.declarations.types, {clause: new Clause(term, TRUE, source), module}];
		return true;
	}

	/** A clause may also be written `Body => Head`, and under `fa`. */
	add(term: Term, from: Module, source: Source): void {
		if (this.declare(term, from, source)) return;
		while (hasFunctor(term, FOR_ALL)) term = term.arg(1);
		if (hasFunctor(term, IMPLIES)) term = compound(NECK, term.args.reverse());
		const {module, clause} = toClause(term, from, this.phraser.world.knowledge, source);
		this.claim(functorOf(clause.head), module);
		this.definitions.add(clause, module);
	}

	/** Those of this file's own clauses. */
	faults(): Diagnostic[] {
		const {phraser} = this;
		const program = programOf(phraser.world.knowledge);
		const faults = [...program.faults, ...new Strata(program, program.relations.keys()).faults];
		const errors = faults.map(({clause, error}): Diagnostic => {
			const diagnostic = describeError(error.ball, undefined, phraser);
			return {
				...diagnostic,
				message: diagnostic.message.replace(/^A goal/, 'This clause'),
				place: clause?.place ?? undefined,
			};
		});
		const warnings = [...program.missing].map(([predicate, clause]) => this.missing(predicate, clause));
		return [...errors, ...warnings]
			.filter(({place}) => place && this.definitions.names.has(place.file))
			.sort((a, b) => a.place!.line - b.place!.line);
	}

	private missing({functor}: Predicate, caller: Clause | undefined): Diagnostic {
		const {phraser} = this;
		const [similar] = similarPredicates(functor, phraser.world.knowledge.userPredicates());
		return {
			severity: 'warning',
			message: `Nothing defines ${phraser.indicator(functor)}, so it holds only where it is assumed.`,
			place: caller?.place ?? undefined,
			hints: [similar ? `Did you mean ${phraser.indicator(similar)}?` : 'If that is meant, declare it with type/1.'],
		};
	}

	private claim(name: Functor, module: Module): void {
		const {knowledge} = this.phraser.world;
		const predicate = module.predicates.get(name) ?? knowledge.defineForUser(name, module);
		if (predicate.isConstraint) return;
		predicate.isDynamic = true;
		knowledge.redefine(predicate, {definition: {kind: 'constraint', solver: callSolver}});
	}
}
