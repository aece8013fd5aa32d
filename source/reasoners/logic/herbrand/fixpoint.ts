/**
 * Applies the immediate consequence operator T_P, from the empty set, until it adds nothing.
 *
 * Whether that ever happens is undecidable. It must unless a recursive rule keeps making new terms,
 * so only then is there a limit, which is in proportion to the flag `round_limit`.
 */
import type {Clause} from '../../../knowledge/clause.js';
import type {Predicate} from '../../../knowledge/module.js';
import {mapVariables} from '../../../terms/copy.js';
import {effort} from '../../../terms/effort.js';
import {PrologError} from '../../../terms/errors.js';
import type {Job} from '../../../terms/job.js';
import {list} from '../../../terms/lists.js';
import {COLON} from '../../../terms/names.js';
import {argsOf, atom, compound, type Term} from '../../../terms/term.js';
import {isGround, variablesOf} from '../../../terms/walk.js';
import type {Machine} from '../../backward/machine.js';
import {GroundTerms, type Ground, type Values} from './ground-terms.js';
import {Extension, Join, type Premise} from './join.js';
import {Program, type Rule} from './program.js';

/** Why there is no fixpoint: an atom with variables stands for infinitely many, or a rule has run into the limit. */
type Runaway =
	| {readonly kind: 'infinite'; readonly clause: Clause; readonly atom: Term}
	| {readonly kind: 'unsettled'; readonly clause: Clause};

/** What each application added, in no order. Only in the last step of an infinite model may an atom have variables. */
export type Iteration = {readonly steps: readonly Term[][]; readonly runaway?: Runaway};

const SLICE = 2000;
/** So few new terms are no sign of an endless supply, however much work the rest of the program takes. */
const FEW_INVENTIONS = 40;
/** Stands for the variables of an atom, so that the same one is not listed twice. */
const ANY_TERM = atom('$any');

type Use = {readonly rule: Rule; readonly position: number; join?: Join};

export class Fixpoint {
	private readonly program: Program;
	private readonly terms = new GroundTerms();
	private readonly extensions = new Map<Predicate, Extension>();
	/** The constants, and whatever else has been an argument of an atom: a number from `is` belongs to it too. */
	private readonly universe = new Extension();
	private readonly uses = new Map<Extension, Use[]>();
	private readonly callees = new Map<Predicate, Set<Predicate>>();
	private readonly growing = new Map<Rule, readonly number[]>();
	private readonly inventions = new Set<Ground>();

	private added: Term[] = [];
	private grown = new Set([this.universe]);
	private runaway: Runaway | undefined;
	private work = 0;
	/** The bulk of the program's own terms, which does not count against the limit. */
	private given = 0;

	constructor(private readonly machine: Machine) {
		this.program = new Program(machine);
	}

	/** Yields between slices of work. */
	*run(): Job<Iteration> {
		const {program, terms, universe} = this;
		for (const reading = program.read(); !reading.next().done;) if (this.isDue()) yield;
		for (const constant of program.constants) universe.add(terms.instance(constant, new Map()));
		universe.finishStep();

		// The first application can use only the rules that need no atom.
		for (const rule of program.rules) {
			if (rule.clause.isGround) this.conclude(rule, new Map());
			else this.register(rule);
			if (this.isDue()) yield;
		}

		this.given = this.work + terms.bulk;
		for (const rule of program.rules)
			if (!rule.clause.isGround && rule.body.length === 0) yield* this.apply({rule, position: 0});

		const steps: Term[][] = [];
		while (this.added.length > 0 && this.runaway?.kind !== 'unsettled') {
			steps.push(this.added);
			if (this.runaway) break;
			const {grown} = this;
			[this.added, this.grown] = [[], new Set()];
			for (const extension of grown) extension.finishStep();
			for (const extension of grown) for (const use of this.uses.get(extension) ?? []) yield* this.apply(use);
		}

		return {steps, runaway: this.runaway};
	}

	private isDue(): boolean {
		effort.spent++;
		return ++this.work % SLICE === 0;
	}

	private extensionOf(predicate: Predicate): Extension {
		if (!this.extensions.has(predicate)) this.extensions.set(predicate, new Extension());
		return this.extensions.get(predicate)!;
	}

	private premisesOf({body, free}: Rule): Premise[] {
		const atoms = body.map(({predicate, atom}) => ({extension: this.extensionOf(predicate), pattern: atom}));
		const ranges = this.program.hasFunctions ? [] : free.map(pattern => ({extension: this.universe, pattern}));
		return [...atoms, ...ranges];
	}

	private register(rule: Rule): void {
		for (const [position, {extension}] of this.premisesOf(rule).entries())
			if (!this.uses.get(extension)?.push({rule, position})) this.uses.set(extension, [{rule, position}]);
		const callees = this.callees.get(rule.head.predicate) ?? new Set();
		this.callees.set(rule.head.predicate, callees);
		for (const {predicate} of rule.body) callees.add(predicate);
	}

	/** Draws the conclusions of a rule whose premise at one position is among the latest atoms. */
	private *apply(use: Use): Job<void> {
		const {rule, position} = use;
		if (use.join === undefined) {
			// Going back from that premise and then on keeps the neighbours, which share variables, together.
			const premises = this.premisesOf(rule);
			const ordered = [...premises.slice(0, position + 1).reverse(), ...premises.slice(position + 1)];
			use.join = new Join(ordered, rule.conditions, this.terms, this.machine.world);
		}

		const values: Values = new Map();
		try {
			for (const holds of use.join.solutions(values)) {
				if (this.runaway?.kind === 'unsettled') return;
				if (holds) this.conclude(rule, values);
				if (this.isDue()) yield;
			}
		} catch (error) {
			// Numbers that are squared at each step outgrow the memory long before the limit.
			if (!(error instanceof PrologError) || this.growingColumns(rule).length === 0) throw error;
			this.runaway ??= {kind: 'unsettled', clause: rule.clause};
		}
	}

	private conclude(rule: Rule, values: Values): void {
		const {clause, head, free} = rule;
		const isOpen = free.length > 0 && this.program.hasFunctions;
		if (isOpen) for (const variable of free) values.set(variable, this.terms.instance(ANY_TERM, values));
		const atom = this.terms.instance(head.atom, values);
		const extension = this.extensionOf(head.predicate);
		if (!extension.add(atom)) return;
		if (isOpen) {
			const open = mapVariables(head.atom, variable =>
				free.includes(variable) ? variable : values.get(variable)!.term,
			);
			this.added.push(this.qualified(open, head.predicate));
			this.runaway ??= {kind: 'infinite', clause, atom: open};
			return;
		}

		this.added.push(this.qualified(atom.term, head.predicate));
		this.grown.add(extension);
		for (const arg of atom.args) if (this.universe.add(arg)) this.grown.add(this.universe);
		for (const column of this.growingColumns(rule)) {
			if (this.inventions.add(atom.args[column]).size > FEW_INVENTIONS && this.isOverLimit())
				this.runaway ??= {kind: 'unsettled', clause};
		}
	}

	private isOverLimit(): boolean {
		return this.work + this.terms.bulk - this.given > (this.machine.world.flags.get('round_limit') as number);
	}

	private qualified(atom: Term, {module}: Predicate): Term {
		return module === this.machine.world.knowledge.user ? atom : compound(COLON, [module.name, atom]);
	}

	/** The arguments of its head in which a rule makes terms that can come back to it. */
	private growingColumns(rule: Rule): readonly number[] {
		if (rule.body.length === 0) return [];
		if (!this.growing.has(rule)) {
			const given = new Set<Term>([...variablesOf(list(rule.body.map(({atom}) => atom))), ...rule.free]);
			const made = argsOf(rule.head.atom).flatMap((arg, column) => (isGround(arg) || given.has(arg) ? [] : column));
			this.growing.set(rule, made.length > 0 && this.isRecursive(rule) ? made : []);
		}

		return this.growing.get(rule)!;
	}

	/** Any rule can feed itself through the universe, if some variable ranges over it. */
	private isRecursive({head, body}: Rule): boolean {
		const reached = new Set(body.map(({predicate}) => predicate));
		for (const predicate of reached) for (const callee of this.callees.get(predicate) ?? []) reached.add(callee);
		return reached.has(head.predicate) || this.uses.has(this.universe);
	}
}
