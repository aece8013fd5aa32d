% Runs the cases of the INRIA suite, in any Prolog. Each is a term [Goal, Expected], where Expected is success, failure,
% the formal part of an error, or a list with the bindings [Variable <-- Value, ...] of each answer.
%
%   porque bench/conformance-inria.pl -g "run_tests(['inriasuite/abolish', 'inriasuite/and'])"
%
% The suite itself calls run_tests/1 and exists/1 by these names.

:- op(20, xfx, <--).
:- dynamic(verdict/1).

run_tests(Files) :-
    retractall(verdict(_)),
    forall(member(File, Files), run_file(File)),
    findall(x, verdict(passed), Passes),
    findall(x, verdict(_), Cases),
    length(Passes, Passed),
    length(Cases, Total),
    format('~N~d of ~d passed~n', [Passed, Total]).

% A case is read only after the last has run, since some set the flag double_quotes for the next.
run_file(File) :-
    open(File, read, Stream),
    repeat,
    catch(read(Stream, Case), Error, Case = unreadable(Error)),
    (   Case == end_of_file
    ->  !,
        close(Stream)
    ;   judge(Case),
        fail
    ).

judge(Case) :-
    outcome(Case, Outcome),
    set_prolog_flag(unknown, error),
    (   Case = [Goal, Expected],
        agrees(Expected, Goal, Outcome)
    ->  assertz(verdict(passed))
    ;   assertz(verdict(failed)),
        format('~N~q~n    gave ~q~n', [Case, Outcome])
    ).

outcome([Goal, _], Outcome) :-
    !,
    catch((findall(Goal, Goal, Answers), Outcome = answers(Answers)), Ball, Outcome = raised(Ball)).
outcome(_, nothing).

agrees(failure, _, answers([])).
agrees(success, _, answers([_])).
agrees(Formal, _, raised(error(Raised, _))) :-
    subsumes_term(Formal, Raised).
agrees([Bindings|More], Goal, answers(Answers)) :-
    maplist(has_bindings(Goal), [Bindings|More], Answers).

% The suite leaves out the bindings of anonymous variables, so only those that it lists are compared.
has_bindings(Goal, Bindings, Answer) :-
    maplist(sides, Bindings, Variables, Values),
    copy_term(Goal-Variables, Answer-Found),
    \+ \+ ( Variables = Values, subsumes_term(Values, Found), subsumes_term(Found, Values) ).

sides(Variable <-- Value, Variable, Value).

exists(Name/Arity) :-
    functor(Goal, Name, Arity),
    catch(Goal, error(existence_error(procedure, _), _), fail).
