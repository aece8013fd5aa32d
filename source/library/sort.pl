% Sorting in an order of the caller's own.

%!  predsort(:Compare, +List, -Sorted)
%   Sorted is List ordered by call(Compare, Order, A, B), which gives <, > or =, with only the first of equals kept.
predsort(Compare, List, Sorted) :-
    must_be(list, List),
    length(List, Length),
    (   Length =:= 0
    ->  Sorted = []
    ;   sort_front(Length, Compare, List, [], Result)
    ->  Sorted = Result
    ).

% A merge sort of the first Count elements of List.
sort_front(Count, Compare, List, Rest, Sorted) :-
    (   Count =:= 1
    ->  List = [Element|Rest],
        Sorted = [Element]
    ;   Half is Count // 2,
        OtherHalf is Count - Half,
        sort_front(Half, Compare, List, Middle, As),
        sort_front(OtherHalf, Compare, Middle, Rest, Bs),
        merge(As, Bs, Compare, Sorted)
    ).

merge(As, Bs, Compare, Merged) :-
    (   As = [A|_], Bs = [B|_]
    ->  call(Compare, Order, A, B),
        advance(Order, As, Bs, Compare, Merged)
    ;   As == []
    ->  Merged = Bs
    ;   Merged = As
    ).

advance(<, [A|As], Bs, Compare, [A|Merged]) :-
    merge(As, Bs, Compare, Merged).
advance(=, [A|As], [_|Bs], Compare, [A|Merged]) :-
    merge(As, Bs, Compare, Merged).
advance(>, As, [B|Bs], Compare, [B|Merged]) :-
    merge(As, Bs, Compare, Merged).
