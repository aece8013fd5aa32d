import fc from 'fast-check';

/** A rule of level n reads any level up to n, and negates or counts only lower ones. Level 0 is facts. */
const argument = fc.constantFrom('X', 'Y', 'Z', 'X', 'Y', 'Z', 0, 1);
const atomUpTo = level =>
	fc.record({level: fc.nat(level), side: fc.constantFrom('p', 'q'), args: fc.tuple(argument, argument)});
const rule = fc.integer({min: 1, max: 3}).chain(level =>
	fc.record({
		head: atomUpTo(0).map(atom => ({...atom, level})),
		positive: fc.array(atomUpTo(level), {minLength: 1, maxLength: 3}),
		negative: fc.array(atomUpTo(level - 1), {maxLength: 1}),
		less: fc.array(fc.tuple(argument, argument), {maxLength: 1}),
		counted: fc.array(fc.tuple(atomUpTo(level - 1), argument), {maxLength: 1}),
	}),
);
const fact = fc.record({level: fc.nat(1), side: fc.constantFrom('p', 'q'), args: fc.tuple(fc.nat(3), fc.nat(3))});

/** Variables that no positive premise binds become 0. */
function madeSafe({head, positive, negative, less, counted}) {
	const safe = arg => (positive.some(({args}) => args.includes(arg)) ? arg : 0);
	const fix = atom => ({...atom, args: atom.args.map(safe)});
	return {
		head: fix(head),
		positive,
		negative: negative.map(fix),
		less: less.map(pair => pair.map(safe)),
		counted: counted.map(([atom, count]) => [fix(atom), safe(count)]),
	};
}

const show = ({side, level, args}, values = {}) => `${side}${level}(${args.map(arg => values[arg] ?? arg)})`;

function naively(facts, rules) {
	const known = new Set(facts.map(each => show(each)));
	const domain = [0, 1, 2, 3];
	const assignments = domain.flatMap(X => domain.flatMap(Y => domain.map(Z => ({X, Y, Z}))));
	for (const level of [1, 2, 3]) {
		for (let size = -1; size !== known.size;) {
			size = known.size;
			for (const {head, positive, negative, less, counted} of rules.filter(({head}) => head.level === level)) {
				for (const values of assignments) {
					const [holds, value] = [atom => known.has(show(atom, values)), arg => values[arg] ?? arg];
					const count = atom => domain.filter(second => holds({...atom, args: [atom.args[0], second]})).length;
					const fits =
						less.every(([a, b]) => value(a) < value(b)) &&
						counted.every(([atom, wanted]) => count(atom) === value(wanted));
					if (fits && positive.every(holds) && !negative.some(holds)) known.add(show(head, values));
				}
			}
		}
	}

	return [...known];
}

const names = [0, 1, 2, 3].flatMap(level => [`p${level}`, `q${level}`]);

function clauseOf({head, positive, negative, less, counted}) {
	const counts = counted.map(
		([atom, wanted]) => `aggregate_all(count, ${show({...atom, args: [atom.args[0], '_']})}, ${wanted})`,
	);
	return `${show(head)} :- ${[...negative.map(atom => `\\+ ${show(atom)}`), ...less.map(pair => pair.join(' < ')), ...counts, ...positive.map(atom => show(atom))]}.`;
}

/** Stratified programs, each with goals bound in every way and the rows that a naive evaluator finds for them. */
export const stratifiedPrograms = fc
	.tuple(fc.array(fact, {minLength: 4, maxLength: 16}), fc.array(rule.map(madeSafe), {minLength: 3, maxLength: 9}))
	.map(([facts, rules]) => {
		const model = naively(facts, rules);
		const goals = ['1,_', '_,0', '2,_', '0,1', '_,_'].flatMap(args =>
			names
				.slice(2)
				.reverse()
				.map(name => {
					const wanted = new RegExp(`^${name}\\(${args.replaceAll('_', '.')}`);
					return [`${name}(${args})`, model.filter(row => wanted.test(row)).sort()];
				}),
		);
		const clauses = [...facts.map(each => `${show(each)}.`), ...rules.map(clauseOf)];
		return {text: [`:- dynamic ${names.map(name => `${name}/2`)}.`, ...clauses].join('\n'), goals};
	});
