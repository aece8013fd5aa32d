import type {Machine} from '../../reasoners/backward/machine.js';
import {FileInput, FileOutput, WriteError} from '../../streams/files.js';
import {EOF_ACTIONS, InputStream} from '../../streams/input.js';
import type {Mode, Stream} from '../../streams/stream.js';
import {encodingNamed, type Encoding} from '../../syntax/charsets.js';
import {domainError, permissionError, uninstantiationError} from '../../terms/errors.js';
import {expectBound, expectOneOf} from '../../terms/expect.js';
import {list} from '../../terms/lists.js';
import {NIL, TRUE} from '../../terms/names.js';
import {atom, Atom, PrologString, struct, Variable, type Term} from '../../terms/term.js';
import {textOf} from '../../terms/text.js';
import {action, deterministic, readsFiles, safe, type Family} from '../declare.js';
import {Options} from '../options.js';
import {expectInput, expectOutput, expectStream, findStream, reading, writing} from './stream-arguments.js';

const STREAM_OPTIONS = {
	domain: 'stream_option',
	names: ['alias', 'type', 'eof_action', 'reposition', 'encoding', 'bom'],
} as const;

const CLOSE_OPTIONS = {domain: 'close_option', names: ['force']} as const;

/** What `open/4` and `set_stream/2` can set. */
type Settings = Partial<
	Pick<InputStream, 'type' | 'eofAction' | 'reposition' | 'encoding'> & {alias: string; bom: boolean}
>;

/** Checking them all at the start means that a bad option creates no file. */
function settingsOf(options: Term, strict: boolean): Settings {
	const given = new Options(STREAM_OPTIONS, options, strict);
	const type = given.oneOf('type', ['text', 'binary']);
	return {
		type,
		alias: given.atom('alias'),
		eofAction: given.oneOf('eof_action', EOF_ACTIONS),
		reposition: given.boolean('reposition'),
		encoding: type === 'binary' ? encodingNamed('octet') : encodingOf(given),
		bom: given.boolean('bom'),
	};
}

/** `text` is the default by another name. */
function encodingOf(given: Options<(typeof STREAM_OPTIONS.names)[number]>): Encoding | undefined {
	const name = given.atom('encoding');
	if (name === undefined || name === 'text') return undefined;
	const encoding = encodingNamed(name);
	if (encoding) return encoding;
	throw given.invalid('encoding');
}

/** Skips a byte order mark, or writes one at the start of a new file in Unicode. */
function passByteOrderMark(stream: Stream): void {
	if (stream instanceof FileInput && stream.peekCode() === 0xfeff) stream.readCode();
	if (stream instanceof FileOutput && stream.mode === 'write' && stream.encoding?.holds('\ufeff') !== false)
		stream.write('\ufeff');
	stream.characters = stream.column = 0;
}

function configure(machine: Machine, stream: Stream, {type, alias, eofAction, encoding}: Settings): void {
	if (type) stream.type = type;
	if (encoding && encoding.name !== stream.encoding?.name) stream.setEncoding(encoding);
	if (eofAction && stream instanceof InputStream) stream.eofAction = eofAction;
	if (alias !== undefined) machine.world.streams.setAlias(alias, stream);
}

export function expectFileName(term: Term): string {
	if (term instanceof Atom) return term.name;
	if (term instanceof PrologString) return term.text;
	throw domainError('source_sink', expectBound(term), 'A file name is an atom or a string');
}

export function openFile(machine: Machine, file: Term, mode: Mode, options: Term): Stream {
	const {streams, flags} = machine.world;
	const name = expectFileName(file);
	machine.world.checkAccess(mode === 'read' ? 'read' : 'write', 'open', 'source_sink', file);
	const settings = settingsOf(options, flags.iso);
	const {alias, reposition, encoding} = settings;
	if (alias !== undefined && streams.withAlias(alias))
		throw permissionError('open', 'source_sink', struct('alias', atom(alias)), 'Another stream has this alias');
	if (reposition && mode === 'append') throw permissionError('open', 'source_sink', struct('reposition', TRUE));
	const stream = streams.openFile(name, mode, encoding);
	if (settings.bom && !streams.isUser(stream)) passByteOrderMark(stream);
	if (reposition === false) stream.reposition = false;
	if (flags.iso && !streams.isUser(stream)) settings.eofAction ??= 'error';
	configure(machine, stream, settings);
	return stream;
}

function open(machine: Machine, file: Term, mode: Term, stream: Term, options: Term = NIL): boolean {
	expectBound(file);
	const access = expectOneOf('io_mode', ['read', 'write', 'append', 'update'], mode);
	if (stream instanceof Variable) return machine.unify(stream, openFile(machine, file, access, options).term);
	if (machine.world.flags.iso || !(stream instanceof Atom)) throw uninstantiationError(stream);
	openFile(machine, file, access, list([struct('alias', stream)], options));
	return true;
}

function close(machine: Machine, name: Term, options: Term = NIL): void {
	expectBound(name);
	const force = new Options(CLOSE_OPTIONS, options, machine.world.flags.iso).boolean('force');
	const stream = expectStream(machine, name);
	try {
		machine.world.streams.close(stream);
	} catch (error) {
		if (!force || !(error instanceof WriteError)) throw error;
	}
}

/** For an argument that describes a stream and may be unbound. */
export function streamIfBound(machine: Machine, term: Term): Stream | undefined {
	if (term instanceof Variable) return undefined;
	const stream = term instanceof Atom && machine.world.flags.iso ? undefined : findStream(machine, term);
	if (stream) return stream;
	throw domainError('stream', term);
}

function isCurrent(machine: Machine, term: Term, current: Stream): boolean {
	const stream = streamIfBound(machine, term);
	return stream ? stream === current : machine.unify(term, current.term);
}

export const streams: Family = {
	title: 'Streams',
	builtins: [
		readsFiles(deterministic('open(+File, +Mode, -Stream)', 'Opens File to read, write, append or update.', open)),
		readsFiles(
			deterministic(
				'open(+File, +Mode, -Stream, +Options)',
				'Opens File with the options alias, type, eof_action, reposition, encoding and bom.',
				open,
			),
		),
		safe(
			deterministic('open_string(+Text, -Stream)', 'Opens a stream that reads Text.', (machine, text, stream) =>
				machine.unify(stream, machine.world.streams.openText(textOf(text)).term),
			),
		),
		safe(action('close(+Stream)', 'Closes Stream.', close)),
		safe(action('close(+Stream, +Options)', 'Closes Stream; with force(true), ignores a failed last write.', close)),
		safe(
			deterministic('current_input(?Stream)', 'Stream is the current input.', (machine, stream) =>
				isCurrent(machine, stream, machine.world.streams.input),
			),
		),
		safe(
			deterministic('current_output(?Stream)', 'Stream is the current output.', (machine, stream) =>
				isCurrent(machine, stream, machine.world.streams.output),
			),
		),
		safe(
			action('set_input(+Stream)', 'Makes Stream the current input.', (machine, stream) => {
				machine.world.streams.input = expectInput(machine, stream);
			}),
		),
		safe(
			action('set_output(+Stream)', 'Makes Stream the current output.', (machine, stream) => {
				machine.world.streams.output = expectOutput(machine, stream);
			}),
		),
		safe(
			deterministic(
				'is_stream(@Term)',
				'Term is an open stream or the alias of one.',
				(machine, term) => findStream(machine, term) !== undefined,
			),
		),
		safe(
			action(
				'set_stream(+Stream, +Property)',
				'Sets the alias, type, eof_action or encoding of Stream. Other properties have no effect.',
				(machine, stream, property) =>
					configure(machine, expectStream(machine, stream), settingsOf(list([property]), false)),
			),
		),
		...reading('at_end_of_stream', 'There is no more input.', (_machine, stream) => stream.atEnd(), 'any').map(safe),
		...writing(
			'flush_output',
			'Sends on the output held back so far.',
			(_machine, stream) => stream.flush(),
			'any',
		).map(safe),
	],
};
