% Goals that wait for variables. Each variable holds a list of waiting(Woken, Goal), the newest first. Goal is the very
% call that had to wait: binding any of its variables runs it again, and it may then wait on others.

%!  freeze(?Variable, :Goal)
%   Proves Goal as soon as Variable is bound.

freeze(Variable, Goal) :-
    (   var(Variable)
    ->  wait([Variable], freeze(Variable, Goal))
    ;   call(Goal)
    ).

%!  dif(?Left, ?Right)
%   Left and Right are different terms, now and however their variables are bound later.

dif(Left, Right) :-
    (   unifiable(Left, Right, Unifier)
    ->  Unifier = [_|_],
        deciders(Unifier, Variables),
        wait(Variables, dif(Left, Right))
    ;   true
    ).

% Two terms become equal only once every pair of their unifier is, but any pair may make them differ for good.
deciders([], []).
deciders([Variable = Value|Pairs], [Variable|Variables]) :-
    (   var(Value)
    ->  Variables = [Value|Others]
    ;   Variables = Others
    ),
    deciders(Pairs, Others).

%!  when(+Condition, :Goal)
%   Proves Goal as soon as Condition holds: nonvar(X), ground(X), ?=(X, Y), or these joined by `,` and `;`.

when(Condition, Goal) :-
    awaited(Condition, Variables),
    (   Variables == []
    ->  call(Goal)
    ;   wait(Variables, when(Condition, Goal))
    ).

% The variables to watch for a condition; none if it holds already.
awaited(Condition, _) :-
    var(Condition), !,
    instantiation_error(Condition).
awaited(nonvar(Term), Variables) :- !,
    (   var(Term)
    ->  Variables = [Term]
    ;   Variables = []
    ).
awaited(ground(Term), Variables) :- !,
    (   term_variables(Term, [First|_])
    ->  Variables = [First]
    ;   Variables = []
    ).
awaited(?=(Left, Right), Variables) :- !,
    (   unifiable(Left, Right, Unifier)
    ->  term_variables(Unifier, Variables)
    ;   Variables = []
    ).
awaited((First, Second), Variables) :- !,
    awaited(First, ForFirst),
    awaited(Second, ForSecond),
    (   ForFirst == []
    ->  Variables = ForSecond
    ;   Variables = ForFirst
    ).
awaited((Either ; Or), Variables) :- !,
    awaited(Either, ForEither),
    awaited(Or, ForOr),
    (   ( ForEither == [] ; ForOr == [] )
    ->  Variables = []
    ;   append(ForEither, ForOr, Variables)
    ).
awaited(Condition, _) :-
    domain_error(when_condition, Condition).

wait(Variables, Goal) :-
    join(Variables, waiting(_Woken, Goal)).

join([], _).
join([Variable|Variables], Waiting) :-
    (   get_attr(Variable, 'library(coroutines)', Others)
    ->  drop_woken(Others, Live)
    ;   Live = []
    ),
    put_attr(Variable, 'library(coroutines)', [Waiting|Live]),
    join(Variables, Waiting).

drop_woken([waiting(Woken, _)|Others], Live) :-
    nonvar(Woken), !,
    drop_woken(Others, Live).
drop_woken(Live, Live).

attr_unify_hook(Newest, _) :-
    reverse(Newest, Oldest),
    wake(Oldest).

wake([]).
wake([waiting(Woken, Goal)|Others]) :-
    (   var(Woken)
    ->  Woken = true,
        call(Goal)
    ;   true
    ),
    wake(Others).

% A goal is marked as woken once it is listed, since several variables may hold it. The caller undoes that.
attribute_goals(Variable) -->
    { get_attr(Variable, 'library(coroutines)', Newest), reverse(Newest, Oldest) },
    still_waiting(Oldest).

still_waiting([]) --> [].
still_waiting([waiting(Woken, Goal)|Others]) -->
    (   { var(Woken) }
    ->  { Woken = true },
        [Goal]
    ;   []
    ),
    still_waiting(Others).

%!  frozen(@Variable, -Goal)
%   Goal is the conjunction of the goals that wait on Variable, or true.

frozen(Variable, Goal) :-
    (   get_attr(Variable, 'library(coroutines)', Newest)
    ->  foldl(conjoin, Newest, true, Goal)
    ;   Goal = true
    ).

conjoin(waiting(Woken, Goal), Later, Goals) :-
    (   nonvar(Woken)
    ->  Goals = Later
    ;   Later == true
    ->  Goals = Goal
    ;   Goals = (Goal, Later)
    ).

%!  copy_term(+Term, -Copy, -Goals)
%   Copy is a copy of Term without attributes, and Goals would put the same constraints on it.

copy_term(Term, Copy, Goals) :-
    term_attvars(Term, Variables),
    findall(Plain, ( phrase(residuals(Variables), Found), copy_term_nat(Term-Found, Plain) ), [Copy-Goals|_]).

residuals([]) --> [].
residuals([Variable|Variables]) -->
    (   { get_attrs(Variable, Attributes) }
    ->  attribute_residuals(Attributes, Variable)
    ;   []
    ),
    residuals(Variables).

attribute_residuals([], _) --> [].
attribute_residuals(att(Module, Value, Others), Variable) -->
    (   { predicate_property(Module:attribute_goals(_, _, _), defined) },
        Module:attribute_goals(Variable)
    ->  []
    ;   [put_attr(Variable, Module, Value)]
    ),
    attribute_residuals(Others, Variable).
