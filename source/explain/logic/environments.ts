/**
 * A proof as a Ferguson diagram. A circle is a unification: its upper half is a call and its lower half the clause
 * that answered it, whose environment holds the values of its variables and reaches over the calls of its body.
 *
 *   ╭ mortal(plato)
 *   ╰ E1 mortal(X) :- human(X)
 *     │  X = plato
 *     └─╭ human(plato)
 *       ╰ E2 human(plato)
 */
import {rememberNames} from '../../blackboard/naming.js';
import {sourceNames, type Proof} from '../../blackboard/proof.js';
import type {Clause} from '../../knowledge/clause.js';
import {span, type Line, type Span} from '../../syntax/lines.js';
import {letterName} from '../../syntax/writer.js';
import {matchPattern} from '../../terms/match.js';
import {Variable, type Term} from '../../terms/term.js';
import {variablesOf} from '../../terms/walk.js';
import {layOut, pageWidth, type Row} from '../layout.js';
import type {Phraser} from '../phraser.js';
import {proofNote} from '../proof-note.js';
import type {Steps} from '../steps.js';
import {environmentOf, type Environment} from './environments-values.js';
import {equationText, packed, shortened} from './notation.js';

const MOST_CALLS = 40;
const MOST_SIBLINGS = 12;
const MOST_VARIABLES = 20;
const LEVEL_WIDTH = 4;
/** What the deepest level must have left for its text. */
const TEXT_WIDTH = 48;

/** Environments take the numbers that `how` gives their steps. */
export function environments(steps: Steps, query: Term, phraser: Phraser): Line[] {
	return new Diagram(steps, phraser).draw(query);
}

class Diagram {
	private readonly lines: Line[] = [];
	private readonly width: number;
	private readonly shown: ReadonlySet<Proof>;

	constructor(
		private readonly steps: Steps,
		private readonly phraser: Phraser,
	) {
		this.width = pageWidth(phraser.world.host.width);
		this.shown = topOf(steps.roots, Math.max(2, (this.width - TEXT_WIDTH) / LEVEL_WIDTH));
	}

	draw(query: Term): Line[] {
		const {roots} = this.steps;
		const values = this.bindings(variablesOf(query), environmentOf(query, roots));
		this.environment(['', ''], 0, span(`?- ${this.phraser.term(query)}`, 'goal'), undefined, values, roots.length > 0);
		this.calls(roots, '', () => this.phraser.wording.moreLines(roots.length - MOST_SIBLINGS));
		return this.lines;
	}

	private calls(proofs: readonly Proof[], trunk: string, folded: () => string): void {
		const visible = proofs.slice(0, MOST_SIBLINGS).filter(proof => this.shown.has(proof));
		for (const [index, proof] of visible.entries()) {
			const isLast = index === proofs.length - 1;
			this.call(proof, trunk + (isLast ? '└─' : '├─'), trunk + (isLast ? '  ' : '│ '));
		}

		if (visible.length < proofs.length) this.row(`${trunk}└── `, `${trunk}    `, span(folded(), 'faint'));
	}

	private call(proof: Proof, branch: string, trunk: string): void {
		const {phraser, steps} = this;
		const {clause, premises, constraint} = proof;
		const number = steps.numberOf(proof);
		const goal = span(phraser.term(proof.asCalled ?? proof.goal), clause ? 'goal' : 'plain');
		// The reasons for a failure are for `how` to give, and a clause's constraint goes with its bindings.
		const bare = {...proof, failed: undefined, constraint: clause ? undefined : constraint};
		const note = proofNote(bare, phraser);
		if (clause) {
			const {term, variables} = named(clause);
			const values = environmentOf(clause.body, premises, matchPattern(clause.head, proof.goal));
			const cells = [...this.bindings(variables, values), ...(constraint ? [phraser.term(constraint)] : [])];
			this.row(`${branch}╭ `, `${trunk}│ `, goal);
			const margins = [`${trunk}╰ `, `${trunk}  `] as const;
			this.environment(margins, number, span(phraser.term(term)), note, cells, premises.length > 0);
		} else {
			this.row(`${branch}─ `, trunk + (premises.length > 0 ? '  │ ' : '    '), goal, note);
		}

		this.calls(premises, `${trunk}  `, () => {
			const whole = phraser.wording.foldedSteps(steps.countBelow(proof), number);
			const rest = premises.filter(premise => !this.shown.has(premise)).length;
			return rest === premises.length ? `… ${whole}` : phraser.wording.moreOf(rest, whole);
		});
	}

	private environment(
		[margin, trunk]: readonly [string, string],
		number: number,
		text: Span,
		note: Span | undefined,
		cells: readonly string[],
		hasCalls: boolean,
	): void {
		const label = `E${number} `;
		const indent = trunk + (hasCalls ? '│' : '').padEnd(label.length);
		this.add({margin: [span(margin, 'faint'), span(label, 'heading')], indent: `${indent}  `, text, note});
		if (cells.length > 0) this.row(indent, indent, span(packed(cells, this.width - indent.length), 'held'));
	}

	/** Leaves out a variable that the proof says nothing of, such as one in a branch that was not taken. */
	private bindings(variables: readonly Variable[], values: Environment): string[] {
		const {phraser} = this;
		const known = variables.filter(variable => sourceNames.has(variable) && values.has(variable));
		return shortened(known, MOST_VARIABLES, phraser, variable => {
			const name = sourceNames.get(variable)!;
			const value = values.get(variable)!;
			const isUnbound = value instanceof Variable && (sourceNames.get(value) ?? name) === name;
			return isUnbound ? phraser.wording.semantics.unbound(name) : equationText(name, value, phraser);
		});
	}

	private row(margin: string, indent: string, text: Span, note?: Span): void {
		this.add({margin: [span(margin, 'faint')], indent, text, note});
	}

	private add(row: Row): void {
		this.lines.push(...layOut([row], this.width));
	}
}

/** The calls that there is room for, a level at a time from the top. */
function topOf(roots: readonly Proof[], depth: number): Set<Proof> {
	const shown = new Set<Proof>();
	let level = roots.slice(0, MOST_SIBLINGS);
	for (; level.length > 0 && depth >= 1; depth--) {
		level = level.slice(0, MOST_CALLS - shown.size);
		for (const proof of level) shown.add(proof);
		level = level.flatMap(({premises}) => premises.slice(0, MOST_SIBLINGS));
	}

	return shown;
}

/** The variables of a clause that was asserted are lettered. */
function named({term, place, variables: names}: Clause): {term: Term; variables: Variable[]} {
	const variables = variablesOf(term);
	if (place === null) for (const [index, variable] of variables.entries()) sourceNames.set(variable, letterName(index));
	rememberNames(names);
	return {term, variables};
}
