% Messages, and checks that a program makes on itself.

%!  print_message(+Kind, +Message)
%   Reports an exception, format(Template, Arguments) or a term that prolog:message//1 knows, as an error, a warning or informational.
print_message(Kind, Message) :-
    must_be(callable, Kind),
    (   severity(Kind, Severity)
    ->  wording(Message, Wording),
        '$report'(Severity, Wording)
    ;   true
    ).

severity(error, error).
severity(warning, warning).
severity(informational, note).
severity(information, note).
severity(help, note).

wording(Message, Text) :-
    nonvar(Message),
    message_lines(Message, Lines),
    !,
    with_output_to(string(Text), maplist(write_piece, Lines)).
wording(Message, Message) :-
    subsumes_term(error(_, _), Message),
    !.
wording(Message, Text) :-
    format(string(Text), 'Unknown message: ~q', [Message]).

message_lines(Message, Lines) :-
    current_predicate(prolog:message/3),
    prolog:message(Message, Lines, []).
message_lines(format(Template, Arguments), [Template-Arguments]).

write_piece(nl) :- !, nl.
write_piece(flush) :- !.
write_piece(ansi(_, Template, Arguments)) :- !, format(Template, Arguments).
write_piece(Template-Arguments) :- !, format(Template, Arguments).
write_piece(Template) :- format(Template).

%!  assertion(:Goal)
%   Raises assertion_failed(Goal) unless Goal has an answer. Binds nothing.
assertion(Goal) :-
    \+ \+ Goal,
    !.
assertion(Goal) :-
    strip_module(Goal, Module, Plain),
    throw(error(assertion_failed(Module:Plain), _)).

%!  debug(+Topic, +Template, @Arguments)
%   Writes a line to the error stream as format/2 would, if debug/1 has turned Topic on.
debug(Topic, Template, Arguments) :-
    (   \+ \+ debugging(Topic)
    ->  format(user_error, '% ~@~n', [format(Template, Arguments)])
    ;   true
    ).

%!  debug(+Topic)
%   Turns on the messages of the topics that unify with Topic.
debug(Topic) :-
    nodebug(Topic),
    recordz('$debugging', Topic).

%!  nodebug(+Topic)
%   Turns them off.
nodebug(Topic) :-
    forall(recorded('$debugging', Topic, Reference), erase(Reference)).

%!  debugging(?Topic)
%   The messages of Topic are on.
debugging(Topic) :-
    recorded('$debugging', Topic).
