import test from 'ava';
import {withProgram} from '../../helpers.js';

const PROGRAM = `
	same(X, X).
	wrap(X, f(X)).
	unwrap(f(X), X).
	:- dynamic stored/2.
	stored(X, f(X)).
`;
const checked = withProgram(`:- set_prolog_flag(occurs_check, true). ${PROGRAM}`);
const strict = withProgram(`:- set_prolog_flag(occurs_check, error). ${PROGRAM}`);
const unchecked = withProgram(PROGRAM);

for (const goal of [
	'_X = f(_X)',
	'same(_X, f(_X))',
	'wrap(_X, _X)',
	'unwrap(_X, _X)',
	'stored(_X, _X)',
	'clause(stored(_X, _X), true)',
	'retract(stored(_X, _X))',
	'_X =.. [f, _X]',
	'arg(1, f(g(_X)), _X)',
	'memberchk(_X, [f(_X)])',
	'findall(a, true, _X, _X)',
]) {
	test(`false: ${goal}`, unchecked.answers, goal, ['true']);
	test(`true: ${goal}`, checked.answers, goal, []);
	test(`error: ${goal}`, strict.answers, `catch((${goal}, fail), error(occurs_check(_, _), _), true)`, ['true']);
}

test(checked.answers, String.raw`X \= f(X), dif(X, f(X)), wrap(a, Y)`, ['Y = f(a)']);
test(checked.answers, 'retractall(stored(X, X)), stored(a, Y)', ['Y = f(a)']);
test(checked.answers, 'set_prolog_flag(occurs_check, false), wrap(_X, _X)', ['true']);
test(strict.raises, String.raw`X \= f(X)`, 'occurs_check(_,f(_))');
test(strict.raises, 'catch(throw(f(Y, Y)), f(X, g(X)), true)', 'f(_,_)');
test(strict.answers, 'unify_with_occurs_check(X, f(X))', []);
test(unchecked.answers, 'wrap(_Y, _Y), set_prolog_flag(occurs_check, true), wrap(X, X)', []);
test(unchecked.raises, 'set_prolog_flag(occurs_check, maybe)', 'domain_error(flag_value,occurs_check+maybe)');
