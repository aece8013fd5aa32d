import {existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {join} from 'node:path';
import test from 'ava';
import {Streams} from '../../../source/streams/streams.js';
import {allAnswers, answers, openSession, prints, raises} from '../../helpers.js';

const folder = mkdtempSync(join(tmpdir(), 'porque-streams-'));
process.chdir(folder);
test.after.always(() => rmSync(folder, {recursive: true}));

writeFileSync('terms.pl', 'one.\n% note\n  two(X, _Y, X).\n');
writeFileSync('bad.pl', 'a.\nb c.\nd.\n');
writeFileSync('bytes', Buffer.from([0, 255]));
writeFileSync('windows.txt', Buffer.from('\uFEFFañ\r\nb\r\n', 'utf16le'));
writeFileSync('empty', '');

const iso = goal => `set_prolog_flag(iso, true), ${goal}`;
const from = (text, goal) => `open_string(${JSON.stringify(text)}, _S), set_input(_S), ${goal}`;
const binary = goal => `open(bytes, read, _S, [type(binary), alias(in)]), ${goal}`;
const written = (file, goal, options = '[]') =>
	`open(${file}, write, _S, ${options}), ${goal}, close(_S), read_file_to_string(${file}, T, [])`;

// Opening and closing
test(answers, written('w1', 'write(_S, é), nl(_S), tab(_S, 2), put_char(_S, b)'), ['T = "é\\n  b"']);
test(answers, written('w2', 'write(out, a)', '[alias(out)]'), ['T = "a"']);
test(answers, written('w3', 'set_output(_S), write(a)'), ['T = "a"']);
test(answers, written('w4', 'write(_S, a), flush_output(_S), read_file_to_string(w4, B, [])'), ['B = "a", T = "a"']);
test(answers, written('w5', 'put_byte(_S, 65)', '[type(binary)]'), ['T = "A"']);
test(
	answers,
	'open(w6, write, o), write(o, abc), close(o), open(w6, update, o), write(o, x), close(o), open(w6, append, o), write(o, d), close(o), read_file_to_string(w6, T, [])',
	['T = "xbcd"'],
);
test(
	answers,
	'open(w7, write, o, [encoding(utf16be)]), write(o, ñ), close(o), read_file_to_codes(w7, C, [type(binary)])',
	['C = [0,241]'],
);
test(answers, `read_file_to_codes('windows.txt', C, [])`, ['C = [97,241,10,98,10]']);
test(answers, 'open(bytes, read, _S), set_stream(_S, encoding(octet)), read_stream_to_codes(_S, C)', ['C = [0,255]']);
test(prints, 'open(w8, write, S), set_output(S), close(S), write(back)', 'back');
test(prints, 'close(user_output), write(open)', 'open');
test(prints, `open('/dev/stdout', write, S), write(S, a), close(S)`, 'a');
test(prints, 'set_stream(user_output, alias(log)), set_stream(log, buffer(line)), write(log, a)', 'a');
test(answers, 'open(empty, read, _S), is_stream(_S), close(_S), \\+ is_stream(_S), \\+ is_stream(_)', ['true']);
test(answers, 'current_input(_I), stream_property(_I, alias(A)), current_output(user_output)', ['A = user_input']);
test(answers, 'current_output(_S), format(atom(_A), "~q", [_S]), read_term_from_atom(_A, _S, [])', ['true']);
test(raises, 'open(_, read, _)', 'instantiation_error');
test(raises, 'open(f, _, _)', 'instantiation_error');
test(raises, 'open(f, 1, _)', 'type_error(atom,1)');
test(raises, 'open(f, rw, _)', 'domain_error(io_mode,rw)');
test(raises, 'open(f(x), read, _)', 'domain_error(source_sink,f(x))');
test(raises, iso('open(f, write, s)'), 'uninstantiation_error(s)');
test(raises, 'open(f, write, _, [_])', 'instantiation_error');
test(raises, 'open(f, write, _, foo)', 'type_error(list,foo)');
test(raises, 'open(f, write, _, [type(x)])', 'domain_error(stream_option,type(x))');
test(raises, 'open(f, write, _, [alias(user_input)])', 'permission_error(open,source_sink,alias(user_input))');
test(raises, 'open(f, append, _, [reposition(true)])', 'permission_error(open,source_sink,reposition(true))');
test(raises, 'open(missing, read, _)', 'existence_error(source_sink,missing)');
test(raises, `open('missing/f', write, _)`, "existence_error(source_sink,'missing/f')");
test(raises, `open('..', read, _)`, 'permission_error(open,source_sink,..)');
test(raises, `open('..', write, _)`, 'permission_error(open,source_sink,..)');
test(raises, 'open(w9, write, S, [encoding(ascii)]), write(S, ñ)', 'representation_error(encoding)');
test(raises, 'close(_)', 'instantiation_error');
test(raises, 'close(user_input, [foo])', 'domain_error(close_option,foo)');
test(raises, 'open(empty, read, S), close(S), get_char(S, _)', "existence_error(stream,'$stream'(3))");
test(raises, 'write(nowhere, a)', 'existence_error(stream,nowhere)');
test(raises, 'write(1, a)', 'domain_error(stream_or_alias,1)');
test(raises, 'set_output(user_input)', 'permission_error(output,stream,user_input)');
test(raises, 'set_input(user_output)', 'permission_error(input,stream,user_output)');
test(raises, 'flush_output(user_input)', 'permission_error(output,stream,user_input)');
test(raises, 'current_output(foo)', 'domain_error(stream,foo)');

const withFullDisk = existsSync('/dev/full') ? test : test.skip;
withFullDisk(raises, `open('/dev/full', write, S), write(S, a), close(S)`, "io_error(write,'$stream'(3))");
withFullDisk(answers, `open('/dev/full', write, _S), write(_S, a), close(_S, [force(true)])`, ['true']);
withFullDisk(prints, `tell('/dev/full'), write(a)`, 'warning: The disk is full, so /dev/full is incomplete.\n');

// Properties and positions
test(answers, binary('findall(_P, (stream_property(_S, _P), _P \\= position(_)), L)'), [
	'L = [file_name(bytes),mode(read),input,alias(in),end_of_stream(not),eof_action(eof_code),reposition(true),type(binary),encoding(octet)]',
]);
test(answers, 'stream_property(_S, output), stream_property(_S, alias(A))', ['A = user_output', 'A = user_error']);
test(answers, from('', 'stream_property(_S, end_of_stream(A)), get_char(_), stream_property(_S, end_of_stream(B))'), [
	'A = at, B = past',
]);
test(answers, from('a. b.', 'stream_property(_S, position(_P)), read(A), set_stream_position(_S, _P), read(B)'), [
	'A = a, B = a',
]);
test(
	answers,
	written(
		'p1',
		'write(_S, é), stream_property(_S, position(_P)), write(_S, abc), set_stream_position(_S, _P), write(_S, x)',
	),
	['T = "éxbc"'],
);
test(
	answers,
	from('a\nb😀c', 'read_string(_S, 4, _), line_count(_S, L), line_position(_S, P), character_count(_S, C)'),
	['L = 2, P = 2, C = 4'],
);
test(raises, 'stream_property(foo, _)', 'domain_error(stream,foo)');
test(raises, iso('stream_property(_, foo)'), 'domain_error(stream_property,foo)');
test(raises, 'set_stream_position(user_input, _)', 'instantiation_error');
test(raises, 'set_stream_position(user_input, foo)', 'domain_error(stream_position,foo)');
test(
	raises,
	'stream_property(user_input, position(P)), set_stream_position(user_input, P)',
	'permission_error(reposition,stream,user_input)',
);

// Characters and bytes
test(answers, from('a😀', 'peek_char(A), get_char(B), peek_code(C), get_code(D), get_char(E), get0(F)'), [
	'A = a, B = a, C = 128512, D = 128512, E = end_of_file, F = -1',
]);
test(answers, from(' \n a,b', 'get(A), skip(44), get(B), at_end_of_stream, get(C)'), ['A = 97, B = 98, C = -1']);
test(answers, binary('get_byte(in, A), peek_byte(in, B), get_byte(in, C), get_byte(in, D)'), [
	'A = 0, B = 255, C = 255, D = -1',
]);
test(
	prints,
	'put_char(a), put_code(98), put(99), put(d), put("e"), put([102]), tab(1+1), tab(-1), nl, ttyflush',
	'abcdef  \n',
);
test(raises, from('a', 'get_char(1)'), 'type_error(in_character,1)');
test(raises, from('a', 'get_code(a)'), 'type_error(integer,a)');
test(raises, from('a', 'peek_code(-2)'), 'representation_error(in_character_code)');
test(raises, binary('get_byte(in, 256)'), 'type_error(in_byte,256)');
test(raises, 'get_byte(user_input, _)', 'permission_error(input,text_stream,user_input)');
test(raises, iso(binary('get_char(in, _)')), 'permission_error(input,binary_stream,in)');
test(
	raises,
	'open(empty, read, S, [eof_action(error)]), get_char(S, _), peek_char(S, _)',
	"permission_error(input,past_end_of_stream,'$stream'(3))",
);
test(raises, 'put_char(_)', 'instantiation_error');
test(raises, 'put_char(ab)', 'type_error(character,ab)');
test(raises, iso('put_char(65)'), 'type_error(character,65)');
test(raises, iso('put_code(a)'), 'type_error(integer,a)');
test(raises, 'put_code(-1)', 'representation_error(character_code)');
test(raises, 'put_byte(user_output, 1)', 'permission_error(output,text_stream,user_output)');
test(raises, 'open(b1, write, S, [type(binary)]), put_byte(S, 256)', 'type_error(byte,256)');
test(raises, 'tab(1.0)', 'type_error(integer,1.0)');
test(raises, 'tab(10**12)', 'resource_error(memory)');

// Terms
test(answers, from('a. b. ', 'read(A), get_code(C), read(B), read(E)'), ['A = a, C = 32, B = b, E = end_of_file']);
test(answers, from('f(X, _Y, _, X).', 'read_term(f(1, 2, 3, _), [variables(V), variable_names(N), singletons(S)])'), [
	"V = [1,2,3], N = ['X'=1,'_Y'=2], S = ['_Y'=2]",
]);
test(
	answers,
	`open('terms.pl', read, _S), read(_S, _), read_term(_S, _, [term_position(_P)]), findall(_F-_V, stream_position_data(_F, _P, _V), L)`,
	['L = [char_count-14,line_count-3,line_position-2]'],
);
test(
	answers,
	`open('bad.pl', read, _S), read(_S, A), catch(read(_S, _), error(syntax_error(_), context(_, _D)), true), sub_atom(_D, 0, 8, _, P), read(_S, B)`,
	["A = a, P = 'bad.pl:2', B = d"],
);
test(answers, from('a b. c.', '\\+ read_term(_, [syntax_errors(quiet)]), read(X)'), ['X = c']);
test(answers, from('"a".', 'read_term(X, [double_quotes(codes)])'), ['X = [97]']);
test(answers, `read_term_from_atom('1 + 2', X, []), read_term_from_atom('', Y, [])`, ['X = 1+2, Y = end_of_file']);
test(raises, from('a', 'read(_)'), 'syntax_error(end_of_file)');
test(raises, 'read_term(_, [_])', 'instantiation_error');
test(raises, 'read_term(_, [foo])', 'domain_error(read_option,foo)');
test(raises, 'read(user_output, _)', 'permission_error(input,stream,user_output)');

// Lines and strings
test(
	answers,
	from(
		'a\r\n\nb',
		'read_line_to_string(_S, A), read_line_to_codes(_S, B), read_line_to_codes(_S, C), read_line_to_string(_S, D)',
	),
	['A = "a", B = [], C = [98], D = end_of_file'],
);
test(answers, from('abcd', 'read_string(_S, 1, A), read_string(_S, N, B), read_string(_S, 5, C)'), [
	'A = "a", N = 3, B = "bcd", C = ""',
]);
test(answers, from('  a b , c', 'read_string(_S, ",", " ", E, A), read_string(_S, ",", " ", F, B)'), [
	'E = 44, A = "a b", F = -1, B = "c"',
]);
test(answers, from('Is c1 12, 3.5?\nx', 'readln(L), readln(M), readln(N)'), [
	"L = ['Is',c1,12,',',3.5,?], M = [x], N = [end_of_file]",
]);

// see/1 and tell/1
test(answers, `see('terms.pl'), read(A), see('bad.pl'), read(B), seen, read(two(C, _, c)), seen, seeing(U)`, [
	'A = one, B = a, C = c, U = user',
]);
test(answers, `see('terms.pl'), read(_), see(user), see('terms.pl'), read(two(_, _, _))`, ['true']);
test(
	answers,
	'tell(t1), write(a), tell(user), tell(t1), write(b), told, append(t1), write(c), told, telling(U), read_file_to_string(t1, T, [])',
	['U = user, T = "abc"'],
);
test(raises, 'see(missing)', 'existence_error(source_sink,missing)');
test(raises, 'tell(_)', 'instantiation_error');

// Files
test(answers, `exists_file(empty), \\+ exists_file('.'), exists_directory('.'), \\+ exists_directory(empty)`, ['true']);
test(answers, 'tell(doomed), told, delete_file(doomed), exists_file(doomed)', []);
test(answers, `file_base_name('/a/b/', B), file_directory_name('/a/b/', D)`, ["B = b, D = '/a'"]);
test(answers, `file_name_extension(B, E, 'a.b.pl'), file_name_extension(_, F, 'a.b/c')`, ["B = 'a.b', E = pl, F = ''"]);
test(
	answers,
	`file_name_extension(a, pl, X), file_name_extension('a.pl', '.pl', _Y), _Y == X, file_name_extension(B, pl, X)`,
	["X = 'a.pl', B = a"],
);
test(answers, `absolute_file_name('/a/../b', X)`, ["X = '/b'"]);
test(raises, 'delete_file(missing)', 'existence_error(file,missing)');
test(raises, 'file_name_extension(a, _, _)', 'instantiation_error');

// Operators and conversions
test(
	prints,
	'op(700, xfx, [likes, hates]), write(likes(a, b)), op(0, xfx, hates), write(hates(a, b))',
	'a likes bhates(a,b)',
);
test(answers, 'current_op(P, T, -)', ['P = 200, T = fy', 'P = 500, T = yfx']);
test(raises, 'op(_, xfx, a)', 'instantiation_error');
test(raises, 'op(1, xfx, [a|_])', 'instantiation_error');
test(raises, 'op(a, xfx, a)', 'type_error(integer,a)');
test(raises, 'op(1201, xfx, a)', 'domain_error(operator_priority,1201)');
test(raises, 'op(1, yfy, a)', 'domain_error(operator_specifier,yfy)');
test(raises, 'op(1, xfx, f(x))', 'type_error(list,f(x))');
test(raises, 'op(1, xfx, [a, 1])', 'type_error(atom,1)');
test(raises, `op(1, xfx, ',')`, "permission_error(modify,operator,',')");
test(raises, `op(1000, xfy, '|')`, "permission_error(create,operator,'|')");
test(raises, iso('op(1, xfx, {})'), 'permission_error(create,operator,{})');
test(raises, iso('op(1, xf, +)'), 'permission_error(create,operator,+)');
test(raises, 'current_op(1201, _, _)', 'domain_error(operator_priority,1201)');
test(raises, 'current_op(_, yfy, _)', 'domain_error(operator_specifier,yfy)');
test(raises, 'current_op(_, _, 1)', 'type_error(atom,1)');
test(answers, 'char_conversion(a, b), current_char_conversion(X, b)', ['X = a', 'X = b']);
test(answers, `char_conversion(a, b), set_prolog_flag(char_conversion, on), read_term_from_atom('a', X, [])`, [
	'X = b',
]);
test(raises, 'char_conversion(_, a)', 'instantiation_error');
test(raises, 'current_char_conversion(1, _)', 'type_error(character,1)');

/** A session whose user types these lines. The screen shows each in angle brackets, when it is asked for. */
async function typist(lines) {
	const input = {
		shift() {
			if (lines.length > 0) opened.screen.text += `<${lines[0]}>`;
			return lines.shift();
		},
	};
	const opened = await openSession('', {input});
	return {...opened, run: goal => allAnswers(opened.session, goal)};
}

const converses = test.macro({
	title: (_, goal, lines) => `${goal} given ${JSON.stringify(lines)}`,
	async exec(t, goal, lines, transcript) {
		const {screen, run} = await typist([...lines]);
		await run(goal);
		t.is(screen.text, transcript);
	},
});

test(converses, 'write(ok), read(X), write(X)', ['f(a,', "'b. c'", ').'], "ok<f(a,><'b. c'><).>f(a,b. c)");
test(converses, 'read(X), read(Y), write(X-Y)', ['a. b.'], '<a. b.>a-b');
test(
	converses,
	'read(_), read_line_to_string(user_input, L), write(L)',
	['yes.  % sure', 'Ana'],
	'<yes.  % sure><Ana>Ana',
);
test(
	converses,
	'catch(read(_), error(syntax_error(_), _), write(bad)), read(X), write(X)',
	['a b.', 'c.'],
	'<a b.>bad<c.>c',
);
test(converses, 'get_char(A), get_code(B), peek_char(C), write([A, B, C])', ['a', 'b'], '<a><b>[a,10,b]');
test(converses, 'get(C), write(C)', ['', ' a'], '<>< a>97');
test(converses, 'get_single_char(A), get_single_char(B), write([A, B])', ['y'], '<y>[121,-1]');
test(converses, 'read_string(user_input, _, S), write(S)', ['a', 'b'], '<a><b>a\nb\n');
test(converses, 'read(X), at_end_of_stream, read(Y), write(X-Y)', ['a.'], '<a.>a-end_of_file');
test(converses, `prompt(_, '> '), prompt1('? '), read(_), read(_)`, ['a.', 'b.'], '? <a.>> <b.>');
test(converses, 'write(name), read(_), format("~Na~4|b")', ['a.'], 'name<a.>a   b');
test(
	converses,
	'catch((repeat, read(X), X == yes), error(E, _), write(E))',
	['no.'],
	'<no.>permission_error(input,past_end_of_stream,user_input)',
);

test('the rest of a typed line is dropped when the query ends', async t => {
	const {screen, run} = await typist(['ab', 'c']);
	await run('get_char(C), write(C)');
	await run('get_char(C), write(C)');
	t.is(screen.text, '<ab>a<c>c');
});

test('output comes back to the user after an interrupt in with_output_to/2', async t => {
	const {session, screen, run} = await typist([]);
	const interrupt = new AbortController();
	const query = session.query('with_output_to(atom(_), (repeat, fail))', {signal: interrupt.signal});
	setImmediate(() => interrupt.abort());
	await t.throwsAsync(query.next(), {any: true});
	query.close();
	await run('write(back)');
	t.is(screen.text, 'back');
});

test('closing the session saves what was written to files left open', async t => {
	const {session, run} = await typist([]);
	await run('tell(unclosed), write(kept)');
	await session.close();
	t.is(readFileSync('unclosed', 'utf8'), 'kept');
});

test('muted streams read on from the same places, and change nothing', t => {
	const streams = new Streams({write: () => t.fail(), readLine: () => t.fail(), readKey: () => t.fail()});
	streams.select(streams.openText('ab'));
	streams.select(streams.openFile('real', 'write'));
	streams.input.readCode();
	const muted = streams.muted();
	t.is(muted.input.readText(), 'b');
	for (const stream of [muted.output, muted.userOutput, muted.openFile('imagined', 'write')]) stream.write('x');
	muted.closeAll();
	t.is(streams.input.readText(), 'b');
	streams.output.write('y');
	streams.closeAll();
	t.is(readFileSync('real', 'utf8'), 'y');
	t.false(existsSync('imagined'));
});
