import {solve} from '../../reasoners/backward/interpreter.js';
import {continuation, type Frame, type Machine} from '../../reasoners/backward/machine.js';
import {conjunction} from '../../terms/connectives.js';
import {typeError} from '../../terms/errors.js';
import {expectBound} from '../../terms/expect.js';
import {splitList} from '../../terms/lists.js';
import {NIL} from '../../terms/names.js';
import {functor, isNumeric, struct, Variable, type Term} from '../../terms/term.js';
import {textOf} from '../../terms/text.js';
import {control, type Builtin, type Family} from '../declare.js';
import {render} from './format/render.js';
import {parseTemplate, type Directive, type Piece} from './format/template.js';
import {capturing, sinkOf} from './sinks.js';
import {expectOutput} from './stream-arguments.js';

const PORTRAY = functor('portray', 1);

/** What to format, and where to: the current output unless it says otherwise. */
type Request = {readonly output?: Term; readonly template: Term; readonly args: Term};

/** An argument that is no list stands for a list of one. */
function parse({template, args}: Request): Piece[] {
	if (isNumeric(expectBound(template))) throw typeError('text', template);
	const {items, tail} = splitList(args);
	return parseTemplate(textOf(template), tail === NIL ? items : [args]);
}

/** Nothing is written until the whole text is made, so an error leaves no half line. */
function emit(machine: Machine, output: Term | undefined, pieces: readonly Piece[]): boolean {
	const sink = output === undefined ? undefined : sinkOf(machine, output);
	if (sink) return sink(render(machine, pieces, 0));
	const stream = output === undefined ? machine.world.streams.output : expectOutput(machine, output);
	stream.write(render(machine, pieces, stream.column));
	return true;
}

/** The goal that writes for a directive, if it takes one to. */
function goalOf({module, world: {knowledge}}: Machine, {letter, args}: Directive): Term | undefined {
	if (letter === '@') return struct(':', module.name, args[0]);
	return letter === 'p' && knowledge.user.predicates.has(PORTRAY) ? struct('print', args[0]) : undefined;
}

/** Makes each directive with a goal a `~@` of a variable, and lists the goals that bind those to the text to write. */
function separateCalls(machine: Machine, parsed: readonly Piece[]): {pieces: Piece[]; captures: Term[]} {
	const captures: Term[] = [];
	const pieces = parsed.map(piece => {
		if (typeof piece === 'string') return piece;
		const goal = goalOf(machine, piece);
		if (goal === undefined) return piece;
		const text = new Variable();
		captures.push(struct('with_output_to', struct('string', text), goal));
		return {...piece, letter: '@', args: [text]};
	});
	return {pieces, captures};
}

function formatter(modeLine: string, help: string, requestOf: (...args: Term[]) => Request): Builtin {
	return control(modeLine, help, (machine, args, next, parent) => {
		const request = requestOf(...args);
		const {pieces, captures} = separateCalls(machine, parse(request));
		const finish = (): Frame | null => (emit(machine, request.output, pieces) ? next : null);
		if (captures.length === 0) return finish();
		const goal = conjunction(captures);
		return solve(machine, goal, continuation(finish), parent, machine.world.knowledge.library);
	});
}

export const format: Family = {
	title: 'Formatted output',
	isSafe: true,
	builtins: [
		formatter('format(+Template)', 'Writes Template, in which ~n is a new line.', template => ({template, args: NIL})),
		formatter(
			'format(+Template, @Arguments)',
			'Writes Template with Arguments in place of its directives: ~w term, ~q quoted, ~a atom, ~s string, ~d integer, ' +
				'~2f float, ~c code, ~n new line; ~t pads, and ~20| or ~20+ ends a column.',
			(template, args) => ({template, args}),
		),
		formatter(
			'format(+Output, +Template, @Arguments)',
			'As format/2, to a stream or to atom(A), string(S), codes(Cs) or chars(Cs).',
			(output, template, args) => ({output, template, args}),
		),
		formatter(
			'ansi_format(+Style, +Template, @Arguments)',
			'As format/2; Style is ignored.',
			(_style, template, args) => ({template, args}),
		),
		...capturing,
	],
};
