% Works out who is related to whom in the house of Atreus, from Greek myth.
% Try: cousin(orestes, Who).
%
% Where the ancient sources disagree, this follows the best-known version. Nothing here asks a question, so it is a
% good place to try how, and goals such as whynot(sibling(helen, clytemnestra)).

:- describe(father(Father, Child), "{Father} is the father of {Child}").
father(tantalus, pelops).
father(tantalus, niobe).
father(pelops, atreus).
father(pelops, thyestes).
father(pelops, pittheus).
father(pittheus, aethra).
father(aegeus, theseus).
father(thyestes, aegisthus).
father(atreus, agamemnon).
father(atreus, menelaus).
father(atreus, anaxibia).
father(tyndareus, clytemnestra).
father(tyndareus, castor).
father(zeus, helen).
father(zeus, pollux).
father(agamemnon, iphigenia).
father(agamemnon, electra).
father(agamemnon, orestes).
father(menelaus, hermione).
father(strophius, pylades).

:- describe(mother(Mother, Child), "{Mother} is the mother of {Child}").
mother(dione, pelops).
mother(dione, niobe).
mother(hippodamia, atreus).
mother(hippodamia, thyestes).
mother(hippodamia, pittheus).
mother(aethra, theseus).
mother(aerope, agamemnon).
mother(aerope, menelaus).
mother(aerope, anaxibia).
mother(leda, clytemnestra).
mother(leda, castor).
mother(leda, helen).
mother(leda, pollux).
mother(clytemnestra, iphigenia).
mother(clytemnestra, electra).
mother(clytemnestra, orestes).
mother(helen, hermione).
mother(anaxibia, pylades).

:- describe(married(Husband, Wife), "{Husband} married {Wife}").
married(tantalus, dione).
married(pelops, hippodamia).
married(atreus, aerope).
married(tyndareus, leda).
married(agamemnon, clytemnestra).
married(aegisthus, clytemnestra).
married(menelaus, helen).
married(strophius, anaxibia).
married(orestes, hermione).
married(pylades, electra).

:- describe(male(Person), "{Person} is male").
male(aegeus).     male(aegisthus).  male(agamemnon).  male(atreus).     male(castor).     male(menelaus).
male(orestes).    male(pelops).     male(pittheus).   male(pollux).     male(pylades).    male(strophius).
male(tantalus).   male(theseus).    male(thyestes).   male(tyndareus).  male(zeus).

:- describe(female(Person), "{Person} is female").
female(aerope).   female(aethra).   female(anaxibia).    female(clytemnestra).  female(dione).  female(electra).
female(helen).    female(hermione). female(hippodamia).  female(iphigenia).     female(leda).   female(niobe).

:- describe(person(Person), "{Person} is in the family tree").
person(Person) :- male(Person).
person(Person) :- female(Person).

% Up and down the tree

:- describe(parent(Parent, Child), "{Parent} is a parent of {Child}").
parent(Parent, Child) :- father(Parent, Child).
parent(Parent, Child) :- mother(Parent, Child).

:- describe(son(Son, Parent), "{Son} is a son of {Parent}").
son(Son, Parent) :- parent(Parent, Son), male(Son).

:- describe(daughter(Daughter, Parent), "{Daughter} is a daughter of {Parent}").
daughter(Daughter, Parent) :- parent(Parent, Daughter), female(Daughter).

:- describe(children(Parent, Children), "the children of {Parent} are {Children}").
children(Parent, Children) :- setof(Child, parent(Parent, Child), Children).

:- describe(grandparent(Elder, Child), "{Elder} is a grandparent of {Child}").
grandparent(Elder, Child) :- parent(Elder, Parent), parent(Parent, Child).

:- describe(grandfather(Elder, Child), "{Elder} is a grandfather of {Child}").
grandfather(Elder, Child) :- grandparent(Elder, Child), male(Elder).

:- describe(grandmother(Elder, Child), "{Elder} is a grandmother of {Child}").
grandmother(Elder, Child) :- grandparent(Elder, Child), female(Elder).

:- describe(ancestor(Elder, Person), "{Elder} is an ancestor of {Person}").
ancestor(Elder, Person) :- parent(Elder, Person).
ancestor(Elder, Person) :- parent(Elder, Child), ancestor(Child, Person).

:- describe(generations(Elder, Person, 1), "{Elder} is one generation above {Person}").
:- describe(generations(Elder, Person, Count), "{Elder} is {Count} generations above {Person}").
generations(Elder, Person, 1) :- parent(Elder, Person).
generations(Elder, Person, Count) :- parent(Elder, Child), generations(Child, Person, Fewer), Count is Fewer + 1.

% Across the tree

:- describe(sibling(One, Other), "{One} is a full sibling of {Other}").
sibling(One, Other) :-
    father(Father, One), father(Father, Other),
    mother(Mother, One), mother(Mother, Other),
    One \== Other.

:- describe(half_sibling(One, Other), "{One} is a half-sibling of {Other}").
half_sibling(One, Other) :- parent(Parent, One), parent(Parent, Other), One \== Other, \+ sibling(One, Other).

:- describe(brother(Brother, Person), "{Brother} is a brother of {Person}").
brother(Brother, Person) :- sibling(Brother, Person), male(Brother).

:- describe(sister(Sister, Person), "{Sister} is a sister of {Person}").
sister(Sister, Person) :- sibling(Sister, Person), female(Sister).

:- describe(uncle(Uncle, Person), "{Uncle} is an uncle of {Person}").
uncle(Uncle, Person) :- parent(Parent, Person), brother(Uncle, Parent).

:- describe(aunt(Aunt, Person), "{Aunt} is an aunt of {Person}").
aunt(Aunt, Person) :- parent(Parent, Person), sister(Aunt, Parent).

:- describe(cousin(One, Other), "{One} is a first cousin of {Other}").
cousin(One, Other) :- parent(Parent, One), sibling(Parent, Sibling), parent(Sibling, Other).

% Two people may share many ancestors, and one is enough.
:- describe(related(One, Other), "{One} is related by blood to {Other}").
related(One, Other) :- person(One), person(Other), One \== Other, once(share_a_line(One, Other)).

:- describe(share_a_line(One, Other), "{One} and {Other} share a line of descent").
share_a_line(One, Other) :- ancestor(One, Other).
share_a_line(One, Other) :- ancestor(Other, One).
share_a_line(One, Other) :- ancestor(Elder, One), ancestor(Elder, Other).

% By marriage

:- describe(spouse(One, Other), "{One} is a spouse of {Other}").
spouse(One, Other) :- married(One, Other).
spouse(One, Other) :- married(Other, One).

:- describe(parent_in_law(Elder, Person), "{Elder} is a parent-in-law of {Person}").
parent_in_law(Elder, Person) :- spouse(Person, Spouse), parent(Elder, Spouse).

:- describe(step_parent(Elder, Child), "{Elder} is a step-parent of {Child}").
step_parent(Elder, Child) :- parent(Parent, Child), spouse(Elder, Parent), \+ parent(Elder, Child).
