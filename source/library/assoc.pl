% Association lists, as AVL trees. A tree is t, or t(Key, Value, Balance, Left, Right), where Balance is < when Left is
% one level deeper than Right, > when Right is, and - when they are level.

%!  empty_assoc(?Assoc)
%   Assoc has no keys.
empty_assoc(t).

%!  is_assoc(@Term)
%   Term is a balanced association list with its keys in order.
is_assoc(Term) :-
    balanced(Term, _),
    assoc_to_keys(Term, Keys),
    is_ordset(Keys).

balanced(Tree, Height) :-
    (   Tree == t
    ->  Height = 0
    ;   nonvar(Tree),
        Tree = t(_, _, Balance, Left, Right),
        balanced(Left, LeftHeight),
        balanced(Right, RightHeight),
        balance(LeftHeight, RightHeight, Expected, Height),
        Balance == Expected
    ).

balance(LeftHeight, RightHeight, Balance, Height) :-
    Difference is RightHeight - LeftHeight,
    tilt(Difference, Balance),
    Height is max(LeftHeight, RightHeight) + 1.

tilt(-1, <).
tilt(0, -).
tilt(1, >).

must_be_assoc(Term) :-
    (   var(Term)
    ->  instantiation_error(Term)
    ;   Term = t(_, _, _, _, _)
    ->  true
    ;   Term == t
    ->  true
    ;   type_error(btree, Term)
    ).

%!  get_assoc(+Key, +Assoc, ?Value)
%   Assoc holds Value under Key.
get_assoc(Key, Assoc, Value) :-
    must_be_assoc(Assoc),
    look_up(Assoc, Key, Value).

look_up(t(Here, Held, _, Left, Right), Key, Value) :-
    (   Key == Here
    ->  Value = Held
    ;   Key @< Here
    ->  look_up(Left, Key, Value)
    ;   look_up(Right, Key, Value)
    ).

%!  get_assoc(+Key, +Assoc, ?Old, -Changed, ?New)
%   Assoc holds Old under Key, and Changed is the same but for holding New there.
get_assoc(Key, Assoc, Old, Changed, New) :-
    get_assoc(Key, Assoc, Old),
    insert(Assoc, Key, New, Changed, _).

%!  gen_assoc(?Key, +Assoc, ?Value)
%   Assoc holds Value under Key, for each key in ascending order.
gen_assoc(Key, Assoc, Value) :-
    (   ground(Key)
    ->  get_assoc(Key, Assoc, Value)
    ;   must_be_assoc(Assoc),
        entry(Assoc, Key, Value)
    ).

entry(t(Here, Held, _, Left, Right), Key, Value) :-
    (   entry(Left, Key, Value)
    ;   Key = Here, Value = Held
    ;   entry(Right, Key, Value)
    ).

%!  min_assoc(+Assoc, -Key, -Value)
%   Key is the smallest key of Assoc, and Value is held under it.
min_assoc(t(Here, Held, _, Left, _), Key, Value) :-
    (   Left == t
    ->  Key = Here, Value = Held
    ;   min_assoc(Left, Key, Value)
    ).

%!  max_assoc(+Assoc, -Key, -Value)
%   Key is the largest key of Assoc, and Value is held under it.
max_assoc(t(Here, Held, _, _, Right), Key, Value) :-
    (   Right == t
    ->  Key = Here, Value = Held
    ;   max_assoc(Right, Key, Value)
    ).

%!  assoc_to_list(+Assoc, -Pairs)
%   Pairs are the Key-Value pairs of Assoc, in ascending order of key.
assoc_to_list(Assoc, Pairs) :-
    pairs(Assoc, Pairs, []).

pairs(t, End, End).
pairs(t(Key, Value, _, Left, Right), Pairs, End) :-
    pairs(Left, Pairs, [Key-Value|Later]),
    pairs(Right, Later, End).

%!  assoc_to_keys(+Assoc, -Keys)
%   Keys are the keys of Assoc, in ascending order.
assoc_to_keys(Assoc, Keys) :-
    assoc_to_list(Assoc, Pairs),
    pairs_keys(Pairs, Keys).

%!  assoc_to_values(+Assoc, -Values)
%   Values are the values of Assoc, in ascending order of key.
assoc_to_values(Assoc, Values) :-
    assoc_to_list(Assoc, Pairs),
    pairs_values(Pairs, Values).

%!  list_to_assoc(+Pairs, -Assoc)
%   Assoc holds the Key-Value pairs of Pairs, whose keys must all differ.
list_to_assoc(Pairs, Assoc) :-
    keysort(Pairs, Sorted),
    (   build_ordered(Sorted, Tree)
    ->  Assoc = Tree
    ;   domain_error(unique_key_pairs, Pairs)
    ).

%!  ord_list_to_assoc(+Pairs, -Assoc)
%   Assoc holds the Key-Value pairs of Pairs, whose keys must be in strictly ascending order.
ord_list_to_assoc(Pairs, Assoc) :-
    must_be(list, Pairs),
    (   build_ordered(Pairs, Tree)
    ->  Assoc = Tree
    ;   domain_error(key_ordered_pairs, Pairs)
    ).

build_ordered(Pairs, Tree) :-
    pairs_keys(Pairs, Keys),
    is_ordset(Keys),
    length(Pairs, Size),
    build(Size, Pairs, [], Tree, _).

build(Size, Pairs, Unused, Tree, Height) :-
    (   Size =:= 0
    ->  Unused = Pairs, Tree = t, Height = 0
    ;   LeftSize is Size // 2,
        RightSize is Size - LeftSize - 1,
        build(LeftSize, Pairs, [Key-Value|Later], Left, LeftHeight),
        build(RightSize, Later, Unused, Right, RightHeight),
        balance(LeftHeight, RightHeight, Balance, Height),
        Tree = t(Key, Value, Balance, Left, Right)
    ).

%!  map_assoc(:Goal, +Assoc)
%   Goal holds for every value of Assoc.
map_assoc(Goal, Assoc) :-
    assoc_to_values(Assoc, Values),
    maplist(Goal, Values).

%!  map_assoc(:Goal, +Assoc, ?Mapped)
%   Mapped has the keys of Assoc, and call(Goal, Old, New) relates their values.
map_assoc(Goal, Assoc, Mapped) :-
    map(Assoc, Goal, Mapped).

map(t, _, t).
map(t(Key, Old, Balance, Left, Right), Goal, t(Key, New, Balance, NewLeft, NewRight)) :-
    map(Left, Goal, NewLeft),
    call(Goal, Old, New),
    map(Right, Goal, NewRight).

%!  put_assoc(+Key, +Assoc, ?Value, -Changed)
%   Changed is Assoc with Value under Key, in place of anything that was there.
put_assoc(Key, Assoc, Value, Changed) :-
    must_be_assoc(Assoc),
    insert(Assoc, Key, Value, Changed, _).

% The last argument of insert/5 and of the removals tells whether the tree's height is the same, taller or shorter.
insert(t, Key, Value, t(Key, Value, -, t, t), taller).
insert(t(Here, Held, Balance, Left, Right), Key, Value, Tree, Height) :-
    (   Key == Here
    ->  Tree = t(Here, Value, Balance, Left, Right),
        Height = same
    ;   Key @< Here
    ->  insert(Left, Key, Value, NewLeft, Change),
        rebalance(Change, <, t(Here, Held, Balance, NewLeft, Right), Tree, Height)
    ;   insert(Right, Key, Value, NewRight, Change),
        rebalance(Change, >, t(Here, Held, Balance, Left, NewRight), Tree, Height)
    ).

%!  del_assoc(+Key, +Assoc, ?Value, -Rest)
%   Assoc holds Value under Key, and Rest holds everything else.
del_assoc(Key, Assoc, Value, Rest) :-
    remove(Assoc, Key, Value, Rest, _).

remove(t(Here, Held, Balance, Left, Right), Key, Value, Tree, Height) :-
    (   Key @< Here
    ->  remove(Left, Key, Value, NewLeft, Change),
        rebalance(Change, <, t(Here, Held, Balance, NewLeft, Right), Tree, Height)
    ;   Key @> Here
    ->  remove(Right, Key, Value, NewRight, Change),
        rebalance(Change, >, t(Here, Held, Balance, Left, NewRight), Tree, Height)
    ;   Right == t
    ->  Value = Held, Tree = Left, Height = shorter
    ;   Value = Held,
        remove_min(Right, NextKey, NextValue, NewRight, Change),
        rebalance(Change, >, t(NextKey, NextValue, Balance, Left, NewRight), Tree, Height)
    ).

remove_min(Tree, Key, Value, Rest, Height) :-
    min_assoc(Tree, Key, Value),
    remove(Tree, Key, _, Rest, Height).

%!  del_min_assoc(+Assoc, ?Key, ?Value, -Rest)
%   Key is the smallest key of Assoc, Value is held under it, and Rest holds everything else.
del_min_assoc(Assoc, Key, Value, Rest) :-
    remove_min(Assoc, Key, Value, Rest, _).

%!  del_max_assoc(+Assoc, ?Key, ?Value, -Rest)
%   Key is the largest key of Assoc, Value is held under it, and Rest holds everything else.
del_max_assoc(Assoc, Key, Value, Rest) :-
    max_assoc(Assoc, Key, Value),
    remove(Assoc, Key, _, Rest, _).

% rebalance(+Change, +Side, +Node, -Tree, -Height): the height of the branch on Side of Node has made this Change.
rebalance(same, _, Tree, Tree, same).
rebalance(taller, Side, Node, Tree, Height) :-
    lean(Node, Side, Tree),
    (   Tree = t(_, _, -, _, _)
    ->  Height = same
    ;   Height = taller
    ).
rebalance(shorter, Side, Node, Tree, Height) :-
    opposite(Side, Other),
    lean(Node, Other, Tree),
    (   Tree = t(_, _, -, _, _)
    ->  Height = shorter
    ;   Height = same
    ).

opposite(<, >).
opposite(>, <).

% The node leans one step further towards Side, and is rotated if that is a step too far.
lean(t(Key, Value, Balance, Left, Right), Side, Tree) :-
    (   Balance == (-)
    ->  Tree = t(Key, Value, Side, Left, Right)
    ;   Balance \== Side
    ->  Tree = t(Key, Value, -, Left, Right)
    ;   Side == (<)
    ->  Left = t(K, V, Tilt, Outer, Inner),
        rotate_right(Tilt, Outer, K-V, Inner, Key-Value, Right, Tree)
    ;   Right = t(K, V, Tilt, Inner, Outer),
        rotate_left(Tilt, Left, Key-Value, Inner, K-V, Outer, Tree)
    ).

% The first argument is the balance of the deep branch. Subtrees (A to D) and entries follow in the order of their keys.
rotate_right(<, A, K1-V1, B, K2-V2, C, t(K1, V1, -, A, t(K2, V2, -, B, C))).
rotate_right(-, A, K1-V1, B, K2-V2, C, t(K1, V1, >, A, t(K2, V2, <, B, C))).
rotate_right(>, A, First, Inner, Last, D, Tree) :-
    lift(Inner, A, First, Last, D, Tree).

rotate_left(>, A, K1-V1, B, K2-V2, C, t(K2, V2, -, t(K1, V1, -, A, B), C)).
rotate_left(-, A, K1-V1, B, K2-V2, C, t(K2, V2, <, t(K1, V1, >, A, B), C)).
rotate_left(<, A, First, Inner, Last, D, Tree) :-
    lift(Inner, A, First, Last, D, Tree).

% A double rotation: the inner grandchild becomes the root.
lift(t(K2, V2, Tilt, B, C), A, K1-V1, K3-V3, D, t(K2, V2, -, t(K1, V1, Low, A, B), t(K3, V3, High, C, D))) :-
    after_lift(Tilt, Low, High).

after_lift(<, -, >).
after_lift(-, -, -).
after_lift(>, <, -).
