/** A .rules file to declarations and Datalog clauses: parse, enter the names, order the premises, infer types, write. */
import type {Predicate} from '../../knowledge/module.js';
import {conjunction} from '../../terms/connectives.js';
import {atom, struct} from '../../terms/term.js';
import {attempt, Cursor, Fault} from '../cursor.js';
import type {Token} from '../scanner.js';
import type {Statement, Translator} from '../translation.js';
import {ClauseMaker} from './clauses.js';
import {Evaluation} from './evaluation.js';
import {inferTypes} from './infer.js';
import {lexiconFor} from './lexicon.js';
import {Names} from './names.js';
import {inSafeOrder} from './order.js';
import {Parser} from './parse.js';
import type {Condition, Constraint, FunctionDefinition, Relation, Rule} from './syntax.js';

type Draft = Omit<Statement, 'place'> & {readonly at: Token};

export const translateRules: Translator = (text, file, known) => {
	const cursor = new Cursor(text, file, lexiconFor(text));
	const faults: Fault[] = [];
	/** Takes a step with each definition, and leaves behind those that have a fault. */
	const each = <From, To>(definitions: readonly From[], step: (definition: From) => To | To[]): To[] =>
		definitions.flatMap(definition => {
			const outcome = attempt(() => step(definition));
			if (!(outcome instanceof Fault)) return outcome;
			faults.push(outcome);
			return [];
		});

	const program = new Parser(cursor, faults).parse();
	const names = new Names(program.begun, name => known(name).filter(predicate => !isLeftOver(predicate, file)));
	const functions = each(program.functions, definition => (names.addFunction(definition), definition));
	const relations = each(program.relations, relation => (names.addRelation(relation), relation));
	const rules = each(program.rules, rule => {
		names.addConsequent(rule.consequent);
		return {...rule, antecedent: inSafeOrder(rule.antecedent, rule.consequent.args)};
	});
	inferTypes(rules, names);
	const titles = new Set<string>();
	const drafts = [
		...each(functions, definition => fromFunction(definition, names)),
		...each(relations, fromRelation),
		...each(rules, rule => fromRule(rule, names)),
		...each(program.constraints, constraint => fromConstraint(constraint, names, titles)),
	];
	return {
		statements: drafts.map(({at, ...draft}) => ({...draft, place: cursor.place(at)})),
		diagnostics: faults.sort((a, b) => a.at.offset - b.at.offset).map(fault => cursor.diagnostic(fault)),
	};
};

/** Consulting a file again leaves behind the names of what it used to define. */
function isLeftOver({clauses, columns, askables, isTabled, declaredIn}: Predicate, file: string): boolean {
	return clauses.size === 0 && columns === null && askables.length === 0 && (isTabled || declaredIn === file);
}

/** Every function is compiled, to find its faults, but only one that cannot be inlined is kept. */
function fromFunction(definition: FunctionDefinition, names: Names): Draft[] {
	const {name: at} = definition;
	const evaluation = new Evaluation(names, at);
	const term = evaluation.procedure(definition);
	const draft: Draft = {kind: 'procedure', term, at, variables: evaluation.variables, label: {name: at.text}};
	return names.isInlined(definition) ? [] : [draft];
}

function fromRelation({name, attributes, doc}: Relation): Draft {
	const schema = struct(name.key, ...attributes.map(({name, type}) => struct(':', atom(name.key), atom(type))));
	const label = {doc, columnDocs: attributes.map(({doc}) => doc), columnSizes: attributes.map(({sizes}) => sizes)};
	return {kind: 'directive', term: struct('relation', schema), at: name, variables: new Map(), label};
}

function fromRule(rule: Rule, names: Names): Draft {
	const {at, name, doc} = rule;
	const maker = new ClauseMaker(names, at);
	return {kind: 'clause', term: maker.rule(rule).term, at, variables: maker.evaluation.variables, label: {name, doc}};
}

/** What a constraint forbids is its antecedent without its consequent. */
function fromConstraint({at, name, consequent, antecedent, doc}: Constraint, names: Names, titles: Set<string>): Draft {
	if (titles.has(name.toLowerCase())) throw new Fault(`The constraint ${name} is already defined.`, at);
	titles.add(name.toLowerCase());
	const violation: Condition = consequent
		? {kind: 'and', at, parts: [antecedent, {kind: 'not', at, operand: consequent}]}
		: antecedent;
	const maker = new ClauseMaker(names, at);
	const term = struct('constraint', atom(name), conjunction(maker.premises(inSafeOrder(violation, []), new Map())));
	return {kind: 'directive', term, at, variables: maker.evaluation.variables, label: {doc}};
}
