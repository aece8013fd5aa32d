% Works out the notice and the redundancy pay that an employee is owed under an invented law.
% Try: entitlement(What).
%
% The law and all its figures are made up: this is not legal advice.
%
%   Notice     a week for each whole year of service, from one week to ten, once a month has been served
%   Pay        after two years, a week's pay for each whole year, up to fifteen; half as much again from the age of 45
%   The cap    a week's pay counts only up to £800
%   Forfeit    gross misconduct loses both; refusing a suitable job loses the pay

:- interview(entitlement(_), "Notice and redundancy pay", [answers(all)]).

% Questions

:- askable(reason(Why), "Why is your job ending?", one_of(Why, [redundancy, gross_misconduct, another_reason])).
:- askable(started(Date), "When did you start the job?", date(Date)).
:- askable(told(Date), "When were you given notice?", date(Date)).
:- askable(refused_job, "Have you refused a suitable job with the same employer?").
:- askable(born(Date), "When were you born?", date(Date)).
:- askable(salary(Pounds), "What is your yearly pay before tax, in pounds?", number(Pounds, 0, 1000000)).

:- unchangeable(born(_)).
:- unchangeable(started(_)).

:- describe(reason(Why), "the reason for your dismissal is {Why}").
:- describe(started(Date), "you started on {Date}").
:- describe(told(Date), "the date of your notice is {Date}").
:- describe(refused_job, "you have refused a suitable job").
:- describe(born(Date), "you were born on {Date}").
:- describe(salary(Pounds), "your yearly pay is £{Pounds:money}").

% The law

:- describe(entitlement(notice(Weeks, End)), "you get a {Weeks}-week notice period, which ends on {End}").
:- describe(entitlement(pay(Pounds)), "you get £{Pounds:money} of redundancy pay").
:- describe(entitlement(_), "you get notice or redundancy pay").

entitlement(notice(Weeks, End)) :-
    reason(Why),
    Why \== gross_misconduct,
    served_a_month,
    service(Years),
    Weeks is max(1, min(Years, 10)),
    told(Told),
    date_add(Told, days(7 * Weeks), End).
entitlement(pay(Pounds)) :-
    reason(redundancy),
    service(Years),
    Years >= 2,
    \+ refused_job,
    weeks_a_year(Rate),
    counted_pay(Week),
    Pounds is round(100 * min(Years, 15) * Rate * Week) / 100.

:- describe(served_a_month, "you have served at least a month").
:- describe(service(Years), "your service in whole years is {Years}").
:- describe(age(Years), "you were {Years} when you were given notice").
:- describe(weeks_a_year(Rate), "each year of service earns {Rate} times a week's pay").
:- describe(counted_pay(Pounds), "a week's pay counts as £{Pounds:money}").

served_a_month :- started(From), told(To), date_add(From, months(1), Earliest), To @>= Earliest.

service(Years) :- started(From), told(To), years_between(From, To, Years).

age(Years) :- born(Born), told(Told), years_between(Born, Told, Years).

weeks_a_year(1.5) :- age(Years), Years >= 45.
weeks_a_year(1) :- age(Years), Years < 45.

counted_pay(Pounds) :- weekly_pay(Week), Pounds is min(Week, 800).

:- hide(weekly_pay/1).

weekly_pay(Week) :- salary(Year), Week is Year / 52.
