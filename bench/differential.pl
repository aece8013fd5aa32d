% Both systems run this. Each case(Number, Template, Goal) prints one line: its answers, or its error.

run_cases :-
    forall(case(Number, Template, Goal), run_case(Number, Template, Goal)).

run_case(Number, Template, Goal) :-
    catch(findall(Template, limit(50, Goal), Answers), Ball, thrown(Ball, Answers)),
    (   acyclic_term(Answers)
    ->  numbervars(Answers, 0, _),
        format('~d ~q~n', [Number, Answers])
    ;   format('~d cyclic~n', [Number])
    ).

thrown(error(Formal, _), raised(Formal)) :- !.
thrown(Ball, threw(Ball)).

% SWI-Prolog departs from the standard on purpose here: its [] is no atom.
iso_atom(Term) :-
    (   Term == []
    ->  true
    ;   atom(Term)
    ).
