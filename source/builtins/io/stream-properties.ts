import type {Answers} from '../../reasoners/backward/enumerate.js';
import type {Machine} from '../../reasoners/backward/machine.js';
import {InputStream} from '../../streams/input.js';
import type {Position, Stream} from '../../streams/stream.js';
import {domainError, permissionError} from '../../terms/errors.js';
import {expectBound} from '../../terms/expect.js';
import {atom, functor, functorOf, hasFunctor, isCallable, struct, Variable, type Term} from '../../terms/term.js';
import {action, among, deterministic, nondeterministic, type Builtin, type Family} from '../declare.js';
import {expectStream} from './stream-arguments.js';
import {streamIfBound} from './streams.js';

const POSITION = functor('$stream_position', 4);

const PROPERTIES = [
	...['input', 'output'].map(name => functor(name, 0)),
	...['file_name', 'mode', 'alias', 'position', 'end_of_stream', 'eof_action', 'reposition', 'type', 'encoding'].map(
		name => functor(name, 1),
	),
];

export function positionTerm({characters, line, column, offset}: Position): Term {
	return struct(POSITION.name, characters, line, column, offset);
}

function expectPosition(term: Term): Position {
	term = expectBound(term);
	const counts = hasFunctor(term, POSITION) ? term.args : [];
	if (counts.length === 0 || !counts.every((count): count is number => typeof count === 'number' && count >= 0))
		throw domainError('stream_position', term);
	const [characters, line, column, offset] = counts;
	return {characters, line, column, offset};
}

function* propertiesOf(machine: Machine, stream: Stream): Generator<Term> {
	const property = (name: string, value: string): Term => struct(name, atom(value));
	if (stream.file !== undefined) yield property('file_name', stream.file);
	yield property('mode', stream.mode);
	yield atom(stream instanceof InputStream ? 'input' : 'output');
	for (const alias of machine.world.streams.aliasesOf(stream)) yield property('alias', alias);
	yield struct('position', positionTerm(stream.position));
	if (stream instanceof InputStream) yield property('end_of_stream', stream.endOfStream);
	yield property('eof_action', stream instanceof InputStream ? stream.eofAction : 'reset');
	yield property('reposition', String(stream.reposition));
	yield property('type', stream.type);
	yield property('encoding', stream.encoding?.name ?? 'utf8');
}

function streamProperty(machine: Machine, name: Term, property: Term): Answers {
	const {streams, flags} = machine.world;
	const given = streamIfBound(machine, name);
	const isKnown = property instanceof Variable || (isCallable(property) && PROPERTIES.includes(functorOf(property)));
	if (!isKnown && flags.iso) throw domainError('stream_property', property);
	const all = (given ? [given] : streams.all()).flatMap(stream =>
		Array.from(propertiesOf(machine, stream), held => struct('-', stream.term, held)),
	);
	return among(machine, struct('-', given?.term ?? name, property), all);
}

const FIELDS = {char_count: 'characters', line_count: 'line', line_position: 'column'} as const;

function counter(modeLine: string, help: string, field: keyof Position): Builtin {
	return deterministic(modeLine, help, (machine, stream, count) =>
		machine.unify(count, expectStream(machine, stream).position[field]),
	);
}

export const streamProperties: Family = {
	title: 'Stream properties and positions',
	isSafe: true,
	builtins: [
		nondeterministic('stream_property(?Stream, ?Property)', 'The open Stream has Property.', streamProperty),
		action(
			'set_stream_position(+Stream, +Position)',
			'Moves Stream to a position that stream_property/2 gave.',
			(machine, name, position) => {
				const stream = expectStream(machine, name);
				const target = expectPosition(position);
				if (!stream.reposition) throw permissionError('reposition', 'stream', name);
				stream.seek(target);
			},
		),
		nondeterministic(
			'stream_position_data(?Field, +Position, ?Value)',
			'Value is the char_count, line_count or line_position of Position.',
			(machine, field, position, value) => {
				const counts = expectPosition(position);
				const all = Object.entries(FIELDS).map(([name, key]) => struct('-', atom(name), counts[key]));
				return among(machine, struct('-', field, value), all);
			},
		),
		counter('line_count(+Stream, -Line)', 'Stream is at this line, counting from 1.', 'line'),
		counter('line_position(+Stream, -Column)', 'Stream is at this column, counting from 0.', 'column'),
		counter('character_count(+Stream, -Count)', 'Count characters have passed through Stream.', 'characters'),
	],
};
