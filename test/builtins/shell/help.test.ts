import {existsSync} from 'node:fs';
import test from 'ava';
import {TOPICS} from '../../../source/builtins/shell/help-topics.js';
import {packageFile} from '../../../source/platform/package-file.js';
import {examples} from '../../../source/session/examples.js';
import {allAnswers, openSession} from '../../helpers.js';

async function shownBy(goal) {
	const {session, screen} = await openSession();
	await allAnswers(session, goal);
	return screen.text;
}

const says = test.macro({
	exec: async (t, goal, expected) => t.regex(await shownBy(goal), expected),
	title: (_, goal) => goal,
});

test(says, 'help(atom_length/2)', /^atom_length\(/);
test(says, 'help(hh)', /docs\/constraints\.md/);
test(says, 'help(sql)', /\.sql file[^]*^sql\(\+Goal\)/m);
test(says, 'help(library(expert))', /cf 0\.8[^]*==>/);
test(says, 'help(library(pairs))', /^pairs_keys\(/m);
test(says, 'help(certanty)', /Did you mean certainty\?/);
test(says, 'help(mine)', /no help on mine/);

test('help fits a screen of 80 by 24, and names every topic', async t => {
	const text = await shownBy('help');
	t.regex(text, /^(?:.{0,79}\n){1,20}$/);
	for (const name of TOPICS.keys()) t.true(text.includes(name));
});

for (const [name, {page, example}] of TOPICS) {
	test(`the topic ${name} fits, and leads to what exists`, async t => {
		t.regex(await shownBy(`help(${name})`), /^(?:.{0,79}\n)+$/);
		t.true(existsSync(packageFile('docs', `${page}.md`)));
		if (example) t.true(examples().some(({name}) => name === example));
	});
}
