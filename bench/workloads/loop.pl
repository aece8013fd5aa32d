% A deterministic loop that makes a term at each step and keeps none.

loop(Steps) :-
    count(Steps, total(0), total(Steps)).

count(0, Total, Total) :- !.
count(Left, total(Done), Total) :-
    Fewer is Left - 1,
    More is Done + 1,
    count(Fewer, total(More), Total).
