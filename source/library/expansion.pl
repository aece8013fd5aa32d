%!  expand_term(+Term, -Expanded)
%   Expanded is what consulting Term would load: the result of term_expansion/2, with grammar rules translated.

expand_term(Term, Expanded) :-
    (   nonvar(Term),
        current_predicate(user:term_expansion/2),
        user:term_expansion(Term, Result)
    ->  true
    ;   Result = Term
    ),
    (   is_list(Result)
    ->  maplist(translated, Result, Expanded)
    ;   translated(Result, Expanded)
    ).

translated(Term, Clause) :-
    (   dcg_translate_rule(Term, Translated)
    ->  Clause = Translated
    ;   Clause = Term
    ).
