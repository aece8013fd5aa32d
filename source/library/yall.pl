% Lambda expressions, as in maplist([X, Y]>>(Y is X * 2), [1, 2], Doubled). A lambda is copied before each call, so
% bindings last only for the variables that it names as free: {Total}/[X]>>Goal.

%!  >>(+Parameters, :Body)
%!  >>(+Parameters, :Body, ?A1)
%!  >>(+Parameters, :Body, ?A1, ?A2)
%!  >>(+Parameters, :Body, ?A1, ?A2, ?A3)
%!  >>(+Parameters, :Body, ?A1, ?A2, ?A3, ?A4)
%!  >>(+Parameters, :Body, ?A1, ?A2, ?A3, ?A4, ?A5)
%!  >>(+Parameters, :Body, ?A1, ?A2, ?A3, ?A4, ?A5, ?A6)
%!  >>(+Parameters, :Body, ?A1, ?A2, ?A3, ?A4, ?A5, ?A6, ?A7)
%   Calls a copy of Body with the list Parameters, or Free/Parameters, bound to the first arguments and the rest added.
'>>'(Parameters, Body) :- lambda(Parameters, Body, []).
'>>'(Parameters, Body, A1) :- lambda(Parameters, Body, [A1]).
'>>'(Parameters, Body, A1, A2) :- lambda(Parameters, Body, [A1, A2]).
'>>'(Parameters, Body, A1, A2, A3) :- lambda(Parameters, Body, [A1, A2, A3]).
'>>'(Parameters, Body, A1, A2, A3, A4) :- lambda(Parameters, Body, [A1, A2, A3, A4]).
'>>'(Parameters, Body, A1, A2, A3, A4, A5) :- lambda(Parameters, Body, [A1, A2, A3, A4, A5]).
'>>'(Parameters, Body, A1, A2, A3, A4, A5, A6) :- lambda(Parameters, Body, [A1, A2, A3, A4, A5, A6]).
'>>'(Parameters, Body, A1, A2, A3, A4, A5, A6, A7) :- lambda(Parameters, Body, [A1, A2, A3, A4, A5, A6, A7]).

%!  /(?Free, :Body)
%!  /(?Free, :Body, ?A1)
%!  /(?Free, :Body, ?A1, ?A2)
%!  /(?Free, :Body, ?A1, ?A2, ?A3)
%!  /(?Free, :Body, ?A1, ?A2, ?A3, ?A4)
%!  /(?Free, :Body, ?A1, ?A2, ?A3, ?A4, ?A5)
%!  /(?Free, :Body, ?A1, ?A2, ?A3, ?A4, ?A5, ?A6)
%!  /(?Free, :Body, ?A1, ?A2, ?A3, ?A4, ?A5, ?A6, ?A7)
%   Calls a copy of Body that shares only the variables of Free, with the arguments added.
'/'(Free, Body) :- lambda(Free/[], Body, []).
'/'(Free, Body, A1) :- lambda(Free/[], Body, [A1]).
'/'(Free, Body, A1, A2) :- lambda(Free/[], Body, [A1, A2]).
'/'(Free, Body, A1, A2, A3) :- lambda(Free/[], Body, [A1, A2, A3]).
'/'(Free, Body, A1, A2, A3, A4) :- lambda(Free/[], Body, [A1, A2, A3, A4]).
'/'(Free, Body, A1, A2, A3, A4, A5) :- lambda(Free/[], Body, [A1, A2, A3, A4, A5]).
'/'(Free, Body, A1, A2, A3, A4, A5, A6) :- lambda(Free/[], Body, [A1, A2, A3, A4, A5, A6]).
'/'(Free, Body, A1, A2, A3, A4, A5, A6, A7) :- lambda(Free/[], Body, [A1, A2, A3, A4, A5, A6, A7]).

lambda(Head, Body, Arguments) :-
    (   nonvar(Head), Head = Free/Parameters
    ->  copy_term_nat(Free-Parameters-Body, Free-Fresh-Goal)
    ;   copy_term_nat(Head-Body, Fresh-Goal)
    ),
    (   \+ is_list(Fresh)
    ->  must_be(list, Fresh)
    ;   append(Fresh, Extra, Arguments)
    ->  call_with(Extra, Goal)
    ;   too_few(Arguments, Fresh),
        domain_error(lambda_parameters, Head>>Body)
    ).

% Tells a lambda with parameters to spare from one whose parameters merely do not match.
too_few(Arguments, Parameters) :-
    length(Arguments, Given),
    length(Parameters, Needed),
    Given < Needed.

call_with([], Goal) :-
    call(Goal).
call_with([Argument|Arguments], Goal) :-
    Call =.. [call, Goal, Argument|Arguments],
    call(Call).
