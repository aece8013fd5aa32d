import test from 'ava';
import {atPrompt, ctrl, KEYS, READY} from './pty.js';

test('the proof browser opens, survives a resize and leaves the scrollback as it was', async t => {
	const shell = await atPrompt(t, {program: 'fine(Day) :- dry(Day).\ndry(monday).\ndry(friday).\n'});
	await shell.type('fine(D).\r', 'b browse');
	await shell.type('b', 'fine(Day) :-', 'step 1 of 2');
	await shell.type(KEYS.down, 'dry(monday).', 'step 2 of 2');
	shell.resize(120, 30);
	await shell.shows('│ dry(monday).');
	await shell.type('q', 'b browse');
	await shell.type(';', 'D = friday.', READY);
	await shell.type('browse.\r', 'dry(friday)', 'q leaves');
	await shell.type(ctrl('c'), 'Interrupted.', READY);
	t.deepEqual(shell.scrollback().split('\n').slice(2, 8), [
		...['?- fine(D).', 'D = monday', 'D = monday ;', 'D = friday.'],
		...['?- browse.', 'Interrupted.'],
	]);
});
