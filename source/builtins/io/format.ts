import type {Machine} from '../../reasoners/backward/machine.js';
import {typeError} from '../../terms/errors.js';
import {expectBound} from '../../terms/expect.js';
import {list, splitList} from '../../terms/lists.js';
import {NIL} from '../../terms/names.js';
import {atom, isNumeric, struct, Variable, type Term} from '../../terms/term.js';
import {textOf} from '../../terms/text.js';
import {control, deterministic, type Builtin, type Family} from '../declare.js';
import {render} from './format/render.js';
import {parseTemplate, type Directive, type Piece} from './format/template.js';
import {capturing, sinkOf} from './sinks.js';
import {expectOutput} from './stream-arguments.js';

/** What to format, and where to: the current output unless it says otherwise. */
type Request = {readonly output?: Term; readonly template: Term; readonly args: Term};

function argumentsOf(term: Term): Term[] {
	const {items, tail} = splitList(term);
	return tail === NIL ? items : [term];
}

function parse({template, args}: Request): Piece[] {
	if (isNumeric(expectBound(template))) throw typeError('text', template);
	return parseTemplate(textOf(template), argumentsOf(args));
}

/** Nothing is written until the whole text is made, so an error leaves no half line. */
function emit(machine: Machine, output: Term | undefined, pieces: readonly Piece[]): boolean {
	const sink = output === undefined ? undefined : sinkOf(machine, output);
	if (sink) return sink(render(machine, pieces, 0));
	const stream = output === undefined ? machine.world.streams.output : expectOutput(machine, output);
	stream.write(render(machine, pieces, stream.column));
	return true;
}

/**
 * Only the machine can run the goal of a `~@`, so such a request becomes a goal itself.
 *
 *   format(S, "~w~@", [a, G])  →  with_output_to(string(T), G), '$format'(S, "~w~@", [a, T])
 */
function callingFirst(machine: Machine, request: Request, calls: readonly Directive[]): Term {
	const args = argumentsOf(request.args);
	const captures = calls.map(({start}) => {
		const goal = struct(':', machine.module.name, args[start]);
		args[start] = new Variable();
		return struct(':', atom('porque'), struct('with_output_to', struct('string', args[start]), goal));
	});
	const output = request.output ?? machine.world.streams.output.term;
	return captures.reduceRight(
		(rest, capture) => struct(',', capture, rest),
		struct('$format', output, request.template, list(args)),
	);
}

function formatter(modeLine: string, help: string, requestOf: (...args: Term[]) => Request): Builtin {
	return control(modeLine, help, (machine, args, next, parent) => {
		const request = requestOf(...args);
		const pieces = parse(request);
		const calls = pieces.filter((piece): piece is Directive => typeof piece !== 'string' && piece.letter === '@');
		if (calls.length > 0) return machine.solve(callingFirst(machine, request, calls), next, parent);
		return emit(machine, request.output, pieces) ? next : null;
	});
}

export const format: Family = {
	title: 'Formatted output',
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
		deterministic(
			'$format(+Output, +Template, @Arguments)',
			'As format/3, with what each goal wrote as the argument of its ~@.',
			(machine, output, template, args) => emit(machine, output, parse({template, args})),
		),
		...capturing,
	],
};
