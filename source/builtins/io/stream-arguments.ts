/** How built-ins find the stream that they are to use, and how those that read wait for the user. */
import {askersOf} from '../../blackboard/readings.js';
import {DeferredProof, type Step} from '../../blackboard/step.js';
import {Call, Code} from '../../knowledge/code.js';
import {continuation, type Frame, type Machine} from '../../reasoners/backward/machine.js';
import type {Control} from '../../reasoners/backward/native.js';
import {goalsFrom} from '../../reasoners/backward/whynot/watch.js';
import {InputStream} from '../../streams/input.js';
import {OutputStream} from '../../streams/output.js';
import type {Stream, StreamType} from '../../streams/stream.js';
import {InputNeeded} from '../../streams/typed-input.js';
import {domainError, existenceError, permissionError} from '../../terms/errors.js';
import {expectBound} from '../../terms/expect.js';
import {Atom, functor, hasFunctor, type Functor, type Term} from '../../terms/term.js';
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
		const {userInput} = machine.world.streams;
		const predicate = machine.builtin;
		userInput.taken = '';
		try {
			const holds = read(machine, ...args);
			if (userInput.taken !== '') noteTyped(machine, builtin.functor, args, parent);
			else if (predicate?.functor === builtin.functor && readsTwice(parent, builtin.functor))
				machine.enter(predicate, args, parent);
			return holds ? next : null;
		} catch (thrown) {
			if (!(thrown instanceof InputNeeded)) throw thrown;
			return obtain(machine, thrown, parent, () => attempt(machine, args, next, parent));
		}
	};

	const builtin: Builtin = {...control(modeLine, help, attempt), reads: true};
	return builtin;
}

/** Where a body calls one reader twice, a read from a file needs a step too, or it would get that of a read from the user. */
function readsTwice(caller: Step | null, reader: Functor): caller is Step {
	if (!(caller?.origin instanceof Code)) return false;
	let calls = 0;
	for (const goal of goalsFrom(caller.origin.body)) if (goal instanceof Call && goal.functor === reader) calls++;
	return calls > 1;
}

/** Waits for the user. A search for an explanation is given what they typed at that prompt before. */
function obtain(machine: Machine, need: InputNeeded, parent: Step | null, goOn: () => Frame | null): Frame | null {
	const {mode, world} = machine;
	const {streams, blackboard} = world;
	const prompting = {prompt: streams.takePrompt(), askers: askersOf(parent)};
	const recalled = mode.kind === 'whynot' ? mode.recall(prompting) : undefined;
	if (recalled !== undefined) {
		need.feed(recalled);
		return continuation(goOn);
	}

	return machine.await(need.request(), text => {
		blackboard.readings.add({...prompting, text, run: blackboard.running});
		need.feed(text);
		return goOn();
	});
}

/** Makes what a built-in has taken from the user part of the proof, or of the reason for a failure. */
function noteTyped(machine: Machine, functor: Functor, args: Term[], parent: Step | null): void {
	const typed = machine.world.streams.userInput.taken.trim().replaceAll(/\s+/g, ' ');
	if (machine.failure) machine.failure.typed = typed;
	if (parent === null) return;
	machine.enter(new DeferredProof(functor, goal => ({goal, by: 'answer', premises: [], typed})), args, parent);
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
