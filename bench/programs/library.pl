% Everyday use of the library: statistics on the words of a text.

benchmark([39, the, 180, 3, 10, 327], 4500).

run([Distinct, Commonest, Letters, Median, Anagrams, Mirrored]) :-
    text(Words),
    sort(Words, Vocabulary),
    length(Vocabulary, Distinct),
    maplist(frequency(Words), Vocabulary, Frequencies),
    keysort(Frequencies, Rising),
    last(Rising, _-Commonest),
    maplist(atom_length, Words, Lengths),
    foldl(add, Lengths, 0, Letters),
    msort(Lengths, Ordered),
    length(Ordered, Count),
    Middle is Count // 2,
    nth1(Middle, Ordered, Median),
    maplist(signature, Vocabulary, Signed),
    findall(Group, anagrams(Signed, Group), Groups),
    length(Groups, Anagrams),
    maplist(mirror, Vocabulary, Mirrors),
    findall(Place, (nth1(Place, Mirrors, Word), memberchk(Word, Vocabulary)), Places),
    sum_list(Places, Mirrored).

text([
    the, miller, saw, a, rat, stop, at, the, pots, on, top, of, the, mill, and, was, silent,
    to, listen, for, no, rats, live, on, tar, or, art, and, the, evil, star, of, the, night,
    is, a, thing, the, miller, can, spot, from, a, post, in, the, form, of, a, level, lamp,
    on, the, palm, of, a, hand
]).

frequency(Words, Word, Count-Word) :-
    findall(Word, member(Word, Words), Occurrences),
    length(Occurrences, Count).

add(X, Sum0, Sum) :-
    Sum is Sum0 + X.

signature(Word, Signature-Word) :-
    atom_codes(Word, Codes),
    msort(Codes, Sorted),
    atom_codes(Signature, Sorted).

anagrams(Signed, Group) :-
    setof(Word, member(_Signature-Word, Signed), Group),
    Group = [_, _|_].

mirror(Word, Mirror) :-
    atom_chars(Word, Chars),
    reverse(Chars, Reversed),
    atom_chars(Mirror, Reversed).
