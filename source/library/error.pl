% Checking arguments and raising the standard errors.

%!  must_be(+Type, @Term)
%   Raises an error unless Term is of Type, such as integer, nonneg, list(Type), between(Low, High) or oneof(Values).
must_be(Type, Term) :-
    (   is_of_type(Type, Term)
    ->  true
    ;   reject(Type, Term)
    ).

%!  is_of_type(+Type, @Term)
%   Term is of Type, which is any of the types that must_be/2 takes.
is_of_type(Type, Term) :-
    (   var(Type)
    ->  instantiation_error(Type)
    ;   test_for(Type, Test)
    ->  call(Test, Term)
    ;   existence_error(type, Type)
    ).

test_for(acyclic, acyclic_term).
test_for(any, anything).
test_for(atom, atom).
test_for(atomic, atomic).
test_for(between(Low, High), in_range(Low, High)).
test_for(boolean, among([true, false])).
test_for(callable, callable).
test_for(char, character).
test_for(chars, list_of(char)).
test_for(code, in_range(0, 0x10FFFF)).
test_for(codes, list_of(code)).
test_for(compound, compound).
test_for(constant, atomic).
test_for(float, float).
test_for(ground, ground).
test_for(integer, integer).
test_for(list, is_list).
test_for(list(Type), list_of(Type)).
test_for(list_or_partial_list, could_be_list).
test_for(negative_integer, negative_integer).
test_for(nonneg, in_range(0, inf)).
test_for(nonvar, nonvar).
test_for(number, number).
test_for(oneof(Values), among(Values)).
test_for(pair, subsumes_term(_-_)).
test_for(positive_integer, in_range(1, inf)).
test_for(proper_list, is_list).
test_for(rational, rational).
test_for(string, string).
test_for(symbol, atom).
test_for(text, text).
test_for(var, var).

anything(_).

% Only a bound that is a float or a fraction lets in more than integers.
in_range(Low, High, Term) :-
    (   ( number(Low), \+ integer(Low) ; number(High), \+ integer(High) )
    ->  number(Term)
    ;   integer(Term)
    ),
    Term >= Low,
    (   memberchk(High, [inf, infinite])
    ->  true
    ;   Term =< High
    ).

negative_integer(Term) :-
    integer(Term),
    Term < 0.

among(Values, Term) :-
    nonvar(Term),
    \+ \+ memberchk(Term, Values).

character(Term) :-
    atom(Term),
    atom_length(Term, 1).

text(Term) :-
    once(( atom(Term) ; string(Term) ; list_of(char, Term) ; list_of(code, Term) )).

list_of(Type, Term) :-
    is_list(Term),
    maplist(is_of_type(Type), Term).

% length/2 does the walking, because it knows a cyclic list when it sees one.
could_be_list(Term) :-
    \+ \+ catch(length(Term, _), error(type_error(_, _), _), fail).

reject(var, Term) :-
    !,
    uninstantiation_error(Term).
reject(acyclic, Term) :-
    !,
    domain_error(acyclic_term, Term).
reject(list_or_partial_list, Term) :-
    !,
    type_error(list, Term).
reject(chars, Term) :-
    !,
    reject(list(char), Term).
reject(codes, Term) :-
    !,
    reject(list(code), Term).
reject(list(Type), Term) :-
    is_list(Term),
    !,
    maplist(must_be(Type), Term).
reject(Type, Term) :-
    (   unfinished(Type, Term)
    ->  instantiation_error(Term)
    ;   type_error(Type, Term)
    ).

% Binding more of the term might yet give it the type.
unfinished(_, Term) :- var(Term).
unfinished(list, Term) :- could_be_list(Term).
unfinished(list(_), Term) :- could_be_list(Term).
unfinished(proper_list, Term) :- could_be_list(Term).
unfinished(ground, _).
unfinished(text, Term) :- \+ ground(Term).
unfinished(oneof(_), Term) :- \+ ground(Term).

%!  instantiation_error(@Culprit)
%   Raises the error for an argument that is not bound enough.
instantiation_error(_) :-
    throw(error(instantiation_error, _)).

%!  uninstantiation_error(@Culprit)
%   Raises the error for an argument that should have been unbound.
uninstantiation_error(Culprit) :-
    throw(error(uninstantiation_error(Culprit), _)).

%!  type_error(+Type, @Culprit)
%   Raises the error for a value that is not of Type.
type_error(Type, Culprit) :-
    throw(error(type_error(Type, Culprit), _)).

%!  domain_error(+Domain, @Culprit)
%   Raises the error for a value of the right type that lies outside Domain.
domain_error(Domain, Culprit) :-
    throw(error(domain_error(Domain, Culprit), _)).

%!  existence_error(+Kind, @Culprit)
%   Raises the error for a thing of that Kind that does not exist.
existence_error(Kind, Culprit) :-
    throw(error(existence_error(Kind, Culprit), _)).

%!  permission_error(+Action, +Kind, @Culprit)
%   Raises the error for an Action that is not allowed on a thing of that Kind.
permission_error(Action, Kind, Culprit) :-
    throw(error(permission_error(Action, Kind, Culprit), _)).

%!  representation_error(+Limit)
%   Raises the error for a value that goes past a Limit of the system.
representation_error(Limit) :-
    throw(error(representation_error(Limit), _)).

%!  resource_error(+Resource)
%   Raises the error for a Resource that has run out.
resource_error(Resource) :-
    throw(error(resource_error(Resource), _)).

%!  syntax_error(+Fault)
%   Raises the error for text that cannot be read.
syntax_error(Fault) :-
    throw(error(syntax_error(Fault), _)).
