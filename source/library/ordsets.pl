% Sets as lists in the standard order of terms, without duplicates.

%!  list_to_ord_set(+List, -Set)
%   Set is the ordered set of the elements of List.
list_to_ord_set(List, Set) :-
    sort(List, Set).

%!  is_ordset(@Term)
%   Term is a list in strictly ascending standard order.
is_ordset(Term) :-
    is_list(Term),
    sort(Term, Sorted),
    Sorted == Term.

%!  ord_empty(?Set)
%   Set has no elements.
ord_empty([]).

%!  ord_seteq(+Set, +Other)
%   The ordered sets Set and Other have the same elements.
ord_seteq(Set, Other) :-
    Set == Other.

%!  ord_memberchk(@Element, +Set)
%   Element is in the ordered set Set.
ord_memberchk(Element, [Head|Tail]) :-
    (   Element @> Head
    ->  ord_memberchk(Element, Tail)
    ;   Element == Head
    ).

%!  ord_add_element(+Set, @Element, -Larger)
%   Larger is the ordered set Set with Element in it.
ord_add_element(Set, Element, Larger) :-
    unite(Set, Element, [], Larger).

%!  ord_del_element(+Set, @Element, -Smaller)
%   Smaller is the ordered set Set without Element.
ord_del_element(Set, Element, Smaller) :-
    without(Set, Element, [], Smaller).

%!  ord_selectchk(@Element, ?Set, ?Rest)
%   Element is in the ordered set Set, and Rest has its other elements.
ord_selectchk(Element, Set, Rest) :-
    (   is_list(Set)
    ->  ord_memberchk(Element, Set),
        ord_del_element(Set, Element, Rest)
    ;   \+ ord_memberchk(Element, Rest),
        ord_add_element(Rest, Element, Set)
    ).

%!  ord_union(+Set, +Other, -Union)
%   Union has the elements that are in either of two ordered sets.
ord_union([], Set, Set).
ord_union([A|As], Bs, Union) :-
    unite(Bs, A, As, Union).

unite([], A, As, [A|As]).
unite([B|Bs], A, As, [Least|Union]) :-
    (   B @< A
    ->  Least = B,
        unite(Bs, A, As, Union)
    ;   B == A
    ->  Least = A,
        ord_union(As, Bs, Union)
    ;   Least = A,
        unite(As, B, Bs, Union)
    ).

%!  ord_union(+Sets, -Union)
%   Union has the elements that are in any of a list of ordered sets.
ord_union(Sets, Union) :-
    append(Sets, Elements),
    sort(Elements, Union).

%!  ord_union(+Set, +Other, -Union, -New)
%   Union is the union of two ordered sets, and New has the elements that only Other brings to it.
ord_union(Set, Other, Union, New) :-
    ord_union(Set, Other, Union),
    ord_subtract(Other, Set, New).

%!  ord_subtract(+Set, +Other, -Difference)
%   Difference has the elements of the ordered set Set that are not in the ordered set Other.
ord_subtract(Set, Other, Difference) :-
    remove_all(Other, Set, Difference).

remove_all([], As, As).
remove_all([B|Bs], As, Difference) :-
    without(As, B, Bs, Difference).

without([], _, _, []).
without([A|As], B, Bs, Difference) :-
    (   A @< B
    ->  Difference = [A|Rest],
        without(As, B, Bs, Rest)
    ;   A == B
    ->  remove_all(Bs, As, Difference)
    ;   remove_all(Bs, [A|As], Difference)
    ).

%!  ord_intersection(+Set, +Other, -Common)
%!  ord_intersect(+Set, +Other, -Common)
%   Common has the elements that are in both of two ordered sets.
ord_intersection([], _, []).
ord_intersection([A|As], Bs, Common) :-
    meet(Bs, A, As, Common).

ord_intersect(Set, Other, Common) :-
    ord_intersection(Set, Other, Common).

meet([], _, _, []).
meet([B|Bs], A, As, Common) :-
    (   B @< A
    ->  meet(Bs, A, As, Common)
    ;   B == A
    ->  Common = [A|Rest],
        ord_intersection(As, Bs, Rest)
    ;   meet(As, B, Bs, Common)
    ).

%!  ord_intersection(+Sets, -Common)
%   Common has the elements that are in every one of a list of ordered sets.
ord_intersection([Set|Sets], Common) :-
    foldl(ord_intersection, Sets, Set, Common).

%!  ord_intersection(+Set, +Other, -Common, -Rest)
%   Common is the intersection of two ordered sets, and Rest has the other elements of Other.
ord_intersection(Set, Other, Common, Rest) :-
    ord_intersection(Set, Other, Common),
    ord_subtract(Other, Set, Rest).

%!  ord_symdiff(+Set, +Other, -Difference)
%   Difference has the elements that are in just one of two ordered sets.
ord_symdiff(Set, Other, Difference) :-
    ord_subtract(Set, Other, OnlyInSet),
    ord_subtract(Other, Set, OnlyInOther),
    ord_union(OnlyInSet, OnlyInOther, Difference).

%!  ord_subset(+Subset, +Set)
%   Every element of the ordered set Subset is in the ordered set Set.
ord_subset(Subset, Set) :-
    ord_subtract(Subset, Set, []).

%!  ord_disjoint(+Set, +Other)
%   Two ordered sets have no element in common.
ord_disjoint(Set, Other) :-
    ord_intersection(Set, Other, []).

%!  ord_intersect(+Set, +Other)
%   Two ordered sets have an element in common.
ord_intersect(Set, Other) :-
    \+ ord_disjoint(Set, Other).
