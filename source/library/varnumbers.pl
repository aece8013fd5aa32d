% Undoing numbervars/3.

%!  varnumbers(+Term, -Copy)
%   Copy is Term with a new variable for each distinct '$VAR'(N).
varnumbers(Term, Copy) :-
    must_be(acyclic, Term),
    empty_assoc(None),
    unnumber(Term, Copy, None, _).

unnumber(Term, Term, Seen, Seen) :-
    \+ compound(Term),
    !.
unnumber('$VAR'(Number), Variable, Seen0, Seen) :-
    integer(Number),
    !,
    (   get_assoc(Number, Seen0, Variable)
    ->  Seen = Seen0
    ;   put_assoc(Number, Seen0, Variable, Seen)
    ).
unnumber(Term, Copy, Seen0, Seen) :-
    Term =.. [Name|Arguments],
    foldl(unnumber, Arguments, Copies, Seen0, Seen),
    Copy =.. [Name|Copies].
