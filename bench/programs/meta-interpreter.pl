% An interpreter over clause/2 that counts its steps, running a sort, a search
% through a graph and some arithmetic on numerals.

:- dynamic(ordered/2).
:- dynamic(insert/3).
:- dynamic(route/4).
:- dynamic(road/2).
:- dynamic(among/2).
:- dynamic(sum/3).
:- dynamic(product/3).

benchmark([1, 9, 364], 4100).

run([Least, Routes, Steps]) :-
    solve(ordered([12, 5, 19, 3, 8, 15, 1, 20, 7, 11, 17, 2, 14, 9, 6], [Least|_]), 0, Sorting),
    findall(Route, solve(route(a, f, [a], Route), 0, _), All),
    length(All, Routes),
    Six = s(s(s(s(s(s(0)))))),
    solve((product(Six, Six, Square), product(Six, Square, _)), Sorting, Steps).

solve(true, Steps, Steps) :- !.
solve((A, B), Steps0, Steps) :-
    !,
    solve(A, Steps0, Steps1),
    solve(B, Steps1, Steps).
solve(\+ Goal, Steps, Steps) :-
    !,
    \+ solve(Goal, 0, _).
solve(Goal, Steps, Steps) :-
    primitive(Goal),
    !,
    call(Goal).
solve(Goal, Steps0, Steps) :-
    clause(Goal, Body),
    Steps1 is Steps0 + 1,
    solve(Body, Steps1, Steps).

primitive(_ =< _).
primitive(_ > _).

ordered([], []).
ordered([X|Xs], Sorted) :- ordered(Xs, Rest), insert(Rest, X, Sorted).

insert([], X, [X]).
insert([Y|Ys], X, [X, Y|Ys]) :- X =< Y.
insert([Y|Ys], X, [Y|Zs]) :- X > Y, insert(Ys, X, Zs).

route(To, To, Route, Route).
route(From, To, Seen, Route) :-
    road(From, Next),
    \+ among(Next, Seen),
    route(Next, To, [Next|Seen], Route).

road(a, b).
road(a, c).
road(b, c).
road(b, d).
road(c, d).
road(c, e).
road(d, a).
road(d, e).
road(d, f).
road(e, b).
road(e, f).

among(X, [X|_]).
among(X, [_|Xs]) :- among(X, Xs).

sum(0, Y, Y).
sum(s(X), Y, s(Z)) :- sum(X, Y, Z).

product(0, _, 0).
product(s(X), Y, Z) :- product(X, Y, Partial), sum(Y, Partial, Z).
