% A lending library in the rule language: who may borrow what, and who owes a fine.
% Try: may_borrow(nadia, Title).
%
% Also try  whynot(may_borrow(tomas, kidnapped)).   fine(Name, Barcode, Amount).   assertz(loan(105, nadia, 130)).
% The relations, rules and constraints are in library.rules. These are its rows.

:- consult('library.rules').

today(120).

book(kidnapped, stevenson, 10).
book(catriona, stevenson, 12).
book(little_women, alcott, 9).
book(little_men, alcott, 9).
book(jos_boys, alcott, 9).
book(dracula, stoker, 16).
book(thesaurus, roget, 8).

sequel(catriona, kidnapped).
sequel(little_men, little_women).
sequel(jos_boys, little_men).

copy(101, kidnapped, lending).
copy(102, kidnapped, lending).
copy(103, catriona, lending).
copy(104, dracula, lending).
copy(105, thesaurus, reference).
copy(106, little_women, lending).
copy(107, little_men, lending).
copy(108, jos_boys, lending).

reader(nadia, 11).
reader(tomas, 34).
reader(greta, 67).

loan(101, greta, 110).
loan(103, tomas, 90).
loan(107, greta, 131).
loan(108, nadia, 118).
