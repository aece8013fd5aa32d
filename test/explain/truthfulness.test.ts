import test from 'ava';
import fc from 'fast-check';
import {readTerm} from '../../source/syntax/reader.js';
import {writeTerm} from '../../source/syntax/writer.js';
import {openSession} from '../helpers.js';
import {programs} from './traced-programs.js';

const {operators} = (await openSession(':- use_module(library(expert)).')).session.world;

/** One spelling for a goal, whoever wrote it. */
function normal(text) {
	const {term} = readTerm(text.replace(/^not (.*)/, '\\+ ($1)'), {operators});
	return writeTerm(term, {operators, quoted: true, variableName: () => '_'});
}

/** A session whose user asks why at each question, and then replies as the program's `likes` say. */
async function openWith(text, likes, options) {
	let hasAsked = false;
	const shift = () => {
		hasAsked = !hasAsked;
		return hasAsked ? 'why' : likes[/Like (\d)\?[^?]*$/.exec(opened.screen.text)[1]] ? 'yes' : 'no';
	};

	const opened = await openSession(text, {...options, input: {shift}});
	const run = async goal => {
		opened.screen.text = '';
		const query = opened.session.query(goal);
		const holds = (await query.next()) !== null;
		query.close();
		return {holds, lines: opened.screen.text.split('\n')};
	};

	return run;
}

/** What the lines of a tree, or of the reply to why, say of goals. */
function* claimsIn(lines) {
	let isKnown = false;
	for (const line of lines) {
		const [, mark, goal] = /^(?:[│ ]*[├└]─ )?(✓|✗|\d+) (.*?)(?: {3}.*)?$/.exec(line) ?? [];
		isKnown = line.startsWith('    already known:') || (isKnown && /^ {8}/.test(line));
		if (isKnown) yield {line, outcome: 'yes', goal: line.replace('already known:', '')};
		else if (mark && goal !== 'it has not concluded this') yield {line, outcome: mark === '✗' ? 'no' : 'yes', goal};
	}
}

/** The engine words a failed condition as a negation. */
function isTraced(trace, outcome, goal) {
	const denied = /^\s*not (.*)/.exec(goal)?.[1];
	return (
		trace.has(`${outcome} ${normal(goal.trim())}`) || (outcome === 'yes' && denied && trace.has(`no ${normal(denied)}`))
	);
}

const tellsTheTruth = test.macro(async (t, compileAfter) => {
	let claims = 0;
	const property = fc.asyncProperty(programs, async ({plain, traced, goal, likes}) => {
		const traceOf = await openWith(traced, likes);
		const real = await traceOf(`flagging, t(forward, forward, []), t(${goal}, ${goal}, [])`);
		// A forward conclusion is proved by the support that it has when it is explained.
		const after = await traceOf('flagging');
		const entries = [...real.lines, ...after.lines]
			.flatMap(line => [/^(yes|no) (.*)/.exec(line) ?? []])
			.filter(([whole]) => whole);
		const trace = new Set(entries.map(([, outcome, text]) => `${outcome} ${normal(text)}`));
		const run = await openWith(plain, likes, {compileAfter});
		const firing = await run('forward');
		const query = await run(goal);
		const explanation = await run(query.holds ? 'how' : 'why');
		if (query.holds !== real.holds) throw new Error('The traced program gives another answer');
		for (const {line, outcome, goal} of claimsIn([...firing.lines, ...query.lines, ...explanation.lines])) {
			claims++;
			if (!isTraced(trace, outcome, goal))
				throw new Error(`The run never had: ${line}\n${explanation.lines.join('\n')}`);
		}
	});
	await fc.assert(property, {seed: 1, numRuns: 150, includeErrorInReport: true});
	t.true(claims > 1000, `${claims} claims`);
});

test('every line of how, why and whynot agrees with a trace of the run, interpreted', tellsTheTruth, Infinity);
test('and compiled', tellsTheTruth, 0);
