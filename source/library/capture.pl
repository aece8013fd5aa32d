% Collecting what a goal writes.

%!  with_output_to(+Output, :Goal)
%   Runs Goal once, with what it writes going to a stream or to atom(A), string(S), codes(Cs) or chars(Cs).
with_output_to(Stream, Goal) :-
    is_stream(Stream),
    !,
    current_output(Previous),
    setup_call_cleanup(set_output(Stream), once(Goal), set_output(Previous)).
with_output_to(Sink, Goal) :-
    setup_call_cleanup(
        '$begin_capture'(Sink, Stream),
        ( once(Goal), '$captured'(Stream, Sink) ),
        '$end_capture'(Stream)).
