% The dialect of the interpreter written at IIMAS (UNAM) in 1987. Its routines fail on arguments of the wrong kind, where
% ISO's raise errors. It is loaded only by use_module(library(iimas)).

%!  &(:First, :Second)
%   In library(iimas), the same as `First, Second`.
&(First, Second) :-
    strip_module(First, Module, Plain),
    prove(Module:(Plain, Second)).

%!  #(:Either, :Or)
%   In library(iimas), the same as `Either ; Or`.
#(Either, Or) :-
    strip_module(Either, Module, Plain),
    prove(Module:(Plain ; Or)).

% Clauses and queries are translated as they arrive. This is for the goals that call/1 and its like are given.
prove(Goal) :-
    '$standard_connectives'(Goal, Standard),
    call(Standard).

%!  +(+Left, +Right, -Result)
%!  -(+Left, +Right, -Result)
%!  res(+Left, +Right, -Result)
%!  *(+Left, +Right, -Result)
%   In library(iimas), the sum, difference (also called res) or product of two integers. Result must be unbound.
+(Left, Right, Result) :-
    calculate(Left + Right, Result).

-(Left, Right, Result) :-
    calculate(Left - Right, Result).

res(Left, Right, Result) :-
    calculate(Left - Right, Result).

*(Left, Right, Result) :-
    calculate(Left * Right, Result).

%!  div(+Left, +Right, -Result)
%!  /(+Left, +Right, -Result)
%!  mod(+Left, +Right, -Result)
%   In library(iimas), the quotient of two integers rounded toward zero, or with mod its remainder. Fails if Right is 0.
div(Left, Right, Result) :-
    Right \== 0,
    calculate(Left // Right, Result).

/(Left, Right, Result) :-
    div(Left, Right, Result).

mod(Left, Right, Result) :-
    Right \== 0,
    calculate(Left rem Right, Result).

calculate(Operation, Result) :-
    Operation =.. [_, Left, Right],
    integer(Left),
    integer(Right),
    var(Result),
    Result is Operation.

%!  <=(+Left, +Right)
%   In library(iimas), Left does not come after Right. They are both integers, or both strings or atoms.
<=(Left, Right) :-
    integer(Left),
    integer(Right),
    !,
    Left =< Right.
<=(Left, Right) :-
    text(Left, LeftText),
    text(Right, RightText),
    LeftText @=< RightText.

text(Term, Text) :-
    once(( string(Term) ; atom(Term) )),
    atom_string(Term, Text).

%!  escribe(@Term)
%   In library(iimas), writes Term with no quotes or operators: a list as `.(a, .(b, []))`, and variables as X1, X2...
escribe(Term) :-
    (   acyclic_term(Term)
    ->  true
    ;   throw(error(type_error(acyclic_term, Term), context(escribe/1, _)))
    ),
    copy_term(Term, Copy, _),
    term_variables(Copy, Variables),
    foldl(name_variable, Variables, 1, _),
    write_functional(Copy).

name_variable(Name, Number, Next) :-
    atom_concat('X', Number, Name),
    Next is Number + 1.

write_functional(Term) :-
    atomic(Term),
    !,
    write(Term).
write_functional(Term) :-
    Term =.. [Name, First|Others],
    write(Name),
    write('('),
    write_functional(First),
    maplist(write_further, Others),
    write(')').

write_further(Argument) :-
    write(', '),
    write_functional(Argument).

%!  lee(-Term)
%   In library(iimas), reads a term that ends with a full stop.
lee(Term) :-
    read(Term).

%!  assert(+Head, +Goals, +Position)
%   In library(iimas), adds a clause whose body is the list Goals after the clause at Position, counted from 1. It goes
%   first if Position is less than 1, and last if there are fewer clauses.
assert(Head, Goals, Position) :-
    strip_module(user:Head, Module, Plain),
    must_be(callable, Plain),
    must_be(list, Goals),
    must_be(integer, Position),
    functor(Plain, Name, Arity),
    may_change(Module, Name/Arity),
    conjunction(Goals, Body),
    '$assert_after'(Module:(Plain :- Body), Position).

conjunction([], true).
conjunction([Goal|Goals], Body) :-
    (   Goals == []
    ->  Body = Goal
    ;   Body = (Goal, Rest),
        conjunction(Goals, Rest)
    ).

%!  retract(+Name, +Arity, +Position)
%   In library(iimas), removes the clause of Name/Arity at Position, counted from 1. Fails if there is none.
retract(Name, Arity, Position) :-
    strip_module(user:Name, Module, Plain),
    must_be(atom, Plain),
    must_be(nonneg, Arity),
    must_be(integer, Position),
    may_change(Module, Plain/Arity),
    '$retract_at'(Module:Plain/Arity, Position).

may_change(Module, Indicator) :-
    routine(Indicator),
    \+ current_predicate(Module:Indicator),
    !,
    print_message(warning, format("The attempt to redefine the system routine ~q was ignored.", [Indicator])),
    fail.
may_change(_, _).

routine(Name/Arity) :-
    routines(Arity, Names),
    memberchk(Name, Names).

routines(0, [nl, stop, halt, fail, true, !, trace, notrace, debug, nodebug]).
routines(1, [escribe, lee, call, not]).
routines(2, [&, #, is, =, <, >, <=, >=]).
routines(3, [+, -, res, *, div, /, mod, assert, retract]).

%!  stop
%   In library(iimas), leaves porque.
stop :-
    halt.
