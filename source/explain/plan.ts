/** `plan/1`: each stage of the set-at-a-time evaluation of a goal. */
import {rememberNames} from '../blackboard/naming.js';
import {sourceNames} from '../blackboard/proof.js';
import type {Predicate} from '../knowledge/module.js';
import {databaseOf} from '../reasoners/deductive/call.js';
import {withDemand} from '../reasoners/deductive/demand.js';
import {foldConstants, isSemijoin, orderJoins} from '../reasoners/deductive/optimise.js';
import type {Program} from '../reasoners/deductive/program.js';
import {variablesIn, type Atom, type Body, type Name, type Rule} from '../reasoners/deductive/rules.js';
import type {NotDatalog} from '../reasoners/deductive/translate.js';
import {span, type Line} from '../syntax/lines.js';
import {argsOf, type Callable, type Term, type Variable} from '../terms/term.js';
import {isGround} from '../terms/walk.js';
import {sentence} from './layout.js';
import {drawOutline, PAGE, type Outline} from './outline.js';
import type {Phraser} from './phraser.js';

export function plan(goal: Callable, predicate: Predicate, phraser: Phraser): Line[] {
	const {host, arithmetic} = phraser.world;
	const database = databaseOf(phraser.world);
	const program = database.programOf(predicate);
	const name = ({functor}: Predicate): string => phraser.indicator(functor);
	if (predicate.isConstraint)
		return sentence(`${name(predicate)} is answered by the constraint solver, which makes no plan.`, host.width);
	if (program.obstacle)
		return sentence(
			`${name(predicate)} runs a goal at a time: ${obstacleText(program.obstacle, phraser)}.`,
			host.width,
		);

	const section = (title: string, texts: readonly string[]): Line[] => [
		[span(title, 'heading')],
		...texts.flatMap(text => sentence(text, host.width, '  ')),
	];
	const sizeOf = (relation: Name): number => database.sizeOf(relation);
	const adornment = argsOf(goal)
		.map(arg => (isGround(arg) ? 'b' : 'f'))
		.join('');
	const written = program.graph.strata.flat().flatMap(member => program.rules.get(member)!);
	const rules =
		adornment.includes('b') && written.length > 0 ? withDemand(program, predicate, adornment, sizeOf) : written;
	const optimised = rules.map(rule => ({...rule, body: orderJoins(foldConstants(rule.body, arithmetic), [], sizeOf)}));
	const algebra = new Algebra(phraser, written);
	const outline = drawOutline([tree(predicate, program, false, phraser)], PAGE, host.width - 2, phraser.wording);
	const strata = program.graph.strata.map((members, index) => `${index + 1}  ${members.map(name).join(', ')}`);
	return [
		[span('Inference tree', 'heading')],
		...outline.map(line => [span('  '), ...line]),
		...section('Strata', strata),
		...section(
			'Algebra (⋈ join, ⋉ semijoin, ▷ antijoin, σ select, ε extend, γ aggregate, π project)',
			algebra.rules(written, false),
		),
		...section(
			rules === written ? 'Optimised' : 'Optimised, with demand (? marks the calls needed, b a bound argument)',
			algebra.rules(optimised, true),
		),
	];
}

export function obstacleText({predicate, culprit, reason}: NotDatalog, phraser: Phraser): string {
	if (reason) return `${phraser.indicator(predicate.functor)} ${reason}`;
	if (predicate.isConstraint) return `${phraser.indicator(predicate.functor)} is answered with constraints`;
	const fault = culprit === undefined ? 'is not made of plain clauses' : `has ${phraser.term(culprit)}`;
	return `${phraser.indicator(predicate.functor)} ${fault}, which is not safe Datalog`;
}

function tree(predicate: Predicate, program: Program, isNested: boolean, phraser: Phraser): Outline {
	const name = phraser.indicator(predicate.functor);
	const text = span(isNested ? `${name}, complete` : name, 'goal');
	const dependencies = new Map(program.graph.edges.get(predicate)!.map(({on, isNested}) => [on, isNested]));
	const count = predicate.clauses.size;
	const noun = `${predicate.clauses.hasRules ? 'clause' : 'fact'}${count === 1 ? '' : 's'}`;
	const note = span(predicate.table ? 'stored' : `${count.toLocaleString('en-US')} ${noun}`, 'faint');
	if (dependencies.size === 0) return {text, note};
	const children = (): Outline[] => [...dependencies].map(([on, isComplete]) => tree(on, program, isComplete, phraser));
	return {text, note, children, folded: '…', repeat: {key: name, echo: 'as above'}};
}

/** `p·bf`, `?p·bf` and `p·facts` for the relations that evaluation adds. */
export function relationName({predicate, kind, adornment}: Name, phraser: Phraser): string {
	const facts = kind === 'facts' && predicate.clauses.hasRules ? '·facts' : '';
	const suffix = adornment ? `·${adornment}` : facts;
	return `${kind === 'demand' ? '?' : ''}${phraser.term(predicate.functor.atom)}${suffix}`;
}

class Algebra {
	constructor(
		private readonly phraser: Phraser,
		rules: readonly Rule[],
	) {
		for (const {clause, head} of rules) {
			rememberNames(clause?.variables);
			if (!clause) for (const [index, arg] of head.args.entries()) sourceNames.set(arg as Variable, `A${index + 1}`);
		}
	}

	rules(rules: readonly Rule[], isOptimised: boolean): string[] {
		const sorted = rules.toSorted(
			(a, b) =>
				rules.findIndex(({head}) => head.name === a.head.name) - rules.findIndex(({head}) => head.name === b.head.name),
		);
		return sorted.map(({head, body}, index) => {
			const name = relationName(head.name, this.phraser);
			const start = sorted[index - 1]?.head.name === head.name ? `${name} ∪=` : `${name} =`;
			const pipeline = isOptimised
				? body
				: [...body.filter(({kind}) => kind === 'atom'), ...body.filter(({kind}) => kind !== 'atom')];
			return `${start} π[${this.terms(head.args)}](${this.pipeline(pipeline, [], isOptimised ? variablesIn(head) : undefined)})`;
		});
	}

	private pipeline(body: Body, given: readonly Variable[], wanted?: readonly Variable[]): string {
		const bound = new Set(given);
		return body.reduce((input, literal, index) => {
			const joined = (operator: string, operand: string): string =>
				input ? `${input} ${operator} ${operand}` : operand;
			const isSemi = wanted !== undefined && isSemijoin(body, index, bound, wanted);
			const isExtension = variablesIn(literal).some(variable => !bound.has(variable));
			for (const variable of variablesIn(literal)) bound.add(variable);
			if (literal.kind === 'atom') return joined(isSemi ? '⋉' : '⋈', this.atom(literal));
			if (literal.kind === 'builtin') return `${isExtension ? 'ε' : 'σ'}[${this.phraser.term(literal.goal)}](${input})`;
			if (literal.kind === 'undenied') return `σ[not assumed false](${input})`;
			const inner = literal.alternatives.map(each => this.pipeline(each, literal.shared)).join(' ∪ ');
			if (literal.kind === 'not') return `${input || '1'} ▷ (${inner})`;
			return joined(
				'⋈',
				`γ[${this.terms(literal.shared)}; ${this.terms([literal.result])} = ${this.terms([literal.goal.arg(0)])}](${inner})`,
			);
		}, '');
	}

	private atom({name, args}: Atom): string {
		return `${relationName(name, this.phraser)}${args.length > 0 ? `(${this.terms(args)})` : ''}`;
	}

	private terms(terms: readonly Term[]): string {
		return terms.map(term => this.phraser.term(term)).join(', ');
	}
}
