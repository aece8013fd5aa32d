% How a Prolog that records nothing comes by a proof. It knows the few
% built-ins of the rule base by name, which is quicker than asking about each goal.

establish(Goal) :-
    prove(Goal, _Proof).

prove(true, true) :- !.
prove((A, B), (ProofA, ProofB)) :-
    !,
    prove(A, ProofA),
    prove(B, ProofB).
prove(\+ Goal, unprovable(Goal)) :-
    !,
    \+ prove(Goal, _).
prove(X > Y, builtin(X > Y)) :-
    !,
    X > Y.
prove(Goal, by(Goal, Proof)) :-
    clause(Goal, Body),
    prove(Body, Proof).
