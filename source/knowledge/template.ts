/** A template is a term of a clause with numbered slots in place of its variables. */
import {mapVariables} from '../terms/copy.js';
import {Compound, Variable, type Functor, type Term} from '../terms/term.js';
import {variablesOf} from '../terms/walk.js';

export class Slot {
	constructor(readonly index: number) {}
}

export class Shape {
	constructor(
		readonly functor: Functor,
		readonly parts: readonly Template[],
	) {}
}

/** What lies beyond the size to which templates are held, so that code may recurse over them. It is built by copying. */
export class Overflow {
	constructor(
		readonly term: Term,
		readonly slots: Slots,
	) {}
}

/** A plain term stands for itself. */
export type Template = Term | Slot | Shape | Overflow;

/** The values of a clause's variables in one use of it. A slot is empty until its variable is first met. */
export type Values = (Term | undefined)[];

export type Slots = Map<Variable, Slot>;

export function slotOf(variable: Variable, slots: Slots): Slot {
	let slot = slots.get(variable);
	if (slot === undefined) slots.set(variable, (slot = new Slot(slots.size)));
	return slot;
}

const MOST_CELLS = 200;

/** With `share`, the ground parts of the term are used as they are and never built. */
export function templateOf(root: Term, slots: Slots, share: boolean): Template {
	let cells = 0;
	const convert = (term: Term): Template => {
		if (term instanceof Variable) return slotOf(term, slots);
		if (!(term instanceof Compound)) return term;
		if (++cells > MOST_CELLS) {
			const inner = variablesOf(term).map(variable => slotOf(variable, slots));
			return share && inner.length === 0 ? term : new Overflow(term, slots);
		}

		const {args} = term;
		const parts = args.map(convert);
		return share && parts.every((part, index) => part === args[index]) ? term : new Shape(term.functor, parts);
	};

	return convert(root);
}

/** The term that a template stands for. Empty slots get new variables. */
export function build(template: Template, values: Values): Term {
	if (template instanceof Slot) return (values[template.index] ??= new Variable());
	if (template instanceof Shape) {
		const {parts} = template;
		return new Compound(
			template.functor,
			build(parts[0], values),
			parts.length > 1 ? build(parts[1], values) : 0,
			parts.length > 2 ? build(parts[2], values) : 0,
			parts.length > 3 ? buildRest(parts, values) : null,
		);
	}

	return template instanceof Overflow ? instantiate(template.term, template.slots, values) : template;
}

function buildRest(parts: readonly Template[], values: Values): Term[] {
	const rest = new Array<Term>(parts.length - 3);
	for (let index = 3; index < parts.length; index++) rest[index - 3] = build(parts[index], values);
	return rest;
}

/** The instance of any term of a clause, with no template. */
export function instantiate(term: Term, slots: Slots, values: Values): Term {
	return mapVariables(term, variable => build(slots.get(variable)!, values));
}

/** Gives each empty slot a new variable. */
export function fill(values: Values): Values {
	for (let index = 0; index < values.length; index++) values[index] ??= new Variable();
	return values;
}
