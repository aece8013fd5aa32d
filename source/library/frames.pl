% Inheritance over the program's instance/2, isa/2 and slot/3. The search is kept out of the record and the path that it
% finds is then proved, so that a proof shows the path alone.
%
% A route is Frame-Links, where Links are the goals that lead to Frame, the last first. A holder is a frame that has the
% slot itself: holder(Route, Distance, Values).

%!  value(?Entity, ?Slot, ?Value) calls instance/2, isa/2, slot/3
%   Entity has Value for Slot, by its own slot/3 or that of an ancestor through instance/2 and isa/2. An ancestor
%   overrides those that it inherits from, and of the rest the nearest count.
value(Entity, Slot, Value) :-
    (   '$unrecorded'(inherited(Entity, Slot, Value, Holder-Links))
    *-> reverse([slot(Holder, Slot, Value)|Links], Path),
        '$for_the_record'(maplist(prove, Path))
    ;   '$for_the_record'(attempt(Entity, Slot, Value)),
        fail
    ).

prove(Goal) :-
    once(user:Goal).

% Fails as the search did, but where whynot/1 can see it.
attempt(Entity, Slot, Value) :-
    ground(Entity-Slot),
    current_predicate(user:slot/3),
    '$unrecorded'(dead_end(Entity, Slot, Frame-Links)),
    foldl(conjoin, Links, slot(Frame, Slot, Value), Path),
    user:Path.

conjoin(Goal, Goals, (Goal, Goals)).

inherited(Entity, Slot, Value, Route) :-
    entity(Entity),
    slot_of(Entity, Slot),
    sources(Entity, Slot, Holders),
    distinct(Value, (member(holder(Route, _, Values), Holders), member(Value, Values))).

% The frame whose value is not the one wanted or, if none has the slot, the most distant.
dead_end(Entity, Slot, Route) :-
    (   sources(Entity, Slot, [holder(Route, _, _)|_])
    ->  true
    ;   lineage(Entity, Routes),
        last(Routes, Route)
    ).

entity(Entity) :-
    (   ground(Entity)
    ->  true
    ;   distinct(Entity, (mentioned(Entity), ground(Entity)))
    ).

mentioned(Entity) :- link(Entity, _, _).
mentioned(Entity) :- link(_, Entity, _).
mentioned(Entity) :- stated(slot(Entity, _, _)).

slot_of(Entity, Slot) :-
    (   ground(Slot)
    ->  true
    ;   lineage(Entity, Routes),
        distinct(Slot, (member(Frame-_, Routes), stated(slot(Frame, Slot, _))))
    ).

link(Frame, Parent, Link) :-
    member(Link, [instance(Frame, Parent), isa(Frame, Parent)]),
    stated(Link).

% current_predicate/1 does not see the library, which has an instance/2 of its own.
stated(Goal) :-
    functor(Goal, Name, Arity),
    current_predicate(user:Name/Arity),
    user:Goal.

% The holders that Entity takes the slot from.
sources(Entity, Slot, Nearest) :-
    list_to_assoc([Entity-seen], Seen),
    holders([Entity-[]], Slot, 0, Seen, Holders),
    most_specific(Holders, Specific),
    Specific = [holder(_, Distance, _)|_],
    include(is_at(Distance), Specific, Nearest).

is_at(Distance, holder(_, Distance, _)).

% Climbs a generation at a time, and never past a holder: the rules for an overridden value are not run.
holders([], _, _, _, []) :- !.
holders(Routes, Slot, Distance, Seen0, Holders) :-
    maplist(look_up(Slot, Distance), Routes, Visits),
    partition(is_empty, Visits, Empty, Found),
    append(Found, Further, Holders),
    maplist(arg(1), Empty, Open),
    parents(Open, Parents, Seen0, Seen),
    Next is Distance + 1,
    holders(Parents, Slot, Next, Seen, Further).

look_up(Slot, Distance, Frame-Links, holder(Frame-Links, Distance, Values)) :-
    '$survey'(Value, stated(slot(Frame, Slot, Value)), _, Values).

is_empty(holder(_, _, [])).

most_specific([Holder], [Holder]) :- !.
most_specific(Holders, Specific) :-
    maplist(ancestry, Holders, Ancestries),
    exclude(is_overridden(Ancestries), Holders, Specific).

ancestry(holder(Frame-_, _, _), Frame-Ancestors) :-
    lineage(Frame, Routes),
    list_to_assoc(Routes, Ancestors).

% Frames on a cycle inherit from each other, and neither is the more specific.
is_overridden(Ancestries, holder(Frame-_, _, _)) :-
    memberchk(Frame-Own, Ancestries),
    member(Rival-Ancestors, Ancestries),
    get_assoc(Frame, Ancestors, _),
    \+ get_assoc(Rival, Own, _).

% A shortest route to Frame and to each of its ancestors, the nearest first.
lineage(Frame, Routes) :-
    list_to_assoc([Frame-seen], Seen),
    generations([Frame-[]], Seen, Routes).

generations([], _, []) :- !.
generations(Generation, Seen0, Routes) :-
    append(Generation, Older, Routes),
    parents(Generation, Parents, Seen0, Seen),
    generations(Parents, Seen, Older).

% Extends the routes by one link, to each frame that has not been seen.
parents([], [], Seen, Seen).
parents([Frame-Links|Routes], Parents, Seen0, Seen) :-
    '$survey'(Parent-Link, link(Frame, Parent, Link), _, Steps),
    foldl(extend(Links), Steps, Parents-Seen0, Others-Seen1),
    parents(Routes, Others, Seen1, Seen).

extend(Links, Parent-Link, Routes-Seen0, Others-Seen) :-
    must_be(ground, Parent),
    (   get_assoc(Parent, Seen0, _)
    ->  Routes-Seen = Others-Seen0
    ;   Routes = [Parent-[Link|Links]|Others],
        put_assoc(Parent, Seen0, seen, Seen)
    ).
