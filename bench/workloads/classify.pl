% Gives each case the first class that establish/1 can prove, and adds up the classes.

run(Sum) :-
    findall(Class, (case(Case), classify(Case, Class)), Classes),
    sum_list(Classes, Sum).

classify(Case, Class) :-
    establish(class(Case, Class)),
    !.
classify(_, 0).
