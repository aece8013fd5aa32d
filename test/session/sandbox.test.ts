import {mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync} from 'node:fs';
import {tmpdir} from 'node:os';
import path from 'node:path';
import process from 'node:process';
import test from 'ava';
import {families} from '../../source/builtins/index.js';
import {createSession} from '../../source/index.js';
import {allAnswers, errorOf, openSession, withProgram} from '../helpers.js';

const FILES = {
	'secret.pl': 'secret(1).',
	'secret.csv': 'n\n1\n',
	'kb-next/secret.pl': 'secret(1).',
	'kb/part.pl': 'part(1).',
	'kb/rows.csv': 'n\n1\n',
	'kb/notes.txt': 'secret(1).',
	'kb/below/deep.pl': ":- consult('../part').",
	'kb/below/escape.pl': ":- consult('../../secret').",
	'empty.case': 'porque_case(1).',
};

const root = mkdtempSync(path.join(tmpdir(), 'porque-'));
process.chdir(root);
test.after.always(() => rmSync(root, {recursive: true}));
for (const [name, text] of Object.entries(FILES)) {
	mkdirSync(path.dirname(name), {recursive: true});
	writeFileSync(name, text);
}

symlinkSync('../secret.pl', 'kb/link.pl');
symlinkSync('../kb-next', 'kb/door');
symlinkSync('part.pl', 'kb/alias.pl');

const contents = () => [readdirSync('.').sort(), readFileSync('secret.pl', 'utf8')];
const declared = families.flatMap(({builtins, isSafe}) =>
	builtins.map(({functor, needs}) => ({functor, needs: needs ?? (isSafe ? 'none' : 'write')})),
);

function callOf({name, arity}, args) {
	const quoted = `'${name.replaceAll('\\', '\\\\')}'`;
	return arity === 0 ? quoted : `${quoted}(${args.slice(0, arity).join(', ')})`;
}

test.serial('every built-in that is not marked safe is refused', async t => {
	const {session} = await openSession('', {access: 'none'});
	const refused = declared.filter(({needs}) => needs !== 'none').map(({functor}) => functor);
	t.true(refused.length > 10);
	for (const functor of refused) {
		const goal = callOf(functor, Array(functor.arity).fill('_'));
		t.is(await errorOf(session, goal), `permission_error(call,procedure,${functor.name}/${functor.arity})`);
	}
});

test.serial('no declared built-in reads or changes a file that it is given', async t => {
	const before = contents();
	for (const {functor} of declared) {
		const {session, screen} = await openSession(':- relation(row(n:integer)).', {access: 'none', timeout: 5});
		const rest = Array(functor.arity).fill('_');
		for (const args of [
			["'secret.pl'", ...rest],
			["'secret.pl'", 'write', '_', '[]', ...rest],
			["'secret.csv'", 'row', ...rest],
			["'new.html'", 'row(_)', ...rest],
			['true', "[file('new.html')]", ...rest],
		]) {
			// halt/0 ends a query with no error of Prolog's.
			await errorOf(session, `once(${callOf(functor, args)})`).catch(() => undefined);
		}

		const traces = 'current_predicate(secret/1) ; row(_) ; stream_property(_, file_name(_))';
		t.deepEqual(await allAnswers(session, traces), [], functor.name);
		t.notRegex(screen.text, /secret\(1\)/, functor.name);
		t.deepEqual(contents(), before, functor.name);
		await session.close();
	}
});

test.serial('a family that reaches outside has no blanket mark', t => {
	const outward = ['save_proof', 'save_case', 'save_csv', 'relation', 'sld_tree', 'consult', 'open', 'see', 'shell'];
	for (const name of [...outward, 'delete_file', 'read_file_to_codes'])
		t.falsy(families.find(({builtins}) => builtins.some(({functor}) => functor.name === name)).isSafe, name);
});

const {answers, raises, prints} = withProgram('', {access: 'none'});

test.serial(answers, 'numlist(1, 3, _L), foldl(plus, _L, 0, 6), assertz(p(1)), p(N)', ['N = 1']);
test.serial(prints, 'tell(user), write(a), told, with_output_to(string(S), write(b)), write(S)', 'ab');
test.serial(raises, "open('secret.pl', read, _)", 'permission_error(call,procedure,open/3)');
test.serial(raises, "read_file_to_terms('secret.pl', _, [])", 'permission_error(call,procedure,open/4)');
test.serial(raises, "exists_file('secret.pl')", 'permission_error(call,procedure,exists_file/1)');
test.serial(raises, "absolute_file_name('~', _)", 'permission_error(call,procedure,absolute_file_name/2)');
test.serial(raises, 'call_cleanup(true, tell(new))', 'permission_error(open,source_sink,new)');
test.serial(raises, 'consult(secret)', 'permission_error(open,source_sink,secret)');
test.serial(raises, "consult('~/absent')", "permission_error(open,source_sink,'~/absent')");
test.serial(raises, "load_case('empty.case')", "permission_error(open,source_sink,'empty.case')");

async function consulting(text, options = {access: 'none'}) {
	writeFileSync('kb/main.pl', `:- relation(row(n:integer)).\n${text}\n`);
	const opened = await openSession('', options);
	await opened.session.consult('kb/main.pl');
	return opened;
}

for (const [directive, goal] of [
	['consult(part)', 'part(1)'],
	['include(part)', 'part(1)'],
	['use_module(below/deep)', 'part(1)'],
	['consult(alias)', 'part(1)'],
	['initialization(consult(part))', 'part(1)'],
	['consult(rows)', 'rows(1)'],
	["load_csv('kb/rows.csv', row)", 'row(1)'],
	['use_module(library(lists))', 'true'],
]) {
	test.serial(`the sandbox allows :- ${directive}`, async t => {
		const {session, screen} = await consulting(`:- ${directive}.`);
		t.deepEqual(screen.diagnostics, []);
		t.deepEqual(await allAnswers(session, `make, consult('kb/main'), ${goal}`), ['true']);
	});
}

for (const text of [
	":- consult('../secret').",
	':- consult(secret).',
	`:- include('${root}/secret.pl').`,
	":- use_module('../kb-next/secret').",
	':- consult(link).',
	':- consult(door/secret).',
	`:- consult('${root}/kb/door/../secret.pl').`,
	':- consult(below/escape).',
	":- include('notes.txt').",
	":- load_csv('secret.csv', row).",
	":- '$consult_csv'('secret.csv', x).",
	':- if(consult(secret)).\n:- endif.',
	'term_expansion(a, b) :- consult(secret).\na.',
]) {
	test.serial(`the sandbox refuses ${text.replace(root, '')}`, async t => {
		const {session, screen} = await consulting(text);
		t.regex(JSON.stringify(screen.diagnostics), /in the sandbox/i);
		t.deepEqual(await allAnswers(session, 'current_predicate(secret/1) ; row(_)'), []);
	});
}

test.serial('a rule cannot load a file once loading is over', async t => {
	const {session} = await consulting("later :- consult('kb/part').");
	t.is(await errorOf(session, 'later'), "permission_error(open,source_sink,'kb/part')");
});

test.serial('the case that the user names is loaded', async t => {
	const {session, screen} = await consulting('');
	await session.loadCase('empty.case');
	t.deepEqual(screen.diagnostics, []);
});

test.serial('the sandbox can be set and unset, also for compiled code', async t => {
	const {session} = await openSession("look :- exists_file('secret.pl').", {compileAfter: 0});
	t.deepEqual(await allAnswers(session, 'look'), ['true']);
	session.world.access = 'none';
	t.is(await errorOf(session, 'look'), 'permission_error(call,procedure,exists_file/1)');
	session.world.access = 'write';
	t.deepEqual(await allAnswers(session, 'look'), ['true']);
});

for (const goal of [
	'repeat, catch(spin, _, true), fail',
	'catch(sleep(1000), _, spin)',
	'call_cleanup(spin, spin)',
	'setup_call_cleanup(spin, true, true)',
	'repeat, catch(get_single_char(_), _, true), fail',
]) {
	test.serial(`${goal} does not outlast the time limit`, async t => {
		const {session} = await openSession('spin :- spin.', {access: 'none', timeout: 0.05});
		t.is(await errorOf(session, goal), 'The time limit of 0.05 s has passed.');
	});
}

test.serial('the API has the sandbox, and its own predicates run there', async t => {
	const session = await createSession({sandbox: true});
	session.define('host/0', () => true);
	await session.consult('kb/part.pl');
	await session.consultText(':- part(1), host.');
	await t.throwsAsync(session.consultText(":- consult('kb/rows.csv')."), {message: /sandbox/});
	await session.close();
});

for (const text of [
	":- if(delete_file('secret.pl')).\n:- endif.",
	":- if(open('secret.pl', write, _)).\n:- endif.",
	'term_expansion(a, b) :- tell(new).\na.',
	"term_expansion(a, b) :- save_csv('new.csv', member(_, [1])).\na.",
	"term_expansion(a, b) :- sld_tree(true, [file('new.dot')]).\na.",
]) {
	test.serial(`a check refuses ${text}`, async t => {
		const before = contents();
		writeFileSync('kb/main.pl', text);
		const {session, screen} = await openSession();
		await session.check(['kb/main.pl']);
		t.regex(JSON.stringify(screen.diagnostics), /a check changes nothing/i);
		t.deepEqual(contents(), before);
	});
}

test.serial('a check may read any file', async t => {
	writeFileSync('kb/main.pl', ":- if(exists_file('secret.pl')).\n:- consult('../secret').\n:- endif.\np :- secret(_).");
	const {session, screen} = await openSession();
	await session.check(['kb/main.pl']);
	t.deepEqual(screen.diagnostics, [{severity: 'note', message: 'The check found nothing wrong.'}]);
});
