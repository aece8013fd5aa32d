% Shaping the sequence of a goal's answers. What must outlive backtracking is kept in a term changed by nb_setarg/3.

%!  call_nth(:Goal, ?Nth)
%   Goal succeeds for the Nth time.
call_nth(Goal, Nth) :-
    (   var(Nth)
    ->  counted(Goal, Nth)
    ;   must_be(integer, Nth),
        Nth < 1
    ->  domain_error(not_less_than_one, Nth)
    ;   once(counted(Goal, Nth))
    ).

counted(Goal, Count) :-
    duplicate_term(count(0), Counter),
    call(Goal),
    increment(Counter, Count).

increment(Counter, Count) :-
    arg(1, Counter, Before),
    After is Before + 1,
    nb_setarg(1, Counter, After),
    Count = After.

%!  limit(+Count, :Goal)
%   Gives the first Count answers of Goal and looks for no more.
limit(Count, Goal) :-
    (   Count == infinite
    ->  call(Goal)
    ;   Count > 0,
        counted(Goal, Nth),
        (   Nth >= Count
        ->  !
        ;   true
        )
    ).

%!  offset(+Count, :Goal)
%   Gives the answers of Goal that come after the first Count.
offset(Count, Goal) :-
    (   Count < 0
    ->  domain_error(not_less_than_zero, Count)
    ;   counted(Goal, Nth),
        Nth > Count
    ).

%!  findnsols(+Count, @Template, :Goal, -List)
%   List has Template for the first Count answers of Goal, and on backtracking for the next Count.
findnsols(Count, Template, Goal, List) :-
    must_be(nonneg, Count),
    (   Count =:= 0
    ->  List = []
    ;   functor(Batch, batch, Count),
        duplicate_term(count(0), Counter),
        fill(Batch, Count, Counter, Template, Goal, Size),
        nb_setarg(1, Counter, 0),
        findall(Answer, ( between(1, Size, Position), arg(Position, Batch, Answer) ), Answers),
        rest_on_all(Answers, List)
    ).

% Succeeds whenever the batch is full, and once more when the answers run out, unless the last of them said so.
fill(Batch, Count, Counter, Template, Goal, Size) :-
    copy_term(Template-Goal, Answer-Copy),
    setup_call_cleanup(true, Copy, Last = true),
    increment(Counter, Size),
    '$certainty'(Certainty),
    nb_setarg(Size, Batch, Certainty-Answer),
    (   Last == true
    ->  !
    ;   Size =:= Count
    ).
fill(_, _, count(Size), _, _, Size).

rest_on_all(Answers, Items) :-
    pairs_keys_values(Answers, Certainties, Values),
    min_list([1.0|Certainties], Least),
    '$rest_on'(Least),
    Items = Values.

%!  distinct(:Goal)
%   Gives the answers of Goal, leaving out any that it has given before.
distinct(Goal) :-
    distinct(Goal, Goal).

%!  distinct(?Witness, :Goal)
%   Gives the answers of Goal, leaving out any that bind Witness as an earlier one did.
distinct(Witness, Goal) :-
    duplicate_term(root(empty), Seen),
    call(Goal),
    copy_term_nat(Witness, Key),
    copy_term(Key, Numbered),
    numbervars(Numbered, 0, _),
    term_hash(Numbered, Hash),
    add_new(1, Seen, Hash, Key).

% The keys seen so far form a tree of node(Even, Odd, Key), in which the bits of a key's hash pick its path. Such a tree
% stays shallow without rebalancing, so each new key costs one small assignment.
add_new(Branch, Parent, Hash, Key) :-
    arg(Branch, Parent, Node),
    (   Node = node(_, _, Other)
    ->  Other \=@= Key,
        Next is 1 + Hash mod 2,
        Rest is Hash >> 1,
        add_new(Next, Node, Rest, Key)
    ;   nb_setarg(Branch, Parent, node(empty, empty, Key))
    ).

%!  order_by(+Orders, :Goal)
%   Gives the answers of Goal sorted by a list of asc(Term) and desc(Term), the first counting most.
order_by(Orders, Goal) :-
    must_be(list, Orders),
    (   Orders == []
    ->  domain_error(non_empty_list, Orders)
    ;   maplist(direction, Orders, Directions, Keys)
    ),
    term_variables(Goal, Variables),
    append(Keys, [Variables, Certainty], Columns),
    Row =.. [row|Columns],
    '$survey'(Row, Goal, Certainty, Rows),
    sort_rows(Directions, 1, Rows, Sorted),
    member(Row, Sorted),
    '$rest_on'(Certainty).

direction(Order, Direction, Key) :-
    (   var(Order)
    ->  instantiation_error(Order)
    ;   Order = asc(Key)
    ->  Direction = (@=<)
    ;   Order = desc(Key)
    ->  Direction = (@>=)
    ;   domain_error(order_specifier, Order)
    ).

% Sorting is stable, so the column that counts most is sorted last.
sort_rows([], _, Rows, Rows).
sort_rows([Direction|Directions], Column, Rows, Sorted) :-
    Next is Column + 1,
    sort_rows(Directions, Next, Rows, Partly),
    sort(Column, Direction, Partly, Sorted).

%!  group_by(?By, @Template, :Goal, -Bag)
%   Bag has Template for the answers of Goal that agree on By, for each value of By in turn.
group_by(By, Template, Goal, Bag) :-
    '$survey'(By-(Certainty-Template), Goal, Certainty, Pairs),
    term_variables(Pairs, Unbound),
    bagof(Item, Unbound^member(By-Item, Pairs), Answers),
    rest_on_all(Answers, Bag).
