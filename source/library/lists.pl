% Lists. Many helpers take the tail of a list ahead of its head: looking one cell ahead lets the last answer leave no
% choice point.

%!  member(?Element, ?List)
%   Element is one of the elements of List.
member(Element, [Head|Tail]) :-
    member(Tail, Head, Element).

member(_, Element, Element).
member([Head|Tail], _, Element) :-
    member(Tail, Head, Element).

%!  append(?Front, ?Back, ?Whole)
%   Whole is Front followed by Back.
append([], Back, Back).
append([Head|Front], Back, [Head|Whole]) :-
    append(Front, Back, Whole).

%!  append(+Lists, ?Whole)
%   Whole is all of Lists, one after another.
append(Lists, Whole) :-
    must_be(list, Lists),
    join(Lists, Whole).

join([], []).
join([List|Lists], Whole) :-
    append(List, Rest, Whole),
    join(Lists, Rest).

%!  prefix(?Front, ?Whole)
%   Whole begins with the elements of Front.
prefix(Front, Whole) :-
    append(Front, _, Whole).

%!  select(?Element, ?List, ?Rest)
%   Rest is List without one occurrence of Element.
select(Element, [Head|Tail], Rest) :-
    take(Tail, Head, Element, Rest).

take(Tail, Element, Element, Tail).
take([Next|Tail], Head, Element, [Head|Rest]) :-
    take(Tail, Next, Element, Rest).

%!  selectchk(?Element, ?List, ?Rest)
%   Rest is List without the first element that unifies with Element.
selectchk(Element, List, Rest) :-
    select(Element, List, Others),
    !,
    Rest = Others.

%!  select(?Old, ?List, ?New, ?Changed)
%   Changed is List with one occurrence of Old replaced by New.
select(Old, [Old|Tail], New, [New|Tail]).
select(Old, [Head|Tail], New, [Head|Changed]) :-
    select(Old, Tail, New, Changed).

%!  selectchk(?Old, ?List, ?New, ?Changed)
%   Changed is List with the first element that unifies with Old replaced by New.
selectchk(Old, List, New, Changed) :-
    select(Old, List, New, Changed),
    !.

%!  nextto(?First, ?Second, ?List)
%   Second comes straight after First in List.
nextto(First, Second, [First, Second|_]).
nextto(First, Second, [_|Tail]) :-
    nextto(First, Second, Tail).

%!  delete(+List, @Pattern, -Rest)
%   Rest is List without any of the elements that unify with Pattern.
delete([], _, []).
delete([Head|Tail], Pattern, Rest) :-
    (   Head \= Pattern
    ->  Rest = [Head|Others]
    ;   Rest = Others
    ),
    delete(Tail, Pattern, Others).

%!  nth0(?Index, ?List, ?Element)
%   Element is at position Index of List, counting from 0.
nth0(Index, List, Element) :-
    nth(0, Index, List, Element).

%!  nth1(?Index, ?List, ?Element)
%   Element is at position Index of List, counting from 1.
nth1(Index, List, Element) :-
    nth(1, Index, List, Element).

nth(Base, Index, List, Element) :-
    (   var(Index)
    ->  List = [Head|Tail],
        numbered(Tail, Head, Base, Index, Element)
    ;   integer(Index)
    ->  Distance is Index - Base,
        Distance >= 0,
        element_at(List, Distance, Element)
    ;   type_error(integer, Index)
    ).

numbered(_, Element, Index, Index, Element).
numbered([Head|Tail], _, Position, Index, Element) :-
    Next is Position + 1,
    numbered(Tail, Head, Next, Index, Element).

element_at([Head|Tail], Distance, Element) :-
    (   Distance =:= 0
    ->  Element = Head
    ;   Nearer is Distance - 1,
        element_at(Tail, Nearer, Element)
    ).

%!  nth0(?Index, ?List, ?Element, ?Rest)
%   Element is at position Index of List, counting from 0, and Rest holds the other elements.
nth0(Index, List, Element, Rest) :-
    nth(0, nonneg, Index, List, Element, Rest).

%!  nth1(?Index, ?List, ?Element, ?Rest)
%   Element is at position Index of List, counting from 1, and Rest holds the other elements.
nth1(Index, List, Element, Rest) :-
    nth(1, positive_integer, Index, List, Element, Rest).

nth(Base, Type, Index, List, Element, Rest) :-
    (   var(Index)
    ->  take_numbered(List, Base, Index, Element, Rest)
    ;   integer(Index), Index >= Base
    ->  Distance is Index - Base,
        take_at(List, Distance, Element, Rest)
    ;   type_error(Type, Index)
    ).

take_numbered([Element|Rest], Index, Index, Element, Rest).
take_numbered([Head|Tail], Position, Index, Element, [Head|Rest]) :-
    Next is Position + 1,
    take_numbered(Tail, Next, Index, Element, Rest).

take_at([Head|Tail], Distance, Element, Rest) :-
    (   Distance =:= 0
    ->  Element = Head,
        Rest = Tail
    ;   Nearer is Distance - 1,
        Rest = [Head|Others],
        take_at(Tail, Nearer, Element, Others)
    ).

%!  last(?List, ?Last)
%   Last is the last element of List.
last([Head|Tail], Last) :-
    last(Tail, Head, Last).

last([], Last, Last).
last([Head|Tail], _, Last) :-
    last(Tail, Head, Last).

%!  proper_length(@List, -Length)
%   List is a complete list of Length elements.
proper_length(List, Length) :-
    is_list(List),
    length(List, Length).

%!  same_length(?List, ?Other)
%   List and Other have the same number of elements.
same_length([], []).
same_length([_|Tail], [_|Other]) :-
    same_length(Tail, Other).

%!  reverse(?List, ?Reversed)
%   Reversed has the elements of List in the opposite order.
reverse(List, Reversed) :-
    (   is_list(List)
    ->  true
    ;   same_length(List, Reversed)
    ),
    reverse_onto(List, [], Reversed).

reverse_onto([], Reversed, Reversed).
reverse_onto([Head|Tail], Seen, Reversed) :-
    reverse_onto(Tail, [Head|Seen], Reversed).

%!  permutation(?List, ?Permuted)
%   Permuted has the elements of List in some order.
permutation(List, Permuted) :-
    must_be(list_or_partial_list, List),
    must_be(list_or_partial_list, Permuted),
    same_length(List, Permuted),
    arrange(List, Permuted).

arrange([], []).
arrange([Head|Tail], [First|Permuted]) :-
    take(Tail, Head, First, Rest),
    arrange(Rest, Permuted).

%!  flatten(+Nested, -Flat)
%   Flat has the elements of Nested, and of the lists within it, as one list without nesting.
flatten(Nested, Flat) :-
    leaves(Nested, Leaves, []),
    Flat = Leaves.

leaves(Term, Leaves, Rest) :-
    (   Term == []
    ->  Leaves = Rest
    ;   nonvar(Term), Term = [Head|Tail]
    ->  leaves(Head, Leaves, Middle),
        leaves(Tail, Middle, Rest)
    ;   Leaves = [Term|Rest]
    ).

%!  clumped(+List, -Runs)
%   Runs has an Element-Count pair for each run of identical elements in List.
clumped([], []).
clumped([Head|Tail], Runs) :-
    runs(Tail, Head, 1, Runs).

runs([], Element, Count, [Element-Count]).
runs([Head|Tail], Element, Count, Runs) :-
    (   Head == Element
    ->  Longer is Count + 1,
        runs(Tail, Element, Longer, Runs)
    ;   Runs = [Element-Count|Later],
        runs(Tail, Head, 1, Later)
    ).

%!  max_member(-Max, +List)
%   Max is the element of List that comes last in the standard order of terms.
max_member(Max, List) :-
    max_member(@=<, Max, List).

%!  min_member(-Min, +List)
%   Min is the element of List that comes first in the standard order of terms.
min_member(Min, List) :-
    min_member(@=<, Min, List).

%!  max_member(:AtMost, -Max, +List)
%   Max is the greatest element of List, where call(AtMost, X, Y) says that X is no greater than Y.
max_member(AtMost, Max, [Head|Tail]) :-
    foldl(greater(AtMost), Tail, Head, Max).

greater(AtMost, Element, Best, Greater) :-
    (   call(AtMost, Element, Best)
    ->  Greater = Best
    ;   Greater = Element
    ).

%!  min_member(:AtMost, -Min, +List)
%   Min is the least element of List, where call(AtMost, X, Y) says that X is no greater than Y.
min_member(AtMost, Min, [Head|Tail]) :-
    foldl(lesser(AtMost), Tail, Head, Min).

lesser(AtMost, Element, Best, Lesser) :-
    (   call(AtMost, Best, Element)
    ->  Lesser = Best
    ;   Lesser = Element
    ).

%!  sum_list(+Numbers, -Sum)
%!  sumlist(+Numbers, -Sum)
%   Sum is the total of Numbers.
sum_list(Numbers, Sum) :-
    sum_list(Numbers, 0, Sum).

sumlist(Numbers, Sum) :-
    sum_list(Numbers, 0, Sum).

sum_list([], Sum, Sum).
sum_list([Number|Numbers], SoFar, Sum) :-
    Next is SoFar + Number,
    sum_list(Numbers, Next, Sum).

%!  max_list(+Numbers, -Max)
%   Max is the largest of Numbers.
max_list([Number|Numbers], Max) :-
    max_list(Numbers, Number, Max).

max_list([], Max, Max).
max_list([Number|Numbers], SoFar, Max) :-
    Next is max(SoFar, Number),
    max_list(Numbers, Next, Max).

%!  min_list(+Numbers, -Min)
%   Min is the smallest of Numbers.
min_list([Number|Numbers], Min) :-
    min_list(Numbers, Number, Min).

min_list([], Min, Min).
min_list([Number|Numbers], SoFar, Min) :-
    Next is min(SoFar, Number),
    min_list(Numbers, Next, Min).

%!  is_set(@List)
%   List is a complete list with no two identical elements.
is_set(List) :-
    proper_length(List, Length),
    sort(List, Distinct),
    length(Distinct, Length).

%!  list_to_set(+List, -Set)
%   Set is List with only the first of any identical elements.
list_to_set(List, Set) :-
    must_be(list, List),
    with_positions(List, 0, Numbered),
    sort(1, @<, Numbered, Firsts),
    sort(2, @<, Firsts, InOrder),
    pairs_keys(InOrder, Set).

with_positions([], _, []).
with_positions([Head|Tail], Position, [Head-Position|Numbered]) :-
    Next is Position + 1,
    with_positions(Tail, Next, Numbered).

%!  intersection(+Set, +Other, -Common)
%   Common has the elements of Set that are also in Other.
intersection([], _, []).
intersection([Head|Tail], Other, Common) :-
    (   memberchk(Head, Other)
    ->  Common = [Head|Rest]
    ;   Common = Rest
    ),
    intersection(Tail, Other, Rest).

%!  subtract(+Set, +Other, -Difference)
%   Difference has the elements of Set that are not in Other.
subtract(Set, Other, Difference) :-
    missing(Set, Other, Difference, []).

%!  union(+Set, +Other, -Union)
%   Union has the elements of Set that are not in Other, followed by those of Other.
union(Set, Other, Union) :-
    missing(Set, Other, Union, Other).

missing([], _, End, End).
missing([Head|Tail], Other, Missing, End) :-
    (   memberchk(Head, Other)
    ->  Missing = Rest
    ;   Missing = [Head|Rest]
    ),
    missing(Tail, Other, Rest, End).

%!  subset(+Subset, +Set)
%   Every element of Subset is in Set.
subset([], _).
subset([Head|Tail], Set) :-
    memberchk(Head, Set),
    subset(Tail, Set).
