% Grammar rules for the small things in a list of character codes.

%!  eos(?Codes, ?Rest)
%   Matches the end of the input.
eos([], []).

%!  remainder(-Remainder, ?Codes, ?Rest)
%   Matches all that is left.
remainder(Remainder, Remainder, []).

%!  eol(?Codes, ?Rest)
%   Matches the end of a line or of the input.
eol --> "\n", !.
eol --> "\r\n", !.
eol --> eos.

%!  string(-Matched, ?Codes, ?Rest)
%   Matches as few codes as possible, and more on backtracking.
string([]) --> [].
string([Code|Codes]) --> [Code], string(Codes).

%!  string_without(+Ends, -Matched, ?Codes, ?Rest)
%   Matches all the codes before the first that is one of Ends.
string_without(Ends, Matched) -->
    { string_codes(Ends, Codes) },
    longest(none_of(Codes), Matched).

none_of(Ends, Code) --> [Code], { \+ memberchk(Code, Ends) }.

longest(Item, [First|Rest]) --> call(Item, First), !, longest(Item, Rest).
longest(_, []) --> [].

of_type(Type, Code) --> [Code], { nonvar(Code), code_type(Code, Type) }.

%!  blank(?Codes, ?Rest)
%!  blanks(?Codes, ?Rest)
%   Matches one white-space character, or as many as there are.
blank --> of_type(space, _).
blanks --> blank, !, blanks.
blanks --> [].

%!  white(?Codes, ?Rest)
%!  whites(?Codes, ?Rest)
%   Matches one space or tab, or as many as there are.
white --> of_type(white, _).
whites --> white, !, whites.
whites --> [].

%!  blanks_to_nl(?Codes, ?Rest)
%   Matches white space to the end of the line or of the input.
blanks_to_nl --> eol, !.
blanks_to_nl --> blank, blanks_to_nl.

%!  nonblank(-Code, ?Codes, ?Rest)
%!  nonblanks(-Matched, ?Codes, ?Rest)
%   Matches one visible character, or as many as there are.
nonblank(Code) --> of_type(graph, Code).
nonblanks(Codes) --> longest(nonblank, Codes).

%!  alpha_to_lower(?Lower, ?Codes, ?Rest)
%   Matches a letter, digit or underscore, whose lower case is Lower.
alpha_to_lower(Lower) -->
    of_type(alpha, Code),
    { char_code(Char, Code), downcase_atom(Char, Small), atom_codes(Small, [Lower|_]) }.

%!  digit(?Code, ?Codes, ?Rest)
%!  digits(?Matched, ?Codes, ?Rest)
%   Matches one decimal digit, or as many as there are.
digit(Code) --> [Code], { between(0'0, 0'9, Code) }.
digits(Codes) --> longest(digit, Codes).

%!  xdigit(-Weight, ?Codes, ?Rest)
%!  xdigits(-Weights, ?Codes, ?Rest)
%   Matches one hexadecimal digit, or as many as there are.
xdigit(Weight) --> of_type(xdigit(Weight), _).
xdigits(Weights) --> longest(xdigit, Weights).

%!  integer(?Integer, ?Codes, ?Rest)
%   Matches an integer with an optional sign, or writes one.
integer(Integer) --> { integer(Integer) }, !, atom(Integer).
integer(Integer) --> signed_digits(Codes, []), { number_codes(Integer, Codes) }.

%!  number(?Number, ?Codes, ?Rest)
%   Matches an integer or a float, or writes one.
number(Number) --> { nonvar(Number) }, !, atom(Number).
number(Number) -->
    signed_digits(Codes, Fraction),
    fraction(Fraction, Exponent),
    exponent(Exponent),
    { number_codes(Number, Codes) }.

%!  float(?Float, ?Codes, ?Rest)
%   Matches any number as a float, or writes a float.
float(Float) --> { float(Float) }, !, atom(Float).
float(Float) --> number(Number), { Float is float(Number) }.

signed_digits([0'-|Codes], Tail) --> "-", !, some_digits(Codes, Tail).
signed_digits(Codes, Tail) --> "+", !, some_digits(Codes, Tail).
signed_digits(Codes, Tail) --> some_digits(Codes, Tail).

some_digits([First|Codes], Tail) --> digit(First), digits(Rest), { append(Rest, Tail, Codes) }.

fraction([0'.|Codes], Tail) --> ".", some_digits(Codes, Tail), !.
fraction(Tail, Tail) --> [].

exponent([0'e|Codes]) --> ( "e" ; "E" ), signed_digits(Codes, []), !.
exponent([]) --> [].

%!  atom(+Atomic, ?Codes, ?Rest)
%   Writes the codes of an atom, a number or a string.
atom(Atomic, Codes, Rest) :-
    nonvar(Atomic),
    format(codes(Codes, Rest), '~w', [Atomic]).
