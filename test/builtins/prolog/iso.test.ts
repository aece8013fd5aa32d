/** Control, the database, all solutions and flags, by the sections of ISO 13211-1 and its corrigenda. */
import test from 'ava';
import {answers, raises, withProgram} from '../../helpers.js';

const strict = withProgram(`
	:- set_prolog_flag(iso, true).
	:- dynamic(stock/2).
	:- dynamic(low/1).
	:- dynamic(empty/1).
	stock(bolts, 40).
	stock(nuts, 3).
	low(Item) :- stock(Item, Count), Count < 5.
	tint(red).
	tint(green).
	likes(bo, tea).
	likes(al, tea).
	likes(bo, jam).
`);

// 7.8.3 call/1, and 8.15.4 call/2 to call/8
test(strict.answers, 'call((tint(X), !))', ['X = red']);
test(strict.answers, 'tint(X), call(!)', ['X = red', 'X = green']);
test(strict.answers, 'G = !, call((tint(X), G))', ['G = !, X = red']);
test(strict.answers, 'call((G = !, tint(X), G))', ['G = !, X = red', 'G = !, X = green']);
test(strict.raises, 'call((tint(X) ; 7))', 'type_error(callable,(tint(_);7))');
test(strict.raises, 'call((fail -> 7 ; true))', 'type_error(callable,(fail->7;true))');
test(strict.raises, 'call((tint(_), _))', 'instantiation_error');
test(strict.answers, 'call(;, X = 1, X = 2)', ['X = 1', 'X = 2']);
test(strict.answers, 'call(call, call, tint, X)', ['X = red', 'X = green']);
test(strict.raises, 'call(_, a)', 'instantiation_error');
test(strict.raises, 'call(7, a)', 'type_error(callable,7)');
test(strict.raises, 'call(tint, a, b)', 'existence_error(procedure,tint/2)');
test(strict.raises, "call(',', fail, 7)", 'type_error(callable,(fail,7))');

// 7.8.4 to 7.8.8 cut, conjunction, disjunction and if-then-else
test(strict.answers, 'tint(X), tint(Y), !', ['X = red, Y = red']);
test(strict.answers, '(tint(X), ! ; X = none)', ['X = red']);
test(strict.answers, '(fail ; tint(X), !)', ['X = red']);
test(strict.answers, '(tint(X) -> Y = yes ; Y = no)', ['X = red, Y = yes']);
test(strict.answers, '(tint(_), !, fail -> X = yes ; X = no)', ['X = no']);
test(strict.answers, 'tint(X), (true -> ! ; true)', ['X = red']);
test(strict.answers, 'tint(X), (fail -> true ; !)', ['X = red']);
test(strict.answers, '(tint(black) -> true)', []);
test(strict.answers, '((tint(X) -> fail) ; true), X = last', []);

// 7.8.9 catch/3 and 7.8.10 throw/1
test(strict.answers, 'catch(tint(X), _, true)', ['X = red', 'X = green']);
test(strict.answers, 'catch(throw(ball(1)), ball(X), true)', ['X = 1']);
test(strict.answers, 'catch((X = 1, throw(ball(X))), ball(Y), true), var(X), X = free', ['X = free, Y = 1']);
test(strict.answers, 'catch(catch(throw(outer), inner, X = 1), outer, X = 2)', ['X = 2']);
test(strict.answers, 'catch(catch(throw(one), one, throw(two)), X, true)', ['X = two']);
test(strict.answers, 'catch(throw(ball), _, tint(X))', ['X = red', 'X = green']);
test(strict.raises, 'catch(tint(_), _, true), throw(late)', 'late');
test(strict.answers, 'tint(X), catch(!, _, true)', ['X = red', 'X = green']);
test(strict.answers, 'catch(_, error(E, _), true)', ['E = instantiation_error']);
test(strict.answers, 'catch(7, error(E, _), true)', ['E = type_error(callable,7)']);
test(strict.raises, 'catch(throw(ball), _, 7)', 'type_error(callable,7)');
test(strict.raises, 'throw(_)', 'instantiation_error');

// 8.15 \+/1, once/1 and repeat/0
test(strict.answers, '\\+ tint(black)', ['true']);
test(strict.answers, '\\+ \\+ X = 1, X = 2', ['X = 2']);
test(strict.answers, 'tint(X), \\+ (!, fail)', ['X = red', 'X = green']);
test(strict.raises, '\\+ 7', 'type_error(callable,7)');
test(strict.answers, 'once(tint(X))', ['X = red']);
test(strict.raises, 'once((fail, 7))', 'type_error(callable,(fail,7))');
test(strict.answers, 'repeat, retract(stock(X, _)), X == nuts, !', ['X = nuts']);

// 8.8.1 clause/2
test(strict.answers, 'clause(stock(X, N), B)', ['X = bolts, N = 40, B = true', 'X = nuts, N = 3, B = true']);
test(strict.answers, 'clause(low(nuts), (stock(_, _), _ < N))', ['N = 5']);
test(strict.answers, 'clause(empty(_), _)', []);
test(strict.answers, 'clause(missing, _)', []);
test(strict.raises, 'clause(_, true)', 'instantiation_error');
test(strict.raises, 'clause(7, _)', 'type_error(callable,7)');
test(strict.raises, 'clause(stock(_, _), 7)', 'type_error(callable,7)');
test(strict.raises, 'clause(tint(_), _)', 'permission_error(access,private_procedure,tint/1)');
test(strict.raises, 'clause((_, _), _)', "permission_error(access,private_procedure,(',')/2)");
test(strict.raises, 'clause(atom_length(_, _), _)', 'permission_error(access,private_procedure,atom_length/2)');

// 8.8.2 current_predicate/1
test(strict.answers, 'current_predicate(tint/N)', ['N = 1']);
test(strict.answers, 'current_predicate(stock/1)', []);
test(strict.answers, 'current_predicate(atom_length/_)', []);
test(strict.answers, 'assertz(fresh(1, 2, 3, 4, 5)), current_predicate(fresh/N)', ['N = 5']);
test(strict.answers, 'abolish(stock/2), current_predicate(stock/_)', []);
test(strict.raises, 'current_predicate(tint)', 'type_error(predicate_indicator,tint)');
test(strict.raises, 'current_predicate(7/1)', 'type_error(predicate_indicator,7/1)');
test(strict.raises, 'current_predicate(tint/one)', 'type_error(predicate_indicator,tint/one)');

// 8.9.1 asserta/1 and 8.9.2 assertz/1
test(strict.answers, 'asserta(stock(pins, 1)), assertz(stock(tacks, 2)), findall(_X, stock(_X, _), L)', [
	'L = [pins,bolts,nuts,tacks]',
]);
test(strict.answers, 'stock(X, _), assertz(stock(more, 0))', ['X = bolts', 'X = nuts']);
test(strict.answers, 'assertz(fresh(X)), X = 1, fresh(2)', ['X = 1']);
test(strict.answers, 'assertz((fresh(_G) :- _G, true)), clause(fresh(a), B)', ['B = (call(a),true)']);
test(strict.raises, 'assertz((_ :- true))', 'instantiation_error');
test(strict.raises, 'assertz((7 :- true))', 'type_error(callable,7)');
test(strict.raises, 'assertz((fresh :- true, 7))', 'type_error(callable,(true,7))');
test(strict.raises, 'assertz(tint(black))', 'permission_error(modify,static_procedure,tint/1)');
test(strict.raises, 'asserta((_, _))', "permission_error(modify,static_procedure,(',')/2)");
test(strict.raises, 'asserta(!)', 'permission_error(modify,static_procedure,!/0)');

// 8.9.3 retract/1 and 8.9.5 retractall/1
test(strict.answers, 'retract(stock(X, _))', ['X = bolts', 'X = nuts']);
test(strict.answers, 'retract(stock(bolts, _)), stock(X, _)', ['X = nuts']);
test(strict.answers, 'retract(low(_))', []);
test(strict.answers, 'retract((low(_) :- _)), \\+ low(_)', ['true']);
test(strict.answers, 'retract(stock(X, _)), asserta(stock(X, 0))', ['X = bolts', 'X = nuts']);
test(strict.answers, 'stock(X, _), retractall(stock(_, _))', ['X = bolts', 'X = nuts']);
test(strict.answers, 'retract(missing)', []);
test(strict.raises, 'retract((_ :- true))', 'instantiation_error');
test(strict.raises, 'retract(tint(_))', 'permission_error(modify,static_procedure,tint/1)');
test(strict.answers, 'retractall(low(_)), \\+ clause(low(_), _)', ['true']);
test(strict.answers, 'retractall(fresh(_)), \\+ fresh(_)', ['true']);
test(strict.raises, 'retractall(_)', 'instantiation_error');
test(strict.raises, 'retractall(7)', 'type_error(callable,7)');
test(strict.raises, 'retractall(tint(_))', 'permission_error(modify,static_procedure,tint/1)');
test(strict.raises, 'retractall(atom(_))', 'permission_error(modify,static_procedure,atom/1)');

// 8.9.4 abolish/1
test(strict.raises, 'abolish(stock/2), stock(_, _)', 'existence_error(procedure,stock/2)');
test(strict.answers, 'stock(X, _), abolish(stock/2)', ['X = bolts', 'X = nuts']);
test(strict.answers, 'abolish(missing/3)', ['true']);
test(strict.raises, 'abolish(_)', 'instantiation_error');
test(strict.raises, 'abolish(stock/_)', 'instantiation_error');
test(strict.raises, 'abolish(_/2)', 'instantiation_error');
test(strict.raises, 'abolish(stock)', 'type_error(predicate_indicator,stock)');
test(strict.raises, 'abolish(7/2)', 'type_error(atom,7)');
test(strict.raises, 'abolish(stock/two)', 'type_error(integer,two)');
test(strict.raises, 'abolish(stock/(-2))', 'domain_error(not_less_than_zero,-2)');
test(strict.raises, 'abolish(stock/100000000)', 'representation_error(max_arity)');
test(strict.raises, 'abolish(tint/1)', 'permission_error(modify,static_procedure,tint/1)');
test(strict.raises, 'abolish(once/1)', 'permission_error(modify,static_procedure,once/1)');

// 8.10 findall/3, bagof/3 and setof/3
test(strict.answers, 'findall(_X-_N, stock(_X, _N), L)', ['L = [bolts-40,nuts-3]']);
test(strict.answers, 'findall(_X, tint(_X), [red|T])', ['T = [green]']);
test(strict.answers, 'findall(_X, (tint(_X), !), L)', ['L = [red]']);
test(strict.raises, 'findall(_X, tint(_X), [red|green])', 'type_error(list,[red|green])');
test(strict.raises, 'findall(_, (true, 7), _)', 'type_error(callable,(true,7))');
test(strict.answers, 'bagof(_X, likes(Who, _X), L)', ['Who = al, L = [tea]', 'Who = bo, L = [tea,jam]']);
test(strict.answers, 'bagof(_X, _Who^likes(_Who, _X), L)', ['L = [tea,tea,jam]']);
test(strict.answers, 'bagof(_X, likes(zoe, _X), _)', []);
test(strict.raises, 'bagof(_X, tint(_X), none)', 'type_error(list,none)');
test(strict.raises, 'bagof(_, _^_, _)', 'instantiation_error');
test(strict.raises, 'bagof(_, _^7, _)', 'type_error(callable,7)');
test(strict.answers, 'setof(_X, _Who^likes(_Who, _X), L)', ['L = [jam,tea]']);
test(strict.answers, 'setof(_Who-_L, setof(_X, likes(_Who, _X), _L), All)', ['All = [al-[tea],bo-[jam,tea]]']);
test(strict.answers, 'setof(_X, (_X = b ; _X = 1 ; _X = f(a) ; _X = 0.5), L)', ['L = [0.5,1,b,f(a)]']);
test(strict.answers, 'setof(_X, tint(_X), [red, green])', []);
test(strict.raises, 'setof(_X, tint(_X), [_|none])', 'type_error(list,[_|none])');

// 8.17 flags and halt/1
test(strict.answers, 'current_prolog_flag(integer_rounding_function, X)', ['X = toward_zero']);
test(strict.answers, 'current_prolog_flag(F, toward_zero)', ['F = integer_rounding_function']);
test(strict.answers, 'current_prolog_flag(char_conversion, X)', ['X = off']);
test(strict.answers, 'current_prolog_flag(double_quotes, X)', ['X = codes']);
test(strict.raises, 'current_prolog_flag(f(x), _)', 'type_error(atom,f(x))');
test(strict.raises, 'current_prolog_flag(colour, _)', 'domain_error(prolog_flag,colour)');
test(strict.answers, 'set_prolog_flag(unknown, fail), \\+ missing', ['true']);
test(strict.answers, '(set_prolog_flag(debug, on), fail ; current_prolog_flag(debug, X))', ['X = on']);
test(strict.raises, 'set_prolog_flag(_, on)', 'instantiation_error');
test(strict.raises, 'set_prolog_flag(debug, _)', 'instantiation_error');
test(strict.raises, 'set_prolog_flag(f(x), on)', 'type_error(atom,f(x))');
test(strict.raises, 'set_prolog_flag(colour, red)', 'domain_error(prolog_flag,colour)');
test(strict.raises, 'set_prolog_flag(unknown, maybe)', 'domain_error(flag_value,unknown+maybe)');
test(strict.raises, 'set_prolog_flag(bounded, true)', 'permission_error(modify,flag,bounded)');
test(strict.raises, 'halt(_)', 'instantiation_error');
test(strict.raises, 'halt(soon)', 'type_error(integer,soon)');
test(strict.raises, 'halt(1.0)', 'type_error(integer,1.0)');

// The flag iso
test(answers, 'set_prolog_flag(iso, true), term_to_atom(X, \'"a"\')', ['X = [97]']);
test(strict.answers, 'set_prolog_flag(iso, false), current_prolog_flag(double_quotes, X)', ['X = string']);
test(answers, 'set_prolog_flag(double_quotes, atom), set_prolog_flag(iso, true), term_to_atom(X, \'"a"\')', ['X = a']);
test(strict.answers, 'gensym(node, X), format(atom(Y), "~w!", [X])', ["X = node1, Y = 'node1!'"]);
test(strict.raises, "term_to_atom(_, '2**3**2')", 'syntax_error(operator_clash)');
test(strict.prints, String.raw`writeq('it''s')`, String.raw`'it\'s'`);
test(strict.prints, 'op(9, fy, f), op(9, yf, f), writeq(f(f(0)))', 'f f 0');

// A result that can be no list is an error without the flag too.
test(raises, 'findall(_, true, none)', 'type_error(list,none)');
test(raises, 'setof(a, true, [a|none])', 'type_error(list,[a|none])');
test(raises, 'sort([], none)', 'type_error(list,none)');
test(raises, 'term_variables(a, none)', 'type_error(list,none)');
