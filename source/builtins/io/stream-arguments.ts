/** How built-ins find the stream that they are to use, and how those that read wait for the user. */
import type {Machine} from '../../reasoners/backward/machine.js';
import type {Control} from '../../reasoners/backward/native.js';
import {InputStream} from '../../streams/input.js';
import {OutputStream} from '../../streams/output.js';
import type {Stream, StreamType} from '../../streams/stream.js';
import {InputNeeded} from '../../streams/typed-input.js';
import {domainError, existenceError, permissionError} from '../../terms/errors.js';
import {expectBound} from '../../terms/expect.js';
import {Atom, functor, hasFunctor, type Term} from '../../terms/term.js';
import {action, control, type Builtin} from '../declare.js';

const STREAM = functor('$stream', 1);

function idOf(term: Term): number | undefined {
	const id = hasFunctor(term, STREAM) ? term.arg(0) : undefined;
	return typeof id === 'number' ? id : undefined;
}

/** The open stream that a stream term or an alias names, if there is one. */
export function findStream({world: {streams}}: Machine, term: Term): Stream | undefined {
	if (term instanceof Atom) return streams.withAlias(term.name);
	const id = idOf(term);
	return id === undefined ? undefined : streams.withId(id);
}

export function expectStream(machine: Machine, term: Term): Stream {
	const stream = findStream(machine, expectBound(term));
	if (stream) return stream;
	if (term instanceof Atom) throw existenceError('stream', term, 'No open stream has this alias');
	if (idOf(term) !== undefined) throw existenceError('stream', term, 'It has been closed');
	throw domainError('stream_or_alias', term);
}

/** `user` is the old name of both of the user's streams. */
function isUser(term: Term): boolean {
	return term instanceof Atom && term.name === 'user';
}

export function expectInput(machine: Machine, term: Term): InputStream {
	const stream = isUser(term) ? machine.world.streams.userInput : expectStream(machine, term);
	if (stream instanceof InputStream) return stream;
	throw permissionError('input', 'stream', term, 'It is open for writing');
}

export function expectOutput(machine: Machine, term: Term): OutputStream {
	const stream = isUser(term) ? machine.world.streams.userOutput : expectStream(machine, term);
	if (stream instanceof OutputStream) return stream;
	throw permissionError('output', 'stream', term, 'It is open for reading');
}

type WantedType = StreamType | 'any';

/** Bytes need a binary stream. Only the flag `iso` keeps characters out of one. */
function ofType<Checked extends Stream>(machine: Machine, stream: Checked, type: WantedType, name?: Term): Checked {
	if (type === 'any' || stream.type === type || (type === 'text' && !machine.world.flags.iso)) return stream;
	throw permissionError(stream.mode === 'read' ? 'input' : 'output', `${stream.type}_stream`, name ?? stream.term);
}

type Read = (machine: Machine, stream: InputStream, ...args: Term[]) => boolean;
type Write = (machine: Machine, stream: OutputStream, ...args: Term[]) => void;

/** Declares a built-in that may need what the user has yet to type. It then runs again, once that has come. */
export function waiting(modeLine: string, help: string, read: (machine: Machine, ...args: Term[]) => boolean): Builtin {
	const attempt: Control = (machine, args, next, parent) => {
		try {
			return read(machine, ...args) ? next : null;
		} catch (thrown) {
			if (!(thrown instanceof InputNeeded)) throw thrown;
			return machine.await(thrown.request(), reply => {
				thrown.feed(reply);
				return attempt(machine, args, next, parent);
			});
		}
	};

	return control(modeLine, help, attempt);
}

/** Declares a built-in that reads from its first argument. */
export function readingFrom(modeLine: string, help: string, read: Read, type: WantedType = 'text'): Builtin {
	return waiting(modeLine, help, (machine, name, ...args) =>
		read(machine, ofType(machine, expectInput(machine, name), type, name), ...args),
	);
}

/** Declares a built-in that reads the current input, and its twin that takes the stream as a first argument. */
export function reading(modeLine: string, help: string, read: Read, type: WantedType = 'text'): Builtin[] {
	return [
		waiting(modeLine, help, (machine, ...args) =>
			read(machine, ofType(machine, machine.world.streams.input, type), ...args),
		),
		readingFrom(withStream(modeLine), `${help} It reads Stream.`, read, type),
	];
}

/** Declares a built-in that writes to the current output, and its twin that takes the stream as a first argument. */
export function writing(modeLine: string, help: string, write: Write, type: WantedType = 'text'): Builtin[] {
	return [
		action(modeLine, help, (machine, ...args) =>
			write(machine, ofType(machine, machine.world.streams.output, type), ...args),
		),
		action(withStream(modeLine), `${help} It writes to Stream.`, (machine, name, ...args) =>
			write(machine, ofType(machine, expectOutput(machine, name), type, name), ...args),
		),
	];
}

function withStream(modeLine: string): string {
	return modeLine.includes('(') ? modeLine.replace('(', '(+Stream, ') : `${modeLine}(+Stream)`;
}
