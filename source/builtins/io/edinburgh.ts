/** Input and output as they were before streams: one current file each way, known by its name. */
import type {Machine} from '../../reasoners/backward/machine.js';
import type {Mode, Stream} from '../../streams/stream.js';
import {expectAtom, expectCount} from '../../terms/expect.js';
import {itemsOf} from '../../terms/lists.js';
import {NIL} from '../../terms/names.js';
import {atom, Compound, type Term} from '../../terms/term.js';
import {countCharacters, isCode, textOf} from '../../terms/text.js';
import {action, deterministic, safe, type Builtin, type Family} from '../declare.js';
import {repeated} from './characters.js';
import {expectInput, expectOutput, findStream} from './stream-arguments.js';
import {expectFileName, openFile} from './streams.js';
import {plainText, quotedText} from './write.js';

const USER = atom('user');

/** A name that is already open this way goes on from where it was left. */
function streamFor(machine: Machine, name: Term, mode: Mode): Stream {
	if (name === USER || name instanceof Compound || findStream(machine, name))
		return mode === 'read' ? expectInput(machine, name) : expectOutput(machine, name);
	const file = expectFileName(name);
	const isSame = (stream: Stream): boolean =>
		stream.isKnownByFile && stream.file === file && (stream.mode === 'read') === (mode === 'read');
	const stream = machine.world.streams.all().find(isSame) ?? openFile(machine, name, mode, NIL);
	stream.isKnownByFile = true;
	return stream;
}

function opener(modeLine: string, help: string, mode: Mode): Builtin {
	const builtin = action(modeLine, help, (machine, name) => {
		const {streams} = machine.world;
		const stream = streamFor(machine, name, mode);
		// `told` leads back to the user, while `seen` leads back to the file that was being read.
		if (mode === 'read') streams.enter(stream);
		else streams.select(stream);
	});
	// The sandbox allows `tell(user)`, and `openFile` refuses a file.
	return safe(builtin);
}

function isNamed(machine: Machine, name: Term, stream: Stream): boolean {
	const {userInput, userOutput} = machine.world.streams;
	if (findStream(machine, name) === stream) return true;
	return machine.unify(name, stream === userInput || stream === userOutput ? USER : stream.term);
}

const WRITEF_DIRECTIVE = /%([wdpsnrf])|%(\d+)([lrcLRC])|\\([nlrt\\%]|\d{1,3})/g;
const WRITEF_ESCAPES: Readonly<Record<string, string>> = {n: '\n', l: '\n', r: '\r', t: '\t', '\\': '\\', '%': '%'};

function writef(machine: Machine, template: Term, argumentList: Term = NIL): void {
	const args = itemsOf(argumentList).reverse();
	const expand = (whole: string, letter?: string, width?: string, side?: string, escape?: string): string => {
		if (escape) return WRITEF_ESCAPES[escape] ?? String.fromCodePoint(Number(escape));
		if (letter === 'f') return '';
		if (args.length < (letter === 'r' ? 2 : 1)) return whole;
		const term = args.pop()!;
		if (side) return justified(plainText(machine, term), Number(width), side.toLowerCase());
		if (letter === 'r') return repeated(plainText(machine, term), expectCount(args.pop()!));
		if (letter === 'n' && isCode(term)) return String.fromCodePoint(term as number);
		if (letter === 's') return textOf(term);
		return letter === 'p' ? quotedText(machine, term) : plainText(machine, term);
	};

	machine.world.streams.output.write(textOf(template).replace(WRITEF_DIRECTIVE, expand));
}

function justified(text: string, width: number, side: string): string {
	const room = width - countCharacters(text);
	const before = {l: 0, r: room}[side] ?? Math.floor(room / 2);
	return repeated(' ', before) + text + repeated(' ', room - before);
}

export const edinburgh: Family = {
	title: 'Edinburgh input and output',
	builtins: [
		opener('see(+File)', 'Makes File the current input, opening it if need be; user is the keyboard.', 'read'),
		opener('tell(+File)', 'Makes File the current output, opening it if need be; user is the screen.', 'write'),
		opener('append(+File)', 'As tell/1, but keeps what File holds and writes after it.', 'append'),
		safe(
			deterministic('seeing(?Stream)', 'Stream is the current input, or user.', (machine, name) =>
				isNamed(machine, name, machine.world.streams.input),
			),
		),
		safe(
			deterministic('telling(?Stream)', 'Stream is the current output, or user.', (machine, name) =>
				isNamed(machine, name, machine.world.streams.output),
			),
		),
		safe(
			action('seen', 'Closes the current input and goes back to the one before.', ({world: {streams}}) =>
				streams.leave(streams.input),
			),
		),
		safe(
			action('told', 'Closes the current output and goes back to the screen.', ({world: {streams}}) => {
				streams.close(streams.output);
				streams.select(streams.userOutput);
			}),
		),
		safe(action('ttyflush', "Flushes the user's output.", ({world: {streams}}) => streams.userOutput.flush())),
		safe(
			deterministic(
				'prompt(-Old, +New)',
				'Replaces the prompt for lines that the program reads.',
				(machine, old, fresh) => {
					const {streams} = machine.world;
					if (!machine.unify(old, atom(streams.prompt))) return false;
					streams.prompt = expectAtom(fresh).name;
					return true;
				},
			),
		),
		safe(
			action('prompt1(+Prompt)', 'Sets the prompt for the next line only.', ({world: {streams}}, prompt) => {
				streams.nextPrompt = textOf(prompt);
			}),
		),
		safe(action('writef(+Template)', 'Writes Template, in which \\n and \\l start a new line.', writef)),
		safe(
			action(
				'writef(+Template, +Arguments)',
				'Writes Template with Arguments in place of %w, %d, %p, %s, %n, %r and the columns %Nl, %Nr and %Nc.',
				writef,
			),
		),
	],
};
