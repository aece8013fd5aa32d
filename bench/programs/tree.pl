% A height-balanced search tree, written with if-then-else.

benchmark(10-6214, 410).

run(Height-Sum) :-
    fill(300, 5, leaf, Tree),
    height(Tree, Height),
    probe(1000, Tree, 0, Sum).

fill(Count, Seed, Tree0, Tree) :-
    (   Count =:= 0
    ->  Tree = Tree0
    ;   Key is (Seed * 106 + 1283) mod 6075,
        put(Tree0, Key, Count, Tree1),
        Fewer is Count - 1,
        fill(Fewer, Key, Tree1, Tree)
    ).

probe(Key, Tree, Sum0, Sum) :-
    (   Key =:= 0
    ->  Sum = Sum0
    ;   (   find(Tree, Key, Value)
        ->  Sum1 is Sum0 + Value
        ;   Sum1 = Sum0
        ),
        Next is Key - 1,
        probe(Next, Tree, Sum1, Sum)
    ).

find(node(K, V, _, Left, Right), Key, Value) :-
    (   Key < K
    ->  find(Left, Key, Value)
    ;   Key > K
    ->  find(Right, Key, Value)
    ;   Value = V
    ).

put(leaf, Key, Value, node(Key, Value, 1, leaf, leaf)).
put(node(K, V, Height, Left, Right), Key, Value, Tree) :-
    compare(Order, Key, K),
    (   Order == (<)
    ->  put(Left, Key, Value, Left1),
        balance(K, V, Left1, Right, Tree)
    ;   Order == (>)
    ->  put(Right, Key, Value, Right1),
        balance(K, V, Left, Right1, Tree)
    ;   Tree = node(K, Value, Height, Left, Right)
    ).

balance(K, V, Left, Right, Tree) :-
    lean(Left, Right, Lean),
    (   Lean > 1
    ->  Left = node(LK, LV, _, A, B),
        (   lean(A, B, Inner), Inner < 0
        ->  rotate_left(LK, LV, A, B, Left1)
        ;   Left1 = Left
        ),
        rotate_right(K, V, Left1, Right, Tree)
    ;   Lean < -1
    ->  Right = node(RK, RV, _, A, B),
        (   lean(A, B, Inner), Inner > 0
        ->  rotate_right(RK, RV, A, B, Right1)
        ;   Right1 = Right
        ),
        rotate_left(K, V, Left, Right1, Tree)
    ;   join(K, V, Left, Right, Tree)
    ).

rotate_left(K, V, A, node(RK, RV, _, B, C), Tree) :-
    join(K, V, A, B, Left),
    join(RK, RV, Left, C, Tree).

rotate_right(K, V, node(LK, LV, _, A, B), C, Tree) :-
    join(K, V, B, C, Right),
    join(LK, LV, A, Right, Tree).

join(K, V, Left, Right, node(K, V, Height, Left, Right)) :-
    height(Left, L),
    height(Right, R),
    Height is max(L, R) + 1.

lean(Left, Right, Lean) :-
    height(Left, L),
    height(Right, R),
    Lean is L - R.

height(leaf, 0).
height(node(_, _, Height, _, _), Height).
