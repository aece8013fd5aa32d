% Watches the rooms of a cold store with forward rules, raising alarms and withdrawing them as readings change.
% Try: night_shift.
%
% Report readings of your own with sense(dairy, temperature, 11) or sense(dairy, door, open). Then ask alarm(Room) and
% `how`, or whynot(call_engineer(dairy)). No rule clears an alarm: a conclusion goes when its last reason does.

:- use_module(library(expert)).
:- dynamic reading/3, defrosting/1.

:- describe(reading(Room, Sensor, Value), "the {Room} {Sensor} reads {Value}").
:- describe(limit(Room, Degrees), "the {Room} must stay at or below {Degrees} °C").
:- describe(defrosting(Room), "the {Room} is being defrosted").
:- describe(too_warm(Room), "the {Room} is too warm").
:- describe(shut_door(Room), "someone should shut the {Room} door").
:- describe(call_engineer(Room), "the {Room} needs an engineer").
:- describe(move_stock(Room, Refuge), "the stock in the {Room} should go to the {Refuge}").
:- describe(alarm(Room), "the {Room} alarm is on").

limit(freezer, -18).
limit(ice_store, -18).
limit(dairy, 5).
limit(larder, 8).

% What the readings mean. These come first, so that advice is given on the whole picture.

warm priority 30 ::
    reading(Room, temperature, Degrees), limit(Room, Limit), Degrees > Limit, \+ defrosting(Room)
    ==> too_warm(Room).

% Danger to people comes before danger to stock.

leak priority 20 ::
    reading(Room, ammonia, Ppm), Ppm > 25
    ==> alarm(Room), call_engineer(Room), { format("  Ammonia in the ~w: get everyone out.~n", [Room]) }.

door priority 10 ::
    too_warm(Room), reading(Room, door, open)
    ==> shut_door(Room), { format("  The ~w is warming: shut its door.~n", [Room]) }.

breakdown priority 10 ::
    too_warm(Room), \+ reading(Room, door, open)
    ==> alarm(Room), call_engineer(Room),
        { format("  The ~w is warm with no door open: call the engineer.~n", [Room]) }.

refuge ::
    call_engineer(Room), too_warm(Room), limit(Room, Limit), limit(Refuge, Limit),
    reading(Refuge, temperature, Degrees), Degrees =< Limit, \+ alarm(Refuge)
    ==> move_stock(Room, Refuge), { format("  Move its stock to the ~w.~n", [Refuge]) }.

% A sensor has one reading at a time.
sense(Room, Sensor, Value) :-
    format("~w ~w: ~w~n", [Room, Sensor, Value]),
    ignore(remove_fact(reading(Room, Sensor, _))),
    add_fact(reading(Room, Sensor, Value)),
    forward,
    forall(alarm(Alarmed), format("  [~w alarm on]~n", [Alarmed])).

night_shift :-
    sense(ice_store, temperature, -22),
    sense(freezer, door, open),
    sense(freezer, temperature, -12),
    sense(freezer, door, shut),
    sense(dairy, ammonia, 40),
    sense(freezer, temperature, -20).
