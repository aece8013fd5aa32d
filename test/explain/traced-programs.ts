/**
 * Random programs, each in two forms. In the traced form every premise reports what came of it as it runs, which owes
 * nothing to the record or to a second search.
 */
import fc from 'fast-check';

/**
 * A goal is `{text, isPure}` or, if it has others inside it, `{wrap, parts}`. One that is pure changes nothing.
 * In a text, X is the number that the clause is about, and V, W and N are variables of the goal's own group.
 */
const premise = (text, isPure = true) => ({text, isPure});
const around = (wrap, ...parts) => ({wrap, parts, isPure: parts.flat().every(({isPure}) => isPure)});
const CUT = premise('!', false);

const rewritten = (goals, change) =>
	goals.map(goal =>
		goal.parts
			? {
					...goal,
					wrap: (...texts) =>
						change(goal.wrap(...texts.map((_, index) => `#${index}`))).replaceAll(/#(\d)/g, (_, index) => texts[index]),
					parts: goal.parts.map(part => rewritten(part, change)),
				}
			: {...goal, text: change(goal.text)},
	);
const inGroup = (goals, group) => rewritten(goals, text => text.replaceAll(/\b([VWN][A-Z\d]*)\b/g, `$1G${group}`));

const plainOf = goals => goals.map(({text, wrap, parts}) => text ?? wrap(...parts.map(plainOf))).join(', ');

/** `after` are the goals that follow the construct that these are in. */
function tracedOf(goals, after = []) {
	const traced = goals.map((goal, index) => {
		if (goal.text === '!') return '!';
		const later = [...goals.slice(index + 1), ...after];
		const probes = later
			.filter(({text}) => text !== '!')
			.map(each => (each.isPure ? tracedOf([each]) : `undone(${tracedOf([each])})`));
		return `t((${plainOf([goal])}), (${goal.text ?? goal.wrap(...goal.parts.map(part => tracedOf(part, later)))}), [${probes}])`;
	});
	return traced.join(', ');
}

/** The goals before a cut are also traced as one. */
function tracedBody(goals) {
	const cut = goals.indexOf(CUT);
	return tracedOf(cut < 2 ? goals : [...whole(goals.slice(0, cut)), ...goals.slice(cut)]);
}

const small = fc.nat(4);
const operator = fc.constantFrom('<', '>=', '=\\=');
const reading = fc.oneof(
	fc.constantFrom('item(X)', 'stock(X)', 'flagged(X)', 'likes(X)').map(text => [premise(text)]),
	fc.tuple(operator, small).map(([is, limit]) => [premise(`X ${is} ${limit}`)]),
	fc
		.tuple(fc.constantFrom('level(V)', 'nb_getval(load, V)', 'V is X + 1', 'stock(V)'), operator, small)
		.map(([source, is, limit]) => [premise(source), premise(`V ${is} ${limit}`)]),
);
const update = fc.oneof(
	fc.constant([
		premise('retract(level(V))', false),
		premise('VV is V + 3', false),
		premise('assertz(level(VV))', false),
	]),
	small.map(load => [premise(`nb_setval(load, ${load})`, false)]),
	fc.constantFrom('assertz(stock(X))', 'retractall(stock(X))').map(text => [premise(text, false)]),
);

/** The predicates below this level change nothing. */
const FIRST_IMPURE = 2;

const callBelow = level =>
	level === 0
		? reading
		: fc.oneof(
				reading,
				fc.nat(level - 1).map(at => [premise(`p${at}(X)`, at < FIRST_IMPURE)]),
			);
const whole = goals => (goals.length === 1 ? goals : [around(text => `(${text})`, goals)]);
const aboutW = goals => rewritten(goals, text => text.replaceAll('X', 'W'));
const EACH = [premise('item(W)')];

function groupAt(level) {
	const any = callBelow(level);
	const pure = callBelow(Math.min(level, FIRST_IMPURE));
	const branches = count => fc.tuple(...Array.from({length: count}, () => any)).map(parts => parts.map(inGroup));
	return fc.oneof(
		{arbitrary: any, weight: 5},
		{arbitrary: any.map(goals => [around(goal => `\\+ (${goal})`, whole(goals))]), weight: 2},
		{arbitrary: update, weight: level < FIRST_IMPURE ? 0 : 3},
		branches(3).map(([test, ...ways]) => [around((a, b, c) => `(${a} -> ${b} ; ${c})`, whole(test), ...ways)]),
		branches(2).map(ways => [around((a, b) => `(${a} ; ${b})`, ...ways)]),
		pure.map(goals => [around((each, goal) => `forall(${each}, (${goal}))`, EACH, whole(aboutW(goals)))]),
		fc
			.tuple(pure, small)
			.map(([goals, least]) => [
				around(goal => `aggregate_all(count, (${goal}), N)`, whole([...EACH, ...aboutW(goals)])),
				premise(`N >= ${least}`),
			]),
		fc
			.tuple(fc.constantFrom('stock(X)', '-stock(X)'), pure)
			.map(([assumed, goals]) => [around(goal => `(${assumed} => (${goal}))`, whole(goals))]),
	);
}

const clauseAt = level =>
	fc
		.tuple(fc.array(groupAt(level), {minLength: 1, maxLength: 3}), fc.option(fc.nat(2), {freq: 2}))
		.map(([groups, cut]) => ({
			head: `p${level}(X)`,
			goals: groups.map(inGroup).flatMap((group, index) => (index === cut ? [...group, CUT] : group)),
		}));

const PRELUDE = `
	:- use_module(library(expert)).
	:- style_check(-singleton).
	:- dynamic stock/1, level/1.
	:- askable(likes(X), "Like {X}?").
	:- nb_setval(load, 2).
	item(1). item(2). item(3).
	stock(2).
	level(1).
`;

/** `yes` is a goal that held, as it was called and as it ended, and `no` one with no answer. What follows that is tried too. */
const TRACER = `
	t(Shown, Goal, Later) :-
		copy_term(Shown, Called),
		( Goal *-> note(yes, Shown), note(yes, Called) ; note(no, Shown), conditions(Shown), \\+ \\+ probe(Later), fail ).
	conditions(Goal) :- ( Goal = flagged(_) -> flagging ; true ).
	probe([]).
	probe([Goal | Goals]) :- forall((catch(Goal, _, fail) ; true), probe(Goals)).
	undone(Goal) :- nb_getval(load, Load), \\+ transaction((Goal, fail)), nb_setval(load, Load), fail.
	note(Outcome, Goal) :- format("~w ~q~n", [Outcome, Goal]).
`;

export const programs = fc
	.record({
		clauses: fc.tuple(...[0, 1, 2, 3].map(level => fc.array(clauseAt(level), {minLength: 1, maxLength: 3}))),
		flagging: fc.array(
			groupAt(0).filter(goals => !/flagged|=>|nb_getval/.test(plainOf(goals))),
			{minLength: 1, maxLength: 2},
		),
		subject: fc.integer({min: 1, max: 3}),
		likes: fc.array(fc.boolean(), {minLength: 4, maxLength: 4}),
	})
	.map(({clauses, flagging, subject, likes}) => {
		const conditions = [premise('item(X)'), ...flagging.flatMap(inGroup)];
		const textOf = bodyOf =>
			clauses
				.flat()
				.map(({head, goals}) => `${head} :- ${bodyOf(goals)}.\n`)
				.join('');
		const common = `${PRELUDE}${plainOf(conditions)} ==> flagged(X).\n`;
		return {
			plain: common + textOf(plainOf),
			traced: `${common}${TRACER}flagging :- forall((${tracedOf(conditions)}), true).\n${textOf(tracedBody)}`,
			goal: `p3(${subject})`,
			likes,
			[fc.toStringMethod]: () => `p3(${subject}), liking ${likes}, in\n${common}${textOf(plainOf)}`,
		};
	});
