% Naive reverse of thirty elements, there and back again.

benchmark(1-30, 46000).

run(First-Last) :-
    range(1, 30, List),
    nrev(List, Reversed),
    nrev(Reversed, [First|_]),
    Reversed = [Last|_].

nrev([], []).
nrev([X|Xs], Reversed) :-
    nrev(Xs, Rest),
    concatenate(Rest, [X], Reversed).

concatenate([], Ys, Ys).
concatenate([X|Xs], Ys, [X|Zs]) :-
    concatenate(Xs, Ys, Zs).

range(High, High, [High]) :- !.
range(Low, High, [Low|Rest]) :-
    Next is Low + 1,
    range(Next, High, Rest).
