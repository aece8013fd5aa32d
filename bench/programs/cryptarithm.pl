% Sums in which letters stand for distinct digits, solved column by column.

benchmark([[[1, 0, 6, 5, 2]], [[1, 5, 8, 7, 4, 6]]], 190).

run([Money, Danger]) :-
    findall([M, O, N, E, Y], sum([0, S, E, N, _], [0, M, O, _, E], [M, O, N, E, Y], [S, M]), Money),
    findall(
        [D, A, N1, G, E1, R],
        sum([0, C, R, O1, S1, S1], [0, R, O1, A, D, S1], [D, A, N1, G, E1, R], [C, R, D]),
        Danger
    ).

sum(Top, Bottom, Total, Leading) :-
    backwards(Top, [], Xs),
    backwards(Bottom, [], Ys),
    backwards(Total, [], Zs),
    columns(Xs, Ys, Zs, 0, [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]),
    positive(Leading).

columns([], [], [], 0, _).
columns([X|Xs], [Y|Ys], [Z|Zs], Carry, Free0) :-
    digit(X, Free0, Free1),
    digit(Y, Free1, Free2),
    digit(Z, Free2, Free),
    Sum is X + Y + Carry,
    Z =:= Sum mod 10,
    Next is Sum // 10,
    columns(Xs, Ys, Zs, Next, Free).

digit(Digit, Free, Free) :-
    nonvar(Digit),
    !.
digit(Digit, Free0, Free) :-
    take(Digit, Free0, Free).

take(X, [X|Xs], Xs).
take(X, [Y|Ys], [Y|Zs]) :-
    take(X, Ys, Zs).

backwards([], Reversed, Reversed).
backwards([X|Xs], Seen, Reversed) :-
    backwards(Xs, [X|Seen], Reversed).

positive([]).
positive([Digit|Digits]) :-
    Digit > 0,
    positive(Digits).
