% Reading a file whole.

%!  read_file_to_terms(+File, -Terms, +Options)
%   Terms are all the terms in File. Options are those of open/4.
read_file_to_terms(File, Terms, Options) :-
    setup_call_cleanup(open(File, read, Stream, Options), read_terms(Stream, Read), close(Stream)),
    Terms = Read.

read_terms(Stream, Terms) :-
    read(Stream, Term),
    (   Term == end_of_file
    ->  Terms = []
    ;   Terms = [Term|Rest],
        read_terms(Stream, Rest)
    ).

%!  phrase_from_file(:Grammar, +File)
%   The codes of File are a phrase of Grammar.
phrase_from_file(Grammar, File) :-
    read_file_to_codes(File, Codes, []),
    phrase(Grammar, Codes).
