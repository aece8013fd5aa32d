% Symbolic second derivatives, and the sizes of the results.

benchmark([74, 249, 41, 67], 13000).

run([A, B, C, D]) :-
    second((x + 1) * (x ^ 2 + 2) * (x ^ 3 + 3), A),
    second(x / (x + 1) / (x + 2) / (x + 3) / (x + 4), B),
    second(log(log(log(log(log(x))))), C),
    second(sin(a * x) * exp(-x) - cos(x ^ 2) * b, D).

second(Function, Size) :-
    derive(Function, x, First),
    derive(First, x, Second),
    size(Second, 0, Size).

derive(U + V, X, DU + DV) :- !, derive(U, X, DU), derive(V, X, DV).
derive(U - V, X, DU - DV) :- !, derive(U, X, DU), derive(V, X, DV).
derive(U * V, X, DU * V + U * DV) :- !, derive(U, X, DU), derive(V, X, DV).
derive(U / V, X, (DU * V - U * DV) / V ^ 2) :- !, derive(U, X, DU), derive(V, X, DV).
derive(U ^ N, X, N * U ^ M * DU) :- !, integer(N), M is N - 1, derive(U, X, DU).
derive(-U, X, -DU) :- !, derive(U, X, DU).
derive(sin(U), X, cos(U) * DU) :- !, derive(U, X, DU).
derive(cos(U), X, -sin(U) * DU) :- !, derive(U, X, DU).
derive(exp(U), X, exp(U) * DU) :- !, derive(U, X, DU).
derive(log(U), X, DU / U) :- !, derive(U, X, DU).
derive(X, X, 1) :- !.
derive(_, _, 0).

% Counts the leaves, taking the argument of a function as one.
size(U + V, N0, N) :- !, size(U, N0, N1), size(V, N1, N).
size(U - V, N0, N) :- !, size(U, N0, N1), size(V, N1, N).
size(U * V, N0, N) :- !, size(U, N0, N1), size(V, N1, N).
size(U / V, N0, N) :- !, size(U, N0, N1), size(V, N1, N).
size(_, N0, N) :- N is N0 + 1.
