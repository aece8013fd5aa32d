import {mkdtempSync, readFileSync, rmSync, writeFileSync} from 'node:fs';
import {tmpdir} from 'node:os';
import path from 'node:path';
import test from 'ava';
import fc from 'fast-check';
import {translateRules} from '../../source/languages/rules/translate.js';
import {allAnswers, errorOf, openSession} from '../helpers.js';

const RELATIONS = 'RELATIONS_DEF RELATION N (n : integer) RELATION Price (item : string : 9; cost : real : 5 : 2)';
const ROWS = 'n(0). n(2). n(7). price(ink, 2). price(pad, 3.5).';

const program = (rules, functions = '') => `FUNCTIONS_DEF ${functions}\n${RELATIONS}\nRULES_DEF ${rules}`;

async function load(text, rows = '') {
	const opened = await openSession();
	await opened.session.consultText(text, 'test.rules');
	await opened.session.consultText(rows, 'rows.pl');
	return opened;
}

/** The answers of p/1, and whether it runs as Datalog. */
const concludes = test.macro({
	title: (_, rules, __, functions = '') => `${functions} ${rules}`.trim().slice(0, 200),
	async exec(t, rules, expected, functions, isDatalog = true) {
		const {session, screen} = await load(program(`RULE R: ${rules}`, functions), ROWS);
		t.deepEqual(screen.diagnostics, []);
		t.deepEqual(await allAnswers(session, 'findall(_X, p(_X), _All), msort(_All, L)'), [`L = [${expected}]`]);
		await allAnswers(session, 'plan(p(_))');
		t.is(screen.text.includes('Optimised'), isDatalog);
	},
});

test(concludes, 'P(x) <- N(x) AND x > 0 AND x < 5 OR x = 9', '2,9');
test(concludes, 'P(x) <- N(x) AND NOT (x = 0 OR x = 7)', '2');
test(concludes, 'P(x) <- NOT NOT N(x + 2) AND (N(x))', '0');
test(concludes, 'P(x) <- NOT (N(y) AND y > x) AND N(x)', '7');
test(concludes, 'P(x) <- N(x) AND (x + 1) * 2 >= 6 AND ((x) <> 7)', '2');
test(concludes, 'P(x) <- N(x) AND LT(x, 7) AND LI(x, 8) AND GT(x, 0) AND LEQ(x, 2) AND GEQ(x, 2) AND EQ(x, 2)', '2');
test(concludes, 'P(PLUS(MUL(x, 2), MINUS(MOD(x, 4), DIV(6, 3)))) <- N(x)', '-2,4,15');
test(concludes, 'P(1 + 2 * 3 - 4 - -1) <- N(0)', '4');
test(concludes, 'P(-x % 4) <- N(x)', '-3,-2,0');
test(concludes, 'P(x / 2) <- N(x)', '0,1,3.5');
test(concludes, 'P(y) <- y = x * x AND 1 + z = x AND N(z)  AND N(0)', '1,9,64');
test(concludes, 'P(9007199254740993 + x) <- N(x) AND x<-1 + 2', '9007199254740993');
test(concludes, 'p(ITEM) <- PRICE(item, _) and Item > "j"', 'pad');
test(concludes, `P(x) <- x = "It's ""DOC (so"" // here" OR x = 'b'`, String.raw`'It\'s "DOC (so" // here',b`);
test(concludes, 'P(x) <- /* later */ Q(x) // and so on\n RULE 2-b: Q(x) <- N(x)', '0,2,7');
test(concludes, 'P(x) <- x = 1 OR P(y) AND x = y * 2 AND x < 9', '1,2,4,8');
test(concludes, 'P(unit-cost) <- Price(unit, unit-cost)', '2.0,3.5');
test(concludes, 'P(x-y-1.5) <- N(x) AND x-1*2 = 5 AND y = 2', '3.5');
test(concludes, 'P(rule) <- Doc(rule, long) DOC (a (b) "c) RULE Q: Doc(mod, año) <- N(mod) AND año = 1', '0,2,7');

// Integers meet reals.
test(concludes, 'P(x) <- Price(x, 2)', 'ink');
test(concludes, 'P(x) <- Price(x, _) AND NOT Price(x, 1 + 1)', 'pad');
test(concludes, 'P(x) <- N(n) AND Price(x, n)', 'ink');
test(concludes, 'P(x) <- Price(x, n) AND N(n)', 'ink');
test(concludes, 'P(x) <- Price(x, n) AND n = 2 AND N(2.0)', 'ink');
test(concludes, 'P(x) <- Q(x, 2) RULE S: Q(x, c) <- Price(x, c)', 'ink');
test(concludes, 'P(x) <- N(x) RULE S: P(x) <- Price(_, x)', '0.0,2.0,3.5,7.0');
test(concludes, 'P(x) <- Q(x, x) RULE S: Q(x, y) <- N(x) AND Price(_, y)', '2');

const OF_EACH = 'P(F(x)) <- N(x)';
test(concludes, OF_EACH, '0,1,3', 'INTEGER F(a) { return a / 2; }');
test(concludes, OF_EACH, '0.0,1.0,3.5', 'DOUBLE F(REAL a) { return a / 2; }');
test(concludes, OF_EACH, '0,2,7', 'LONG F(a) { if (a == 0) return 0; return 14 / a; }');
test(concludes, OF_EACH, 'big,small', 'STRING F(a) { if (a != 0 && 14 / a < 3) return "big"; else return "small"; }');
test(
	concludes,
	OF_EACH,
	'1,2',
	'F(a) { if (a = 0 OR !(14 / a > 3)) { return 1; } else if (a > 0) return 2; return 3; }',
);
test(
	concludes,
	OF_EACH,
	'3,4,9',
	'F(a) { return G(a, Two()); } Two() { return 2; } G(a, b) INTEGER a, b; { INTEGER c = a+b; if (c < 3) c = c+1; return c; }',
);
test(concludes, OF_EACH, '-1,1,6', 'F(a) REAL a { INTEGER b; b = a-1; return b; }');
test(concludes, 'P(x) <- N(x) AND NOT N(F(x))', '2,7', 'F(a) { if (a > 0) return a + 1; return a; }');
test(concludes, OF_EACH, '1,2,5040', 'INTEGER F(n) { if (n <= 1) return 1; return n * F(n - 1); }', false);
test(
	concludes,
	'P(x) <- F(x) = 1 AND N(x)',
	'0,2',
	'F(n) { if (n = 0) return 1; return G(n - 1); } G(n) { if (n = 0) return 0; return F(n - 1); }',
	false,
);
test(concludes, `P(x) <- ${Array.from({length: 700}, () => 'x = 1').join(' OR ')}`, '1', '', false);
test(concludes, `P(x) <- x = ${'1 + '.repeat(1400)}1`, '1401', '', false);

/** The one fault of a text, which is at its "§". */
const reports = test.macro({
	title: (title, text, message) => `${title ?? 'fault'}: ${message.source}`,
	async exec(t, text, message) {
		const {screen} = await load(text.replace('§', ''));
		const before = text.slice(0, text.indexOf('§')).split('\n');
		t.is(screen.diagnostics.length, 1, JSON.stringify(screen.diagnostics));
		const [{severity, place, message: said, hints = []}] = screen.diagnostics;
		t.regex([said, ...hints].join(' '), message);
		t.deepEqual([severity, place.line, place.column], ['error', before.length, before.at(-1).length + 1]);
	},
});

const inFunctions = text => program('', text);
const inRelations = text => `RELATIONS_DEF\n${text}`;
const inConstraints = text => `${RELATIONS}\nCONSTRAINTS_DEF ${text}`;

test(
	'NAC-0001',
	reports,
	program('RULE R: P(x) <- §Prise(x, _)'),
	/No relation or rule defines Prise. Did you mean Price/,
);
test('NAC-0001', reports, program('RULE R: P(x) <- N(x) §@'), /"@" has no meaning/);
test('NAC-0001', reports, inFunctions('F(a) { return §b; }'), /variable b has no value/);
test('NAC-0002', reports, inFunctions('INTEGER §(a) { return a; }'), /Expected the name of a function/);
test('NAC-0003', reports, inFunctions('F(a) { return a; } §f() { return 1; }'), /function f is already defined/);
test('NAC-0004', reports, inRelations('RELATION A §a : integer)'), /Expected "\(", found "a"/);
test('NAC-0004', reports, program('RULE R: P(x) <- N §x'), /Expected "\(" or a comparison/);
test('NAC-0005', reports, program('RULE R: P(x §<- N(x)'), /Expected "," or "\)", found "<-"/);
test('NAC-0006', reports, inFunctions('F(a) §return a; }'), /Expected "{"/);
test('NAC-0007', reports, inFunctions('F(a) { return a; §G(b) { return b; }'), /Expected "}"/);
test('NAC-0008', reports, '§RULES_DEF RULE R: P(x) <- x = 1', /must define its relations/);
test(
	'NAC-0008',
	reports,
	'RULES_DEFINITION RULE R: P(x) <- A(x) §RELATIONS_DEF RELATION A (a : char)',
	/must come before RULES_DEF/,
);
test('NAC-0008', reports, '§RELATION A (a : char) RELATION B (a : char)', /belongs in a block headed RELATIONS_DEF/);
test('NAC-0009', reports, inRelations('RELATION A (a : char) §B (b : char)'), /Expected RELATION/);
test('NAC-0010', reports, inRelations('RELATION A (a : char) RELATION §a (b : char)'), /relation a is already defined/);
test('NAC-0011', reports, inRelations('RELATION A (a : §date)'), /type of a, found "date". The types are STRING/);
test('NAC-0012', reports, inRelations('RELATION A (§: char)'), /Expected the name of an attribute/);
test('NAC-0013', reports, inRelations('RELATION A (a §char)'), /Expected ":", found "char"/);
test('NAC-0013', reports, program('RULE R1 §P(x) <- N(x)'), /Expected ":", found "P"/);
test('NAC-0014', reports, inRelations('RELATION A (a : char : §wide)'), /Expected a whole number/);
test('NAC-0015', reports, inRelations('RELATION A (a : char : 1 §b : char)'), /Expected ";" or "\)"/);
test('NAC-0015', reports, inFunctions('F(a) { return a §}'), /Expected ";", found "}"/);
test('NAC-0016', reports, program('RULE R: P(x) <- N(x) §S: Q(x) <- N(x)'), /Expected RULE/);
test('NAC-0017', reports, program('RULE §: P(x) <- N(x)'), /Expected the name of the rule/);
test('NAC-0018', reports, program('RULE R: §<- N(x)'), /predicate that the rule concludes/);
test('NAC-0018', reports, program('RULE R: x §> 1 <- N(x)'), /not a comparison/);
test('NAC-0019', reports, inRelations('RELATION §9 (a : char)'), /Expected the name of the relation/);
test('NAC-0019', reports, program('RULE R: P(x, §) <- N(x)'), /Expected a name or a constant, found "\)"/);
test('NAC-0020', reports, program('RULE R: P(§F(x)) <- N(x)'), /function F is not defined/);
test('NAC-0021', reports, program('RULE R: P(x) §N(x)'), /Expected "<-"/);
test('NAC-0022', reports, program('RULE R: P(x) <- N(x) AND x + 1 §AND N(x)'), /Expected a comparison/);
test('NAC-0023', reports, program('RULE R: P(x) <- §(N(x) OR N(x) RULE S: Q(x) <- P(x)'), /"\(" is never closed/);
test('NAC-0023', reports, program('RULE R: P(x) <- N(x)§)'), /closes nothing/);
test('NAC-0024', reports, program('RULE R: P(x) <- N(x) AND §OR N(x)'), /found "OR"/);
test('NAC-0024', reports, program('RULE R: P(x) <- N(x) §N(x)'), /Expected AND, OR or the end of the rule/);
test('NAC-0025', reports, inConstraints('§C1: <- N(1)'), /Expected CONSTRAINT/);
test('NAC-0026', reports, inConstraints('CONSTRAINT §: <- N(1)'), /Expected the name of the constraint/);

test(reports, program('RULE R: P(x) <- NOT N(§x)'), /no positive premise gives x/);
test(reports, program('RULE R: P(§x-y) <- N(x)'), /gives x-y a value. A name may have hyphens/);
test(reports, program('§RULE R: P(x) <- N(x) AND NOT P(x)'), /cycle through negation/);
test(reports, program('RULE R: P(x) <- §N(x, x)'), /N takes 1 term, not 2/);
test(reports, program('RULE R: §N(x) <- x = 1'), /is a stored relation/);
test(reports, program('RULE R: P(x) <- Price(x, _) AND x §> 1'), /compares text with a number/);
test(reports, program('RULE R: P(x) <- Price(x, §"two")'), /text, but term 2 of Price is a number/);
test(reports, program('RULE R: P(x §% 2) <- Price(_, x)'), /works on integers/);
test(reports, program('RULE R: P(§F(x)) <- Price(x, _)', 'F(a) { return a + 1; }'), /In F: "\+" works on numbers/);
test(reports, program('RULE R: P(x) <- x = §"open'), /no closing quote/);
test(reports, program('RULE R: P(x) <- N(x) §DOC (oh (no)\nRULE S: Q(x) <- N(x)'), /DOC has a "\(" with no/);
test(reports, program(`RULE R: P(x) <- ${'('.repeat(100)}§${'('.repeat(100_000)}`), /nested more than 100/);
test(reports, program(`RULE §R: P(x) <- x = ${'1 + '.repeat(100_000)}1`), /more than 3000 words/);
test(reports, inFunctions('§F(a) { if (a > 0) return 1; }'), /without a "return"/);
test(reports, inFunctions('F(a) { §while (a > 0) a = a - 1; return a; }'), /Expected "return", "if"/);
test(reports, inFunctions(`§F(a) { ${'if (a > 0) a = 1; '.repeat(40)} return a; }`), /too many ways/);
test(
	reports,
	program(`RULE R: P(x) <- N(x) §AND ${'(N(x) OR N(x) AND '.repeat(30)}y > 0${')'.repeat(30)}`),
	/too intricate/,
);
test(reports, inFunctions('§INT F(a) { return a; }'), /INT is not a type/);
test(reports, inRelations('RELATION §Read (who : string; what : string)'), /read\/2 is built into Prolog/);
test(reports, inRelations('RELATION A (a : char; §A : char)'), /already has an attribute/);
test(reports, inConstraints('CONSTRAINT C: <- N(1) §CONSTRAINT c: <- N(2)'), /constraint c is already defined/);

test('every fault of a file is reported, and the rest of it loads', async t => {
	const {session, screen} = await load(
		`FUNCTIONS_DEF
		F(a) { if (a > ) return 1; return 2; }
		G(a) { return a + 1; }
		RELATIONS_DEF
		RELATION A (a : date)
		RELATION N (n : integer)
		RULES_DEF
		RULE R1: Q(x) <- Missing(x)
		RULE R2: R(x <- A(x)
		RULE R3: P(G(x)) <- N(x)
		RULE R4: S(x) <- A(x) AND R(x)`,
		'n(1).',
	);
	t.deepEqual(
		screen.diagnostics.map(({place}) => place.line),
		[2, 5, 8, 9],
	);
	t.deepEqual(await allAnswers(session, 'p(X)'), ['X = 2']);
});

const refuses = test.macro({
	title: (_, constraint) => `CONSTRAINT ${constraint}`,
	async exec(t, constraint, allowed, refused) {
		const text = `${program('RULE R: Cheap(x) <- Price(x, c) AND c < 3', 'F(a) { if (a > 9) return 1; return 0; }')}
			CONSTRAINTS_DEF CONSTRAINT C: ${constraint}`;
		const {session, screen} = await load(text, ROWS);
		t.deepEqual(screen.diagnostics, []);
		t.deepEqual(await allAnswers(session, allowed), ['true']);
		t.regex(await errorOf(session, refused), /^constraint_violation\('C',/);
	},
});

test(refuses, '<- x < 0 AND N(x)', 'assertz(n(1))', 'assertz(n(-1))');
test(refuses, 'c > 0 <- Price(_, c)', 'assertz(price(a, 1))', 'assertz(price(a, 0))');
test(refuses, 'Price(_, x) <- N(x) AND F(x) = 1', 'assertz(price(a, 10)), assertz(n(10))', 'assertz(n(11))');
test(refuses, 'Cheap(_) <- N(_)', 'retract(price(pad, _))', 'retract(price(ink, _))');
test(refuses, 'N(x - 1) <- N(x) AND (x = 1 OR x = 5)', 'assertz(n(1))', 'assertz(n(5))');

test('rules may use the predicates of other files', async t => {
	const {session, screen} = await openSession('age(ann, 30). age(bob, 3). :- relation(fee(amount:real)). fee(3).');
	await session.consultText('RELATIONS_DEF RULES_DEF RULE R: P(x) <- Age(x, n) AND n < 5 AND Fee(3)', 'a.rules');
	t.deepEqual(screen.diagnostics, []);
	t.deepEqual(await allAnswers(session, 'p(X)'), ['X = bob']);
});

test('consulting again replaces the definitions and keeps the rows', async t => {
	const folder = mkdtempSync(path.join(tmpdir(), 'porque-'));
	t.teardown(() => rmSync(folder, {recursive: true}));
	const file = path.join(folder, 'a.rules');
	const {session, screen} = await openSession();
	const consult = async text => (writeFileSync(file, text), session.consult(file));
	await consult(program('RULE R: P(x) <- N(x) RULE S: Q(x) <- N(x) CONSTRAINTS_DEF CONSTRAINT C: <- N(2)'));
	await allAnswers(session, 'assertz(n(1))');
	await consult(program('RULE R: P(x + 1) <- N(x)\nRULE T: U(x) <- Q(x)'));
	t.deepEqual(await allAnswers(session, 'assertz(n(2)), p(X)'), ['X = 2', 'X = 3']);
	t.deepEqual(
		screen.diagnostics.map(({message}) => message),
		['No relation or rule defines Q.'],
	);
});

test('DOC reaches a saved proof, as text', async t => {
	const folder = mkdtempSync(path.join(tmpdir(), 'porque-'));
	t.teardown(() => rmSync(folder, {recursive: true}));
	const {session} = await load(program('RULE R: P(x) <- N(x) DOC ("all <b>\n  of them :)\u001B")'), ROWS);
	await allAnswers(session, 'p(2)');
	for (const [name, expected] of [
		['a.json', /"doc": ?"all <b> of them :\)\uFFFD"/],
		['a.html', /% R: all &#60;b&#62; of them/],
		['a.md', /% R: all <b> of them/],
	]) {
		await allAnswers(session, `save_proof('${path.join(folder, name)}')`);
		t.regex(readFileSync(path.join(folder, name), 'utf8'), expected);
	}
});

const PIECES = readFileSync('kb/library.rules', 'utf8').match(/\s+|\w+|<-|./g);
const piece = fc.oneof(fc.constantFrom(...PIECES), fc.constantFrom('', '"', '/*', '-', '1e999', '\0', '𝒳', 'DOC ('));
const damaged = fc
	.array(fc.tuple(fc.noBias(fc.nat(PIECES.length - 1)), piece), {minLength: 1, maxLength: 5})
	.map(edits => edits.reduce((pieces, [index, text]) => pieces.with(index, text), PIECES).join(''));

test('any text gives statements, and faults that lie inside it', t => {
	const soup = fc.array(piece, {size: 'medium'}).map(pieces => pieces.join(' '));
	const property = fc.property(fc.oneof(damaged, soup, fc.string({unit: 'binary'})), text => {
		const lines = text.split('\n');
		const {statements, diagnostics} = translateRules(text, 'a.rules', () => []);
		return [...statements, ...diagnostics].every(({place}) => place.column <= lines[place.line - 1].length + 1);
	});
	t.notThrows(() => fc.assert(property, {seed: 1, numRuns: 1000}));
});

test('a damaged file loads as far as it can, and each fault has a place', async t => {
	const property = fc.asyncProperty(damaged, async text => {
		const {screen} = await load(text);
		return screen.diagnostics.every(({place}) => place.file === 'test.rules');
	});
	await t.notThrowsAsync(fc.assert(property, {seed: 1, numRuns: 100}));
});
