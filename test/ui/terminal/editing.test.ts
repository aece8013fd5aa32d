import {mkdirSync, mkdtempSync, rmSync, writeFileSync} from 'node:fs';
import {tmpdir} from 'node:os';
import path from 'node:path';
import {stripVTControlCharacters} from 'node:util';
import test from 'ava';
import fc from 'fast-check';
import stringWidth from 'string-width';
import {complete} from '../../../source/ui/terminal/completion.js';
import {actionOf} from '../../../source/ui/terminal/editing/answer-keys.js';
import {emptyEditor} from '../../../source/ui/terminal/editing/editor.js';
import {chosen, openMenu, pressInMenu} from '../../../source/ui/terminal/editing/menu.js';
import {pressAtPrompt} from '../../../source/ui/terminal/editing/prompt.js';
import {splitQueries, whatIsMissing} from '../../../source/ui/terminal/editing/queries.js';
import {layOut} from '../../../source/ui/terminal/field.js';
import {highlight} from '../../../source/ui/terminal/highlight.js';

/** `ab‹left›«pasted»` is two characters, a named key and a paste. */
const keys = script =>
	[...script.matchAll(/‹(.*?)›|«(.*?)»|./gsu)].map(([text, name, pasted]) =>
		name ? {name, text: ''} : pasted ? {name: 'paste', text: pasted} : {name: 'text', text},
	);

const predicates = [
	{name: 'append', arity: 3},
	{name: 'append', arity: 2},
	{name: 'atom_chars', arity: 2},
	{name: 'atom_codes', arity: 2},
	{name: 'halt', arity: 0},
];
const sources = {
	history: ['bird(X).', 'a,\nb.', 'member(X, L).', 'how.'],
	complete: before => complete(before, () => predicates),
};

/** The text that the keys leave, with `▏` at the cursor, or how the prompt ended. */
function typed(script) {
	const {editor, outcome} = keys(script).reduce((prompt, key) => pressAtPrompt(prompt, key, sources), {
		editor: emptyEditor,
	});
	const {text, cursor} = editor;
	return outcome ? `${outcome}: ${text}` : `${text.slice(0, cursor)}▏${text.slice(cursor)}`;
}

const leaves = test.macro({
	exec: (t, script, expected) => t.is(typed(script), expected),
	title: (_, script) => `typing ${JSON.stringify(script)}`,
});

test(leaves, 'ac‹left›b', 'ab▏c');
test(leaves, 'a‹left›‹left›‹backspace›', '▏a');
test(leaves, 'abc‹home›‹delete›‹end›‹backspace›', 'b▏');
test(leaves, 'ab‹ctrl+a›‹ctrl+d›', '▏b');
test(leaves, 'a👩‍🔬‹backspace›', 'a▏');
test(leaves, 'e\u0301x‹home›‹right›', 'e\u0301▏x');
test(leaves, '🇲🇽🇪🇸‹left›', '🇲🇽▏🇪🇸');
test(leaves, 'foo(año_1, X)‹meta+b›‹meta+b›', 'foo(▏año_1, X)');
test(leaves, 'foo(bar)‹home›‹ctrl+right›‹meta+d›', 'foo▏)');
test(leaves, 'a, foo(bar)‹ctrl+w›', 'a, ▏');
test(leaves, 'a, foo(bar‹meta+backspace›', 'a, foo(▏');
test(leaves, 'one two three‹ctrl+w›‹ctrl+w›‹home›‹ctrl+y›', 'two three▏one ');
test(leaves, 'ab‹left›‹ctrl+k›‹ctrl+u›‹ctrl+y›‹ctrl+y›', 'abab▏');
test(leaves, '«a\nb»‹up›‹ctrl+k›', 'a▏b');
test(leaves, 'ab‹ctrl+t›', 'ba▏');
test(leaves, 'a‹ctrl+t›', 'a▏');
test(leaves, 'one two‹ctrl+_›', 'one▏');
test(leaves, 'one‹ctrl+u›‹ctrl+_›', 'one▏');
test(leaves, 'one‹ctrl+_›‹ctrl+_›', '▏');
test(leaves, '«a\r\nb\rc\u001B[2J»', 'a\nb\nc[2J▏');
test(leaves, '«abcd\n日本»‹left›‹up›', 'ab▏cd\n日本');
test(leaves, '«abc\nd»‹ctrl+home›‹end›‹down›', 'abc\nd▏');

test(leaves, 'a.‹enter›', 'submitted: a.');
test(leaves, 'a. % why‹home›‹enter›', 'submitted: a. % why');
test(leaves, 'a‹enter›', 'a\n▏');
test(leaves, 'a. b‹enter›', 'a. b\n▏');
test(leaves, "X = 0'.‹enter›", "X = 0'.\n▏");
test(leaves, 'a.‹meta+enter›', 'a.\n▏');
test(leaves, '«a.\n»', 'a.\n▏');
test(leaves, 'a‹ctrl+c›', 'cancelled: a');
test(leaves, '‹ctrl+d›', 'ended: ');

test(leaves, '‹up›‹up›', 'member(X, L).▏');
test(leaves, '‹up›‹up›‹up›‹up›‹up›', 'bird(X).▏');
test(leaves, '‹up›‹up›‹up›‹left›‹up›', 'a▏,\nb.');
test(leaves, 'draft‹up›‹down›‹down›', 'draft▏');
test(leaves, '‹ctrl+r›x‹enter›', 'submitted: member(X, L).');
test(leaves, '‹ctrl+r›x‹ctrl+r›‹ctrl+r›‹tab›', 'bird(X).▏');
test(leaves, '‹ctrl+r›bi‹backspace›‹left›', 'member(X, L)▏.');
test(leaves, 'draft‹ctrl+r›bird‹ctrl+g›', 'draft▏');
test(leaves, 'draft‹ctrl+r›zzz‹tab›', 'draft▏');

test(leaves, 'a, app‹tab›', 'a, append(▏');
test(leaves, 'ha‹tab›', 'halt▏');
test(leaves, 'at‹tab›', 'atom_c▏');
test(leaves, 'at‹tab›‹tab›‹tab›', 'atom_codes(▏');
test(leaves, 'at‹tab›‹shift+tab›', 'atom_codes(▏');
test(leaves, 'zz‹tab›', 'zz▏');
test(leaves, 'a,‹enter›‹tab›', 'a,\n\t▏');

test('Tab completes files, and quotes them', t => {
	const folder = mkdtempSync(path.join(tmpdir(), 'porque-'));
	t.teardown(() => rmSync(folder, {recursive: true}));
	mkdirSync(path.join(folder, 'rules'));
	writeFileSync(path.join(folder, 'rules', "it's.pl"), '');
	t.is(typed(`consult('${folder}/r‹tab›‹tab›`), `consult('${folder}/rules/it''s.pl'▏`);
	t.is(typed(`[${folder}/r‹tab›`), `['${folder}/rules/▏`);
	t.is(typed(`['${folder}/none/‹tab›`), `['${folder}/none/▏`);
});

test('an input splits at its full stops', t => {
	t.deepEqual(splitQueries("a. X = 'b. c'.\nd. % e"), ['a.', "X = 'b. c'.", 'd.']);
	t.deepEqual(splitQueries(' % nothing'), []);
});

test('a hint tells what an unfinished query lacks', t => {
	t.regex(whatIsMissing('bird(X)\n'), /full stop/);
	t.regex(whatIsMissing("write('a).\n"), /quote ' is not closed/);
	t.is(whatIsMissing('bird(X),\n'), undefined);
});

const picks = test.macro({
	exec(t, kind, script, expected) {
		const menu = keys(script).reduce(pressInMenu, openMenu({kind, choices: ['white', 'wide', 'unkempt']}));
		t.deepEqual(
			chosen(menu).map(index => menu.choices[index]),
			expected,
		);
	},
	title: (_, kind, script) => `${kind} after ${JSON.stringify(script)}`,
});

test(picks, 'yes_no', 'N', ['no']);
test(picks, 'yes_no', '‹down›‹down›', ['no']);
test(picks, 'yes_no', 'yes 0.6', []);
test(picks, 'one_of', '', []);
test(picks, 'one_of', '‹down›', ['white']);
test(picks, 'one_of', '2‹backspace›', []);
test(picks, 'any_of', ' x‹backspace›', ['white']);
test(picks, 'one_of', '‹up›', ['unkempt']);
test(picks, 'one_of', '2.', ['wide']);
test(picks, 'one_of', '4', []);
test(picks, 'one_of', 'w', []);
test(picks, 'one_of', 'Wi', ['wide']);
test(picks, 'one_of', 'why', []);
test(picks, 'any_of', ' ‹up› ‹up›', ['white', 'unkempt']);
test(picks, 'any_of', '  ‹down›', ['wide']);
test(picks, 'any_of', '1 3', []);
test(picks, 'any_of', ' why', []);

const means = test.macro({
	exec(t, script, expected) {
		const [key, ...waiting] = keys(script);
		t.is(actionOf(key, waiting), expected);
	},
	title: (_, script) => `at an answer, ${JSON.stringify(script)}`,
});

test(means, ';foo.', 'next');
test(means, 'a', 'all');
test(means, 'h;', 'how');
test(means, 'append(', 'query');
test(means, 'halt.', 'query');
test(means, '‹left›', undefined);

test('brackets pair with the one at the cursor, and a stray one is an error', t => {
	const marked = (text, cursor) => highlight(text, cursor).map(({start, look}) => `${start} ${look}`);
	t.deepEqual(marked("f([')'])", 8), ['1 match', '3 held', '7 match']);
	t.deepEqual(marked('f(X]'), ['2 pending', '3 failed']);
});

test('a field fits its room, and its cursor is in it', t => {
	const pieces = fc.array(fc.constantFrom('a', '日', '👩‍🔬', '\n', '\t'), {maxLength: 120, size: 'max'});
	const room = fc.record({
		origin: fc.nat(9),
		columns: fc.integer({min: 20, max: 40}),
		rows: fc.integer({min: 2, max: 9}),
	});
	const fits = (before, after, room) => {
		const text = [...before, ...after].join('');
		const {rows, cursor} = layOut({label: '?- ', indent: '|  ', text, cursor: before.join('').length}, room);
		const widths = rows.map((row, index) => stringWidth(stripVTControlCharacters(row)) + (index ? 0 : room.origin));
		return (
			rows.length <= room.rows &&
			widths.every(width => width <= room.columns) &&
			cursor.column < room.columns &&
			cursor.column <= widths[cursor.row]
		);
	};

	t.notThrows(() => fc.assert(fc.property(pieces, pieces, room, fits), {seed: 1, numRuns: 60}));
});

test('a pasted prompt is no part of a query', t => {
	t.deepEqual(splitQueries('?- a.\n% Next\n?- b. ?- SELECT 1.5;'), ['a.', 'b.', 'SELECT 1.5;']);
});
