import test from 'ava';
import {allAnswers, openSession, withProgram} from '../../helpers.js';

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
test(weights.answers, 'a, (\\+ \\+ both, b) cf C', ['C = 0.3']);
test(weights.answers, 'both, (\\+ faint, b) cf C', ['C = 0.9']);
test(weights.answers, 'assertz((late cf 0.5 :- a)), late cf C', ['C = 0.3']);
test(weights.raises, 'assertz(x cf 2)', 'domain_error(certainty_factor,2)');

const weighed = program(':- dynamic a/0.  d cf 0.6 :- a.  d cf 0.6 :- b.  d ==> b.');
test(weighed.answers, 'add_fact(a), forward, b, remove_fact(a), \\+ (b ; d)', ['true']);

const parts = program(`
	part(hull). part(mast).
	dry(hull) cf 0.3.  dry(mast) cf 0.9.
	all_dry cf 0.8 :- forall(part(P), dry(P)).
`);
for (const [goal, ...certainties] of [
	['all_dry', 0.24],
	['forall(dry(_P), part(_P))', 0.3],
	['forall(fail, dry(_))', '1.0'],
	['foreach(part(_P), dry(_P))', 0.3],
	['findall(_P, dry(_P), _)', 0.3],
	['setof(_P, dry(_P), _)', 0.3],
	['bagof(x, dry(_P), _)', 0.3, 0.9],
	['aggregate_all(count, dry(_), _)', 0.3],
	['aggregate_all(bag(_P), dry(_P), _)', 0.3],
	['aggregate(count, dry(_P), _)', 0.3, 0.9],
	['group_by(_P, x, dry(_P), _)', 0.3, 0.9],
	['order_by([asc(_P)], dry(_P))', 0.3, 0.9],
	['findnsols(2, _P, (member(_P, [hull, mast, mast]), dry(_P)), _)', 0.3, 0.9],
	['limit(1, dry(_))', 0.9],
	['once(dry(_))', 0.9],
	['maplist(dry, [hull, mast])', 0.3],
	['include(dry, [mast, keel], _)', 0.9],
	[String.raw`\+ dry(keel)`, '1.0'],
	[String.raw`\+ (part(_P), \+ dry(_P))`, 0.3],
	[String.raw`\+ dry(mast) -> fail ; true`, 0.9],
	['forall(dry(_), fail) ; true', '1.0'],
]) {
	test(
		parts.answers,
		`(${goal}) cf C`,
		certainties.map(certainty => `C = ${certainty}`),
	);
}

test(parts.answers, String.raw`assertz((wet :- \+ \+ dry(mast))), wet cf C`, ['C = 0.9']);

test('how shows the certainty of an aggregate', async t => {
	const {session, screen} = await openSession(
		':- use_module(library(expert)). dry(hull) cf 0.3. dry(mast) cf 0.9. all cf 0.8 :- forall(dry(_), true).',
	);
	for (const goal of ['all', 'how', 'dry(hull), findall(x, dry(mast), _)', 'how']) await allAnswers(session, goal);
	t.regex(screen.text, /cf 0\.24 = 0\.8 × 0\.3\n.*forall.*2 cases; cf 0\.3\n/);
	t.regex(screen.text, /findall.*1 solution; cf 0\.9\n/);
});

const hunches = program(`
	:- dynamic hunch/1.
	hunch(a) cf 0.5.  guess :: hunch(b) cf 1 :- clue.  hunch(c).  clue.
	left(Xs) :- findall(X, clause(hunch(X), _), Xs).
`);
test(hunches.answers, 'retract(hunch(a) cf 0.5), left(L)', ['L = [b,c]']);
test(hunches.answers, 'retract(hunch(a) cf 0.6) ; retract(hunch(c) cf _) ; retract(_ :: hunch(a))', []);
test(hunches.answers, 'retract(hunch(a)), retract((hunch(b) :- clue)), left(L)', ['L = [c]']);
test(hunches.answers, 'retract((guess :: hunch(X) cf 1 :- B)), left(L)', ['X = b, B = clue, L = [a,c]']);
test(hunches.answers, 'retractall(hunch(_) cf _), left(L)', ['L = [c]']);
test(hunches.answers, 'retractall(guess :: hunch(_)), left(L)', ['L = [a,c]']);
test(hunches.answers, 'clause(hunch(X) cf C, B)', ['X = a, C = 0.5, B = true', 'X = b, C = 1.0, B = clue']);
test(hunches.answers, 'clause(N :: hunch(X), _)', ['N = guess, X = b']);
