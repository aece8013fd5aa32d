% The recorded database. Records are clauses in a module of their own, which gives them indexing and the logical update view.

%!  recorda(+Key, @Term)
%!  recorda(+Key, @Term, -Reference)
%   Stores a copy of Term as the first record under Key. Of a compound key only the name and arity count.
recorda(Key, Term) :-
    recorda(Key, Term, _).
recorda(Key, Term, Reference) :-
    new_record(Key, Term, Reference, Record),
    asserta(Record).

%!  recordz(+Key, @Term)
%!  recordz(+Key, @Term, -Reference)
%   Stores a copy of Term as the last record under Key.
recordz(Key, Term) :-
    recordz(Key, Term, _).
recordz(Key, Term, Reference) :-
    new_record(Key, Term, Reference, Record),
    assertz(Record).

new_record(Key, Term, Reference, '$records':'$record'(General, Term, Number)) :-
    must_be(nonvar, Key),
    must_be(var, Reference),
    general_key(Key, General),
    flag('$records', Number, Number + 1),
    Reference = '$record'(Number).

general_key(Key, General) :-
    (   compound(Key)
    ->  same_functor(Key, General)
    ;   General = Key
    ).

%!  recorded(?Key, ?Term)
%!  recorded(?Key, ?Term, ?Reference)
%   Term is stored under Key.
recorded(Key, Term) :-
    recorded(Key, Term, _).
recorded(Key, Term, '$record'(Number)) :-
    general_key(Key, General),
    clause('$records':'$record'(General, Term, Number), true).

%!  erase(+Reference)
%   Removes a record.
erase(Reference) :-
    existing(Reference, Number, _),
    once(retract('$records':'$record'(_, _, Number))).

%!  instance(+Reference, -Term)
%   Term is what a record holds.
instance(Reference, Term) :-
    existing(Reference, _, Stored),
    Term = Stored.

existing(Reference, Number, Term) :-
    must_be(ground, Reference),
    (   Reference \= '$record'(_)
    ->  type_error(db_reference, Reference)
    ;   recorded(_, Term, Reference)
    ->  Reference = '$record'(Number)
    ;   existence_error(db_reference, Reference)
    ).

%!  current_key(?Key)
%   There is a record under Key.
current_key(Key) :-
    distinct(Key, recorded(Key, _)).
