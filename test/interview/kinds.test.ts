import test from 'ava';
import {answers, raises, withProgram} from '../helpers.js';

const QUESTIONS = `
	:- askable(day(D), "Day?", date(D)).
	:- askable(count(N), "Count?", integer(N, 0, 20)).
	:- askable(sum(N), "Sum?", number(N)).
	:- askable(part(Most, N), "Part?", number(N, 0, Most - 1)).
	:- askable(pick(Names, Who), "Who?", one_of(Who, Names)).
`;
const typed = (...input) => withProgram(QUESTIONS, {input});

for (const text of ['2024-04-02', '2 April 2024', 'April 2, 2024', '2nd of apr. 2024', '2 de abril de 2024'])
	test(`the date ${text}`, typed(text).answers, 'day(D)', ['D = date(2024,4,2)']);
for (const text of ['03/04/2019', '2023-02-29', '25/12/23', '2 ju 2024', 'April 2024', ''])
	test(`"${text}" is no date`, typed(text, '25/12/2023').answers, 'day(D)', ['D = date(2023,12,25)']);
test(typed('4/4/2019').answers, 'day(date(Y, M, 4))', ['Y = 2019, M = 4']);
test(typed('2.5', '21', '3.0').answers, 'count(N)', ['N = 3']);

for (const [text, value] of [
	['1.200', '1200'],
	['1.200,50', '1200.5'],
	['1,5', '1.5'],
	['0.125', '0.125'],
	['1,200', '7'],
])
	test(`${text} in Spanish`, typed(text, '7').answers, 'set_prolog_flag(language, es), sum(N)', [`N = ${value}`]);

test(typed('3', '2').answers, 'part(3, N)', ['N = 2']);
test(typed('eva', '2').answers, 'pick([ana, luis], Who)', ['Who = luis']);
test(typed().raises, 'pick(_, _)', 'instantiation_error');
test(typed().raises, 'pick([], _)', 'domain_error(non_empty_list,[])');
test(typed().raises, 'part(0, _)', 'domain_error(range,number(_,0,0-1))');

test(answers, 'date_add(date(2024, 1, 31), months(1), D)', ['D = date(2024,2,29)']);
test(answers, 'date_add(date(2024, 2, 29), years(-1), D)', ['D = date(2023,2,28)']);
test(answers, 'date_add(date(2023, 12, 25), days(7 * 2), D)', ['D = date(2024,1,8)']);
test(answers, 'days_between(date(2024, 3, 1), date(2024, 2, 1), N)', ['N = -29']);
test(answers, 'years_between(date(2019, 4, 3), date(2024, 4, 2), N)', ['N = 4']);
test(answers, 'years_between(date(2024, 4, 3), date(2019, 4, 3), N)', ['N = -5']);
test(answers, 'today(_D), days_between(_D, _D, N)', ['N = 0']);
test(raises, 'days_between(date(2023, 2, 29), date(2024, 1, 1), _)', 'domain_error(date,date(2023,2,29))');
test(raises, 'date_add(date(2024, 1, 1), weeks(1), _)', 'domain_error(period,weeks(1))');
test(withProgram('today(monday).').answers, 'today(D)', ['D = monday']);
