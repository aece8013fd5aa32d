import test from 'ava';
import {answers, openSession, raises} from '../../helpers.js';

const strictly = goal => `set_prolog_flag(iso, true), ${goal}`;

// Length
test(answers, "atom_length(hello, A), atom_length('', B), atom_length([], C), atom_length('a😀b', D)", [
	'A = 5, B = 0, C = 2, D = 3',
]);
test(answers, 'atom_length(-1.5, A), atom_length("ab", B), string_length("añ😀", C), string_length([a, b], D)', [
	'A = 4, B = 2, C = 3, D = 2',
]);
test(answers, 'atom_length(a, -1)', []);
test(raises, 'atom_length(_, _)', 'instantiation_error');
test(raises, 'atom_length(f(a), _)', 'type_error(atom,f(a))');
test(raises, 'atom_length(a, b)', 'type_error(integer,b)');
test(raises, 'string_length(f(a), _)', 'type_error(text,f(a))');
test(raises, strictly('atom_length(1.5, _)'), 'type_error(atom,1.5)');
test(raises, strictly('atom_length(a, -1)'), 'domain_error(not_less_than_zero,-1)');

// Characters and codes
test(answers, "atom_chars(abc, L), atom_chars(A, [x, y]), atom_chars(B, ['1']), atom_chars(C, [])", [
	"L = [a,b,c], A = xy, B = '1', C = ''",
]);
test(answers, 'atom_chars([], L)', ["L = ['[',']']"]);
test(answers, "atom_codes('a😀', L), atom_codes(_A, L), _A == 'a😀'", ['L = [97,128512]']);
test(answers, 'atom_chars(abc, [a|T])', ['T = [b,c]']);
test(answers, 'atom_chars(12, L), atom_codes(A, "ab"), atom_codes(B, [a, b]), atom_chars(ab, "ab")', [
	"L = ['1','2'], A = ab, B = ab",
]);
test(raises, 'atom_chars(_, [a|_])', 'instantiation_error');
test(raises, 'atom_chars(_, [a, _])', 'instantiation_error');
test(raises, 'atom_chars(_, foo)', 'type_error(list,foo)');
test(raises, 'atom_chars(a, foo)', 'type_error(list,foo)');
test(raises, 'atom_chars(f(a), _)', 'type_error(atom,f(a))');
test(raises, 'atom_chars(_, [a, bc])', 'type_error(character,bc)');
test(raises, 'atom_codes(_, [-1])', 'representation_error(character_code)');
test(raises, strictly('atom_chars(_, [97])'), 'type_error(character,97)');
test(raises, strictly('atom_chars(a, [97])'), 'type_error(character,97)');
test(raises, strictly('atom_codes(_, [a])'), 'type_error(integer,a)');
test(raises, strictly('atom_chars(1, _)'), 'type_error(atom,1)');
test(answers, 'string_chars(S, [a, b]), string_chars("ab", L), string_codes(T, [97]), string_codes(ab, M)', [
	'S = "ab", L = [a,b], T = "a", M = [97,98]',
]);
test(answers, "char_code(a, C), char_code(A, 98), char_code('😀', D)", ['C = 97, A = b, D = 128512']);
test(raises, 'char_code(_, _)', 'instantiation_error');
test(raises, 'char_code(ab, _)', 'type_error(character,ab)');
test(raises, 'char_code(a, b)', 'type_error(integer,b)');
test(raises, 'char_code(_, 0x110000)', 'representation_error(character_code)');
test(raises, 'char_code(_, 0xD800)', 'representation_error(character_code)');
test(answers, 'string_code(2, "😀b", C), \\+ string_code(0, "a", _), \\+ string_code(2, "a", _)', ['C = 98']);

// Numbers
test(answers, "number_codes(A, \" 12\"), number_chars(B, ['-', '1', '.', '5']), number_codes(C, \"0xff\")", [
	'A = 12, B = -1.5, C = 255',
]);
test(answers, 'number_chars(1.0e10, _L), atom_chars(A, _L)', ["A = '10000000000.0'"]);
test(answers, "number_chars(1, ['0', '1'])", ['true']);
test(answers, 'number_codes(12, [C, _])', ['C = 49']);
test(raises, 'number_codes(_, "1a")', 'syntax_error(illegal_number)');
test(raises, "number_chars(_, ['1', ' '])", 'syntax_error(illegal_number)');
test(raises, 'number_chars(_, [])', 'syntax_error(illegal_number)');
test(raises, "number_chars(_, ['1'|_])", 'instantiation_error');
test(raises, 'number_chars(a, _)', 'type_error(number,a)');
test(raises, 'number_chars(_, 4)', 'type_error(list,4)');
test(raises, "number_chars(_, ['4', 2])", 'type_error(character,2)');
test(answers, 'atom_number(\'-12\', A), atom_number("1.5", B), atom_number(C, 7)', ["A = -12, B = 1.5, C = '7'"]);
test(answers, "\\+ atom_number(a, _), \\+ atom_number(' 1', _), \\+ atom_number('1a', _), \\+ atom_number('', _)", [
	'true',
]);
test(raises, 'atom_number(_, _)', 'instantiation_error');
test(raises, 'atom_number(1, _)', 'type_error(atom,1)');
test(answers, 'number_string(N, " 42 "), number_string(1.5, S), \\+ number_string(_, "a")', ['N = 42, S = "1.5"']);
test(answers, 'name(A, "12"), name(B, "1a"), name(ab, L)', ["A = 12, B = '1a', L = [97,98]"]);
test(raises, 'name(f(a), _)', 'type_error(atomic,f(a))');

// Atoms, strings and terms
test(answers, 'atom_string(ab, S), atom_string(A, "12"), atom_string(1, T)', ['S = "ab", A = \'12\', T = "1"']);
test(answers, 'string_to_atom("ab", A), string_to_atom(S, ab), string_to_atom([97], B)', ['A = ab, S = "ab", B = a']);
test(raises, 'atom_string(_, _)', 'instantiation_error');
test(answers, 'text_to_string(ab, A), text_to_string([a], B), text_to_string([], C)', ['A = "ab", B = "a", C = ""']);
test(answers, "term_to_atom(f(1 + 2, [a, b]), A), term_string(f('A'), S)", ["A = 'f(1+2,[a,b])', S = \"f('A')\""]);
test(answers, 'term_to_atom(f(1, Y), \'f(X, X)\'), term_string(T, "a + b.")', ['Y = 1, T = a+b']);
test(answers, "atom_to_term('f(X, Y, X)', T, ['X' = 1, Name = 2])", ["T = f(1,2,1), Name = 'Y'"]);
test(answers, "catch(term_to_atom(_, 'f('), error(syntax_error(_), _), Caught = yes)", ['Caught = yes']);
test(raises, 'atom_to_term(_, _, _)', 'instantiation_error');
test(answers, "upcase_atom('straße é', A), downcase_atom('ÀB', B), string_upper(ab, C), string_lower(\"AB\", D)", [
	'A = \'STRAßE É\', B = àb, C = "AB", D = "ab"',
]);
test(raises, 'upcase_atom(_, _)', 'instantiation_error');

// Concatenation
test(answers, 'atom_concat(ab, cd, A), atom_concat(ab, B, abcd), atom_concat(C, cd, abcd)', [
	'A = abcd, B = cd, C = ab',
]);
test(answers, 'atom_concat(A, B, ab)', ["A = '', B = ab", 'A = a, B = b', "A = ab, B = ''"]);
test(answers, 'atom_concat(A, A, abab)', ['A = ab']);
test(answers, "findall(_A, atom_concat(_A, _, '😀😀'), _L), length(_L, N)", ['N = 3']);
test(answers, 'atom_concat(1, 2.5, A), atom_concat(1, 2, 12)', ["A = '12.5'"]);
test(answers, 'atom_concat(x, _, abc)', []);
test(raises, 'atom_concat(_, a, _)', 'instantiation_error');
test(raises, 'atom_concat(f(a), b, _)', 'type_error(atom,f(a))');
test(raises, 'atom_concat(_, _, f(a))', 'type_error(atom,f(a))');
test(raises, strictly('atom_concat(a, 1, _)'), 'type_error(atom,1)');
test(answers, 'string_concat(a, 1, S), string_concat(T, "b", ab), string_concat(a, b, ab)', ['S = "a1", T = "a"']);
test(answers, 'string_concat(A, B, "a")', ['A = "", B = "a"', 'A = "a", B = ""']);
test(answers, 'text_concat(a, b, A), text_concat(a, "b", B), text_concat([a], b, C), text_concat(D, [98], ab)', [
	'A = ab, B = "ab", C = [a,b], D = [97]',
]);
test(answers, 'atomic_list_concat([a, "b", 1, 2.5], A), atomic_list_concat([], B)', ["A = 'ab12.5', B = ''"]);
test(answers, "atomic_list_concat([a, b], ', ', A)", ["A = 'a, b'"]);
test(answers, "atomic_list_concat(L, ', ', 'a, , 1'), atomic_list_concat(M, x, '')", ["L = [a,'','1'], M = ['']"]);
test(answers, "atomic_list_concat([a, X], -, 'a-b')", ['X = b']);
test(answers, 'concat_atom([a, b], A), concat_atom(L, x, axb)', ['A = ab, L = [a,b]']);
test(raises, 'atomic_list_concat([a, _], _)', 'instantiation_error');
test(raises, 'atomic_list_concat(_, x, _)', 'instantiation_error');
test(raises, 'atomic_list_concat([f(a)], _)', 'type_error(atomic,f(a))');
test(raises, 'atomic_list_concat(foo, _)', 'type_error(list,foo)');
test(raises, "atomic_list_concat(_, '', abc)", "domain_error(non_empty_atom,'')");

// Parts of a text
test(answers, 'sub_atom(hello, 1, 3, A, S)', ['A = 1, S = ell']);
test(answers, 'sub_atom(hello, 1, L, 1, S)', ['L = 3, S = ell']);
test(answers, 'sub_atom(hello, B, 2, 0, S)', ['B = 3, S = lo']);
test(answers, 'sub_atom(abc, 2, _, _, S)', ["S = ''", 'S = c']);
test(answers, 'sub_atom(abc, _, 2, _, S)', ['S = ab', 'S = bc']);
test(answers, 'sub_atom(abc, _, _, 2, S)', ['S = a', "S = ''"]);
test(answers, 'sub_atom(ab, _, _, _, S)', ["S = ''", 'S = a', 'S = ab', "S = ''", 'S = b', "S = ''"]);
test(answers, 'sub_atom(aaab, B, L, A, aa)', ['B = 0, L = 2, A = 2', 'B = 1, L = 2, A = 1']);
test(answers, "sub_atom(ab, B, _, _, '')", ['B = 0', 'B = 1', 'B = 2']);
test(answers, 'sub_atom(abc, B, _, 0, bc), sub_atom(abc, 0, _, A, ab)', ['B = 1, A = 1']);
test(answers, 'sub_atom(abc, N, N, N, S)', ['N = 1, S = b']);
test(answers, "sub_atom('😀a😀a', B, _, A, a)", ['B = 1, A = 2', 'B = 3, A = 0']);
test(answers, "sub_atom('😀ab', 1, 1, _, S)", ['S = a']);
test(
	answers,
	'\\+ sub_atom(abc, 4, _, _, _), \\+ sub_atom(abc, 2, 2, _, _), \\+ sub_atom(abc, _, 1, _, ab), \\+ sub_atom(abc, _, _, _, x)',
	['true'],
);
test(raises, 'sub_atom(_, _, _, _, _)', 'instantiation_error');
test(raises, 'sub_atom(f(a), _, _, _, _)', 'type_error(atom,f(a))');
test(raises, 'sub_atom(abc, a, _, _, _)', 'type_error(integer,a)');
test(raises, 'sub_atom(abc, _, -1, _, _)', 'domain_error(not_less_than_zero,-1)');
test(raises, strictly('sub_atom(abc, _, _, _, 2)'), 'type_error(atom,2)');
test(answers, 'sub_string("hello", 0, 2, _, S), sub_string(hello, B, _, _, lo)', ['S = "he", B = 3']);
test(
	answers,
	"sub_atom_icasechk('Hello', B, 'LL'), sub_atom_icasechk('Hello', 3, l), \\+ sub_atom_icasechk('Hello', 0, l)",
	['B = 2'],
);
test(answers, 'split_string("/a//b", "/", "", L)', ['L = ["","a","","b"]']);
test(answers, 'split_string("a, b ;c", ",;", " ", L)', ['L = ["a","b","c"]']);
test(answers, 'split_string("  a b ", "", " ", L)', ['L = ["a b"]']);
test(answers, 'split_string(" a  b ", " ", " ", L)', ['L = ["a","b"]']);
test(answers, 'split_string("a, b  c", ", ", " ", L)', ['L = ["a","","b","c"]']);
test(answers, 'split_string("", ",", "", L)', ['L = [""]']);
test(answers, 'split_string("a😀b😁c", "😀", "", [A, _])', ['A = "a"']);
test(raises, 'split_string(_, "", "", _)', 'instantiation_error');

// Types of character
test(
	answers,
	"char_type(é, alpha), char_type('7', alnum), char_type('_', csymf), \\+ char_type('7', csymf), char_type('7', csym)",
	['true'],
);
test(
	answers,
	"char_type('\\n', space), \\+ char_type('\\n', white), char_type('\\n', end_of_line), char_type('\\n', cntrl)",
	['true'],
);
test(
	answers,
	"char_type(+, punct), char_type(+, graph), char_type(' ', print), \\+ char_type(' ', graph), \\+ char_type(é, ascii)",
	['true'],
);
test(
	answers,
	"char_type('É', upper), char_type(λ, lower), \\+ char_type('1', lower), char_type(?, period), char_type('\"', quote)",
	['true'],
);
test(
	answers,
	"char_type('_', prolog_var_start), char_type(山, prolog_atom_start), char_type('1', prolog_identifier_continue), char_type(#, prolog_symbol)",
	['true'],
);
test(
	answers,
	"code_type(0'a, alpha), code_type(a, alpha), char_type(97, alpha), code_type(-1, end_of_file), \\+ code_type(-1, alpha)",
	['true'],
);
test(
	answers,
	"char_type('7', digit(W)), char_type(C, digit(3)), code_type(0'F, xdigit(X)), \\+ char_type(a, digit(_))",
	["W = 7, C = '3', X = 15"],
);
test(answers, "char_type('A', upper(L)), char_type(U, upper(a)), char_type(a, lower(V)), \\+ char_type(a, upper(_))", [
	"L = a, U = 'A', V = 'A'",
]);
test(answers, "code_type(0'A, upper(L)), code_type(U, to_upper(0'a)), char_type(C, to_lower('A'))", [
	'L = 97, U = 65, C = a',
]);
test(answers, "char_type('(', paren(C))", ["C = ')'"]);
test(answers, 'findall(_C, char_type(_C, digit), _L), atom_chars(A, _L)', ["A = '0123456789'"]);
test(answers, 'code_type(C, white)', ['C = 9', 'C = 32']);
test(answers, 'char_type(C, digit(W)), W > 8', ["C = '9', W = 9"]);
test(answers, "char_type('\\t', T), atom(T)", ['T = ascii', 'T = white', 'T = cntrl', 'T = space']);
test(raises, 'char_type(_, _)', 'instantiation_error');
test(raises, 'char_type(ab, alpha)', 'type_error(character,ab)');
test(raises, 'char_type(a, vowel)', 'domain_error(char_type,vowel)');

for (const goal of [
	'sub_atom(hello, _, _, _, ell)',
	'sub_atom(hello, 1, 2, _, _)',
	'sub_atom(hello, _, 5, _, _)',
	"atom_concat(_, _, '')",
	'atom_concat(_, lo, hello)',
	'char_type(_, upper(a))',
]) {
	test(`${goal} leaves no choice point`, async t => {
		const {session} = await openSession();
		const query = session.query(goal);
		t.true((await query.next()).last);
		query.close();
	});
}
