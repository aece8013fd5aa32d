% Making new atoms. Each base counts in a flag of its own, whose name includes the number of resets so far.

%!  gensym(+Base, -Atom)
%   Atom is Base followed by the next number not yet used with it, counting from 1.
gensym(Base, Atom) :-
    counter(Base, Counter),
    flag(Counter, Last, Last + 1),
    Number is Last + 1,
    atomic_list_concat([Base, Number], Atom).

%!  reset_gensym(+Base)
%   Makes gensym/2 count from 1 again for Base.
reset_gensym(Base) :-
    counter(Base, Counter),
    flag(Counter, _, 0).

%!  reset_gensym
%   Makes gensym/2 count from 1 again for every base.
reset_gensym :-
    flag('$gensym', Resets, Resets + 1).

counter(Base, Counter) :-
    must_be(atomic, Base),
    flag('$gensym', Resets, Resets),
    atomic_list_concat(['$gensym', Resets, Base], ' ', Counter).
