% Quicksort of two hundred pseudo-random integers.

benchmark(13249, 2800).

run(Checksum) :-
    numbers(200, 17, List),
    quicksort(List, Sorted, []),
    checksum(Sorted, 0, Checksum).

quicksort([], Sorted, Sorted).
quicksort([Pivot|Xs], Sorted, Tail) :-
    split(Xs, Pivot, Small, Large),
    quicksort(Small, Sorted, [Pivot|Rest]),
    quicksort(Large, Rest, Tail).

split([], _, [], []).
split([X|Xs], Pivot, [X|Small], Large) :-
    X =< Pivot,
    !,
    split(Xs, Pivot, Small, Large).
split([X|Xs], Pivot, Small, [X|Large]) :-
    split(Xs, Pivot, Small, Large).

numbers(0, _, []) :- !.
numbers(Count, Seed, [Next|Rest]) :-
    Next is (Seed * 421 + 1663) mod 7875,
    Fewer is Count - 1,
    numbers(Fewer, Next, Rest).

checksum([], Sum, Sum).
checksum([X|Xs], Sum0, Sum) :-
    Sum1 is (Sum0 * 31 + X) mod 65521,
    checksum(Xs, Sum1, Sum).
