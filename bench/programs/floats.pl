% Floating-point arithmetic: the Mandelbrot set, an integral and an orbit.

benchmark([74, 29305, 10972], 310).

run([Inside, Area, Radius]) :-
    rows(0, 0, Inside),
    integrate(0, 1000, 0.003, 0.0, Integral),
    Area is round(Integral * 10000),
    orbit(1000, body(1.0, 0.0, 0.0, 1.1), body(X, Y, _, _)),
    Radius is round(sqrt(X * X + Y * Y) * 10000).

rows(16, Count, Count) :- !.
rows(Row, Count0, Count) :-
    Y is Row * 0.15 - 1.17,
    points(0, Y, Count0, Count1),
    Next is Row + 1,
    rows(Next, Count1, Count).

points(16, _, Count, Count) :- !.
points(Column, Y, Count0, Count) :-
    X is Column * 0.16 - 1.97,
    (   bounded(30, 0.0, 0.0, X, Y)
    ->  Count1 is Count0 + 1
    ;   Count1 = Count0
    ),
    Next is Column + 1,
    points(Next, Y, Count1, Count).

bounded(0, _, _, _, _) :- !.
bounded(N, Re, Im, X, Y) :-
    Re * Re + Im * Im =< 4.0,
    Re1 is Re * Re - Im * Im + X,
    Im1 is 2.0 * Re * Im + Y,
    M is N - 1,
    bounded(M, Re1, Im1, X, Y).

integrate(N, N, _, Sum, Sum) :- !.
integrate(I, N, Width, Sum0, Sum) :-
    X is (I + 0.5) * Width,
    wave(X, Y),
    Sum1 is Sum0 + Y * Width,
    J is I + 1,
    integrate(J, N, Width, Sum1, Sum).

wave(X, Y) :-
    Y is exp(-X / 2) * sin(3 * X) + log(1 + X).

orbit(0, Body, Body) :- !.
orbit(N, body(X, Y, U, V), Final) :-
    Square is X * X + Y * Y,
    Pull is 0.01 / (Square * sqrt(Square)),
    U1 is U - X * Pull,
    V1 is V - Y * Pull,
    X1 is X + U1 * 0.01,
    Y1 is Y + V1 * 0.01,
    M is N - 1,
    orbit(M, body(X1, Y1, U1, V1), Final).
