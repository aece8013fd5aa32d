/**
 * Generates a layered rule base and its cases. Each layer concludes from the one below, and the lowest from findings:
 *
 *   state_0_3(Case) :- finding(Case, sign_7), reading(Case, gauge_2, Value), Value > 40.
 *   state_1_5(Case) :- \+ finding(Case, sign_1), state_0_3(Case), state_0_9(Case).
 *   class(Case, 12) :- finding(Case, sign_0), state_2_4(Case), state_2_17(Case).
 *
 * Every condition also evaluates itself here, which gives the expected result without any Prolog.
 */
const [LAYERS, STATES, ALTERNATIVES, CLASSES] = [3, 20, 3, 20];
const [CASES, SIGNS, GAUGES] = [3000, 16, 4];
const ROUNDS = 2;

const list = (length, make) => Array.from({length}, (_, index) => make(index));

export function ruleBase() {
	let seed = 1;
	const below = limit => (seed = (seed * 48271) % 2147483647) % limit;
	const pick = items => items[below(items.length)];

	const findings = list(SIGNS, sign => ({text: `finding(Case, sign_${sign})`, holds: ({signs}) => signs[sign]}));
	const absences = findings.map(({text, holds}) => ({text: `\\+ ${text}`, holds: item => !holds(item)}));
	const threshold = (gauge, limit) => ({
		text: `reading(Case, gauge_${gauge}, Value), Value > ${limit}`,
		holds: ({gauges}) => gauges[gauge] > limit,
	});

	const rules = [];
	const conclusion = (text, bodies) => {
		for (const body of bodies) rules.push(`${text} :- ${body.map(condition => condition.text).join(', ')}.`);
		return {text, holds: item => bodies.some(body => body.every(condition => condition.holds(item)))};
	};

	let body = () => [pick(findings), threshold(below(GAUGES), 30 + below(50))];
	for (let layer = 0; layer < LAYERS; layer++) {
		const states = list(STATES, state => conclusion(`state_${layer}_${state}(Case)`, list(ALTERNATIVES, body)));
		body = () => [pick(pick([findings, absences])), pick(states), pick(states)];
	}

	const classes = list(CLASSES, index => conclusion(`class(Case, ${index + 1})`, [body()]));
	const cases = list(CASES, index => ({
		name: `case_${index}`,
		signs: list(SIGNS, () => below(2) === 0),
		gauges: list(GAUGES, () => below(100)),
	}));
	const expected = cases.reduce((sum, item) => sum + classes.findIndex(({holds}) => holds(item)) + 1, 0);
	return [
		`benchmark(${expected}, ${ROUNDS}).`,
		...rules,
		...cases.map(({name}) => `case(${name}).`),
		...cases.flatMap(({name, signs}) => signs.flatMap((has, sign) => (has ? `finding(${name}, sign_${sign}).` : []))),
		...cases.flatMap(({name, gauges}) => gauges.map((value, gauge) => `reading(${name}, gauge_${gauge}, ${value}).`)),
	];
}
