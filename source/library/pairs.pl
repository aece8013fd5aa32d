% Lists of Key-Value pairs.

%!  pairs_keys_values(?Pairs, ?Keys, ?Values)
%   Keys and Values are the left and the right sides of Pairs.
pairs_keys_values([], [], []).
pairs_keys_values([Key-Value|Pairs], [Key|Keys], [Value|Values]) :-
    pairs_keys_values(Pairs, Keys, Values).

%!  pairs_keys(?Pairs, ?Keys)
%   Keys are the left sides of Pairs.
pairs_keys([], []).
pairs_keys([Key-_|Pairs], [Key|Keys]) :-
    pairs_keys(Pairs, Keys).

%!  pairs_values(?Pairs, ?Values)
%   Values are the right sides of Pairs.
pairs_values([], []).
pairs_values([_-Value|Pairs], [Value|Values]) :-
    pairs_values(Pairs, Values).

%!  group_pairs_by_key(+Pairs, -Groups)
%   Groups has a Key-Values pair for each run of Pairs with identical keys.
group_pairs_by_key([], []).
group_pairs_by_key([Key-Value|Pairs], [Key-[Value|Values]|Groups]) :-
    group(Pairs, Key, Values, Groups).

group([], _, [], []).
group([Key-Value|Pairs], Current, Values, Groups) :-
    (   Key == Current
    ->  Values = [Value|More],
        group(Pairs, Current, More, Groups)
    ;   Values = [],
        Groups = [Key-[Value|More]|Later],
        group(Pairs, Key, More, Later)
    ).

%!  transpose_pairs(+Pairs, -Transposed)
%   Transposed is Pairs with keys and values swapped, sorted by the new keys.
transpose_pairs(Pairs, Transposed) :-
    pairs_keys_values(Pairs, Keys, Values),
    pairs_keys_values(Swapped, Values, Keys),
    keysort(Swapped, Transposed).

%!  map_list_to_pairs(:KeyOf, +List, -Pairs)
%   Pairs has Key-Element for each element of List, where call(KeyOf, Element, Key) gives the key.
map_list_to_pairs(KeyOf, List, Pairs) :-
    maplist(KeyOf, List, Keys),
    pairs_keys_values(Pairs, Keys, List).
