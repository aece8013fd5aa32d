import test from 'ava';
import {withProgram} from '../helpers.js';

const QUESTIONS = `:- use_module(library(expert)).
	:- dynamic plan/1, age/2.
	:- askable(plan(P), "Plan?", one_of(P, [basic, plus])).
	:- askable(age(Who, N), "Age of {Who}?", number(N)).
	:- askable(sign(S), "Signs?", any_of(S, [rash, cough])).
	:- askable(student, "Student?").
`;
const given = (clauses, ...input) => withProgram(QUESTIONS + clauses, {input});

const stated = given('plan(basic). age(bob, 3). sign(rash).');
test(stated.answers, 'plan(plus)', []);
test(stated.answers, 'age(bob, 4)', []);
test(stated.answers, 'plan(plus) => plan(P)', ['P = plus']);
test(stated.raises, 'age(ann, 4)', "existence_error(input,'Age of ann?')");
test(stated.raises, 'sign(cough)', "existence_error(input,'Signs?')");
test(stated.prints, 'whynot(plan(plus))', '✗ plan(plus)   already settled: plan(basic) (test.pl:7)\n');

const plus = given('', 'plus');
test(plus.answers, 'plan(plus), assertz(plan(basic)), \\+ plan(plus), retract(plan(basic)), plan(P)', ['P = plus']);
test(given('', '4').answers, 'age(ann, 4), assertz(age(ann, 5)), age(Who, 4)', []);

test('a conclusion settles it', given('==(a, a) ==> plan(basic).').answers, 'forward, plan(plus)', []);
test('a rule that holds settles it', given('young. plan(basic) :- young.').answers, 'plan(plus)', []);
test('a weak fact does not', given('plan(basic) cf 0.1.', 'plus').answers, 'plan(plus)', ['true']);

for (const rule of [
	'plan(basic) :- fail.',
	'plan(basic) :- student.',
	'plan(basic) :- \\+ student.',
	'plan(basic) :- \\+ plan(plus).',
	'plan(gold) :- plan(plus).',
	'plan(plus) ==> plan(gold).',
	'plan(P) :- atom_length(P, 9).',
])
	test(`${rule} leaves it open`, given(rule, 'plus').prints, 'plan(plus), forward, plan(plus)', 'Plan? plus\n');
