% State-space search. There is one loop, and a strategy is the order in which its frontier gives up nodes. The loop is kept
% out of the record and the plan that it finds is then proved, so that a proof shows those moves alone.
%
% A node is State-Moves, where Moves are the Action-State pairs that lead to it, the last first.

%!  search(+Strategy, :Move, +Start, :IsGoal, -Actions)
%   Actions lead from Start to a state for which `call(IsGoal, State)` holds, by `call(Move, State, Action, Next)`.
%   Strategy is `depth_first`, `breadth_first`, `iterative_deepening` or `best_first(Heuristic)`, with
%   `call(Heuristic, State, Estimate)`. No state is visited twice, so there is one plan for each goal state.
search(Strategy, Move, Start, IsGoal, Actions) :-
    must_be(nonvar, Strategy),
    strip_module(Move, Module, _),
    (   empty_frontier(Strategy, Module, Frontier)
    ->  empty_assoc(Visited)
    ;   domain_error(search_strategy, Strategy)
    ),
    '$unrecorded'(visit(Start-[], Frontier, Visited, Move, IsGoal, Moves)),
    reverse(Moves, Plan),
    pairs_keys(Plan, Actions),
    '$for_the_record'(prove_plan(Plan, Move, Start, IsGoal)).

prove_plan(Plan, Move, Start, IsGoal) :-
    foldl(prove_move(Move), Plan, Start, End),
    ignore(call(IsGoal, End)).

% Move is called as the search called it. The plan stands even if it now answers otherwise, as a random one may.
prove_move(Move, Action-Next, State, Next) :-
    ignore((call(Move, State, Taken, Reached), Taken-Reached = Action-Next)).

visit(State-Moves, Frontier, Visited0, Move, IsGoal, Solution) :-
    key(State, Key),
    put_assoc(Key, Visited0, visited, Visited),
    (   (call(IsGoal, State) -> true),
        Solution = Moves
    ;   expand(State-Moves, Frontier, Visited, Move, IsGoal, Solution)
    ).

expand(State-Moves, Frontier0, Visited, Move, IsGoal, Solution) :-
    '$survey'(Action-Next, (call(Move, State, Action, Next), is_new(Next, Visited)), _, Steps),
    maplist(child(Moves), Steps, Children),
    add_nodes(Frontier0, Children, Frontier1),
    take_new(Frontier1, Visited, Node, Frontier),
    visit(Node, Frontier, Visited, Move, IsGoal, Solution).

child(Moves, Action-State, State-[Action-State|Moves]).

take_new(Frontier0, Visited, Node, Frontier) :-
    take_node(Frontier0, State-Moves, Frontier1),
    (   is_new(State, Visited)
    ->  Node-Frontier = (State-Moves)-Frontier1
    ;   take_new(Frontier1, Visited, Node, Frontier)
    ).

is_new(State, Visited) :-
    key(State, Key),
    \+ get_assoc(Key, Visited, _).

% States that differ only in the names of their variables are the same.
key(State, Key) :-
    (   ground(State)
    ->  Key = State
    ;   copy_term(State, Key, _),
        numbervars(Key, 0, _)
    ).

% Since no state is revisited, each round of iterative deepening resumes from the states at the last round's bound. That is
% the order of breadth-first search.
empty_frontier(depth_first, _, stack([])).
empty_frontier(breadth_first, _, levels([], [])).
empty_frontier(iterative_deepening, _, levels([], [])).
empty_frontier(best_first(Heuristic), Module, ranked(Module:Heuristic, 0, Heap)) :-
    must_be(callable, Heuristic),
    empty_heap(Heap).

add_nodes(stack(Older), Nodes, stack(Stack)) :-
    append(Nodes, Older, Stack).
add_nodes(levels(Level, Deeper0), Nodes, levels(Level, Deeper)) :-
    reverse(Nodes, Reversed),
    append(Reversed, Deeper0, Deeper).
add_nodes(ranked(Heuristic, Count0, Heap0), Nodes, ranked(Heuristic, Count, Heap)) :-
    foldl(rank(Heuristic), Nodes, Count0-Heap0, Count-Heap).

% The count breaks ties in favour of the older node. A state with no estimate is a dead end.
rank(Heuristic, State-Moves, Count0-Heap0, Count-Heap) :-
    Count is Count0 + 1,
    (   call(Heuristic, State, Estimate)
    ->  Priority is float(Estimate),
        add_to_heap(Heap0, Priority-Count, State-Moves, Heap)
    ;   Heap = Heap0
    ).

take_node(stack([Node|Stack]), Node, stack(Stack)).
take_node(levels(Level, Deeper), Node, Frontier) :-
    (   Level = [Node|Others]
    ->  Frontier = levels(Others, Deeper)
    ;   reverse(Deeper, [Node|Others]),
        Frontier = levels(Others, [])
    ).
take_node(ranked(Heuristic, Count, Heap0), Node, ranked(Heuristic, Count, Heap)) :-
    get_from_heap(Heap0, _, Node, Heap).
