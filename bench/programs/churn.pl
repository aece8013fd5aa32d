% The database as working memory: a sieve, a counter, a queue and a memo table.

:- dynamic(candidate/1).
:- dynamic(counter/1).
:- dynamic(waiting/1).
:- dynamic(known/2).

benchmark(95-141, 1100).

run(Primes-Longest) :-
    retractall(counter(_)),
    retractall(known(_, _)),
    assertz(counter(0)),
    candidates(2, 500),
    sieve(500),
    counter(Primes),
    serve(0, Longest).

candidates(Low, High) :-
    between(Low, High, N),
    assertz(candidate(N)),
    fail.
candidates(_, _).

sieve(Limit) :-
    retract(candidate(Prime)),
    !,
    count,
    assertz(waiting(Prime)),
    Square is Prime * Prime,
    strike(Square, Prime, Limit),
    sieve(Limit).
sieve(_).

strike(N, _, Limit) :-
    N > Limit,
    !.
strike(N, Prime, Limit) :-
    (   retract(candidate(N))
    ->  true
    ;   true
    ),
    Next is N + Prime,
    strike(Next, Prime, Limit).

count :-
    retract(counter(Old)),
    !,
    New is Old + 1,
    asserta(counter(New)).

serve(Longest0, Longest) :-
    retract(waiting(N)),
    !,
    collatz(N, Steps),
    Longest1 is max(Longest0, Steps),
    serve(Longest1, Longest).
serve(Longest, Longest).

collatz(1, 0) :- !.
collatz(N, Steps) :-
    known(N, Steps),
    !.
collatz(N, Steps) :-
    (   N mod 2 =:= 0
    ->  Next is N // 2
    ;   Next is 3 * N + 1
    ),
    collatz(Next, Fewer),
    Steps is Fewer + 1,
    assertz(known(N, Steps)).
