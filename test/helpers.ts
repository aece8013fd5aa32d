import test from 'ava';
import {plainText} from '../source/syntax/lines.js';
import {QueryError} from '../source/session/outcomes.js';
import {Session} from '../source/session/session.js';
import {Operators} from '../source/syntax/operators.js';
import {readTerm} from '../source/syntax/reader.js';
import {writeTerm} from '../source/syntax/writer.js';
import {ERROR} from '../source/terms/names.js';
import {hasFunctor} from '../source/terms/term.js';

/** A session whose user types the given lines. `screen.text` is all that it showed, questions and replies included. */
export async function openSession(program = '', {input = [], file = 'test.pl', ...options} = {}) {
	const screen = {text: '', diagnostics: []};
	const readLine = async () => input.shift() ?? null;
	const session = new Session(
		{
			width: Infinity,
			output: text => (screen.text += text),
			show: lines => (screen.text += plainText(lines)),
			report: diagnostic => screen.diagnostics.push(diagnostic),
			readLine,
			readKey: readLine,
			async ask({text}) {
				screen.text += `${text} ${input[0]}\n`;
				return readLine();
			},
		},
		options,
	);
	await session.connect();
	await session.consultText(program, file);
	return {session, screen};
}

export async function allAnswers(session, goal, show = answer => answer.text()) {
	const query = session.query(goal);
	const found = [];
	try {
		for (let answer = await query.next(); answer !== null; answer = await query.next()) found.push(show(answer));
	} finally {
		query.close();
	}

	return found;
}

/** The formal part of the error that a goal raises, or the whole of any other ball. */
export async function errorOf(session, goal) {
	try {
		return `no error but ${JSON.stringify(await allAnswers(session, goal))}`;
	} catch (error) {
		if (!(error instanceof QueryError)) throw error;
		if (error.ball === undefined) return error.diagnostic.message;
		const formal = hasFunctor(error.ball, ERROR) ? error.ball.arg(0) : error.ball;
		return writeTerm(formal, {operators: new Operators(), quoted: true, variableName: () => '_'});
	}
}

/** The goal as the body of a rule, where it is compiled, if it can stand there. */
async function asRule(session, screen, goal) {
	if (/set_prolog_flag|op\(|char_conversion|listing|current_predicate|statistics|askable|describe/.test(goal))
		return undefined;
	try {
		const names = [...readTerm(goal, {operators: new Operators()}).variables.keys()];
		const head = names.length === 0 ? 'row' : `row(${names.join(', ')})`;
		const {errors} = session;
		await session.consultText(`${head} :- (${goal}\n).`);
		screen.text = '';
		return session.errors === errors ? head : undefined;
	} catch {
		return undefined;
	}
}

/** Macros for rows of a table. Each row runs in both tiers, in a new session with the program loaded. */
export function withProgram(program, options) {
	const macro = (verb, observe) =>
		test.macro({
			title: (title, goal) => title ?? `${goal} ${verb}`,
			async exec(t, goal, expected) {
				for (const compileAfter of [Infinity, 0]) {
					const {session, screen} = await openSession(program, {...structuredClone(options), compileAfter});
					t.is(session.errors, 0);
					const query = (compileAfter === 0 && (await asRule(session, screen, goal))) || goal;
					t.deepEqual(await observe(session, query, screen), expected, compileAfter === 0 ? 'compiled' : 'interpreted');
					await session.close();
				}
			},
		});

	return {
		answers: macro('answers', (session, goal) => allAnswers(session, goal)),
		raises: macro('raises', errorOf),
		prints: macro('prints', async (session, goal, screen) => {
			await allAnswers(session, goal);
			return screen.text;
		}),
	};
}

export const {answers, raises, prints} = withProgram('');
