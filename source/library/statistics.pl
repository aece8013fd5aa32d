% Reports of the work done. They go to the error stream, apart from a program's results.

%!  time(:Goal)
%   Proves Goal, and reports the inferences and time taken by each answer, and by a failure or an exception.
time(Goal) :-
    usage(Start),
    Since = since(Start),
    (   call_cleanup(catch(Goal, Ball, (report(Since), throw(Ball))), Done = true),
        report(Since),
        (   Done == true
        ->  !
        ;   restart_on_redo(Since)
        )
    ;   report(Since),
        fail
    ).

restart_on_redo(_).
restart_on_redo(Since) :-
    usage(Now),
    nb_setarg(1, Since, Now),
    fail.

usage(usage(Inferences, Busy, Wall)) :-
    statistics(inferences, Inferences),
    statistics(cputime, Busy),
    get_time(Wall).

report(since(usage(Inferences0, Busy0, Wall0))) :-
    usage(usage(Inferences1, Busy1, Wall1)),
    Inferences is Inferences1 - Inferences0,
    Busy is Busy1 - Busy0,
    Wall is max(Wall1 - Wall0, Busy),
    format(user_error, '% ~D inferences, ~3f CPU in ~3f seconds~n', [Inferences, Busy, Wall]).

%!  statistics
%   Reports the time and memory in use.
statistics :-
    statistics(cputime, Busy),
    statistics(memory, [Used, Free]),
    format(user_error, '% ~3f seconds of CPU, ~D MB in use and ~D MB free~n', [Busy, Used >> 20, Free >> 20]).
