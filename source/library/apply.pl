% Calling a goal on the elements of lists. Each helper takes the list first, so that indexing picks the clause.

%!  maplist(:Goal, ?List)
%   Goal holds for every element of List.
maplist(Goal, As) :-
    map(As, Goal).

%!  maplist(:Goal, ?List1, ?List2)
%!  maplist(:Goal, ?List1, ?List2, ?List3)
%!  maplist(:Goal, ?List1, ?List2, ?List3, ?List4)
%!  maplist(:Goal, ?List1, ?List2, ?List3, ?List4, ?List5)
%!  maplist(:Goal, ?List1, ?List2, ?List3, ?List4, ?List5, ?List6)
%   Goal holds for the first elements of the lists, for the second elements, and so on.
maplist(Goal, As, Bs) :-
    map(As, Bs, Goal).

maplist(Goal, As, Bs, Cs) :-
    map(As, Bs, Cs, Goal).

maplist(Goal, As, Bs, Cs, Ds) :-
    map(As, Bs, Cs, Ds, Goal).

maplist(Goal, As, Bs, Cs, Ds, Es) :-
    map(As, Bs, Cs, Ds, Es, Goal).

maplist(Goal, As, Bs, Cs, Ds, Es, Fs) :-
    map(As, Bs, Cs, Ds, Es, Fs, Goal).

map([], _).
map([A|As], Goal) :-
    call(Goal, A),
    map(As, Goal).

map([], [], _).
map([A|As], [B|Bs], Goal) :-
    call(Goal, A, B),
    map(As, Bs, Goal).

map([], [], [], _).
map([A|As], [B|Bs], [C|Cs], Goal) :-
    call(Goal, A, B, C),
    map(As, Bs, Cs, Goal).

map([], [], [], [], _).
map([A|As], [B|Bs], [C|Cs], [D|Ds], Goal) :-
    call(Goal, A, B, C, D),
    map(As, Bs, Cs, Ds, Goal).

map([], [], [], [], [], _).
map([A|As], [B|Bs], [C|Cs], [D|Ds], [E|Es], Goal) :-
    call(Goal, A, B, C, D, E),
    map(As, Bs, Cs, Ds, Es, Goal).

map([], [], [], [], [], [], _).
map([A|As], [B|Bs], [C|Cs], [D|Ds], [E|Es], [F|Fs], Goal) :-
    call(Goal, A, B, C, D, E, F),
    map(As, Bs, Cs, Ds, Es, Fs, Goal).

%!  foldl(:Goal, ?List, +Start, -End)
%!  foldl(:Goal, ?List1, ?List2, +Start, -End)
%!  foldl(:Goal, ?List1, ?List2, ?List3, +Start, -End)
%   End is reached from Start by calling Goal, from left to right, on the elements, the value so far and the next value.
foldl(Goal, As, Start, End) :-
    fold(As, Goal, Start, End).

foldl(Goal, As, Bs, Start, End) :-
    fold(As, Bs, Goal, Start, End).

foldl(Goal, As, Bs, Cs, Start, End) :-
    fold(As, Bs, Cs, Goal, Start, End).

fold([], _, End, End).
fold([A|As], Goal, Value, End) :-
    call(Goal, A, Value, Next),
    fold(As, Goal, Next, End).

fold([], [], _, End, End).
fold([A|As], [B|Bs], Goal, Value, End) :-
    call(Goal, A, B, Value, Next),
    fold(As, Bs, Goal, Next, End).

fold([], [], [], _, End, End).
fold([A|As], [B|Bs], [C|Cs], Goal, Value, End) :-
    call(Goal, A, B, C, Value, Next),
    fold(As, Bs, Cs, Goal, Next, End).

%!  scanl(:Goal, ?List, +Start, -Values)
%   Values are Start and every value that foldl/4 passes through after it.
scanl(Goal, List, Start, [Start|Values]) :-
    scan(List, Goal, Start, Values).

scan([], _, _, []).
scan([Element|List], Goal, Value, [Next|Values]) :-
    call(Goal, Element, Value, Next),
    scan(List, Goal, Next, Values).

%!  include(:Goal, +List, -Included)
%   Included has the elements of List for which Goal holds.
include(Goal, List, Included) :-
    split(List, Goal, Included, _).

%!  exclude(:Goal, +List, -Excluded)
%   Excluded has the elements of List for which Goal fails.
exclude(Goal, List, Excluded) :-
    split(List, Goal, _, Excluded).

%!  partition(:Goal, +List, -Included, -Excluded)
%   Included has the elements of List for which Goal holds, and Excluded has the others.
partition(Goal, List, Included, Excluded) :-
    split(List, Goal, Included, Excluded).

split([], _, [], []).
split([Element|List], Goal, Included, Excluded) :-
    (   call(Goal, Element)
    ->  Included = [Element|Rest],
        split(List, Goal, Rest, Excluded)
    ;   Excluded = [Element|Rest],
        split(List, Goal, Included, Rest)
    ).

%!  partition(:Compare, +List, -Less, -Equal, -Greater)
%   Less, Equal and Greater have the elements of List for which call(Compare, Element, Order) gives <, = and >.
partition(Compare, List, Less, Equal, Greater) :-
    split(List, Compare, Less, Equal, Greater).

split([], _, [], [], []).
split([Element|List], Compare, Less, Equal, Greater) :-
    call(Compare, Element, Order),
    (   Order == (<)
    ->  Less = [Element|Rest],
        split(List, Compare, Rest, Equal, Greater)
    ;   Order == (=)
    ->  Equal = [Element|Rest],
        split(List, Compare, Less, Rest, Greater)
    ;   Order == (>)
    ->  Greater = [Element|Rest],
        split(List, Compare, Less, Equal, Rest)
    ;   must_be(oneof([<, =, >]), Order)
    ).

%!  convlist(:Goal, +List, -Results)
%   Results has the first result of call(Goal, Element, Result) for each element of List that has one.
convlist(Goal, List, Results) :-
    convert(List, Goal, Results).

convert([], _, []).
convert([Element|List], Goal, Results) :-
    (   call(Goal, Element, Result)
    ->  Results = [Result|Rest]
    ;   Results = Rest
    ),
    convert(List, Goal, Rest).
