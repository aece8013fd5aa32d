import test from 'ava';
import {answers, raises, withProgram} from '../../helpers.js';

const strictly = goal => `set_prolog_flag(iso, true), ${goal}`;

// Type tests
test(answers, 'var(_), \\+ var(a), nonvar(f(_)), \\+ nonvar(_)', ['true']);
test(answers, 'atom(a), atom([]), \\+ atom("a"), \\+ atom(1), \\+ atom(f(a))', ['true']);
test(answers, 'number(1), number(1.0), \\+ number(a), rational(1), \\+ rational(1.0)', ['true']);
test(answers, 'integer(100000000000000000000), \\+ integer(1.0), float(1.0), \\+ float(1)', ['true']);
test(answers, 'string("a"), \\+ string(a), atomic("a"), atomic(1), \\+ atomic(_), \\+ atomic([a])', ['true']);
test(answers, 'compound([a]), \\+ compound([]), callable(a), callable(f(_)), \\+ callable(3)', ['true']);
test(answers, 'is_list([]), is_list([_]), \\+ is_list([a|_]), _L = [a|_L], \\+ is_list(_L)', ['true']);
test(answers, 'ground(f(a)), \\+ ground(f(_)), \\+ ground(_), _T = f(_T), ground(_T)', ['true']);
test(answers, '_T = f(_T), cyclic_term(_T), \\+ acyclic_term(_T), acyclic_term(f(_)), \\+ cyclic_term(a)', ['true']);

// Unification and comparison
test(answers, 'f(X, b) = f(a, Y)', ['X = a, Y = b']);
test(answers, '1 \\= 1.0, a \\= "a", \\+ f(_) \\= f(a)', ['true']);
test(answers, 'f(_X, b) \\= f(a, c), var(_X)', ['true']);
test(answers, 'unify_with_occurs_check(f(X), f(a))', ['X = a']);
test(answers, 'unify_with_occurs_check(_X, f(_X))', []);
test(answers, 'f(_X) == f(_X), f(_X) \\== f(_), 1 \\== 1.0, "a" == "a"', ['true']);
test(answers, '_ @< 1.0, 1.0 @< 1, 1 @< a, a @< f(a), z(a) @< a(a, a), a @=< a, b @> a, b @>= b', ['true']);
test(answers, 'compare(<, 1, 2), compare(=, a, a), compare(_O, f(b), f(a)), _O == (>)', ['true']);
test(raises, 'compare(1, a, b)', 'type_error(atom,1)');
test(raises, 'compare(less, a, b)', 'domain_error(order,less)');
test(answers, 'f(_A, _B) =@= f(_B, _A), f(_A, _A) \\=@= f(_A, _B)', ['true']);
test(answers, 'subsumes_term(f(_X, _Y), f(_Z, _Z)), var(_X)', ['true']);
test(answers, 'subsumes_term(f(_Z, _Z), f(_, _))', []);
test(answers, 'subsumes_term(g(_X), _X)', []);
test(answers, 'subsumes_term(_X, f(_X))', []);
test(answers, 'subsumes_term(f(_X, _Y), f(_Y, _X))', []);
test(answers, 'subsumes_term(f(1.5, "a", _), f(1.5, "a", b))', ['true']);
test(answers, '?=(a, b), ?=(_X, _X), \\+ ?=(_X, a)', ['true']);
test(answers, '_T = f(a), same_term(_T, _T), duplicate_term(_T, _U), \\+ same_term(_T, _U)', ['true']);

// functor/3 and its kin
test(answers, 'functor(f(a, b), N, A)', ['N = f, A = 2']);
test(answers, 'functor(1.5, N, A)', ['N = 1.5, A = 0']);
test(answers, "functor([_|_], '.', 2)", ['true']);
test(answers, 'functor(_T, f, 5), _T =@= f(_, _, _, _, _)', ['true']);
test(answers, 'functor(T, 1.5, 0)', ['T = 1.5']);
test(raises, 'functor(_, _, 3)', 'instantiation_error');
test(raises, 'functor(_, f, _)', 'instantiation_error');
test(raises, 'functor(_, f, a)', 'type_error(integer,a)');
test(raises, 'functor(_, 1.5, 1)', 'type_error(atom,1.5)');
test(raises, 'functor(_, f(a), 1)', 'type_error(atomic,f(a))');
test(raises, 'functor(_, f, -1)', 'domain_error(not_less_than_zero,-1)');
test(raises, 'functor(_, f, 10000000000)', 'resource_error(memory)');
test(answers, 'compound_name_arity(f(a), N, A), compound_name_arity(_T, g, 2), _T = g(_, _)', ['N = f, A = 1']);
test(raises, 'compound_name_arity(a, _, _)', 'type_error(compound,a)');
test(raises, 'compound_name_arity(_, f, 0)', 'representation_error(compound)');
test(answers, 'compound_name_arguments(f(a), N, L), compound_name_arguments(T, g, [1, 2])', [
	'N = f, L = [a], T = g(1,2)',
]);
test(raises, 'compound_name_arguments(_, 1, [a])', 'type_error(atom,1)');

// arg/3
test(answers, 'arg(2, f(a, b), X), arg(5, f(a, b, c, d, e), Y)', ['X = b, Y = e']);
test(answers, 'arg(0, f(a), _)', []);
test(answers, 'arg(2, f(a), _)', []);
test(answers, 'arg(N, f(a, b, a), a)', ['N = 1', 'N = 3']);
test(raises, strictly('arg(_, f(a), _)'), 'instantiation_error');
test(raises, 'arg(1, _, _)', 'instantiation_error');
test(raises, 'arg(a, f(a), _)', 'type_error(integer,a)');
test(raises, 'arg(1, a, _)', 'type_error(compound,a)');
test(raises, 'arg(-1, f(a), _)', 'domain_error(not_less_than_zero,-1)');

// =../2
test(answers, 'f(a, b) =.. L, 1 =.. M', ['L = [f,a,b], M = [1]']);
test(answers, 'T =.. [f, a], U =.. [1.5]', ['T = f(a), U = 1.5']);
test(raises, '_ =.. [f|_]', 'instantiation_error');
test(raises, '_ =.. [_, a]', 'instantiation_error');
test(raises, '_ =.. [f|a]', 'type_error(list,[f|a])');
test(raises, 'f(a) =.. foo', 'type_error(list,foo)');
test(raises, '_ =.. [1, a]', 'type_error(atom,1)');
test(raises, '_ =.. [f(a)]', 'type_error(atomic,f(a))');
test(raises, '_ =.. []', 'domain_error(non_empty_list,[])');

// Copies and variables
test(answers, 'copy_term(f(_X, _Y, _X), _C), _C = f(1, 2, Z), var(_X)', ['Z = 1']);
test(answers, '_T = f(_T, _X), copy_term(_T, _C), _C = f(_, 1), cyclic_term(_C), var(_X)', ['true']);
test(answers, 'copy_term_nat(f(_X, a), f(1, A)), var(_X)', ['A = a']);
test(answers, 'term_variables(f(_X, g(_Y, _X)), _L), _L == [_X, _Y]', ['true']);
test(answers, 'term_variables(f(_X), _L, _T), _L == [_X|_T]', ['true']);
test(raises, strictly('term_variables(f(_), foo)'), 'type_error(list,foo)');
test(answers, "numbervars(f(_X, _Y, _X), 3, End), _X-_Y == '$VAR'(3)-'$VAR'(4)", ['End = 5']);
test(answers, "numbervars(f(_X)), _X == '$VAR'(0)", ['true']);
test(raises, 'numbervars(f(_), a, _)', 'type_error(integer,a)');
test(answers, 'term_hash(f(a, 1.5), _H), integer(_H), term_hash(f(a, 1.5), _H), \\+ term_hash(f(b, 1.5), _H)', [
	'true',
]);
test(answers, 'term_hash(f(_), _H), var(_H)', ['true']);

// Changing arguments
test(answers, 'T = f(a), setarg(1, T, b)', ['T = f(b)']);
test(answers, 'T = f(a, b, c, d), (setarg(4, T, e), fail ; true)', ['T = f(a,b,c,d)']);
test(answers, '_T = f(_X), (_X = a, setarg(1, _T, b), fail ; _T == f(_X))', ['true']);
test(answers, 'T = count(0), (between(1, 3, _N), nb_setarg(1, T, _N), fail ; true)', ['T = count(3)']);
test(answers, 'T = f(a), (_X = 1, nb_setarg(1, T, g(_X)), fail ; true)', ['T = f(g(1))']);
test(answers, '_T = f(a), (nb_setarg(1, _T, g(_)), _T = f(g(1)), fail ; _T = f(g(_X)), var(_X))', ['true']);
test(answers, 'setarg(2, f(a), b)', []);
test(raises, 'setarg(1, a, b)', 'type_error(compound,a)');
test(raises, 'nb_setarg(_, f(a), b)', 'instantiation_error');

// length/2
test(answers, 'length([a, b], N)', ['N = 2']);
test(answers, 'length(_L, 2), _L = [_X, _Y], _X @< _Y', ['true']);
test(answers, 'length([a|T], 1)', ['T = []']);
test(answers, 'length([a, b|_], 1)', []);
test(answers, 'length([a|_T], N), (N = 3, ! ; true)', ['N = 1', 'N = 2', 'N = 3']);
test(answers, 'length(_L, _L)', []);
test(raises, 'length(_, -1)', 'domain_error(not_less_than_zero,-1)');
test(raises, 'length(_, a)', 'type_error(integer,a)');
test(raises, 'length([a|b], _)', 'type_error(list,[a|b])');
test(answers, '_L = [a|_L], catch(length(_L, _), error(type_error(Type, _), _), true)', ['Type = list']);
test(raises, 'length(_, 10000000000)', 'resource_error(memory)');

// memberchk/2 and numlist/3
test(answers, 'memberchk(b-X, [a-1, b-2, b-3])', ['X = 2']);
test(answers, 'memberchk(f(X, b), [f(1, a), f(2, b)])', ['X = 2']);
test(answers, 'memberchk(1.5, [1, "a", 1.5]), \\+ memberchk(c, [a, b])', ['true']);
test(answers, 'memberchk(a, [b|_T]), _T = [X|_]', ['X = a']);
test(raises, 'memberchk(a, [b|c])', 'type_error(list,c)');
test(answers, '_L = [b|_L], catch(memberchk(a, _L), error(type_error(Type, _), _), true)', ['Type = list']);
test(answers, 'numlist(1, 3, L), numlist(0, 0, M)', ['L = [1,2,3], M = [0]']);
test(answers, 'numlist(2, 1, _)', []);
test(raises, 'numlist(1, a, _)', 'type_error(integer,a)');
test(raises, 'numlist(1, 10000000000, _)', 'resource_error(memory)');

// Sorting
test(answers, 'sort([c, 1, f(a), b, 1.0, c], L)', ['L = [1.0,1,b,c,f(a)]']);
test(answers, 'msort([b, a, b], L)', ['L = [a,b,b]']);
test(answers, 'numlist(-50, 50, _L), reverse(_L, _R), append(_R, _R, _Twice), sort(_Twice, _L)', ['true']);
test(answers, 'keysort([b-1, a-2, b-0, a-1], L)', ['L = [a-2,a-1,b-1,b-0]']);
test(answers, 'sort(0, @>=, [1, 3, 2, 3], L), sort(0, @>, [1, 3, 2, 3], M)', ['L = [3,3,2,1], M = [3,2,1]']);
test(answers, 'sort(1, @<, [f(2, a), f(1, b), f(2, c)], L)', ['L = [f(1,b),f(2,a)]']);
test(answers, 'sort(1, @>=, [f(2, a), f(1, b), f(2, c)], L)', ['L = [f(2,a),f(2,c),f(1,b)]']);
test(answers, 'sort([1, 1], @<, [f(g(2)), f(g(1))], L)', ['L = [f(g(1)),f(g(2))]']);
test(raises, 'sort([a|_], _)', 'instantiation_error');
test(raises, 'msort(a, _)', 'type_error(list,a)');
test(raises, strictly('sort([a], b)'), 'type_error(list,b)');
test(raises, 'keysort([_], _)', 'instantiation_error');
test(raises, 'keysort([a], _)', 'type_error(pair,a)');
test(raises, strictly('keysort([a-1], [b])'), 'type_error(pair,b)');
test(raises, 'sort(0, up, [], _)', 'domain_error(order,up)');
test(raises, 'sort(-1, @<, [], _)', 'domain_error(not_less_than_one,-1)');
test(raises, 'sort(1, @<, [a], _)', 'type_error(compound,a)');
test(raises, 'sort(2, @<, [f(a)], _)', 'existence_error(argument,2,f(a))');

const counting = withProgram(`
	count(Goal, N) :- State = count(0), (Goal, arg(1, State, M), M1 is M + 1, nb_setarg(1, State, M1), fail ; arg(1, State, N)).
	start(state(0)).
	nested(0, T, T) :- !.
	nested(N, T0, T) :- M is N - 1, nested(M, f(T0), T).
`);

// A change to a term never reaches the clause that the term came from.
test(counting.answers, 'count(between(1, 3, _), A), count(between(1, 3, _), B)', ['A = 3, B = 3']);
test(counting.answers, 'start(S), setarg(1, S, 1), start(T)', ['S = state(1), T = state(0)']);

test(
	counting.answers,
	'nested(1000000, _, _T), copy_term(_T, _C), _T =@= _C, subsumes_term(_T, _C), term_variables(_C, [_])',
	['true'],
);
