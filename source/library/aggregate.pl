% Summing up the answers of a goal. A template is one operation, such as sum(Price), or a compound term of several, such
% as totals(count, sum(Price)). Each answer makes an instance of the template, and the instances are then summarised.

%!  aggregate_all(+Template, :Goal, -Result)
%   Result is the count, sum(E), avg(E), max(E), min(E), max(E, Witness), min(E, Witness), bag(T) or set(T) of all the
%   answers of Goal, or a compound term of several of these.
aggregate_all(Template, Goal, Result) :-
    must_be_template(Template),
    (   '$aggregate_stored'(Template, Goal, Stored)
    ->  Result = Stored
    ;   folds(Template, Operation, Expression)
    ->  '$fold_solutions'(Operation, Expression, Goal, Result)
    ;   findall(Template, Goal, Instances),
        summarise(Template, Instances, Result)
    ).

% These need no list of the answers.
folds(count, count, 1).
folds(sum(Expression), sum, Expression).
folds(max(Expression), max, Expression).
folds(min(Expression), min, Expression).

%!  aggregate_all(+Template, @Discriminator, :Goal, -Result)
%   Is like aggregate_all/3, but answers that agree on Discriminator and Template count once.
aggregate_all(Template, Discriminator, Goal, Result) :-
    must_be_template(Template),
    findall(Discriminator-Template, Goal, Pairs),
    sort(Pairs, Distinct),
    pairs_values(Distinct, Instances),
    summarise(Template, Instances, Result).

%!  aggregate(+Template, :Goal, -Result)
%   Is like aggregate_all/3, but gives a Result for each binding of the free variables of Goal, as bagof/3 does.
aggregate(Template, Goal, Result) :-
    must_be_template(Template),
    bagof(Template, Goal, Instances),
    summarise(Template, Instances, Result).

%!  aggregate(+Template, @Discriminator, :Goal, -Result)
%   Is like aggregate/3, but answers that agree on Discriminator and Template count once.
aggregate(Template, Discriminator, Goal, Result) :-
    must_be_template(Template),
    setof(Discriminator-Template, Goal, Distinct),
    pairs_values(Distinct, Instances),
    summarise(Template, Instances, Result).

must_be_template(Template) :-
    (   compound(Template), \+ operation(Template)
    ->  Template =.. [_|Operations],
        maplist(must_be_operation, Operations)
    ;   must_be_operation(Template)
    ).

must_be_operation(Operation) :-
    (   var(Operation)
    ->  instantiation_error(Operation)
    ;   operation(Operation)
    ->  true
    ;   domain_error(aggregate_template, Operation)
    ).

operation(count).
operation(sum(_)).
operation(avg(_)).
operation(max(_)).
operation(min(_)).
operation(max(_, _)).
operation(min(_, _)).
operation(bag(_)).
operation(set(_)).

summarise(Template, Instances, Result) :-
    (   operation(Template)
    ->  reduce(Template, Instances, Result)
    ;   Template =.. [Name|Operations],
        foldl(reduce_column(Instances), Operations, Results, 1, _),
        Result =.. [Name|Results]
    ).

reduce_column(Instances, Operation, Result, Position, Next) :-
    maplist(arg(Position), Instances, Column),
    reduce(Operation, Column, Result),
    Next is Position + 1.

reduce(count, Instances, Count) :-
    length(Instances, Count).
reduce(sum(_), Instances, Sum) :-
    maplist(value, Instances, Values),
    sum_list(Values, Sum).
reduce(avg(Expression), Instances, Average) :-
    length(Instances, Count),
    Count > 0,
    reduce(sum(Expression), Instances, Sum),
    Average is Sum / Count.
reduce(max(_), Instances, Max) :-
    maplist(value, Instances, Values),
    max_list(Values, Max).
reduce(min(_), Instances, Min) :-
    maplist(value, Instances, Values),
    min_list(Values, Min).
reduce(max(_, _), Instances, max(Max, Witness)) :-
    maplist(witnessed, Instances, Pairs),
    max_member(no_greater, Max-Witness, Pairs).
reduce(min(_, _), Instances, min(Min, Witness)) :-
    maplist(witnessed, Instances, Pairs),
    min_member(no_greater, Min-Witness, Pairs).
reduce(bag(_), Instances, Bag) :-
    maplist(arg(1), Instances, Bag).
reduce(set(_), Instances, Set) :-
    maplist(arg(1), Instances, Bag),
    sort(Bag, Set).

value(Instance, Value) :-
    arg(1, Instance, Expression),
    Value is Expression.

witnessed(Instance, Value-Witness) :-
    value(Instance, Value),
    arg(2, Instance, Witness).

no_greater(Value-_, Other-_) :-
    Value =< Other.

%!  foreach(:Generator, :Goal)
%   Goal holds for every answer of Generator, and unlike with forall/2 its other variables keep their bindings.
foreach(Generator, Goal) :-
    term_variables(Generator, Generated),
    term_variables(Generated-Goal, Variables),
    append(Generated, Shared, Variables),
    findall(Shared-Goal, Generator, Instances),
    maplist(call_sharing(Shared), Instances).

call_sharing(Shared, Shared-Goal) :-
    call(Goal).
