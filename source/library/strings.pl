% Text in words and lines.

%!  normalize_space(+Output, +Text)
%   Writes Text as format/3 would, with no white space at its ends and one space for each run of it within.
normalize_space(Output, Text) :-
    White = " \t\n\r\v\f",
    (   number(Text)
    ->  Words = [Text]
    ;   split_string(Text, White, White, Fields),
        exclude(==(""), Fields, Words)
    ),
    atomic_list_concat(Words, ' ', Normal),
    format(Output, '~a', [Normal]).

%!  atomics_to_string(+Parts, -String)
%!  atomics_to_string(+Parts, +Separator, -String)
%   String is the texts of Parts, joined with Separator between them.
atomics_to_string(Parts, String) :-
    atomics_to_string(Parts, '', String).
atomics_to_string(Parts, Separator, String) :-
    atomic_list_concat(Parts, Separator, Atom),
    atom_string(Atom, String).

%!  string_lines(?String, ?Lines)
%   Lines are the lines of String, without their newlines.
string_lines(String, Lines) :-
    var(String),
    !,
    must_be(list, Lines),
    append(Lines, [""], Fields),
    atomics_to_string(Fields, '\n', String).
string_lines(String, Lines) :-
    split_string(String, "\n", "\r", Fields),
    (   append(Ended, [""], Fields)
    ->  Lines = Ended
    ;   Lines = Fields
    ).

%!  atom_prefix(+Atom, +Prefix)
%   Atom begins with Prefix.
atom_prefix(Atom, Prefix) :-
    sub_atom(Atom, 0, _, _, Prefix).

%!  swritef(-String, +Template)
%!  swritef(-String, +Template, +Arguments)
%   String is what writef/2 would write.
swritef(String, Template) :-
    swritef(String, Template, []).
swritef(String, Template, Arguments) :-
    with_output_to(string(String), writef(Template, Arguments)).

%!  read_from_chars(+Codes, -Term)
%   Term is read from a list of codes or characters.
read_from_chars(Codes, Term) :-
    text_to_string(Codes, String),
    term_string(Term, String).
