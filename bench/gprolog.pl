% What the programs take from the list library and GNU Prolog lacks.

foldl(Goal, List, Initial, Final) :-
    fold_list(List, Goal, Initial, Final).

fold_list([], _, Final, Final).
fold_list([Item|Items], Goal, Before, Final) :-
    call(Goal, Item, Before, After),
    fold_list(Items, Goal, After, Final).
