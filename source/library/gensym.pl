% Making new atoms.

:- dynamic(last_number/2).

%!  gensym(+Base, -Atom)
%   Atom is Base followed by the next number not yet used with it, counting from 1.
gensym(Base, Atom) :-
    base_name(Base, Name),
    (   retract(last_number(Name, Last))
    ->  Number is Last + 1
    ;   Number = 1
    ),
    assertz(last_number(Name, Number)),
    atom_concat(Name, Number, Atom).

%!  reset_gensym(+Base)
%   Makes gensym/2 count from 1 again for Base.
reset_gensym(Base) :-
    base_name(Base, Name),
    retractall(last_number(Name, _)).

%!  reset_gensym
%   Makes gensym/2 count from 1 again for every base.
reset_gensym :-
    retractall(last_number(_, _)).

% The atom a and the string "a" share a counter, or they would make the same atoms.
base_name(Base, Name) :-
    must_be(atomic, Base),
    atom_concat(Base, '', Name).
