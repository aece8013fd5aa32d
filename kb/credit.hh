% Advises on credit, and answers with the amounts that would do.
% Try: loan(nuria, Amount, Months).
%
% Also try  offer(Who, 12000, Rate).
%           term(48, Factor) => loan(pablo, 9600, 48).
%           income(pablo, bonus, 300) => loan(pablo, Amount, 60).
%           whynot(loan(nuria, 30000, 24)).

% The people and the lending policy are made up.
domain(person, [nuria, pablo, rocio, tomas]).
domain(source, [salary, rent, pension, bonus]).
domain(months, 6..60).

type(age(person, integer)).
type(income(person, source, real)).
type(instalment(person, atom, real)).
type(missed(person, integer)).
type(term(months, real)).

:- pk(age(Who, _), Who).
:- pk(income(Who, Source, _), [Who, Source]).
:- fk(income(Who, _, _), age(Who, _)).

age(nuria, 34). age(pablo, 26). age(rocio, 72). age(tomas, 45).

% Monthly amounts.
income(nuria, salary, 2600). income(nuria, rent, 400).
income(pablo, salary, 1200).
income(rocio, pension, 1700).
income(tomas, salary, 3900).

instalment(nuria, car, 250).
instalment(pablo, studies, 180).
instalment(tomas, house, 900).

% Payments missed in the last year.
missed(pablo, 1). missed(tomas, 4).

% The terms on offer, each with its monthly payment for every 1,000 borrowed.
term(12, 87). term(24, 45). term(36, 31.25). term(60, 20).

risky(Who) :- missed(Who, N), N > 2.

% All instalments together may take 35% of what comes in.
affords(Who, Payment) :-
	age(Who, _),
	Payment + sum(instalment(Who, _, Owed), Owed) =< 0.35 * sum(income(Who, _, Earned), Earned).

% A loan must be paid off by the age of 75.
loan(Who, Amount, Months) :-
	age(Who, Age), not(risky(Who)),
	term(Months, Factor), 12 * Age + Months =< 12 * 75,
	Amount >= 500, affords(Who, Amount * Factor / 1000).

rate(Who, Amount, 4.5) :- not(missed(Who, _)), Amount >= 10000.
rate(Who, Amount, 6) :- not(missed(Who, _)), Amount < 10000.
rate(Who, _, 9) :- missed(Who, _).

offer(Who, Amount, Rate) :- loan(Who, Amount, _), rate(Who, Amount, Rate).
