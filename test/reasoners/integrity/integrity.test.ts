import test from 'ava';
import fc from 'fast-check';
import {allAnswers, errorOf, openSession, withProgram} from '../../helpers.js';

const PROGRAM = String.raw`
:- relation(reader(name:text, age:integer)).
:- relation(loan(book:text, reader:text)).
:- relation(price(book:text, euros:real, used:boolean)).
:- pk(loan(Book, _), Book).
:- fk(loan(_, Reader), reader(Reader, _)).
:- fd(price(Book, Euros, _), Book, Euros).
:- constraint(old_enough, (loan(_, R), reader(R, Age), Age < 5)).
:- constraint(acyclic, above(X, X)).
:- dynamic boss/2, note/1.
:- table above/2.
above(X, Y) :- boss(X, Y).
above(X, Y) :- above(X, Z), boss(Z, Y).
loan(emma, ann).
reader(ann, 30). reader(bob, 2). reader(cy, 40). reader(ann, 30).
boss(a, b).
names(L) :- findall(N, reader(N, _), L).
`;
const {answers, raises} = withProgram(PROGRAM);

test(answers, 'assertz(reader(bob, 2)), names(L)', ['L = [ann,bob,cy]']);
test(answers, 'assertz(price(emma, 3, true)), price(_, P, _)', ['P = 3.0']);
test(raises, 'assertz(reader(di, old))', 'type_error(integer,old)');
test(raises, 'assertz(reader(_, 1))', 'instantiation_error');
test(raises, 'assertz((reader(di, 1) :- fail))', 'permission_error(add_a_rule_to,relation,reader/2)');
test(raises, 'abolish(boss/2)', 'permission_error(abolish,procedure,boss/2)');
test(raises, 'transaction(abolish(note/1))', 'permission_error(abolish,procedure,note/1)');
test(raises, 'relation(r(a:date))', 'domain_error(column_type,date)');
test(raises, 'pk(reader(_, _), _)', 'domain_error(key,_)');
test(
	raises,
	'assertz(loan(emma, cy))',
	String.raw`constraint_violation(pk(loan/2),[loan(emma,cy),loan(emma,ann),cy\==ann])`,
);
test(
	raises,
	'retract(reader(ann, _))',
	String.raw`constraint_violation(fk(loan/2,reader/2),[loan(emma,ann),\+reader(ann,_)])`,
);
test(raises, 'assertz(loan(odd, bob))', 'constraint_violation(old_enough,[loan(odd,bob),reader(bob,2),2<5])');
test(raises, 'assertz(boss(c, c))', 'constraint_violation(acyclic,[above(c,c)])');
test(raises, 'boss(c, c) => true', 'constraint_violation(acyclic,[above(c,c)])');
test(raises, 'constraint(young, reader(_, 40))', 'constraint_violation(young,[reader(cy,40)])');
test(raises, 'reader(di, 9) => assertz(loan(odd, di))', 'permission_error(update,constrained_predicate,loan/2)');
test(
	answers,
	'assertz(price(a, 1, true)), catch(assertz(price(a, 2, false)), error(constraint_violation(N, _), _), true)',
	['N = fd(price/3)'],
);
test(answers, 'catch(retractall(reader(_, _)), _, true), names(L)', ['L = [ann,bob,cy]']);
test(answers, 'transaction((assertz(loan(odd, di)), assertz(reader(di, 9)))), loan(odd, R)', ['R = di']);
test(answers, 'transaction((retract(reader(bob, _)), assertz(note(1)), fail)) ; note(_) ; names(L)', [
	'L = [ann,bob,cy]',
]);
test(answers, 'catch(transaction((assertz(note(1)), throw(x))), x, note(_))', []);
test(answers, 'transaction((assertz(note(1)), \\+ transaction((assertz(note(2)), fail)))), note(N)', ['N = 1']);
test(answers, 'transaction((transaction(assertz(note(1))), fail)) ; note(_)', []);
test(answers, 'transaction((member(X, [1, 2]), assertz(note(X)))), fail ; note(X)', ['X = 1']);

const forward = withProgram(':- use_module(library(expert)). :- dynamic a/1. a(1). a(X) ==> b(X), {write(X)}.');
test(forward.prints, String.raw`forward, \+ transaction((retract(a(1)), assertz(a(2)), fail)), forward, b(1)`, '1');
test(forward.answers, 'forward, (transaction((remove_fact(a(1)), fail)) ; forward, b(X))', ['X = 1']);
test(forward.answers, '(a(2), -a(1) => true), forward, b(X)', ['X = 1']);
test(forward.raises, 'a(2) => forward', 'permission_error(fire,forward_rules,under_assumptions)');

test('a violation is explained', async t => {
	const {session, screen} = await openSession(PROGRAM);
	await errorOf(session, 'assertz(boss(b, a))');
	await allAnswers(session, 'how');
	t.regex(screen.text, /above\((\w), \1\)[^]*boss\(b, a\)/);
	await errorOf(session, 'assertz(loan(emma, cy))');
	await allAnswers(session, 'why, catalog');
	t.regex(
		screen.text,
		/loan\(emma, cy\).*stored[^]*reader\(name:text, age:integer\) +3 rows[^]*pk\(loan\(Book, _\), Book\)/,
	);
});

test('the facts of a file are checked when it ends', async t => {
	const {screen} = await openSession(`${PROGRAM} loan(odd, nobody). reader(di, "9").`);
	t.regex(screen.diagnostics.map(({message}) => message).join('\n'), /expected an integer.*\n.*loan\(odd, nobody\)/);
});

test('a transaction that fails leaves every index as it was', async t => {
	const key = fc.integer({min: 0, max: 5});
	const pattern = fc.tuple(fc.option(key, {nil: '_'}), fc.option(key, {nil: '_'})).map(([a, b]) => `p(${a}, ${b})`);
	const fact = fc.tuple(key, key).map(([a, b]) => `p(${a}, ${b})`);
	const update = fc.oneof(
		fc.tuple(fc.constantFrom('asserta', 'assertz'), fact).map(([verb, row]) => `${verb}(${row})`),
		pattern.chain(row => fc.constantFrom(`ignore(retract(${row}))`, `retractall(${row})`, `ignore(${row})`)),
	);
	const view = 'findall(_A-_B, (member(_A, [_, 0, 1, 2, 3, 4, 5]), member(_B, [_, 0, 1, 2, 3, 4, 5]), p(_A, _B)), L)';
	const updates = fc.array(update, {minLength: 1, maxLength: 25, size: 'max'}).map(goals => goals.join(', '));
	const property = fc.asyncProperty(
		fc.array(fact, {maxLength: 60, size: 'max'}),
		updates,
		updates,
		async (facts, undone, kept) => {
			const run = async goal => {
				const {session} = await openSession(`:- dynamic p/2. ${facts.map(row => `${row}.`).join(' ')}`);
				return allAnswers(session, `${goal}, ${kept}, ${view}`);
			};

			t.deepEqual(await run(String.raw`\+ transaction((${undone}, fail))`), await run('true'));
		},
	);
	await fc.assert(property, {seed: 1, numRuns: 100});
});
