import test from 'ava';
import {allAnswers, answers, openSession, prints, raises, withProgram} from '../../helpers.js';

const grammar = withProgram(String.raw`
	greeting --> [hello], name, ( "!" | [] ).
	name --> [world].
	name --> [prolog], !.
	name --> [prolog].
	peek(X), [X] --> [X].
	count(N) --> [_], !, count(M), { N is M + 1 }.
	count(0) --> [].
	other --> \+ [stop], [_].
	twice(Body) --> Body, call(Body).
	sign(S) --> ( [-] -> { S = -1 } ; { S = 1 } ).
`);
test(grammar.answers, 'phrase(greeting, [hello, X])', ['X = world', 'X = prolog']);
test(grammar.answers, 'phrase(greeting, [hello, world, 33])', ['true']);
test(grammar.answers, 'phrase(peek(X), [a, b], Rest)', ['X = a, Rest = [a,b]']);
test(grammar.answers, 'phrase(count(N), [a, b, c])', ['N = 3']);
test(grammar.answers, 'member(X, [stop, go]), phrase(other, [X])', ['X = go']);
test(grammar.answers, 'phrase(twice(name), [world, X])', ['X = world', 'X = prolog']);
test(grammar.answers, 'phrase((sign(A), sign(B)), [-])', ['A = -1, B = 1']);
test(answers, 'expand_term((a --> [b], c), C)', ['C = (a([b|_A],_B):-c(_A,_B))']);
test(raises, 'phrase(_, [])', 'instantiation_error');
test(raises, 'phrase(1, [])', 'type_error(callable,1)');
test(raises, 'phrase([], "text")', 'type_error(list,"text")');

test(answers, 'dif(X, a), member(X, [a, b])', ['X = b']);
test(answers, 'dif(X, a), memberchk(X, [a, b])', ['X = b']);
test(answers, 'dif(X, Y)', ['dif(X,Y)']);
test(answers, 'dif(X, Y), X = Y', []);
test(answers, 'dif(f(X, Y), f(1, 2)), X = 1', ['X = 1, dif(f(1,Y),f(1,2))']);
test(answers, 'dif(f(X, Y), f(1, 2)), Y = 3', ['Y = 3']);
test(answers, String.raw`dif(_X, a), _X \= a, copy_term(_X, _Y), \+ _Y = a`, ['true']);
test(answers, 'findall(X, dif(X, a), [Y])', ['dif(Y,a)']);
test(answers, 'freeze(X, fail), (X = 1 -> Y = bound ; Y = refused)', ['Y = refused, freeze(X,user:fail)']);
test(answers, 'freeze(X, member(Y, [1, 2])), X = go', ['X = go, Y = 1', 'X = go, Y = 2']);
test(answers, '(freeze(X, fail), fail ; X = free)', ['X = free']);
test(prints, 'freeze(X, write(a)), freeze(Y, write(b)), X = Y, write(c), X = 1, write(d)', 'cabd');
test(prints, 'freeze(X, write(never)), (f(X, a) = f(1, b) ; true)', '');
test(prints, 'when(ground(X + Y), write(X - Y)), X = 1, write(x), Y = 2', 'x1-2');
test(prints, 'when((nonvar(X) ; ?=(Y, Z)), write(once)), Y = Z, X = 1', 'once');
test(raises, 'when(true, true)', 'domain_error(when_condition,true)');

const domains = withProgram(`
	:- module(domain, [within/2]).
	within(X, Values) :- put_attr(Y, domain, Values), X = Y.
	attr_unify_hook(Values, Other) :-
		(   get_attr(Other, domain, Others)
		->  intersection(Values, Others, Both), Both = [_|_], put_attr(Other, domain, Both)
		;   memberchk(Other, Values)
		).
	attribute_goals(X) --> { get_attr(X, domain, Values) }, [within(X, Values)].
`);
test(domains.answers, 'within(X, [a, b]), member(X, [c, b])', ['X = b']);
test(domains.answers, 'within(X, [a, b]), (within(X, [b, c]) ; true)', ['within(X,[b])', 'within(X,[a,b])']);

const directives = withProgram(`
	:- dynamic log/1.
	:- initialization(assertz(log(after))).
	?- assertz(log(during)).
	term_expansion(pair(A, B), [left(A), right(B)]).
	pair(1, 2).
	:- if(fail).
	part(first). this is not Prolog ) .
	:- if(true). part(nested). :- else. part(nested_else). :- endif.
	:- elif(left(1)).
	part(second).
	:- else.
	part(third).
	:- endif.
`);
test(directives.answers, 'log(X)', ['X = during', 'X = after']);
test(directives.answers, 'left(X), right(Y)', ['X = 1, Y = 2']);
test(directives.answers, 'part(X)', ['X = second']);

test('term_expansion sees the end of the file', async t => {
	const {session} = await openSession('term_expansion(end_of_file, [last(1), end_of_file]).');
	t.deepEqual(await allAnswers(session, 'last(X)'), ['X = 1']);
});

test('style_check mutes a warning for one text', async t => {
	const {session, screen} = await openSession(':- style_check(-singleton).\np(X).');
	await session.consultText('q(Y).');
	t.deepEqual(
		screen.diagnostics.map(({message}) => message[0]),
		['Y'],
	);
});

const limited = withProgram(
	`:- dynamic kept/1.
	kept(yes).
	climb(X) :- climb(Y), X is Y + 1.
	grow(L) :- grow([x|L]).
	double(A) :- string_concat(A, A, B), double(B).
	survives(G) :- catch(G, error(resource_error(_), _), true), kept(yes).`,
	{memory: 60},
);
for (const goal of [
	'climb(_)',
	'grow([])',
	'double("x")',
	'_ is 10**(10**10)',
	'length(_, 10000000000)',
	'findall(x, repeat, _)',
]) {
	test.serial(limited.answers, `survives(${goal})`, ['true']);
}

const deep = withProgram('nest(0, _) :- !.\nnest(N, f(T, N)) :- M is N - 1, nest(M, T).');
test(
	deep.answers,
	'nest(100000, _T), term_to_atom(_T, _A), term_to_atom(_U, _A), _T =@= _U, assertz(big(_T)), big(_V), _V = _U, _V == _U',
	['true'],
);
test(answers, 'X = f(X, Y), copy_term(X, _C), assertz(loop(X)), loop(_D), _C = _D, _C == _D', ['X = f(X,Y)']);
test(answers, '_X = [a|_X], _Y = [a, a|_Y], _X == _Y, findall(_X, true, [_Z]), cyclic_term(_Z)', ['true']);
test(raises, '_G = (\\+ _G), catch(_G, error(type_error(T, _), _), throw(T))', 'acyclic_term');
test(raises, '_G = (true, _G), catch(_G, error(type_error(T, _), _), throw(T))', 'acyclic_term');
