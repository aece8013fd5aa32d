% Random choices, all drawn from the generator that set_random/1 seeds.

%!  random(+Low, +High, -Number)
%   Number is at least Low and less than High, and is an integer if they both are.
random(Low, High, Number) :-
    must_be(number, Low),
    must_be(number, High),
    (   integer(Low), integer(High)
    ->  Number is Low + random(High - Low)
    ;   random(Fraction),
        Number is Low + Fraction * (High - Low)
    ).

%!  maybe
%   Succeeds half of the time.
maybe :-
    maybe(0.5).

%!  maybe(+Probability)
%   Succeeds with the given Probability, from 0 to 1.
maybe(Probability) :-
    must_be(between(0.0, 1.0), Probability),
    random(Fraction),
    Fraction < Probability.

%!  maybe(+Times, +OutOf)
%   Succeeds with a probability of Times in OutOf.
maybe(Times, OutOf) :-
    must_be(nonneg, Times),
    must_be(nonneg, OutOf),
    (   Times > OutOf
    ->  domain_error(not_less_than_zero, OutOf - Times)
    ;   random(OutOf) < Times
    ).

%!  random_member(-Element, +List)
%   Element is an element of List, chosen at random.
random_member(Element, List) :-
    must_be(list, List),
    random_position(List, Position),
    nth1(Position, List, Element).

random_position(List, Position) :-
    length(List, Length),
    Length > 0,
    random_between(1, Length, Position).

%!  random_select(?Element, ?List, ?Rest)
%   Element is at a random position of List, and Rest has the other elements.
random_select(Element, List, Rest) :-
    (   is_list(Rest), \+ is_list(List)
    ->  random_position([Element|Rest], Position)
    ;   must_be(list, List),
        random_position(List, Position)
    ),
    nth1(Position, List, Element, Rest).

%!  random_permutation(?List, ?Shuffled)
%   Shuffled has the elements of List in a random order.
random_permutation(List, Shuffled) :-
    (   is_list(Shuffled), \+ is_list(List)
    ->  shuffle(Shuffled, List)
    ;   must_be(list, List),
        shuffle(List, Shuffled)
    ).

shuffle(List, Shuffled) :-
    map_list_to_pairs(random_key, List, Pairs),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, Shuffled).

random_key(_, Key) :-
    random(Key).

%!  randset(+Count, +Max, -Set)
%   Set is an ordered set of Count random integers from 1 to Max.
randset(Count, Max, Set) :-
    must_be(nonneg, Count),
    must_be(integer, Max),
    Count =< Max,
    First is Max - Count + 1,
    findall(Limit, between(First, Max, Limit), Limits),
    empty_assoc(None),
    foldl(draw, Limits, None, Drawn),
    assoc_to_keys(Drawn, Set).

% Floyd's sampling: a number that is already taken stands for the limit, which cannot be. The cost ignores Max.
draw(Limit, Taken, Drawn) :-
    random_between(1, Limit, Number),
    (   get_assoc(Number, Taken, _)
    ->  put_assoc(Limit, Taken, true, Drawn)
    ;   put_assoc(Number, Taken, true, Drawn)
    ).

%!  randseq(+Count, +Max, -List)
%   List has Count different random integers from 1 to Max, in a random order.
randseq(Count, Max, List) :-
    randset(Count, Max, Set),
    shuffle(Set, List).
