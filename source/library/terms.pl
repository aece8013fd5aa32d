% Looking inside terms and rebuilding them.

%!  subsumes_chk(@General, @Specific)
%   Specific is an instance of General.
subsumes_chk(General, Specific) :-
    subsumes_term(General, Specific).

%!  subsumes(?General, @Specific)
%   Specific is an instance of General, and General is unified with it.
subsumes(General, Specific) :-
    subsumes_term(General, Specific),
    General = Specific.

%!  variant(@Term, @Other)
%   Term and Other are the same but for the names of their variables.
variant(Term, Other) :-
    Term =@= Other.

%!  same_functor(?Term, ?Other)
%   Term and Other have the same name and arity.
same_functor(Term, Other) :-
    (   nonvar(Term)
    ->  functor(Term, Name, Arity),
        functor(Other, Name, Arity)
    ;   functor(Other, Name, Arity),
        functor(Term, Name, Arity)
    ).

%!  mapargs(:Goal, ?Term, ?Mapped)
%   Term and Mapped have the same name and arity, and call(Goal, Old, New) relates their arguments.
mapargs(Goal, Term, Mapped) :-
    same_functor(Term, Mapped),
    Term =.. [_|Old],
    Mapped =.. [_|New],
    maplist(Goal, Old, New).

%!  mapsubterms(:Goal, +Term, -Mapped)
%   Mapped is Term with New in place of each outermost bound subterm Old for which call(Goal, Old, New) holds.
mapsubterms(Goal, Term, Mapped) :-
    (   var(Term)
    ->  Mapped = Term
    ;   call(Goal, Term, New)
    ->  Mapped = New
    ;   mapargs(mapsubterms(Goal), Term, Mapped)
    ).

%!  sub_term(?Subterm, +Term)
%   Subterm is Term or any term inside it, outermost and leftmost first.
sub_term(Subterm, Term) :-
    visit([], Term, Subterm).

% The first argument holds the terms that wait their turn, so that the depth of the term costs nothing.
visit(Waiting, Term, Subterm) :-
    (   compound(Term)
    ->  Term =.. [_|Arguments],
        append(Arguments, Waiting, Later)
    ;   Later = Waiting
    ),
    offer(Later, Term, Subterm).

offer(_, Term, Term).
offer([Next|Waiting], _, Subterm) :-
    visit(Waiting, Next, Subterm).

%!  contains_term(?Subterm, +Term)
%   Some subterm of Term unifies with Subterm.
contains_term(Subterm, Term) :-
    once(sub_term(Subterm, Term)).

%!  free_of_term(@Subterm, @Term)
%   No subterm of Term unifies with Subterm.
free_of_term(Subterm, Term) :-
    \+ sub_term(Subterm, Term).

%!  contains_var(@Subterm, @Term)
%!  sub_var(@Subterm, @Term)
%   Some subterm of Term is identical to Subterm.
contains_var(Subterm, Term) :-
    once(identical_within(Subterm, Term)).

sub_var(Subterm, Term) :-
    contains_var(Subterm, Term).

identical_within(Subterm, Term) :-
    sub_term(Candidate, Term),
    Candidate == Subterm.

%!  free_of_var(@Subterm, @Term)
%   No subterm of Term is identical to Subterm.
free_of_var(Subterm, Term) :-
    \+ identical_within(Subterm, Term).

%!  occurrences_of_term(@Subterm, @Term, -Count)
%   Count is the number of subterms of Term that unify with Subterm.
occurrences_of_term(Subterm, Term, Count) :-
    aggregate_all(count, sub_term(Subterm, Term), Count).

%!  occurrences_of_var(@Subterm, @Term, -Count)
%   Count is the number of subterms of Term that are identical to Subterm.
occurrences_of_var(Subterm, Term, Count) :-
    aggregate_all(count, identical_within(Subterm, Term), Count).

%!  nonground(@Term, -Variable)
%   Variable is the first unbound variable in Term.
nonground(Term, Variable) :-
    term_variables(Term, [Variable|_]).
