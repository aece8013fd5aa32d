import {mkdtempSync, rmSync, writeFileSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {join} from 'node:path';
import test from 'ava';
import {Interrupted} from '../../../source/session/outcomes.js';
import {allAnswers, openSession, withProgram} from '../../helpers.js';

const folder = mkdtempSync(join(tmpdir(), 'porque-'));
const file = join(folder, 'facts.pl').replaceAll('\\', '/');
writeFileSync(file, 'a.\nb(1).\n');
test.after.always(() => rmSync(folder, {recursive: true}));

const program = String.raw`
	file('${file}').
	loop :- loop.
	parses(Grammar, Text, Left) :- string_codes(Text, Codes), phrase(Grammar, Codes, Rest), string_codes(Left, Rest).
	writes(Grammar, Text) :- phrase(Grammar, Codes), string_codes(Text, Codes).
	roads(Graph) :- vertices_edges_to_ugraph([z], [a-b, b-c, a-c, c-d], Graph).
	utc(Template, Stamp, Text) :- stamp_date_time(Stamp, Date, 'UTC'), format_time(atom(Text), Template, Date).
	prolog:message(too_hot(Degrees), ['It is ~d degrees.'-[Degrees], nl, 'Open a window.'|Rest], Rest).
`;
const {answers, raises, prints} = withProgram(program);

/** For output that holds measurements: each number becomes N. */
const measures = test.macro({
	title: (_, goal) => `${goal} measures`,
	async exec(t, goal, expected) {
		const {session, screen} = await openSession(program);
		await allAnswers(session, goal);
		t.is(screen.text.replaceAll(/\d[\d,.]*/g, 'N'), expected);
	},
});

const reports = test.macro({
	title: (_, goal) => `${goal} reports`,
	async exec(t, goal, expected) {
		const {session, screen} = await openSession(program);
		await allAnswers(session, goal);
		t.deepEqual(
			screen.diagnostics.map(({severity, message}) => `${severity}: ${message}`),
			expected,
		);
	},
});

// Time and statistics
const TIMING = '% N inferences, N CPU in N seconds\n';
test(answers, 'get_time(_T), float(_T), _T > 1.0e9', ['true']);
test(answers, 'statistics(cputime, _T), float(_T)', ['true']);
test(answers, 'statistics(walltime, [_A, _]), statistics(walltime, [_B, _Lap]), _Lap =:= _B - _A', ['true']);
test(answers, 'statistics(inferences, _A), numlist(1, 99, _L), last(_L, _), statistics(inferences, _B), _B > _A + 98', [
	'true',
]);
test(answers, 'statistics(memory, [_Used, _Free]), _Used > 0, integer(_Free)', ['true']);
test(raises, 'statistics(weather, _)', 'domain_error(key,weather)');
test(answers, 'time(member(X, [a, b]))', ['X = a', 'X = b']);
test(measures, 'time(member(_, [a, b]))', TIMING.repeat(2));
test(measures, 'time(fail)', TIMING);
test(measures, 'catch(time(throw(ball)), ball, true)', TIMING);
test(measures, 'statistics', '% N seconds of CPU, N MB in use and N MB free\n');
test(answers, 'sleep(0), sleep(-1)', ['true']);
test(raises, 'sleep(long)', 'type_error(float,long)');
test(answers, 'call_with_time_limit(1000, member(X, [a, b]))', ['X = a']);
test(answers, 'call_with_time_limit(1000, fail)', []);
test(raises, 'call_with_time_limit(0, true)', 'time_limit_exceeded');
test(raises, 'call_with_time_limit(0.001, loop)', 'time_limit_exceeded');
test(raises, 'call_with_time_limit(0.001, sleep(1000))', 'time_limit_exceeded');
test(answers, 'catch(call_with_time_limit(0.001, (repeat, fail)), E, true)', ['E = time_limit_exceeded']);

test('an interrupt ends a sleep', async t => {
	const {session} = await openSession();
	const controller = new AbortController();
	const next = session.query('sleep(1000)', {signal: controller.signal}).next();
	setImmediate(() => controller.abort());
	t.true((await next.catch(error => error)) instanceof Interrupted);
});

// Dates
test(answers, "stamp_date_time(86399.5, X, 'UTC')", ["X = date(1970,1,1,23,59,59.5,0,'UTC',-)"]);
test(answers, 'stamp_date_time(0, _D, -3600), date_time_value(time, _D, X)', ['X = time(1,0,0.0)']);
test(answers, 'stamp_date_time(1.0e9, _D, local), date_time_stamp(_D, X)', ['X = 1000000000.0']);
test(answers, 'date_time_stamp(date(1970, 1, 32, 0, 0, 0, 0, -, -), X)', ['X = 2678400.0']);
test(answers, "utc('%F %T %z %j', 1.0e9, X)", ["X = '2001-09-09 01:46:40 +0000 252'"]);
test(answers, "utc('%A %e %B, %I %p, 9%%', 0, X)", ["X = 'Thursday  1 January, 12 AM, 9%'"]);
test(answers, 'day_of_the_week(date(2024, 2, 29), X)', ['X = 4']);
test(answers, 'date(date(_Year, _, _)), _Year > 2000', ['true']);
test(raises, "utc('%Q', 0, _)", "domain_error(time_directive,'%Q')");
test(raises, 'stamp_date_time(1.0e100, _, local)', 'representation_error(time)');
test(raises, 'stamp_date_time(0, _, mars)', 'domain_error(timezone,mars)');
test(raises, 'date_time_stamp(today, _)', 'type_error(date,today)');

// Messages and checks
test(reports, 'print_message(warning, format("~w is odd.", [3]))', ['warning: 3 is odd.']);
test(reports, 'print_message(informational, too_hot(40))', ['note: It is 40 degrees.\nOpen a window.']);
test(reports, 'catch(_ is 1 / 0, E, print_message(error, E))', ['error: is/2 divided by zero.']);
test(reports, 'print_message(error, odd)', ['error: Unknown message: odd']);
test(reports, 'print_message(silent, odd)', []);
test(answers, 'assertion(_X = 1), var(_X)', ['true']);
test(raises, 'assertion(1 > 2)', 'assertion_failed(user:(1>2))');
test(
	prints,
	'debug(a(1), no, []), debug(a(_)), debug(a(1), "~w", [yes]), nodebug(a(_)), debug(a(1), no, [])',
	'% yes\n',
);
test(raises, 'catch(abort, _, true)', "'$aborted'");
test(raises, 'shell(clear)', 'permission_error(run,command,clear)');

// Records
test(answers, 'recordz(k, 1), recorda(k, 0), recordz(j, 2), recorded(k, X)', ['X = 0', 'X = 1']);
test(answers, 'recordz(f(a), 1), recorded(f(b), X)', ['X = 1']);
test(answers, 'recordz(k, 1, _R), recordz(k, 2), erase(_R), recorded(K, X)', ['K = k, X = 2']);
test(answers, 'recordz(k, (a :- b), _R), instance(_R, a :- X)', ['X = b']);
test(answers, 'recordz(k, 1), recordz(k, 2), current_key(K)', ['K = k']);
test(answers, 'recorded(_, _)', []);
test(raises, 'recordz(_, 1)', 'instantiation_error');
test(raises, 'recordz(k, 1, R), erase(R), erase(R)', "existence_error(db_reference,'$record'(0))");
test(raises, 'erase(k)', 'type_error(db_reference,k)');

// Old names
test(answers, 'apply(append([a]), [[b], X])', ['X = [a,b]']);
test(answers, 'checklist(atom, [a]), sublist(integer, [a, 1], X), concat(a, b, Y)', ['X = [1], Y = ab']);
test(answers, 'merge([1, 3], [1, 2], X), merge_set([1, 3], [1, 2], Y)', ['X = [1,1,2,3], Y = [1,2,3]']);
test(answers, 'unknown(Old, fail), \\+ call(missing)', ['Old = trace']);
test(prints, 'write(a), garbage_collect, tty_clear, flush, write(b)', 'a\nb');
test(prints, 'mode(f(+)), public(f/1), abs(-2, X), atomic_concat(a, X, Y), write_ln(Y)', 'a2\n');
test(answers, 'thread_local(visited/1), \\+ call(visited(_))', ['true']);

// Text
test(answers, 'normalize_space(atom(X), "  a \\t b\\n")', ["X = 'a b'"]);
test(answers, 'string_lines("a\\n\\nb\\n", X)', ['X = ["a","","b"]']);
test(answers, 'string_lines(X, [a, b])', ['X = "a\\nb\\n"']);
test(answers, 'atomics_to_string([a, 1], -, X)', ['X = "a-1"']);
test(answers, "swritef(X, '%w!', [a])", ['X = "a!"']);
test(answers, 'read_from_chars(`f(a).`, X)', ['X = f(a)']);
test(answers, 'file(_F), read_file_to_terms(_F, X, [])', ['X = [a,b(1)]']);
test(answers, 'file(_F), phrase_from_file((string_without(`.`, X), remainder(_)), _F)', ['X = [97]']);
test(answers, '_T = f(_A, g(_, _A)), copy_term(_T, _N), numbervars(_N), varnumbers(_N, _C), _C =@= _T', ['true']);
test(answers, 'nonground(f(a, _X, _), _V), _V == _X, \\+ nonground(f(a), _)', ['true']);

// Grammar basics
test(answers, 'parses((blanks, integer(X)), " -12.5", Left)', ['X = -12, Left = ".5"']);
test(answers, 'parses(number(X), "1.5e3e", Left)', ['X = 1500.0, Left = "e"']);
test(answers, 'parses(float(X), "2.", Left)', ['X = 2.0, Left = "."']);
test(answers, 'parses(integer(_), "-", _)', []);
test(answers, 'parses((string(_), ","), "a,b,c", Left)', ['Left = "b,c"', 'Left = "c"']);
test(answers, 'parses((nonblanks(_), whites, xdigits(X), blanks_to_nl), "id 1f \\nz", Left)', [
	'X = [1,15], Left = "z"',
]);
test(answers, 'parses(alpha_to_lower(X), "Ab", _)', ['X = 97']);
test(answers, 'writes((atom(x), integer(-3), float(0.5)), X)', ['X = "x-30.5"']);

// Heaps
test(answers, 'list_to_heap([3-c, 1-a, 4-d, 2-b], _H), heap_to_list(_H, X)', ['X = [1-a,2-b,3-c,4-d]']);
test(answers, 'list_to_heap([2-b, 1-a], _H), get_from_heap(_H, P, K, _R), heap_size(_R, N)', ['P = 1, K = a, N = 1']);
test(answers, 'empty_heap(_H), min_of_heap(_H, _, _)', []);

// Graphs
test(answers, 'roads(X)', ['X = [a-[b,c],b-[c],c-[d],d-[],z-[]]']);
test(answers, 'roads(_G), reachable(b, _G, X)', ['X = [b,c,d]']);
test(answers, 'roads(_G), transitive_closure(_G, _C), neighbours(a, _C, X)', ['X = [b,c,d]']);
test(answers, 'roads(_G), top_sort(_G, X)', ['X = [a,z,b,c,d]']);
test(answers, 'roads(_G), add_edges(_G, [d-a], _Cycle), top_sort(_Cycle, _)', []);
test(answers, 'roads(_G), del_edges(_G, [a-c], _H), transpose_ugraph(_H, _T), edges(_T, X)', ['X = [b-a,c-b,d-c]']);
test(answers, 'add_vertices([b-[]], [a], X)', ['X = [a-[],b-[]]']);
