% Priority queues, as pairing heaps: heap(Tree, Size), where a tree is nil or t(Key, Priority, Subtrees).

%!  empty_heap(?Heap)
%   Heap holds nothing.
empty_heap(heap(nil, 0)).

%!  singleton_heap(?Heap, ?Priority, ?Key)
%   Heap holds just Key, at Priority.
singleton_heap(heap(t(Key, Priority, []), 1), Priority, Key).

%!  heap_size(+Heap, -Size)
%   Heap holds Size keys.
heap_size(heap(_, Size), Size).

%!  add_to_heap(+Heap, +Priority, ?Key, -Larger)
%   Larger is Heap with Key added at Priority.
add_to_heap(Heap, Priority, Key, Larger) :-
    singleton_heap(Single, Priority, Key),
    merge_heaps(Heap, Single, Larger).

%!  merge_heaps(+Heap, +Other, -Merged)
%   Merged holds all that the two heaps do.
merge_heaps(heap(Left, LeftSize), heap(Right, RightSize), heap(Tree, Size)) :-
    link(Left, Right, Tree),
    Size is LeftSize + RightSize.

link(nil, Tree, Tree) :- !.
link(Tree, nil, Tree) :- !.
link(Left, Right, Tree) :-
    Left = t(LeftKey, LeftPriority, LeftTrees),
    Right = t(RightKey, RightPriority, RightTrees),
    (   LeftPriority @< RightPriority
    ->  Tree = t(LeftKey, LeftPriority, [Right|LeftTrees])
    ;   Tree = t(RightKey, RightPriority, [Left|RightTrees])
    ).

%!  min_of_heap(+Heap, ?Priority, ?Key)
%   Key has the least Priority in Heap, by the standard order of terms.
min_of_heap(heap(t(Key, Priority, _), _), Priority, Key).

%!  get_from_heap(+Heap, ?Priority, ?Key, -Rest)
%   Key has the least Priority in Heap, and Rest holds everything else.
get_from_heap(heap(t(Key, Priority, Trees), Size), Priority, Key, heap(Tree, Smaller)) :-
    link_in_pairs(Trees, Tree),
    Smaller is Size - 1.

link_in_pairs([], nil).
link_in_pairs([First|Trees], Tree) :-
    (   Trees = [Second|Others]
    ->  link(First, Second, Pair),
        link_in_pairs(Others, Rest),
        link(Pair, Rest, Tree)
    ;   Tree = First
    ).

%!  list_to_heap(+Pairs, -Heap)
%   Heap holds the Priority-Key pairs of Pairs.
list_to_heap(Pairs, Heap) :-
    empty_heap(Empty),
    foldl(add_pair, Pairs, Empty, Heap).

add_pair(Priority-Key, Heap, Larger) :-
    add_to_heap(Heap, Priority, Key, Larger).

%!  heap_to_list(+Heap, -Pairs)
%   Pairs are the Priority-Key pairs of Heap, in ascending order of priority.
heap_to_list(Heap, Pairs) :-
    (   get_from_heap(Heap, Priority, Key, Rest)
    ->  Pairs = [Priority-Key|Others],
        heap_to_list(Rest, Others)
    ;   Pairs = []
    ).
