% Looks parcels up by each argument in turn. The first look-up is timed apart,
% as it may build an index.

look_ups(Facts, Count) :-
    timed(first_1, look_up(1, Facts, 1)),
    timed(later_1, look_up(1, Facts, Count)),
    timed(first_2, look_up(2, Facts, 1)),
    timed(later_2, look_up(2, Facts, Count)),
    timed(first_3, look_up(3, Facts, 1)),
    timed(later_3, look_up(3, Facts, Count)).

look_up(Argument, Facts, Count) :-
    forall(between(1, Count, N), (Id is N * 7919 mod Facts, found(Argument, Id))).

% Each key belongs to some parcel, and must lead back to it.
found(1, Id) :-
    parcel(Id, _, Code),
    Code =:= Id * 7 + 3.
found(2, Id) :-
    Number is Id // 10,
    atom_concat(customer_, Number, Customer),
    parcel(Found, Customer, _),
    Found =:= Id.
found(3, Id) :-
    Code is Id * 7 + 3,
    parcel(Found, _, Code),
    Found =:= Id.
