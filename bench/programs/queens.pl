% Every way to place eight queens.

benchmark(92-[4, 2, 7, 3, 6, 8, 5, 1], 260).

run(Count-First) :-
    findall(Board, place([1, 2, 3, 4, 5, 6, 7, 8], [], Board), Boards),
    length(Boards, Count),
    Boards = [First|_].

place([], Board, Board).
place(Rows, Placed, Board) :-
    pick(Row, Rows, Others),
    safe(Placed, Row, 1),
    place(Others, [Row|Placed], Board).

pick(X, [X|Xs], Xs).
pick(X, [Y|Ys], [Y|Zs]) :-
    pick(X, Ys, Zs).

safe([], _, _).
safe([Queen|Queens], Row, Distance) :-
    Row =\= Queen + Distance,
    Row =\= Queen - Distance,
    Further is Distance + 1,
    safe(Queens, Row, Further).
