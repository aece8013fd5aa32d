/** The worked examples that define HH¬(C), with the results printed for them. */
import test from 'ava';
import {withDatabase} from './helpers.js';

const bank = withDatabase(`
	domain(person, [smith, brown, mcandrew]).
	client(smith, 2000, 1200). client(brown, 1000, 1500). client(mcandrew, 5300, 3000).
	pastDue(smith, 3000). pastDue(mcandrew, 100).
	mortgageQuote(brown, 400). mortgageQuote(mcandrew, 100).
	accounting(Who, Pay, Quote) :- client(Who, _, Pay), mortgageQuote(Who, Quote), Quote >= 100.
	hasMortgage(Who) :- ex(Quote, mortgageQuote(Who, Quote)).
	debtor(Who) :- client(Who, Balance, _), pastDue(Who, Debt), Debt > Balance.
	interestRate(Who, Rate) :- client(Who, Balance, _), (Balance < 1200, Rate = 2 ; Balance >= 1200, Rate = 5).
	newMortgage(Who, More) :-
		client(Who, _, Pay), not(debtor(Who)),
		(not(hasMortgage(Who)), Quote = 0 ; mortgageQuote(Who, Quote)), More + Quote =< 0.4 * Pay.
	gotMortgage(Who) :- newMortgage(Who, _).
	personalCredit(Who, Sum) :- gotMortgage(Who), Sum < 6000.
	personalCredit(Who, Sum) :- not(gotMortgage(Who)), Sum >= 6000, Sum < 20000.
	view(X) :- pastDue(brown, 200.0) => constr(real, X = sum(pastDue(N, A), A)).`);

test(bank.answers, 'accounting(N, S, Q)', ['N = brown, S = 1500, Q = 400', 'N = mcandrew, S = 3000, Q = 100']);
test(bank.answers, 'newMortgage(N, Q)', ['N = brown, Q =< 200', 'N = mcandrew, Q =< 1100']);
test(bank.answers, 'fa(N, debtor(N))', []);
test(bank.answers, 'ex([N, A], (debtor(N), pastDue(N, A), A > 1000))', ['true']);
test(bank.answers, 'not(hasMortgage(N))', ['N = smith']);
test(bank.answers, 'view(X)', ['X = 3300']);
test(bank.answers, 'X = sum(client(N, B, S), B) / count(client(N, B, S))', ['X = 8300/3']);
test(bank.answers, 'newMortgage(N, R) => interestRate(N, R)', [
	'N = smith, R = 5',
	'N = brown, R = 2',
	'N = mcandrew, R = 5',
]);
// These two follow the rules, from which the printed results do not.
test(bank.answers, 'newMortgage(N, 400), not(personalCredit(N, A))', ['N = mcandrew, A >= 6000']);
test(bank.answers, 'fa([N, B, S], (client(N, B, S) => B > 2000 => interestRate(N, R)))', ['R = 5']);

const flights = withDatabase(`
	domain(city, [mad, par, lon, ny]).
	type(delay(city, city, real)).
	flight(mad, par, 1.5). flight(par, ny, 10). flight(lon, ny, 9).
	travel(From, To, T) :- flight(From, To, Hours), T >= Hours.
	travel(From, To, T) :- flight(From, Via, First), travel(Via, To, Rest), T >= First + Rest.
	itinerary(From, To, T, 0) :- flight(From, To, T), not(delay(From, To, _)).
	itinerary(From, To, T, D) :- flight(From, To, Hours), delay(From, To, D), T >= Hours + D.
	itinerary(From, To, T, D1 + D2) :- itinerary(From, Via, T1, D1), itinerary(Via, To, T2, D2), T >= T1 + T2.`);

test(flights.answers, 'flight(mad, lon, T) => travel(mad, ny, 11)', ['T =< 2']);
test(flights.answers, 'fa(T, (T > 1.5 => ex(Y, travel(mad, Y, T))))', ['true']);
test(flights.answers, 'fa(T, not(flight(mad, Y, T))), Y /= mad', ['Y = lon', 'Y = ny']);
test(flights.answers, 'flight(ny, mad, 8) => travel(mad, mad, T)', ['T >= 19.5']);
test(flights.answers, 'fa(X, (delay(par, X, 1), delay(mad, par, 0.5))) => itinerary(mad, ny, T, D)', [
	'D = 1.5, T >= 13',
]);

const railway = withDatabase(`
	railway(madrid, talavera). railway(talavera, navalmoral). railway(navalmoral, caceres). railway(caceres, badajoz).
	railway(From, To) :- railway(From, Via), railway(Via, To).
	station(madrid). station(caceres).
	travel(From, To) :- station(From), railway(From, To), station(To).`);

test(railway.answers, 'station(X) => travel(madrid, talavera)', ['X = talavera']);
test(railway.answers, 'travel(X, Y)', ['X = madrid, Y = caceres']);

// The source at hand has the queries and their results but not the rows, so these are chosen to give those results.
const students = withDatabase(`
	student_id(angela, 350001). student_id(david, 750002). student_id(joseluis, 500003). student_id(nicolas, 900004).
	course(350001, 406, 5). course(750002, 406, 7). course(500003, 406, 2.5). course(750002, 455, 4).
	register(Student, 455) :- course(Student, 406, Mark), Mark >= 5, not(course(Student, 455, _)).`);

test(students.answers, 'not(register(St, 455.0)), student_id(N, St)', [
	'St = 750002, N = david',
	'St = 500003, N = joseluis',
	'St = 900004, N = nicolas',
]);
test(students.answers, 'course(750003.0, 406.0, 9.0) => constr(real, Avg = avg(course(St, 406.0, C), C))', [
	'Avg = 5.875',
]);

const regions = withDatabase(`
	rectangle(Left, Low, Right, High, X, Y) :- X in Left..Right, Y in Low..High.
	circle(A, B, R, X, Y) :- (X - A) ** 2 + (Y - B) ** 2 =< R ** 2.`);

test(regions.answers, 'rectangle(0, 0, 4, 4, X, Y), rectangle(1, 1, 5, 5, X, Y)', ['X >= 1, X =< 4, Y >= 1, Y =< 4']);
test(regions.answers, 'rectangle(0, 0, 4, 4, X, Y), not(rectangle(1, 1, 3, 3, X, Y))', [
	'X >= 0, X < 1, Y >= 0, Y =< 4',
	'X > 3, X =< 4, Y >= 0, Y =< 4',
	'X >= 1, X =< 3, Y >= 0, Y < 1',
	'X >= 1, X =< 3, Y > 3, Y =< 4',
]);
test(regions.answers, 'circle(0, 0, 2, X, Y), X = 1, Y = 1', ['X = 1, Y = 1']);
test(regions.raises, 'circle(0, 0, 2, X, 1)', /^non_linear/);

const strata = withDatabase(`
	domain(letter, [a, b, c]).
	p(a). p(b). s(c).
	q(X) :- not(p(X)).
	u(X) :- not(q(X)).
	r(X) :- p(X) => q(X).
	t(X) :- p(X) => s(X).`);

test(strata.answers, 'q(X)', ['X = c']);
test(strata.answers, 'u(X)', ['X = a', 'X = b']);
test(strata.answers, 'r(X)', []);
test(strata.answers, 't(X)', ['X = c']);
