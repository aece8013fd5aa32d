% Who owns the zebra? Unification and backtracking, searched to the end.

benchmark([japanese-norwegian], 410).

run(Answers) :-
    findall(Owner-Drinker, puzzle(Owner, Drinker), Answers).

% house(Colour, Nationality, Pet, Drink, Instrument)
puzzle(Owner, Drinker) :-
    Street = [_, _, _, _, _],
    in(house(red, english, _, _, _), Street),
    in(house(_, spanish, dog, _, _), Street),
    in(house(green, _, _, coffee, _), Street),
    in(house(_, ukrainian, _, tea, _), Street),
    left_of(house(ivory, _, _, _, _), house(green, _, _, _, _), Street),
    in(house(_, _, snails, _, oboe), Street),
    in(house(yellow, _, _, _, cello), Street),
    Street = [_, _, house(_, _, _, milk, _), _, _],
    Street = [house(_, norwegian, _, _, _)|_],
    beside(house(_, _, _, _, harp), house(_, _, fox, _, _), Street),
    beside(house(_, _, _, _, cello), house(_, _, horse, _, _), Street),
    in(house(_, _, _, juice, flute), Street),
    in(house(_, japanese, _, _, piano), Street),
    beside(house(_, norwegian, _, _, _), house(blue, _, _, _, _), Street),
    in(house(_, Owner, zebra, _, _), Street),
    in(house(_, Drinker, _, water, _), Street).

in(X, [X|_]).
in(X, [_|Xs]) :-
    in(X, Xs).

left_of(Left, Right, [Left, Right|_]).
left_of(Left, Right, [_|Houses]) :-
    left_of(Left, Right, Houses).

beside(A, B, Street) :-
    left_of(A, B, Street).
beside(A, B, Street) :-
    left_of(B, A, Street).
