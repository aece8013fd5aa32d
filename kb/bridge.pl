% Plans how four walkers with one torch can cross a bridge before the torch goes out.
% Try: escape(17, Plan).
%
% It is night. The bridge bears two at a time, nobody crosses without the torch, and a pair goes at the pace of the slower.
% Letting the fastest escort everyone takes 19 minutes, but there is a better way. Try also quickest(Minutes, Plan), or
% compare the strategies with escape(depth_first, 30, Plan) and escape(best_first(work_left), 30, Plan).
%
% A state is night(Torch, Waiting, Minutes): the side that the torch is on, who is still on the near side, and how long
% the torch has left.

:- use_module(library(search)).

:- describe(pace(Walker, Minutes), "{Walker} needs {Minutes} min").
:- describe(escape(Minutes, _), "everyone can cross in {Minutes} min").
:- describe(escape(_, Minutes, _), "there is a plan for {Minutes} min").
:- describe(search(Strategy, _, _, _, _), "a {Strategy} search finds a way over").
:- describe(setof(_, _, _), "the walkers are counted").
:- describe(move(_, over(A, B), night(_, _, Left)), "{A} and {B} cross, with {Left} min left").
:- describe(move(_, over(A), night(_, _, Left)), "{A} crosses alone, with {Left} min left").
:- describe(move(_, back(A), night(_, _, Left)), "{A} brings the torch back, with {Left} min left").
:- describe(safe(_), "nobody is left behind").

pace(ana, 1).
pace(ben, 2).
pace(cleo, 5).
pace(dan, 10).

escape(Minutes, Plan) :-
    escape(breadth_first, Minutes, Plan),
    !.

escape(Strategy, Minutes, Plan) :-
    setof(Walker, Pace^pace(Walker, Pace), Everyone),
    search(Strategy, move, night(near, Everyone, Minutes), safe, Plan).

quickest(Minutes, Plan) :-
    between(0, inf, Minutes),
    escape(Minutes, Plan),
    !.

safe(night(_, [], _)).

move(night(near, Waiting, Minutes), over(A, B), night(far, Others, Left)) :-
    select(A, Waiting, Rest),
    select(B, Rest, Others),
    A @< B,
    pace(A, PaceA),
    pace(B, PaceB),
    Left is Minutes - max(PaceA, PaceB),
    Left >= 0.
move(night(near, [A], Minutes), over(A), night(far, [], Left)) :-
    pace(A, Pace),
    Left is Minutes - Pace,
    Left >= 0.
move(night(far, Waiting, Minutes), back(A), night(near, More, Left)) :-
    pace(A, Pace),
    \+ memberchk(A, Waiting),
    ord_add_element(Waiting, A, More),
    Left is Minutes - Pace,
    Left >= 0.

% For best_first/1: a state looks better when the slow walkers are over.
work_left(night(_, Waiting, _), Minutes) :-
    aggregate_all(sum(Pace), (member(Walker, Waiting), pace(Walker, Pace)), Minutes).
