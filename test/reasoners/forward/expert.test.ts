import test from 'ava';
import {openSession, withProgram} from '../../helpers.js';

const EXPERT = ':- use_module(library(expert)).\n';
const program = (text, options) => withProgram(EXPERT + text, options);

const monitor = program(`
	low priority -1 :: n(X) ==> { write(low(X)) }.
	any :: n(X) ==> { write(any(X)) }.
	pair :: n(X), n(Y), X < Y ==> { Z is X + Y }, sum(Z).
	none :: \\+ n(_) ==> empty.
	total :: aggregate_all(count, n(_), N) ==> count(N).
`);
test(monitor.prints, 'add_fact(n(1)), add_fact(n(2)), add_fact(n(1)), forward, forward', 'any(2)any(1)low(2)low(1)');
test(monitor.prints, 'add_fact(n(1)), forward, remove_fact(n(_)), assertz(n(1)), forward', 'any(1)low(1)any(1)low(1)');
test(monitor.answers, 'add_fact(n(1)), add_fact(n(2)), forward, sum(S), count(N), \\+ empty', ['S = 3, N = 2']);
test(monitor.answers, 'step, step, \\+ step, empty, add_fact(n(1)), \\+ empty, \\+ count(_)', ['true']);
test(monitor.answers, 'forward, add_fact(empty), add_fact(n(1)), empty, remove_fact(empty), \\+ empty', ['true']);
test(monitor.raises, 'assertz((p(_) ==> q(_)))', 'instantiation_error');
test(monitor.raises, 'add_fact(n(_))', 'instantiation_error');
test(monitor.answers, 'add_fact(n(1)), catch(add_fact(n(a)), _, true), remove_fact(n(a)), forward, count(N)', [
	'N = 1',
]);

const circles = program('seed ==> a.  a ==> b.  b ==> a.  c :- d.  c :- seed.  c ==> d.');
test(circles.answers, 'add_fact(seed), forward, a, b, d, remove_fact(seed), \\+ (a ; b ; c ; d)', ['true']);
test(program('(smoke ; heat) ==> alarm.').answers, 'add_fact(smoke), forward, alarm', ['true']);
test(circles.answers, 'assertz(d), forward, remove_fact(d), \\+ d', ['true']);

test('rules that never settle are named', async t => {
	const {session} = await openSession(
		`${EXPERT}:- set_prolog_flag(firing_limit, 500).\nflip :: n(X) ==> {Y is X + 1}, n(Y).\nn(0).\nidle :: never ==> x.`,
	);
	const {diagnostic} = await session
		.query('forward')
		.next()
		.catch(error => error);
	t.regex(`${diagnostic.message} ${diagnostic.hints}`, /do not settle.*500 times.*go on: flip at test.pl:3\.$/);
});

const sensors = program(`
	too_hot(S) :- reading(S, T), T > 90.
	:- dynamic reading/2.
	too_hot(S), \\+ muted(S) ==> alarm(S), { write(S) }.
	grade(S, a) :- reading(S, T), T > 90, !.
	grade(_, b).
	reading(S, _), grade(S, G), prize(G) ==> wins(S, G).
	vitals(P, A, B), (A > 120 ; B > 39) ==> { write(P) }.
	patient(P), (cough(P, _) ; rash(P, _)) ==> { write(P) }.
	item(X), numeric(X), X > 3 ==> big(X).
	reading(boiler, 95).
`);
test(sensors.prints, 'forward, add_fact(muted(hall)), alarm(boiler), forward, write(.)', 'boiler.');
test(sensors.answers, 'forward, add_fact(prize(b)), add_fact(prize(a)), forward, wins(S, G)', ['S = boiler, G = a']);
test(sensors.prints, 'add_fact(muted(boiler)), add_fact(vitals(ann, 130, 40)), forward', 'ann');
test(sensors.prints, 'maplist(add_fact, [muted(boiler), patient(bo), cough(bo, 1), rash(bo, 2)]), forward', 'bo');
test(sensors.answers, 'forward, add_fact(item(text)), forward, \\+ big(_)', ['true']);

const stated = program('a ==> b.  b ==> { write(b) }.  g :- b.  g :- c.  :- dynamic c/0.  g ==> d, { write(d) }.');
test(stated.prints, 'add_fact(a), forward, assertz(b), forward, findall(x, b, L), write(L)', 'bd[x]');
test(stated.prints, 'assertz(b), add_fact(a), forward, retract(b), forward, b, write(.)', 'bd.');
test(stated.prints, 'add_fact(a), forward, add_fact(c), remove_fact(a), d, forward, write(.)', 'bd.');
test(stated.prints, 'add_fact(a), forward, \\+ transaction((remove_fact(a), fail)), forward, d, write(.)', 'bd.');
test(stated.prints, 'add_fact(a), forward, assertz((b :- fail)), forward, d, write(.)', 'bd.');

const ring = through => program(`${through}\nswitch ==> on.  lit ==> on, { write(lit) }.`);
for (const through of [':- table lit/0. lit :- on.', 'lit :- \\+ dark. dark :- \\+ on.', 'lit cf 0.5 :- on.']) {
	const start = 'add_fact(switch), forward, on';
	test(`no circle through ${through}`, ring(through).answers, `${start}, remove_fact(switch), \\+ on`, ['true']);
	test(
		`one firing through ${through}`,
		ring(through).prints,
		`${start}, add_fact(on), forward, remove_fact(on), forward`,
		'lit',
	);
}

const choice = program('\\+ on ==> off.  \\+ off ==> on.  switch ==> on.');
test(choice.answers, 'add_fact(switch), forward, on, \\+ off, remove_fact(switch), forward, off, \\+ on', ['true']);
const game = program('move(X, Y), \\+ wins(Y) ==> wins(X).');
test(
	game.answers,
	'forall(between(1, 8, _X), (_Y is _X + 1, add_fact(move(_X, _Y)))), forward, setof(_W, wins(_W), L)',
	['L = [2,4,6,8]'],
);

const echo = program(`
	leak(R) cf 0.5 :- smell(R).
	leak(R) cf 0.5 :- alert(R).
	leak(R) cf 0.4 :- beside(R, Other), alert(Other).
	beside(den, hall).
	:- dynamic smell/1.
	leak(R) ==> alert(R).
	siren(R) ==> alert(R).
`);
test(echo.answers, 'add_fact(smell(hall)), forward, leak(R) cf C', ['R = hall, C = 0.5', 'R = den, C = 0.4']);
test(echo.answers, 'add_fact(smell(den)), add_fact(siren(den)), forward, leak(den) cf C', ['C = 0.75']);

const defaults = program(`
	usual :: order(O), \\+ rate(O, _) ==> rate(O, standard), { write(O) }.
	vip priority -1 :: vip(O) ==> rate(O, low).
	spare :: open, aggregate_all(count, item(_), N), N < 2 ==> item(spare).
	:- dynamic item/1.
`);
test(defaults.raises, 'add_fact(order(a)), forward', "self_defeat('usual at test.pl:3',rate(a,standard))");
test(defaults.raises, 'add_fact(open), forward', "self_defeat('spare at test.pl:5',item(spare))");
test(defaults.prints, 'add_fact(order(a)), catch(forward, _, true), catch(forward, _, true), \\+ rate(_, _)', 'a');
test(defaults.answers, 'add_fact(order(a)), add_fact(vip(a)), forward, rate(a, R)', ['R = low']);

const keyed = program(`
	:- pk(rate(O, _), O).
	:- fk(invoice(O), approved(O)).
	order(O), \\+ special(O) ==> rate(O, standard).
	vip(O) ==> rate(O, low).
	r priority -1 :: vip(O) ==> special(O).
	sale(O) ==> rate(O, half), { write(cheap) }.
	signed(O) ==> approved(O).
`);
test(keyed.answers, 'add_fact(order(a)), forward, add_fact(vip(a)), forward, rate(a, R)', ['R = low']);
test(
	keyed.prints,
	'add_fact(order(a)), forward, add_fact(sale(a)), catch(forward, error(constraint_violation(K, _), _), print(K)), forall(rate(a, R), print(R))',
	'pk(rate/2)standard',
);
test(
	keyed.raises,
	'add_fact(rate(a, 1)), add_fact(rate(a, 2))',
	'constraint_violation(pk(rate/2),[rate(a,2),rate(a,1),2\\==1])',
);
test(
	keyed.answers,
	'add_fact(signed(a)), forward, add_fact(invoice(a)), catch(retract(signed(a)), _, true), signed(a), approved(a)',
	['true'],
);

const TRIAGE = `
	:- askable(breathing, "Breathing?").
	:- askable(insured, "Insured?").
	billing priority 1 :: insured ==> bill, { writeln(bill) }.
	urgent priority 9 :: \\+ breathing ==> { assertz(called), writeln(ambulance) }.
	:- dynamic called/0.
`;
test(program(TRIAGE, {input: ['no', 'yes']}).prints, 'forward', 'Breathing? no\nambulance\nInsured? yes\nbill\n');
test(
	program(TRIAGE, {input: ['no', 'back', 'yes', 'no']}).prints,
	'write(start), forward, \\+ called, write(end)',
	'startBreathing? no\nambulance\nInsured? back\nBreathing? yes\nInsured? no\nend',
);

const phased = program(`
	r priority -5 :: go ==> { write(none) }.
	:- phase(gather, "Collect").
	go ==> { write(first) }.
	:- phase(decide, "Decide").
	r priority 10 :: go ==> { write(second) }.
`);
test(phased.prints, 'add_fact(go), forward', 'nonefirstsecond');
test(program('phase(X, liquid) ==> wet(X).').answers, 'forward, add_fact(phase(water, liquid)), forward, wet(X)', [
	'X = water',
]);

test(program('\\+ a ==> b.  \\+ b ==> c.  \\+ c ==> a.').raises, 'forward', "self_defeat('test.pl:2',b)");

const acting = program(`
	move(X, Y), \\+ wins(Y) ==> wins(X), { nb_setval(last, X) }.
	go, \\+ a ==> b, { write(b) }.  go, \\+ b ==> c, { write(c) }.  go, \\+ c ==> a, { write(a) }.
	order(O), vip(O), \\+ usual(O) ==> special(O).
	order(O), \\+ special(O) ==> usual(O), { write(O) }.
`);
test(
	acting.answers,
	'forall(between(1, 8, _K), (_X is 9 - _K, _Y is _X + 1, add_fact(move(_X, _Y)))), forward, setof(_W, wins(_W), L)',
	['L = [2,4,6,8]'],
);
test(acting.prints, 'add_fact(go), catch(forward, error(self_defeat(_, _), _), write(!))', 'bac!');
test(
	acting.prints,
	'add_fact(order(1)), forward, add_fact(order(2)), forward, add_fact(vip(1)), forward, special(1), usual(2), \\+ usual(1), write(.)',
	'12.',
);

const typed = program(`
	:- relation(amount(order:text, due:real)).
	:- fk(line(O), invoice(O)).
	sale(O, N) ==> seen(O), amount(O, N).
	order(O), \\+ paid(O) ==> invoice(O).
	order(O), \\+ closed(O) ==> line(O).
	paid(O) ==> closed(O), { write(closed) }.
`);
test(typed.raises, 'add_fact(sale(a, much)), catch(forward, _, true), \\+ seen(a), forward', 'type_error(real,much)');
test(typed.prints, 'add_fact(order(a)), forward, add_fact(paid(a)), \\+ line(a), write(paid), forward', 'paidclosed');

const named = program(`
	item(a).
	today(D) ==> dated(D).
	item(X), \\+ hide(X) ==> shown(X).
	porque:today(date(Y, _, _)), Y > 2000 ==> modern.
	born(D), date_add(D, years(1), E) ==> birthday(E).
`);
test(named.answers, 'forward, \\+ dated(_), shown(X), modern, add_fact(today(monday)), forward, dated(D)', [
	'X = a, D = monday',
]);
test(named.answers, 'add_fact(born(date(2000, 1, 1))), forward, birthday(D)', ['D = date(2001,1,1)']);
