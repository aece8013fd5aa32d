import test from 'ava';
import {withProgram} from '../../helpers.js';

const program = text => withProgram(`:- use_module(library(expert)).\n${text}`);

const weights = program(`
	a cf 0.6.   b cf 0.9.   faint cf 0.2.
	both cf 0.5 :- a, b.
	either cf 1 :- a ; b.
	plain :- a, b.
	edge cf 0.4 :- half.   half cf 0.5.
	pro cf 0.5.  pro cf 0.5.
	con cf 0.9.  con cf -0.5.  con cf -0.5.
	tie cf 1.  tie cf -1.
	kind(x) cf 0.3.  kind(y) cf 0.7.  kind(z) cf 0.1.  kind(x) cf 0.3 :- \\+ faint.
	any(_) cf -0.9.  any(1) cf 0.9.  other(X) cf 0.5 :- dif(X, a).
	first(1) cf 0.5 :- !.  first(2) cf 0.5.
`);
test(weights.answers, 'both cf C', ['C = 0.3']);
test(weights.answers, 'either cf C', ['C = 0.9']);
test(weights.answers, 'plain cf C', ['C = 0.6']);
test(weights.answers, 'faint ; edge ; tie', []);
test(weights.answers, 'pro cf C', ['C = 0.75']);
test(weights.answers, 'con cf C', ['C = 0.6']);
test(weights.answers, 'kind(K) cf C', ['K = y, C = 0.7', 'K = x, C = 0.51']);
test(weights.answers, 'any(_) ; other(X), X = a', []);
test(weights.prints, 'listing(pro)', 'pro cf 0.5.\npro cf 0.5.\n\n');
test(weights.answers, 'first(N)', ['N = 1']);
test(weights.answers, 'a, (\\+ \\+ both, b) cf C', ['C = 0.9']);
test(weights.answers, 'assertz((late cf 0.5 :- a)), late cf C', ['C = 0.3']);
test(weights.raises, 'assertz(x cf 2)', 'domain_error(certainty_factor,2)');

const weighed = program(':- dynamic a/0.  d cf 0.6 :- a.  d cf 0.6 :- b.  d ==> b.');
test(weighed.answers, 'add_fact(a), forward, b, remove_fact(a), \\+ (b ; d)', ['true']);
