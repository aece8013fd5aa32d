% Times the program that is loaded beside it:
%
%     porque --no-record bench/driver.pl bench/programs/tak.pl -g bench
%
% A program defines run/1, one deterministic round, and states
% benchmark(Expected, Rounds), where Rounds take SWI-Prolog about a second.

bench :-
    scaled(1).

scaled(Scale) :-
    benchmark(_, Rounds),
    Scaled is Rounds * Scale,
    bench(Scaled).

bench(Rounds) :-
    benchmark(Expected, _),
    timed(rounds, rounds(Rounds, Expected)).

% Failing into the next round frees the last one, even where nothing collects garbage.
rounds(Rounds, Expected) :-
    between(1, Rounds, _),
    round(Expected),
    fail.
rounds(_, _).

round(Expected) :-
    (   run(Result)
    ->  (   Result == Expected
        ->  true
        ;   throw(wrong_result(Result, expected(Expected)))
        )
    ;   throw(no_result(expected(Expected)))
    ).

% The line appears only if Goal succeeds, so the runner takes its absence for an error.
timed(Name, Goal) :-
    milliseconds(Start),
    call(Goal),
    !,
    milliseconds(End),
    Elapsed is End - Start,
    format('~nmeasured ~w ~w~n', [Name, Elapsed]).

% GNU Prolog has no get_time/1.
milliseconds(Now) :-
    catch(get_time(Seconds), error(existence_error(_, _), _), fail),
    !,
    Now is Seconds * 1000.
milliseconds(Now) :-
    statistics(real_time, [Now, _]).
