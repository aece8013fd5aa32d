import fc from 'fast-check';

/**
 * Programs that always end, since p3 may only call p2, p1 and p0, and so on. They use every control construct.
 * A goal is a string; the variables of a clause are A to D.
 */
const variable = fc.constantFrom('A', 'B', 'C', 'D');
const leaf = fc.oneof(
	{arbitrary: variable, weight: 3},
	{arbitrary: fc.constantFrom('a', 'b', '1', '2', '[]'), weight: 2},
);
const term = fc.oneof(
	{arbitrary: leaf, weight: 6},
	{arbitrary: fc.constantFrom('f(a)', 'f(_)', 'g(1, _)', '[a|_]', '[1, 2]', '2.5', '"s"'), weight: 1},
);

function goals(level) {
	const call = fc.tuple(fc.nat(level - 1), term, term).map(([callee, x, y]) => `p${callee}(${x}, ${y})`);
	const builtin = fc.oneof(
		fc.tuple(variable, fc.constantFrom('=', '==', '\\==', '\\='), term).map(parts => parts.join(' ')),
		fc.tuple(fc.constantFrom('atom', 'integer', 'var', 'nonvar'), variable).map(([test, x]) => `${test}(${x})`),
		fc
			.tuple(variable, fc.constantFrom('<', '>=', '=:='), variable)
			.map(([x, op, y]) => `(integer(${x}), integer(${y}), ${x} ${op} ${y})`),
		fc.tuple(variable, variable).map(([x, y]) => `(integer(${y}), ${x} is ${y} * 2 - 1)`),
		variable.map(x => `member(${x}, [1, a, 2])`),
		fc.constantFrom('!', '!', 'true', 'fail'),
	);
	return fc.letrec(tie => ({
		goal: fc.oneof(
			{maxDepth: 2},
			{arbitrary: fc.oneof(call, call, builtin), weight: 10},
			fc.tuple(tie('body'), tie('body')).map(([x, y]) => `(${x} ; ${y})`),
			fc
				.tuple(tie('body'), fc.constantFrom('->', '->', '*->'), tie('body'), tie('body'))
				.map(([c, op, x, y]) => `(${c} ${op} ${x} ; ${y})`),
			tie('body').map(body => `\\+ (${body})`),
			fc.tuple(fc.constantFrom('call', 'once'), tie('body')).map(([name, body]) => `${name}((${body}))`),
			fc.tuple(call, variable).map(([goal, x]) => `(findall(x, ${goal}, L), ${x} = L)`),
			fc.tuple(call, call).map(([x, y]) => `forall(${x}, ${y})`),
			fc
				.tuple(tie('body'), call)
				.map(([body, recovery]) => `catch((${body}, (A == b -> throw(ball) ; true)), ball, ${recovery})`),
		),
		body: fc.array(tie('goal'), {minLength: 1, maxLength: 3}).map(parts => parts.join(', ')),
	})).body;
}

function predicate(level) {
	const head = fc.tuple(term, term).map(([x, y]) => `p${level}(${x}, ${y})`);
	const rule = level === 0 ? head : fc.tuple(head, goals(level)).map(parts => parts.join(' :- '));
	return fc.array(fc.oneof(head, rule, rule, rule), {minLength: 2, maxLength: 4});
}

/** The clauses, one a line. Ask `p3(X, Y)`. */
export const programs = fc
	.tuple(...[0, 1, 2, 3].map(predicate))
	.map(groups => groups.flat().map(clause => `${clause}.`));
