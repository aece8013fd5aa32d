% Writing terms in the way that a program's portray/1 chooses.

%!  print(@Term)
%!  print(+Stream, @Term)
%   Writes Term as writeq/1 does, but lets the program's portray/1 write each part for which it succeeds.
print(Term) :-
    current_output(Stream),
    print(Stream, Term).

print(Stream, Term) :-
    current_predicate(user:portray/1),
    acyclic_term(Term),
    !,
    portrayed(Term, Shown, Names, []),
    write_term(Stream, Shown, [quoted(true), numbervars(true), variable_names(Names)]).
print(Stream, Term) :-
    writeq(Stream, Term).

% A part that portray/1 takes gives way to a variable, whose name is the text that it wrote.
portrayed(Term, Term, Names, Names) :-
    var(Term),
    !.
portrayed(Term, Variable, [Text = Variable|Names], Names) :-
    findall(Written, with_output_to(atom(Written), user:portray(Term)), [Text]),
    !.
portrayed([Item|Items], Shown, Names, Rest) :-
    !,
    portrayed_items([Item|Items], Shown, Names, Rest).
portrayed(Term, Shown, Names, Rest) :-
    Term =.. [Name|Arguments],
    portrayed_items(Arguments, ShownArguments, Names, Rest),
    Shown =.. [Name|ShownArguments].

% The tails of a list are not offered, as they are not written as terms of their own.
portrayed_items(List, [Shown|ShownItems], Names, Rest) :-
    nonvar(List),
    List = [Item|Items],
    !,
    portrayed(Item, Shown, Names, Later),
    portrayed_items(Items, ShownItems, Later, Rest).
portrayed_items(Tail, Tail, Names, Names).
