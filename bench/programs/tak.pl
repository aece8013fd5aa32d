% Takeuchi's function: deep recursion and small integers, with no cuts.

benchmark(7, 80).

run(Value) :-
    tak(18, 12, 6, Value).

tak(X, Y, Z, Value) :-
    X =< Y,
    Value = Z.
tak(X, Y, Z, Value) :-
    X > Y,
    X1 is X - 1,
    tak(X1, Y, Z, A),
    Y1 is Y - 1,
    tak(Y1, Z, X, B),
    Z1 is Z - 1,
    tak(Z1, X, Y, C),
    tak(A, B, C, Value).
