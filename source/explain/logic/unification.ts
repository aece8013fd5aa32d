/** The steps of the multiequation algorithm as lines. The variables must have names in `sourceNames`. */
import {span, type Line} from '../../syntax/lines.js';
import {ARGUMENT_PRIORITY} from '../../syntax/operators.js';
import {mapVariables} from '../../terms/copy.js';
import {
	bindingsOf,
	type Counted,
	type Multiequation,
	type Reduction,
	type Unification,
} from '../../terms/multiequations.js';
import {Compound, type Term, type Variable} from '../../terms/term.js';
import {layOut, pageWidth, sentence, type Row} from '../layout.js';
import type {Phraser} from '../phraser.js';
import {isLargerThan} from '../term-text.js';
import type {Wording} from '../wording/english.js';
import {equationText, packed, shortened} from './notation.js';

const MOST_STEPS = 20;
const MOST_ITEMS = 12;
const MOST_SOLVED = 40;
/** A value that is larger than this could only be shown in part. */
const MOST_VALUE_CELLS = 60;
const LABEL_WIDTH = 15;
const INDENT = ' '.repeat(LABEL_WIDTH + 4);

/** `variables` are the user's, in the order in which the unifier lists them. */
export function unificationLines(unification: Unification, variables: readonly Variable[], phraser: Phraser): Line[] {
	return new Worksheet(phraser).lines(unification, variables);
}

class Worksheet {
	private readonly words: Wording['semantics'];
	private readonly width: number;

	constructor(private readonly phraser: Phraser) {
		this.words = phraser.wording.semantics;
		this.width = pageWidth(phraser.world.host.width);
	}

	lines(unification: Unification, variables: readonly Variable[]): Line[] {
		const {initial, reductions, obstacle} = unification;
		const unshown = reductions.length - MOST_STEPS;
		return [
			[span(this.words.start, 'heading')],
			...this.unsolved(initial),
			...reductions.slice(0, MOST_STEPS).flatMap((reduction, index) => this.step(reduction, index + 1)),
			...(unshown > 0 ? [[span(this.words.moreSteps(unshown), 'faint')]] : []),
			...(obstacle ? this.failure(obstacle, reductions.length + 1) : this.solution(unification, variables)),
		];
	}

	private step({selected, solved, frontier, unsolved}: Reduction, number: number): Line[] {
		const selection = this.selection(selected, number);
		// One term is its own common part, and its frontier only lowers the counters.
		if (selected.terms.length < 2) return [...selection, ...this.unsolved(unsolved)];
		return [
			...selection,
			...this.field(this.words.commonPart, solved.terms, term => this.phraser.term(term)),
			...this.field(this.words.frontier, frontier, each => this.equation(each)),
			...this.unsolved(unsolved),
		];
	}

	private selection(selected: Multiequation, number: number): Line[] {
		const heading = [span(this.words.step(number), 'heading')];
		return [heading, ...this.field(this.words.select, [selected], each => this.equation(each))];
	}

	private unsolved(system: readonly Counted[]): Line[] {
		return this.field(this.words.unsolved, system, each => this.equation(each, `[${each.counter}] `));
	}

	private failure(obstacle: NonNullable<Unification['obstacle']>, number: number): Line[] {
		const {phraser, words, width} = this;
		if (obstacle.kind === 'cycle') {
			const equations = shortened(obstacle.links, MOST_ITEMS, phraser, ({variable, term}) =>
				equationText(phraser.term(variable), term, phraser),
			);
			return sentence(words.cycle(phraser.wording.and(equations), phraser.term(obstacle.links[0].variable)), width);
		}

		const [left, right] = obstacle.pair;
		const symbol = (term: Term): string =>
			term instanceof Compound ? phraser.indicator(term.functor) : phraser.term(term);
		return [
			...this.selection(obstacle.selected, number),
			...sentence(words.clash(phraser.term(left), phraser.term(right), symbol(left), symbol(right)), width),
		];
	}

	private solution(unification: Unification, variables: readonly Variable[]): Line[] {
		const {phraser, words, width} = this;
		const solved = shortened(unification.reductions, MOST_SOLVED, phraser, each => this.equation(each.solved));
		const unifier = this.unifier(unification, variables);
		return [
			[span(words.solved, 'heading')],
			...solved.flatMap(text => sentence(text, width, '  ')),
			...(unifier ? [[span(words.unifier, 'heading')]] : sentence(words.unifierTooLarge, width)),
			...(unifier?.length === 0 ? ['∅'] : (unifier ?? [])).flatMap(text => sentence(text, width, '  ')),
		];
	}

	/** The solved part with its substitutions carried out, unless that makes a value too large. */
	private unifier(unification: Unification, variables: readonly Variable[]): string[] | undefined {
		const values = new Map<Variable, Term>();
		for (const [variable, term] of bindingsOf(unification)) {
			if (!variables.includes(variable)) continue;
			const value = mapVariables(term, inner => values.get(inner) ?? inner);
			if (isLargerThan(MOST_VALUE_CELLS, value)) return undefined;
			values.set(variable, value);
		}

		const {phraser} = this;
		const bound = variables.filter(variable => values.has(variable));
		return shortened(bound, MOST_SOLVED, phraser, each => equationText(phraser.term(each), values.get(each)!, phraser));
	}

	private equation({variables, terms}: Multiequation, prefix = ''): string {
		const {phraser} = this;
		const texts = (items: readonly Term[]): string[] =>
			shortened(items, MOST_ITEMS, phraser, item => phraser.term(item, ARGUMENT_PRIORITY));
		const left = `${prefix}{${texts([...new Set(variables)]).join(', ')}} = `;
		return left + (terms.length === 0 ? '∅' : `(${packed(texts(terms), this.width - INDENT.length, left.length + 1)})`);
	}

	private field<Item>(label: string, items: readonly Item[], write: (item: Item) => string): Line[] {
		const texts = items.length === 0 ? ['∅'] : shortened(items, MOST_ITEMS, this.phraser, write);
		const rows = texts.map((text, index): Row => ({
			margin: [span(`  ${index === 0 ? label : ''}`.padEnd(LABEL_WIDTH), 'faint')],
			indent: INDENT,
			text: span(text),
		}));
		return layOut(rows, this.width);
	}
}
