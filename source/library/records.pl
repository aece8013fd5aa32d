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

new_record(Key, Term, Reference, '$records':'$record'(General, Plain, Number, Constrained)) :-
    must_be(nonvar, Key),
    must_be(var, Reference),
    general_key(Key, General),
    pack(Term, Plain, Constrained),
    flag('$records', Number, Number + 1),
    Reference = '$record'(Number).

% A clause holds no attributes, so a term that has some is stored beside a list of them.
pack(Term, Plain, Constrained) :-
    term_attvars(Term, Variables),
    (   Variables == []
    ->  Plain = Term,
        Constrained = no
    ;   maplist(get_attrs, Variables, Attributes),
        Constrained = yes(Term, Variables, Attributes)
    ).

unpack(no, _).
unpack(yes(Stored, Variables, Attributes), Term) :-
    maplist(restore, Attributes, Variables),
    Term = Stored.

% To spell out the call of put_attr/3 would have every program that keeps records compiled for coroutines.
restore([], _).
restore(att(Module, Value, Others), Variable) :-
    call(put_attr, Variable, Module, Value),
    restore(Others, Variable).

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
    clause('$records':'$record'(General, Term, Number, Constrained), true),
    unpack(Constrained, Term).

%!  erase(+Reference)
%   Removes a record.
erase(Reference) :-
    existing(Reference, Number, _),
    once(retract('$records':'$record'(_, _, Number, _))).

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
