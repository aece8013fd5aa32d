import test from 'ava';
import {Halt} from '../../source/session/outcomes.js';
import {allAnswers, errorOf, openSession, raises as raisesWithout, withProgram} from '../helpers.js';

const USE = ':- use_module(library(iimas)).\n';

const PROGRAM = `${USE}
pob(eu, 203). pob(india, 548).
area(eu, 3). area(india, 1).
densidad(X, Y) :- pob(X, P) & area(X, A) & div(P, A, Y).
primera(X) :- pob(X, _) & ! .
primera(ninguna).
alguna(X) :- #(area(X, 9), pob(X, _) & !) .
alguna(ninguna).

en(X, [X|_]).
en(X, [_|Resto]) :- en(X, Resto).
une([], L, L).
une([X|A], B, [X|C]) :- une(A, B, C).
suma(1, 1) :- ! .
suma(N, S) :- res(N, 1, M) & suma(M, Parcial) & +(Parcial, N, S).
o(j, b(w, a(e, b))).

h(samuel). h(francisco). h(carlos).
p(samuel, rolando). p(francisco, rolando). p(carlos, rolando).
dif(X, X) :- ! & fail.
dif(_, _).
hno(X, Y) :- h(X) & p(X, P) & h(Y) & dif(X, Y) & p(Y, P).

a(1). a(perro). a(3).
todos(L) :- findall(X, a(X), L).
:- relation(fila(n:integer)).
`;

const {answers, raises, prints} = withProgram(PROGRAM);

test(prints, 'en(2, [1, 3, 7, 2, 5]) & escribe("si lo encontre")', 'si lo encontre');
test(prints, 'densidad(Z, X) & escribe(X) & escribe(" de ") & escribe(Z) & nl & fail', '67 de eu\n548 de india\n');
test(prints, 'une([1, 2, 3], [4, 5, 6], X) & escribe(X)', '.(1, .(2, .(3, .(4, .(5, .(6, []))))))');
test(prints, 'hno(samuel, Y) & escribe(hmno(samuel, Y))&nl&fail', 'hmno(samuel, francisco)\nhmno(samuel, carlos)\n');
test(prints, 'o(j, X) & escribe(X)', 'b(w, a(e, b))');
test(prints, 'suma(3, X) & escribe("X=") & escribe(X)', 'X=6');
test(prints, "escribe(f(A, _, A, 1 + 2, 'B c')) & var(A) & nl", 'f(X1, X2, X1, +(1, 2), B c)\n');
test(raises, 'X = f(X) & catch(escribe(X), error(type_error(Type, _), _), throw(Type))', 'acyclic_term');

test(answers, 'primera(X)', ['X = eu']);
test(answers, 'alguna(X)', ['X = eu']);
test(answers, 'a(X) & ! # X = 0', ['X = 1']);
test(answers, 'pob(X, _) # X = 0', ['X = eu', 'X = india', 'X = 0']);
test(answers, 'call(a(X) & true & !) # X = 0', ['X = 1', 'X = 0']);
test(answers, 'call(a(X) -> true # X = 0)', ['X = 1']);
test(answers, 'not(a(_X) & ! & _X = 3)', ['true']);
test(answers, 'assertz((b(_X) :- a(_X) & !)) & assertz(b(0)) & b(Y)', ['Y = 1']);
test(answers, 'assert(b(_X), [a(_X) & true, !], 0) & assert(b(0), [], 1) & b(Y)', ['Y = 1']);
test(answers, 'assertz(dato(x & y)) & dato(_D) & functor(_D, Name, _)', ['Name = &']);
test(raises, 'G = (true & G) & catch(G, error(type_error(Type, _), _), throw(Type))', 'acyclic_term');

test(answers, '+(7, 2, A) & -(7, 2, B) & *(7, 2, C)', ['A = 9, B = 5, C = 14']);
test(answers, 'div(-7, 2, A) & /(7, 2, B) & mod(-7, 2, C)', ['A = -3, B = 3, C = -1']);
test(answers, '+(1, 2, 3) # +(_, 2, _) # *(a, 2, _) # -(1.0, 2, _) # div(1, 0, _) # mod(1, 0, _)', []);
test(answers, '2 <= 2 & <=(2, 10) & "ana" <= "eva" & ana <= "ana"', ['true']);
test(answers, '3 <= 2 # "eva" <= "ana" # _ <= 1 # 1 <= "a"', []);
test(withProgram(USE, {input: ['f(a & b).']}).answers, 'lee(f(A & B))', ['A = a, B = b']);

test(answers, 'retract(a, 1, 1) & assert(a(gato), [], 2) & todos(L)', ['L = [perro,3,gato]']);
test(answers, 'todos(_) & assert(a(x), [], 1) & assert(a(y), [], 1) & todos(L)', ['L = [1,y,x,perro,3]']);
test(answers, 'assert(a(x), [], -2) & assert(a(y), [], 99) & todos(L)', ['L = [x,1,perro,3,y]']);
test(answers, 'a(X) & assert(a(x), [], 1)', ['X = 1', 'X = perro', 'X = 3']);
test(answers, 'retract(a, 1, 0) # retract(a, 1, 4) # retract(nada, 0, 1)', []);
test(answers, 'retract(o, 2, 1) & o(_, _)', []);
test(answers, String.raw`\+ transaction(assert(a(x), [], 1) & fail) & todos(L)`, ['L = [1,perro,3]']);
test(prints, 'assert(a(G), [is(G, 25), escribe("entre ")], 2) & a(X) & escribe(X) & nl', '1\nperro\nentre 25\n3\n');
test(raises, 'assert(_, [], 1)', 'instantiation_error');
test(raises, 'assert(a(1), true, 1)', 'type_error(list,true)');
test(raises, 'assert(a(1), [3], 1)', 'type_error(callable,3)');
test(raises, 'assert(atom(1), [], 1)', 'permission_error(modify,static_procedure,atom/1)');
test(raises, 'assert(fila(1), [], 1)', 'permission_error(modify,procedure,fila/1)');
test(raises, 'retract(a, 1, uno)', 'type_error(integer,uno)');

test(raisesWithout, 'stop', 'existence_error(procedure,stop/0)');
test(raisesWithout, '+(1, 2, _)', 'existence_error(procedure,(+)/3)');
test(withProgram('').answers, 'member(Name, [&, #, <=]), current_op(_, _, Name)', []);
test(withProgram(`${USE}#(_, _).\npropia :- fail # fail.`).answers, 'propia', ['true']);

test('a system routine cannot be changed', async t => {
	const {session, screen} = await openSession(USE);
	t.deepEqual(await allAnswers(session, 'retract(escribe, 1, 1) # assert(nl, [], 0)'), []);
	t.regex(screen.diagnostics.map(({message}) => message).join('\n'), /escribe\/1 was ignored.\n.*nl\/0 was ignored/);
});

test('the queries of a file run in turn, and see its cuts and its trace', async t => {
	const {screen} = await openSession(`${USE}a(1). a(2).
		?- a(X) & ! & escribe(X) & nl & fail.
		?- leash(-all) & trace.
		?- a(2).`);
	t.is(screen.text, '1\n   Call: (1) a(2)\n   Exit: (1) a(2)\n');
});

test('stop ends the session', async t => {
	const {session} = await openSession(USE);
	t.true((await errorOf(session, 'stop').catch(error => error)) instanceof Halt);
});

for (const goal of ['how(densidad(eu, _))', 'whynot(densidad(eu, 1))', 'whynot(alguna(china))']) {
	test(`${goal} is explained as with ordinary connectives`, async t => {
		const ordinary = PROGRAM.replace('#(area(X, 9), pob(X, _) & !)', 'area(X, 9) ; pob(X, _), !').replaceAll('&', ',');
		const [dialect, standard] = await Promise.all([openSession(PROGRAM), openSession(ordinary)]);
		for (const {session} of [dialect, standard]) await allAnswers(session, goal);
		t.regex(dialect.screen.text, /pob\(/);
		t.is(dialect.screen.text, standard.screen.text);
	});
}
