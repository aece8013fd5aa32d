/** Checks the proofs of generated programs with a checker that shares nothing with the engine but the reader. */
import test from 'ava';
import fc from 'fast-check';
import {Operators} from '../../source/syntax/operators.js';
import {readTerm} from '../../source/syntax/reader.js';
import {Compound, Variable} from '../../source/terms/term.js';
import {programs} from '../generated.js';
import {allAnswers, openSession} from '../helpers.js';

const operators = new Operators();

/** Terms as arrays. A clause's variables are objects; a proof's are all the constant `_`, as each goal is written apart. */
function parse(text, isClause) {
	const convert = term => {
		if (term instanceof Compound) return [term.name, ...term.args.map(convert)];
		if (term instanceof Variable) return isClause ? term : '_';
		return String(term.name ?? term.value ?? (term.text === undefined ? term : `"${term.text}"`));
	};

	return convert(readTerm(text, {operators}).term);
}

/** Extends the bindings so that the pattern equals the term, or gives nothing. */
function match(pattern, term, bindings) {
	if (bindings === undefined) return undefined;
	if (pattern instanceof Variable) {
		const text = JSON.stringify(term);
		return (bindings.get(pattern) ?? text) === text ? new Map(bindings).set(pattern, text) : undefined;
	}

	if (!Array.isArray(pattern)) return pattern === term ? bindings : undefined;
	if (!Array.isArray(term) || term.length !== pattern.length) return undefined;
	return pattern.reduce((known, part, index) => match(part, term[index], known), bindings);
}

/** Every list of premises by which a body could succeed. */
function ways(body) {
	const both = (firsts, seconds) => firsts.flatMap(first => seconds.map(second => [...first, ...second]));
	const isIf = goal => goal[0] === '->' || goal[0] === '*->';
	if (body === 'true' || body === '!') return [[]];
	if (body[0] === ',' || isIf(body)) return both(ways(body[1]), ways(body[2]));
	if (body[0] !== ';') return [[body]];
	return [...ways(body[1]), ...both([isIf(body[1]) ? [['\\+', body[1][1]]] : []], ways(body[2]))];
}

function isInstance({goal, source, premises}, clauses) {
	const clause = parse(clauses[Number(source.split(':')[1]) - 1], true);
	const [, head, body] = clause[0] === ':-' ? clause : [':-', clause, 'true'];
	const shown = [goal, ...premises.map(premise => premise.goal)].map(text => parse(text, false));
	return ways(body).some(way => match(['step', head, ...way], ['step', ...shown], new Map()) !== undefined);
}

function* stepsOf(nodes) {
	for (const node of nodes) {
		yield node;
		yield* stepsOf(node.premises);
	}
}

test('every step of a proof is an instance of the clause that it cites', async t => {
	let checked = 0;
	const property = fc.asyncProperty(programs, async clauses => {
		const {session} = await openSession(clauses.join('\n'));
		// The proofs are read after the query has ended, when the bindings of each answer are long undone.
		for (const answer of await allAnswers(session, 'limit(20, p3(X, Y))', answer => answer)) {
			for (const step of stepsOf(answer.proofData())) {
				if (step.by === 'unrecorded') return false;
				if (step.by !== 'rule' && step.by !== 'fact') continue;
				if (!isInstance(step, clauses)) return false;
				checked++;
			}
		}

		return true;
	});
	await fc.assert(property, {seed: 1, numRuns: 400});
	t.true(checked > 2000);
});

test('the checker refuses a step that does not follow', t => {
	const step = (goal, ...premises) => ({goal, source: 'test.pl:1', premises: premises.map(goal => ({goal}))});
	const clauses = ['p(A) :- (q(A) -> r(A) ; s(A)).'];
	t.true(isInstance(step('p(1)', '\\+q(1)', 's(1)'), clauses));
	t.false(isInstance(step('p(1)', 'q(1)', 'r(2)'), clauses));
	t.false(isInstance(step('p(1)', 's(1)'), clauses));
});

test('recording changes no answer, and whynot agrees with the run', async t => {
	const property = fc.asyncProperty(programs, async clauses => {
		const recording = await openSession(clauses.join('\n'));
		const plain = await openSession(clauses.join('\n'), {record: false});
		const answers = await allAnswers(recording.session, 'limit(50, p3(X, Y))');
		t.deepEqual(await allAnswers(plain.session, 'limit(50, p3(X, Y))'), answers);
		const holds = (await allAnswers(recording.session, 'once(p3(a, 1))')).length > 0;
		await allAnswers(recording.session, 'whynot(p3(a, 1))');
		t.regex(recording.screen.text, holds ? /^p3\(a, 1\) does hold/ : /^✗ p3\(a, 1\)/);
	});
	await fc.assert(property, {seed: 2, numRuns: 200});
});

test('no goal that whynot marks as failed has an answer, and each ground premise that it marks as held has one', async t => {
	let checked = 0;
	const property = fc.asyncProperty(programs, async clauses => {
		const {session, screen} = await openSession(clauses.join('\n'));
		await allAnswers(session, 'whynot(p3(a, 1))');
		if (screen.text.includes('does hold')) return;
		for (const [, mark, goal] of screen.text.matchAll(/([✓✗]) (\w+\([^()]*\))(?= {2}|$)/gm)) {
			if (mark === '✓' && /\b[A-Z_]/.test(goal)) continue;
			t.is((await allAnswers(session, `once(${goal})`)).length > 0, mark === '✓', `${goal} in\n${clauses.join('\n')}`);
			checked++;
		}
	});
	await fc.assert(property, {seed: 3, numRuns: 100});
	t.true(checked > 100);
});

/** A variable that was bound after a negation may go by its caller's name in one tier and by its clause's in the other. */
function withoutNamesInReasons(json: string): string {
	const unnamed = (reason: unknown): string => JSON.stringify(reason).replaceAll(/\b[A-Z_]\w*/g, '_');
	return JSON.stringify(JSON.parse(json), (key, value: unknown) => (key === 'reason' ? unnamed(value) : value));
}

test('the two tiers give the same answers and proofs', async t => {
	const property = fc.asyncProperty(programs, fc.boolean(), async (clauses, record) => {
		const [interpreted, ...others] = await Promise.all(
			[
				['', Infinity],
				['', 0],
				[':- dynamic p1/2, p2/2, p3/2.', 0],
				[':- freeze(_, true).', 0],
			].map(async ([declaration, compileAfter]) => {
				const {session} = await openSession(`${clauses.join('\n')}\n${declaration}`, {compileAfter, record});
				return allAnswers(session, 'limit(30, p3(X, Y))', answer => withoutNamesInReasons(answer.json(true)));
			}),
		);
		for (const compiled of others) t.deepEqual(compiled, interpreted);
	});
	await fc.assert(property, {seed: 3, numRuns: 400, includeErrorInReport: true});
});
