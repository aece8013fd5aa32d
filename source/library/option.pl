% Lists of options, each written Name(Value) or Name = Value.

%!  option(?Option, +Options)
%   Option unifies with the first option of its name in Options.
option(Option, Options) :-
    select_option(Option, Options, _).

%!  option(?Option, +Options, +Default)
%   Option unifies with the first option of its name in Options, or has the value Default if there is none.
option(Option, Options, Default) :-
    select_option(Option, Options, _, Default).

%!  select_option(?Option, +Options, -Rest)
%   Option unifies with the first option of its name in Options, and Rest has the others.
select_option(Option, Options, Rest) :-
    take_named(Option, Options, Found, Rest),
    Option = Found.

%!  select_option(?Option, +Options, -Rest, +Default)
%   Is like select_option/3, but gives Option the value Default if Options has none of its name.
select_option(Option, Options, Rest, Default) :-
    (   take_named(Option, Options, Found, Others)
    ->  Option = Found,
        Rest = Others
    ;   arg(1, Option, Default),
        Rest = Options
    ).

take_named(Option, Options, Found, Rest) :-
    must_be(list, Options),
    functor(Option, Name, Arity),
    functor(Found, Name, Arity),
    (   selectchk(Found, Options, Others)
    ->  true
    ;   Found =.. [Name, Value],
        selectchk(Name = Value, Options, Others)
    ),
    Rest = Others.

%!  merge_options(+New, +Old, -Merged)
%   Merged has the options of New, and those of Old whose names New does not use.
merge_options(New, Old, Merged) :-
    append([New, Old], Written),
    maplist(named, Written, Pairs),
    (   ( New == [] ; Old == [] )
    ->  pairs_values(Pairs, Merged)
    ;   sort(1, @<, Pairs, Firsts),
        pairs_values(Firsts, Merged)
    ).

named(Written, Name-Option) :-
    (   Written = (Name = Value)
    ->  Option =.. [Name, Value]
    ;   Option = Written,
        functor(Option, Name, _)
    ).
