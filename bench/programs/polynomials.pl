% Raises 1 + x + y + z to the tenth power. A polynomial is an integer or
% poly(Variable, Terms), whose coefficients are polynomials in later variables.

benchmark(286-1048576, 420).

run(Terms-Sum) :-
    add(poly(x, [term(0, 1), term(1, 1)]), poly(y, [term(1, 1)]), Partial),
    add(Partial, poly(z, [term(1, 1)]), Base),
    power(10, Base, Power),
    tally(Power, 0-0, Terms-Sum).

before(x, y).
before(x, z).
before(y, z).

add(poly(V, As), poly(V, Bs), poly(V, Cs)) :- !, add_terms(As, Bs, Cs).
add(poly(V, As), poly(W, Bs), poly(V, Cs)) :-
    before(V, W),
    !,
    add_terms(As, [term(0, poly(W, Bs))], Cs).
add(A, poly(V, Bs), poly(V, Cs)) :- !, add_terms([term(0, A)], Bs, Cs).
add(poly(V, As), B, poly(V, Cs)) :- !, add_terms(As, [term(0, B)], Cs).
add(A, B, C) :- C is A + B.

add_terms([], Bs, Bs) :- !.
add_terms(As, [], As) :- !.
add_terms([term(E, A)|As], [term(E, B)|Bs], [term(E, C)|Cs]) :-
    !,
    add(A, B, C),
    add_terms(As, Bs, Cs).
add_terms([term(E, A)|As], [term(F, B)|Bs], [term(E, A)|Cs]) :-
    E < F,
    !,
    add_terms(As, [term(F, B)|Bs], Cs).
add_terms(As, [B|Bs], [B|Cs]) :-
    add_terms(As, Bs, Cs).

multiply(poly(V, As), poly(V, Bs), poly(V, Cs)) :- !, multiply_terms(As, Bs, Cs).
multiply(poly(V, As), poly(W, Bs), poly(V, Cs)) :-
    before(V, W),
    !,
    scale(As, term(0, poly(W, Bs)), Cs).
multiply(A, poly(V, Bs), poly(V, Cs)) :- !, scale(Bs, term(0, A), Cs).
multiply(poly(V, As), B, poly(V, Cs)) :- !, scale(As, term(0, B), Cs).
multiply(A, B, C) :- C is A * B.

multiply_terms([], _, []).
multiply_terms([A|As], Bs, Cs) :-
    scale(Bs, A, First),
    multiply_terms(As, Bs, Rest),
    add_terms(First, Rest, Cs).

scale([], _, []).
scale([term(E, A)|As], term(F, B), [term(G, C)|Cs]) :-
    G is E + F,
    multiply(A, B, C),
    scale(As, term(F, B), Cs).

power(0, _, 1) :- !.
power(N, Base, Power) :-
    N mod 2 =:= 0,
    !,
    Half is N // 2,
    power(Half, Base, Root),
    multiply(Root, Root, Power).
power(N, Base, Power) :-
    M is N - 1,
    power(M, Base, Lower),
    multiply(Base, Lower, Power).

tally(poly(_, Terms), Before, After) :- !, tally_terms(Terms, Before, After).
tally(Coefficient, Count0-Sum0, Count-Sum) :-
    Count is Count0 + 1,
    Sum is Sum0 + Coefficient.

tally_terms([], Tally, Tally).
tally_terms([term(_, A)|Terms], Before, After) :-
    tally(A, Before, Between),
    tally_terms(Terms, Between, After).
