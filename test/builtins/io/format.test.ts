import test from 'ava';
import fc from 'fast-check';
import {fixed, formatNumber, scientific} from '../../../source/builtins/io/format/numbers.js';
import {Float} from '../../../source/terms/term.js';
import {answers, prints, raises, withProgram} from '../../helpers.js';

const iso = goal => `set_prolog_flag(iso, true), ${goal}`;

// Terms and text
test(prints, 'format("plain~n")', 'plain\n');
test(prints, `format("~w ~q ~p ~a", ['A b', 'A b', 'A b', 'A b'])`, "A b 'A b' 'A b' A b");
test(prints, `format("~k", [['B', 1+2, '$VAR'(1), X, X, _]])`, "['B',+(1,2),'$VAR'(1),A,A,_]");
test(prints, `format("~W", [f('A', b), [quoted(true), spacing(next_argument)]])`, "f('A', b)");
test(prints, 'format("~a~a", [1, "s"])', '1s');
test(prints, 'format("~s ~s ~s", ["ab", [99], [d]])', 'ab c d');
test(prints, 'format("~c~3c~*c", [97, 98, 2, 128512])', 'abbb😀😀');
test(prints, 'format("~w~i~w~~", [a, b, c])', 'ac~');
test(prints, 'format("a~Nb~N~N~2n~0n")', 'a\nb\n\n\n');
test(prints, 'write(a), format("~Nb")', 'a\nb');
test(prints, 'format("~w", hello)', 'hello');
test(prints, 'format("~w", [a|b])', '[a|b]');
test(prints, 'format([126, 119], [a]), format([~, w], [b]), format([], [])', 'ab');
test(prints, 'ansi_format([bold, fg(red)], "~w!", [hi])', 'hi!');

// Integers
test(prints, 'format("~d ~2d ~2d ~d", [42, 314, -5, 1+2])', '42 3.14 -0.05 3');
test(prints, 'format("~D ~2D ~D", [1234567, 123456789, -100])', '1,234,567 1,234,567.89 -100');
test(prints, 'format("~D", [100000000000000000000])', '100,000,000,000,000,000,000');
test(prints, 'format("~I ~2I", [1000000, 1000000])', '1_000_000 1_00_00_00');
test(prints, 'format("~2r ~16r ~16R", [5, 255, -255])', '101 ff -FF');

// Floats
test(prints, 'format("~f ~2f ~0f ~1f", [1.5, 3, 5, 1/4])', '1.500000 3.00 5 0.2');
test(prints, 'format("~0f ~0f ~2f ~2f", [1.5, 2.5, 0.375, 2.675])', '2 2 0.38 2.67');
test(prints, 'format("~2f ~2f", [-0.001, 9.999])', '-0.00 10.00');
test(prints, 'format("~20f", [0.1])', '0.10000000000000000555');
test(prints, 'format("~1f", [1.0e23])', '99999999999999991611392.0');
test(prints, 'format("~1f", [123456789012345678901234567890])', '123456789012345678901234567890.0');
test(prints, 'format("~e ~0e ~2e ~e", [1, 2.5, 9.999e-10, 0.0])', '1.000000e+00 2e+00 1.00e-09 0.000000e+00');
test(prints, 'format("~g ~g ~g ~3g", [0.1, 100000, 1.0e10, 0.00001234])', '0.1 100000 1e+10 1.23e-05');
test(prints, 'format("~f ~e", [inf, nan])', 'inf nan');
test(answers, 'format(atom(_A), "~2000f", [0.5]), atom_length(_A, N)', ['N = 2002']);

test('17 significant digits, or all the places that there are, read back as the same float', t => {
	const readsBack = value =>
		Object.is(Number(formatNumber(new Float(value), scientific, 16)), value) &&
		Object.is(Number(formatNumber(new Float(value), fixed, 1074)), value);
	t.notThrows(() => fc.assert(fc.property(fc.double({noNaN: true, noDefaultInfinity: true}), readsBack), {seed: 1}));
});

// Columns
test(prints, 'format("~w~10|~w", [tea, x])', 'tea       x');
test(prints, 'format("~t~w~6|~t~2f~8+", [tea, 1.5])', '   tea    1.50');
test(prints, 'format("~ta~t~10|b")', '    a     b');
test(prints, 'format("~ta~t~tb~t~11|b")', '  a     b  b');
test(prints, 'format("~`-t~10|")', '----------');
test(prints, 'format("a~*t~w~*|", [46, 9, 6])', 'a....9');
test(prints, 'format("abcdef~3|x~5+y")', 'abcdefx    y');
test(prints, 'format("a~+b")', 'a       b');
test(prints, 'format("a~t~|b~4+c")', 'ab   c');
test(prints, 'format("a\\tb~12|c")', 'a\tb   c');
test(prints, 'format("😀~3|x")', '😀  x');
test(prints, 'write(abc), format("~t~w~6|", [d])', 'abc  d');

// Sinks and goals
test(answers, 'format(atom(A), "~w", [1]), format(string(S), "x", [])', [`A = '1', S = "x"`]);
test(answers, 'format(codes(C), "ab", []), format(chars(D, [z]), "ab", [])', ['C = [97,98], D = [a,b,z]']);
test(answers, 'format(atom(b), "a", [])', []);
test(prints, 'format(user_output, "~w", [a])', 'a');
test(prints, 'format("a~@~t~@~6|", [write(b), write(c)])', 'ab   c');
test(answers, 'format("~@", [fail])', []);
test(raises, 'format("~@", [atom_length(_, _)])', 'instantiation_error');
test(withProgram('with_output_to(_, _). hi :- write(hi).').prints, 'format("<~@>", [hi])', '<hi>');
test(answers, 'with_output_to(atom(A), (member(X, [a, b]), write(X)))', ['A = a, X = a']);
test(answers, 'with_output_to(atom(A), (write(a), with_output_to(atom(B), write(b)), write(c)))', ['A = ac, B = b']);
test(prints, '\\+ with_output_to(atom(_), (write(a), fail)), write(b)', 'b');
test(prints, 'catch(with_output_to(atom(_), (write(a), throw(x))), x, write(b))', 'b');
test(prints, 'with_output_to(atom(_), with_output_to(user_output, write(a)))', 'a');
test(raises, 'with_output_to(foo(_), true)', 'domain_error(output_sink,foo(_))');
test(raises, 'with_output_to(_, true)', 'instantiation_error');

// Mistakes
test(raises, 'format("~w")', "format('not enough arguments')");
test(raises, 'format("a", [x])', "format('too many arguments')");
test(raises, 'format("a~")', "format('the template ends in the middle of a directive')");
test(raises, 'format("~*c", [-1, 65])', "format('~* needs an integer of at least 0')");
test(raises, 'format("~z", [a])', 'existence_error(format_character,z)');
test(raises, 'format("~d", [1.0])', 'format_argument_type(d,1.0)');
test(raises, 'format("~a", [f(x)])', 'format_argument_type(a,f(x))');
test(raises, 'format("~s", [1])', 'format_argument_type(s,1)');
test(raises, 'format("~c", [a])', 'format_argument_type(c,a)');
test(raises, 'format("~f", [a])', 'type_error(evaluable,a/0)');
test(raises, 'format("~d", [_])', 'instantiation_error');
test(raises, 'format("~37r", [1])', 'domain_error(radix,37)');
test(raises, 'format(_, [])', 'instantiation_error');
test(raises, 'format(123, [])', 'type_error(text,123)');
test(raises, 'format(nowhere, "a", [])', 'existence_error(stream,nowhere)');
test(raises, 'format("~t~10000000000|")', 'resource_error(memory)');
test(raises, 'format("~10000000000f", [1.5])', 'resource_error(memory)');
test(raises, 'format("~*c", [100000000000000000000, 65])', 'resource_error(memory)');
test(prints, 'catch(format("half ~d", [1.5]), _, true)', '');

// write/1 and its kin
test(prints, `write(f('A b', "s", '$VAR'(1), 1+2))`, 'f(A b,s,B,1+2)');
test(prints, `writeq(f('A b', "s", '$VAR'(1)))`, `f('A b',"s",B)`);
test(prints, `print('A'), writeln(b), writeln(user_output, 'C')`, "'A'b\nC\n");
test(prints, `write_canonical(f(X, _, X, '$VAR'(1), [1+2]))`, "f(A,_,A,'$VAR'(1),[+(1,2)])");
test(prints, 'S = g(_), write_canonical(f(S, S))', 'f(g(A),g(A))');
test(prints, 'display(1+2)', '+(1,2)');
test(prints, 'portray_clause((p(X, _) :- q(X), r))', 'p(A, _) :-\n    q(A),\n    r.\n');
test(prints, `write_term(['A', '$VAR'(0)], [])`, '[A,$VAR(0)]');
test(prints, `write_term(['A', '$VAR'(0)], [quoted(true), numbervars(true)])`, "['A',A]");
test(prints, 'write_term(1+2, [ignore_ops(true)]), write_term(1+2, [priority(0)])', '+(1,2)(1+2)');
test(prints, `write_term(f(X, Y), [variable_names(['P'=X, 'Q'=Y, 'R'=X])])`, 'f(P,Q)');
test(prints, 'write_term(f(g(h(i))), [max_depth(2)])', 'f(g(...))');
test(prints, 'write_term(+, [fullstop(true)]), write_term(a, [fullstop(true), nl(true)])', '+ . a.\n');
test(prints, `write_term('A', [quoted(false), quoted = true, unknown(1)])`, "'A'");
test(raises, 'write_term(a, _)', 'instantiation_error');
test(raises, 'write_term(a, [_])', 'instantiation_error');
test(raises, 'write_term(a, [quoted(_)])', 'instantiation_error');
test(raises, 'write_term(a, foo)', 'type_error(list,foo)');
test(raises, 'write_term(a, [foo])', 'domain_error(write_option,foo)');
test(raises, 'write_term(a, [quoted(x)])', 'domain_error(write_option,quoted(x))');
test(raises, 'write_term(a, [variable_names([1=_])])', 'domain_error(write_option,variable_names([1=_]))');
test(raises, 'write_term(a, [variable_names([_=_])])', 'instantiation_error');
test(raises, iso('write_term(a, [unknown(1)])'), 'domain_error(write_option,unknown(1))');

// writef/1,2
test(prints, `writef('a\\\\nb\\\\l%w')`, 'a\nb\n%w');
test(prints, `writef('%w %d %p %s %n %r\\\\65\\\\%', ['A', 1, 'A', [66], 67, ab, 2])`, "A 1 'A' B C ababA%");
test(prints, `writef('%3l|%3r|%4c|', [a, b, c])`, 'a  |  b| c  |');

// portray/1
const portraying = withProgram('portray(secret(_)) :- write(hidden). portray(open) :- write(half), fail.');
test(portraying.prints, "print(f('A', secret(1), [open, secret(2)|end]))", "f('A',hidden,[open,hidden|end])");
test(portraying.prints, 'format("~p~t~8|~q", [secret(1), secret(2)])', 'hidden  secret(2)');
test(portraying.prints, 'print(user_output, 1 + secret(X)), var(X)', '1+hidden');
test(portraying.prints, 'X = f(X), print(X)', 'f(...)');
test(prints, "print(secret('A'))", "secret('A')");
