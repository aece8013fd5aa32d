/** Code that builds the term of a template, and code that unifies one with it. */
import {Shape, Slot, type Template} from '../../../knowledge/template.js';
import {Atom} from '../../../terms/term.js';
import {slotName} from './frames.js';
import type {Scope} from './scope.js';

const FIELDS = ['first', 'second', 'third'];
/** Every level of a matched shape has code to build what lies below it, so a large one is built and then unified. */
const MOST_CELLS_MATCHED = 12;

export function field(term: string, index: number): string {
	return index < FIELDS.length ? `${term}.${FIELDS[index]}` : `${term}.rest[${index - FIELDS.length}]`;
}

/** Each place that tests a constructor learns its own few classes, which makes it faster than `instanceof`. */
export function is(term: string, type: 'Variable' | 'Compound' | 'Atom' | 'Float' | 'Rational'): string {
	return `${term}.constructor === ${type}`;
}

export function dereference(name: string): string {
	return `while (${is(name, 'Variable')} && ${name}.binding !== null) ${name} = ${name}.binding;\n`;
}

/** Code that puts a dereferenced value in a new local, and the name of that. */
export function resolved(value: string, scope: Scope): [code: string, name: string] {
	const name = scope.unit.name('t');
	return [`let ${name} = ${value};\n${dereference(name)}`, name];
}

function cellsOf(template: Template): number {
	return template instanceof Shape ? template.parts.reduce((sum: number, part) => sum + cellsOf(part), 1) : 0;
}

export function slotsIn(template: Template): number[] {
	if (template instanceof Slot) return [template.index];
	return template instanceof Shape ? template.parts.flatMap(slotsIn) : [];
}

export function isFirstOccurrence(template: Template, scope: Scope): template is Slot & {readonly matched: true} {
	return template instanceof Slot && !scope.known.has(slotName(template.index));
}

/** An expression. */
export function build(template: Template, scope: Scope): string {
	if (isFirstOccurrence(template, scope)) return scope.create(template.index);
	if (template instanceof Slot) return slotName(template.index);
	if (!(template instanceof Shape)) return scope.unit.constant(template);
	const [first, second = '0', third = '0', ...rest] = template.parts.map(part => build(part, scope));
	return `new Compound(${scope.unit.constant(template.functor)}, ${first}, ${second}, ${third}, ${rest.length > 0 ? `[${rest.join(', ')}]` : 'null'})`;
}

/** Statements that unify a template with the value of an expression, or fail. */
export function match(template: Template, value: string, scope: Scope): string {
	if (isFirstOccurrence(template, scope)) return scope.assign(template.index, value);
	scope.binds = true;
	if (template instanceof Slot) return unifyKnown(value, slotName(template.index), scope);
	const isWord = template instanceof Atom || typeof template === 'number';
	if (!isWord && !(template instanceof Shape && cellsOf(template) <= MOST_CELLS_MATCHED)) {
		return scope.unless(`m.unify(${value}, ${build(template, scope)})`);
	}

	const [load, term] = resolved(value, scope);
	const writing = scope.fork();
	const built = build(template, writing);
	const write = `else if (${is(term, 'Variable')}) {\n${isWord ? bind(term, built) : bindChecked(term, built, scope)}} else ${scope.fail}\n`;
	if (!(template instanceof Shape)) return `${load}if (${term} === ${build(template, scope)}) {} ${write}`;
	const read = template.parts.map((part, index) => match(part, field(term, index), scope)).join('');
	return `${load}if (${is(term, 'Compound')}) {\n${scope.unless(`${term}.functor === ${scope.unit.constant(template.functor)}`)}${read}} ${write}`;
}

/** Most often one side is an output, or the two are constants. */
function unifyKnown(value: string, other: string, scope: Scope): string {
	const [[loadLeft, left], [loadRight, right]] = [resolved(value, scope), resolved(other, scope)];
	const areWords = `typeof ${left} === 'number' ? typeof ${right} === 'number' : ${is(left, 'Atom')} && ${is(right, 'Atom')}`;
	const isOutput = `${is(left, 'Variable')} && !(${is(right, 'Variable')})`;
	return `${loadLeft}${loadRight}if (${isOutput}) {\n${bindChecked(left, right, scope)}} else ${scope.unless(`${left} === ${right} || (!(${areWords}) && m.unify(${left}, ${right}))`)}`;
}

/** Binds a variable to a term that may hold it. */
function bindChecked(variable: string, value: string, scope: Scope): string {
	return scope.unit.features.occursCheck ? scope.unless(`m.unify(${variable}, ${value})`) : bind(variable, value);
}

/** `Machine.bind`, written out because V8 stops inlining in a large function. */
export function bind(variable: string, value: string): string {
	return `${variable}.binding = ${value};\nif (${variable}.age < m.barrier) m.remember(${variable});\n`;
}
