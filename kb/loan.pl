% Decides on a personal loan by the rules of an invented lender, and works out the rate and the monthly payment.
% Try: decision(Outcome).
%
% The lender and all its figures are made up: this is neither an offer of credit nor financial advice. Money is in
% pounds. The outcome is one of these:
%
%   approved(Rate, Payment)              the yearly interest in per cent, and the monthly payment
%   referred(Reason)                     a person must decide
%   smaller_loan(Amount, Rate, Payment)  the most that the lender can offer instead
%   declined(Reason)                     one answer for each reason
%   incomplete                           a figure that the decision needs is unknown

% Questions

:- askable(amount(Pounds), "How many pounds do you want to borrow?", number(Pounds, 1000, 100000)).
:- askable(term(Years), "Over how many years will you repay it?", number(Years, 1, 7)).
:- askable(age(Years), "How old are you?", number(Years, 0, 120)).
:- askable(work(Status), "What is your working status?",
           one_of(Status, [employed, 'self-employed', retired, studying, unemployed])).
:- askable(months_in_work(Months), "For how many months have you been in your present work?", number(Months, 0, 900)).
:- askable(income(Pounds), "What is your monthly income after tax, in pounds?", number(Pounds, 0, 1000000)).
:- askable(bankrupt, "Have you been bankrupt in the last six years?").
:- askable(missed_payments(Count), "How many payments on debts have you missed in the last two years?",
           number(Count, 0, 100)).
:- askable(debts(Pounds), "How many pounds a month do you pay on other debts?", number(Pounds, 0, 1000000)).

:- describe(amount(Pounds), "you ask for £{Pounds}").
:- describe(term(Years), "you ask for a {Years}-year term").
:- describe(age(Years), "you are {Years} years old").
:- describe(work(Status), "your working status is {Status}").
:- describe(months_in_work(Months), "your time in your present work, in months, is {Months}").
:- describe(income(Pounds), "your income is £{Pounds} a month").
:- describe(bankrupt, "you have been bankrupt in the last six years").
:- describe(missed_payments(Count), "your count of missed payments in two years is {Count}").
:- describe(debts(Pounds), "you pay £{Pounds} a month on other debts").

% The lender's figures

:- describe(policy(youngest, Age), "a borrower must be at least {Age}").
:- describe(policy(oldest, Age), "a loan must be repaid by the age of {Age}").
:- describe(policy(least_income, Pounds), "a borrower needs an income of at least £{Pounds} a month").
:- describe(policy(largest_loan, Pounds), "the largest loan is £{Pounds}").
:- describe(policy(months_of_income, Months), "a loan may be up to {Months} times the monthly income").
:- describe(policy(comfortable_share, Share), "repayments of up to {Share}% of income are comfortable").
:- describe(policy(greatest_share, Share), "repayments may take at most {Share}% of income").
:- describe(policy(discount_from, Pounds), "the discount applies from £{Pounds}").
:- describe(policy(discount, Points), "the discount is {Points} percentage points").
policy(youngest, 18).
policy(oldest, 75).
policy(least_income, 1000).
policy(largest_loan, 25000).
policy(months_of_income, 8).
policy(comfortable_share, 30).
policy(greatest_share, 40).
policy(discount_from, 7500).
policy(discount, 1.5).

:- describe(qualifying_time(Status, Months), "someone {Status} qualifies after {Months} months").
qualifying_time(employed, 3).
qualifying_time('self-employed', 12).

:- describe(settling_time(Status, Months), "someone {Status} is settled after {Months} months").
settling_time(employed, 6).
settling_time('self-employed', 24).

:- describe(acceptable(Rating), "the lender accepts {Rating} credit").
acceptable(excellent).
acceptable(good).
acceptable(fair).

:- describe(standard_rate(Rating, Rate), "the standard rate for {Rating} credit is {Rate}%").
standard_rate(excellent, 8).
standard_rate(good, 12).
standard_rate(fair, 19).

% The decision

:- describe(decision(approved(Rate, Payment)), "the loan is approved at {Rate}%, for £{Payment} a month").
:- describe(decision(referred(Reason)), "the loan goes to an underwriter because of {Reason}").
:- describe(decision(smaller_loan(Amount, Rate, Payment)),
            "you can have £{Amount} instead, at {Rate}%, for £{Payment} a month").
:- describe(decision(declined(Reason)), "the loan is declined because of {Reason}").
:- describe(decision(incomplete), "the application is incomplete").
:- describe(decision(Outcome), "the decision is {Outcome}").
decision(approved(Rate, Payment)) :-
    qualifies,
    \+ concern(_),
    amount(Amount),
    quote(Amount, Rate, Payment).
decision(referred(Reason)) :-
    qualifies,
    concern(Reason).
decision(smaller_loan(Amount, Rate, Payment)) :-
    fallback(Amount),
    quote(Amount, Rate, Payment).
decision(declined(Reason)) :-
    application(_, _, _, _),
    obstacle(Reason).
decision(declined(Reason)) :-
    eligible,
    excess(Reason),
    \+ fallback(_).
decision(incomplete) :-
    \+ decidable.

:- describe(application(_, _, _, _), "the application has its basic details").
application(Amount, Years, Age, Status) :- amount(Amount), term(Years), age(Age), work(Status).

:- describe(qualifies, "you qualify for the loan that you ask for").
qualifies :- eligible, amount(Amount), affordable(Amount), within_limit(Amount).

:- describe(decidable, "there is enough to decide on").
decidable :- application(_, _, _, _), obstacle(_).
decidable :- eligible, excess(_).
decidable :- qualifies.

% Who may borrow

:- describe(eligible, "you are eligible to borrow").
eligible :- application(_, _, _, _), suitable_age, sound_income, creditworthy.

:- describe(suitable_age, "your age suits the loan").
suitable_age :- adult, repaid_in_time.

:- describe(adult, "you are old enough to borrow").
adult :- age(Age), policy(youngest, Youngest), Age >= Youngest.

:- describe(repaid_in_time, "the loan ends within the age limit").
repaid_in_time :- age(Age), term(Years), policy(oldest, Oldest), Age + Years =< Oldest.

:- describe(sound_income, "your income is sound").
sound_income :- regular_income, enough_income.

:- describe(earning, "you have earnings or a pension").
earning :- work(employed).
earning :- work('self-employed').
earning :- work(retired).

:- describe(regular_income, "your income is regular").
regular_income :- work(retired).
regular_income :- work(Status), qualifying_time(Status, Least), months_in_work(Months), Months >= Least.

:- describe(enough_income, "your income is high enough").
enough_income :- income(Income), policy(least_income, Least), Income >= Least.

:- describe(creditworthy, "your credit record is acceptable").
creditworthy :- \+ bankrupt, rating(Rating), acceptable(Rating).

:- describe(rating(Rating), "your credit is {Rating}").
rating(excellent) :- missed_payments(Count), Count =:= 0.
rating(good) :- missed_payments(Count), Count > 0, Count =< 2.
rating(fair) :- missed_payments(Count), Count > 2, Count =< 4.
rating(poor) :- missed_payments(Count), Count > 4.

% Each obstacle rests on an answer given, so a figure that is unknown never counts against anyone.
:- describe(obstacle(Reason), "{Reason} rules out any loan").
obstacle(being_under_age) :- age(_), \+ adult.
obstacle(age_at_the_end_of_the_term) :- age(_), term(_), \+ repaid_in_time.
obstacle(lack_of_earnings) :- work(_), \+ earning.
obstacle(too_little_time_in_work) :- earning, \+ regular_income, months_in_work(_).
obstacle(low_income) :- earning, income(_), \+ enough_income.
obstacle(recent_bankruptcy) :- bankrupt.
obstacle(poor_credit) :- rating(poor).

% What it costs

:- describe(quote(Amount, Rate, Payment), "£{Amount} at {Rate}% costs £{Payment} a month").
quote(Amount, Rate, Payment) :- rate(Amount, Rate), term(Years), instalment(Amount, Rate, Years, Payment).

:- describe(rate(Amount, Rate), "your rate for £{Amount} is {Rate}%").
rate(Amount, Rate) :-
    rating(Rating),
    standard_rate(Rating, Rate),
    \+ discounted(Amount).
rate(Amount, Rate) :-
    rating(Rating),
    standard_rate(Rating, Standard),
    discounted(Amount),
    policy(discount, Discount),
    Rate is Standard - Discount.

:- describe(discounted(Amount), "a loan of £{Amount} earns the discount").
discounted(Amount) :- policy(discount_from, Least), Amount >= Least.

% The annuity formula, with interest added monthly, rounded up to the pound.
:- describe(instalment(Amount, Rate, Years, Payment),
            "£{Payment} a month repays a {Years}-year loan of £{Amount} at {Rate}%").
instalment(Amount, Rate, Years, Payment) :-
    Payment is ceiling(Amount * (Rate / 1200) / (1 - (1 + Rate / 1200) ** (-12 * Years))).

% How much may be borrowed

:- describe(within_limit(Amount), "£{Amount} is within your limit").
within_limit(Amount) :- credit_limit(Limit), Amount =< Limit.

:- describe(credit_limit(Limit), "your limit is £{Limit}").
credit_limit(Limit) :-
    income(Income),
    policy(months_of_income, Months),
    policy(largest_loan, Largest),
    Limit is min(Income * Months, Largest).

:- describe(burden(Amount, Share), "with a loan of £{Amount}, your debts would take {Share}% of your income").
burden(Amount, Share) :-
    quote(Amount, _, Payment),
    debts(Debts),
    income(Income),
    Share is ceiling(100 * (Debts + Payment) / Income).

:- describe(affordable(Amount), "you can afford a loan of £{Amount}").
affordable(Amount) :- burden(Amount, Share), policy(greatest_share, Greatest), Share =< Greatest.

:- describe(comfortable(Amount), "you can repay £{Amount} comfortably").
comfortable(Amount) :- burden(Amount, Share), policy(comfortable_share, Comfortable), Share =< Comfortable.

:- describe(excess(Reason), "{Reason} rules out the amount that you ask for").
excess(the_lending_limit) :- debts(_), amount(Amount), \+ within_limit(Amount).
excess(the_cost_of_repayment) :- debts(_), amount(Amount), \+ affordable(Amount).

:- describe(fallback(Amount), "a smaller loan of £{Amount} is the best on offer").
fallback(Amount) :-
    eligible,
    \+ qualifies,
    \+ personal_concern(_),
    amount(Asked),
    credit_limit(Limit),
    Most is min(Asked, Limit),
    loan_size(Most, Amount),
    comfortable(Amount),
    !.

% The largest size comes first, so the first that is comfortable is the best.
:- describe(loan_size(Most, Amount), "£{Amount} is a multiple of £500 from £1000 to £{Most}").
loan_size(Most, Amount) :-
    Steps is floor((Most - 1000) / 500),
    between(0, Steps, Step),
    Amount is 1000 + 500 * (Steps - Step).

% What an underwriter must look at

:- describe(concern(Reason), "there is a concern about {Reason}").
concern(Reason) :- personal_concern(Reason).
concern(a_tight_budget) :- amount(Amount), \+ comfortable(Amount).

:- describe(personal_concern(Reason), "your record raises a concern about {Reason}").
personal_concern(a_recent_start_in_work) :-
    work(Status),
    settling_time(Status, Settled),
    months_in_work(Months),
    Months < Settled.
personal_concern(several_missed_payments) :-
    rating(fair).

:- interview(decision(_), "A personal loan", [answers(all)]).
