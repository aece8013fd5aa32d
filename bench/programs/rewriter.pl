% A theorem prover that rewrites a formula to nested conditionals, innermost
% first with functor/3 and arg/3, and then checks that it is a tautology.

benchmark([valid, valid, open], 3400).

run([A, B, C]) :-
    verdict(implies(and(implies(p, q), and(implies(q, r), implies(r, s))), implies(p, s)), A),
    verdict(iff(not(and(p, or(q, r))), or(not(p), and(not(q), not(r)))), B),
    verdict(
        implies(
            less(size(rev(app(cons(a, cons(b, nil)), cons(c, nil)))), fact(s(s(s(0))))),
            or(equal(times(plus(x, y), z), plus(times(x, z), times(y, x))), p)
        ),
        C
    ).

verdict(Formula, Verdict) :-
    rewrite(Formula, Normal),
    (   tautology(Normal, [], [])
    ->  Verdict = valid
    ;   Verdict = open
    ).

rewrite(Term, Term) :-
    atomic(Term),
    !.
rewrite(Term, Normal) :-
    functor(Term, Name, Arity),
    functor(Inner, Name, Arity),
    rewrite_arguments(Arity, Term, Inner),
    (   equation(Inner, Next)
    ->  rewrite(Next, Normal)
    ;   Normal = Inner
    ).

rewrite_arguments(0, _, _) :- !.
rewrite_arguments(N, Term, Inner) :-
    arg(N, Term, Old),
    arg(N, Inner, New),
    rewrite(Old, New),
    M is N - 1,
    rewrite_arguments(M, Term, Inner).

equation(not(P), if(P, f, t)).
equation(and(P, Q), if(P, Q, f)).
equation(or(P, Q), if(P, t, Q)).
equation(implies(P, Q), if(P, Q, t)).
equation(iff(P, Q), and(implies(P, Q), implies(Q, P))).
equation(if(t, P, _), P).
equation(if(f, _, Q), Q).
equation(if(if(A, B, C), P, Q), if(A, if(B, P, Q), if(C, P, Q))).
equation(plus(0, Y), Y).
equation(plus(s(X), Y), s(plus(X, Y))).
equation(plus(plus(X, Y), Z), plus(X, plus(Y, Z))).
equation(times(0, _), 0).
equation(times(s(X), Y), plus(Y, times(X, Y))).
equation(times(plus(X, Y), Z), plus(times(X, Z), times(Y, Z))).
equation(fact(0), s(0)).
equation(fact(s(X)), times(s(X), fact(X))).
equation(less(_, 0), f).
equation(less(0, s(_)), t).
equation(less(s(X), s(Y)), less(X, Y)).
equation(equal(X, X), t).
equation(equal(plus(X, Y), plus(X, Z)), equal(Y, Z)).
equation(app(nil, Ys), Ys).
equation(app(cons(X, Xs), Ys), cons(X, app(Xs, Ys))).
equation(rev(nil), nil).
equation(rev(cons(X, Xs)), app(rev(Xs), cons(X, nil))).
equation(size(nil), 0).
equation(size(cons(_, Xs)), s(size(Xs))).

tautology(t, _, _) :- !.
tautology(if(Test, Then, Else), True, False) :-
    !,
    (   assumed(Test, True)
    ->  tautology(Then, True, False)
    ;   assumed(Test, False)
    ->  tautology(Else, True, False)
    ;   tautology(Then, [Test|True], False),
        tautology(Else, True, [Test|False])
    ).
tautology(Formula, True, _) :-
    assumed(Formula, True).

assumed(X, [X|_]) :- !.
assumed(X, [_|Xs]) :-
    assumed(X, Xs).
