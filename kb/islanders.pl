% Finds who lies and who has the key, by resolution: knowledge that is not Horn clauses.
% Try: verdict(Who, What).
%
% Then ask how. Also try  solved(has_key(Who)).
%                         solved(knight(cira)).     and then  why.

:- use_module(library(logic)).

% Knights always tell the truth, and everyone else always lies.
says(ada, not knight(bruno)).
says(bruno, knight(ada) iff knight(cira)).
says(cira, not has_key(ada) or knight(cira)).
says(dario, has_key(ada) and has_key(bruno)).

% Nobody is known to have the key, only that someone does.
known(has_key(ada) or has_key(bruno) or has_key(cira)).
known(not (has_key(ada) and has_key(bruno))).
known(knight(Who) iff Statement) :- says(Who, Statement).

solved(Formula) :-
    findall(Axiom, known(Axiom), Axioms),
    prove(Axioms, Formula).

verdict(Who, What) :-
    says(Who, _),
    (   solved(knight(Who)) -> What = knight
    ;   solved(not knight(Who)) -> What = liar
    ;   What = cannot_tell
    ).
