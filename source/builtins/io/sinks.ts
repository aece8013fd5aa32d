import type {Machine} from '../../reasoners/backward/machine.js';
import {MemoryOutput} from '../../streams/output.js';
import {domainError} from '../../terms/errors.js';
import {expectBound} from '../../terms/expect.js';
import {NIL} from '../../terms/names.js';
import {atom, Compound, PrologString, type Term} from '../../terms/term.js';
import {spell} from '../../terms/text.js';
import {action, deterministic, type Builtin} from '../declare.js';
import {expectStream, findStream} from './stream-arguments.js';

/** Gives collected output to `atom(A)`, `string(S)`, `codes(Codes)`, `chars(Chars)`, or one of those lists with a tail. */
type Sink = (text: string) => boolean;

export function sinkOf(machine: Machine, term: Term): Sink | undefined {
	if (!(term instanceof Compound) || term.arity > 2) return undefined;
	const {name, arity} = term;
	if (name === 'atom' && arity === 1) return text => machine.unify(term.arg(0), atom(text));
	if (name === 'string' && arity === 1) return text => machine.unify(term.arg(0), new PrologString(text));
	if (name !== 'codes' && name !== 'chars') return undefined;
	return text => {
		machine.reserve(text.length);
		return machine.unify(term.arg(0), spell(text, name, arity === 2 ? term.arg(1) : NIL));
	};
}

function expectSink(machine: Machine, term: Term): Sink {
	const sink = sinkOf(machine, expectBound(term));
	if (sink) return sink;
	throw domainError('output_sink', term, 'Output can go to atom(A), string(S), codes(Cs) or chars(Cs)');
}

/** The steps of `with_output_to/2`. */
export const capturing: readonly Builtin[] = [
	deterministic('$begin_capture(+Sink, -Stream)', 'Diverts the current output to memory.', (machine, sink, stream) => {
		expectSink(machine, sink);
		const memory = machine.world.streams.openMemory();
		machine.world.streams.enter(memory);
		return machine.unify(stream, memory.term);
	}),
	deterministic('$captured(+Stream, +Sink)', 'Gives Sink what Stream has collected.', (machine, stream, sink) => {
		const memory = expectStream(machine, stream);
		return memory instanceof MemoryOutput && expectSink(machine, sink)(memory.text);
	}),
	action('$end_capture(+Stream)', 'Closes Stream and restores the output.', (machine, stream) => {
		const memory = findStream(machine, stream);
		if (memory) machine.world.streams.leave(memory);
	}),
];
