import test from 'ava';
import {allAnswers, errorOf, openSession} from '../../helpers.js';

export const openDatabase = text => openSession(text, {file: 'test.hh'});

/** Macros for rows of a table. Each runs as a query, since a Prolog rule could not take a constraint for an answer. */
export function withDatabase(text) {
	const macro = (verb, observe) =>
		test.macro({
			title: (_, goal) => `${goal} ${verb}`,
			async exec(t, goal, expected) {
				const {session, screen} = await openDatabase(text);
				t.deepEqual(screen.diagnostics, []);
				const observed = await observe(session, goal, screen);
				if (expected instanceof RegExp) t.regex(observed, expected);
				else t.deepEqual(observed, expected);
			},
		});

	return {
		answers: macro('answers', (session, goal) => allAnswers(session, goal)),
		raises: macro('raises', errorOf),
		prints: macro('prints', async (session, goal, screen) => (await allAnswers(session, goal), screen.text)),
	};
}
