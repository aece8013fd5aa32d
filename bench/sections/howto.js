/** How long howto takes over its first suggestion, on the examples and on a generated base of 60 questions and 300 rules. */
import {mkdtempSync, rmSync, writeFileSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {join} from 'node:path';
import {best, drive, workload} from '../measure.js';
import {atMost, ms, printTable} from '../table.js';

const example = name => join(import.meta.dirname, '..', '..', 'kb', name);
const list = (length, make) => Array.from({length}, (_, index) => make(index));

const EXAMPLES = [
	{file: example('birds.pl'), given: 'duck', wanted: 'goose'},
	{file: example('car.pl'), given: 'diagnosis(unexplained, _)', wanted: 'fault(_)'},
	{file: example('huerto.pl'), given: 'problema(mildiu)', wanted: '\\+ problema(mildiu)'},
	{file: example('loan.pl'), given: 'decision(declined(_))', wanted: 'decision(approved(_, _))'},
	{
		file: example('redundancy.pl'),
		given: '\\+ entitlement(pay(_)), started(_), told(_)',
		wanted: 'entitlement(pay(_))',
	},
];

/** Five layers of twenty states, each with three rules over the layer below and the questions. */
function policy() {
	let seed = 1;
	const below = limit => (seed = (seed * 48271) % 2147483647) % limit;
	const questions = [
		...list(30, index => `:- askable(fact_${index}, "Fact ${index}?").`),
		...list(15, index => `:- askable(sort_${index}(S), "Sort ${index}?", one_of(S, [a, b, c, d])).`),
		...list(15, index => `:- askable(size_${index}(N), "Size ${index}?", number(N, 0, 1000)).`),
	];
	const tests = [
		() => `fact_${below(30)}`,
		() => `\\+ fact_${below(30)}`,
		() => `sort_${below(15)}(${'abcd'[below(4)]})`,
		name => `size_${below(15)}(${name}), ${name} ${below(2) ? '<' : '>='} ${below(1000)}`,
	];
	const test = name => tests[below(tests.length)](name);
	const body = layer => [test('A'), layer === 0 ? test('B') : `state_${layer - 1}_${below(20)}`, test('C')].join(', ');
	const rules = list(5, layer => list(20, state => list(3, () => `state_${layer}_${state} :- ${body(layer)}.`)));
	return [...questions, ...rules.flat(2)].join('\n');
}

export async function howto({systems, repeat}) {
	const porque = systems.get('recording');
	if (!porque) return [];
	const folder = mkdtempSync(join(tmpdir(), 'porque-howto-'));
	const generated = {file: join(folder, 'generated.pl'), given: '\\+ state_4_0', wanted: 'state_4_0'};
	writeFileSync(generated.file, policy());
	const times = await best(repeat, [...EXAMPLES, generated], ({file, given, wanted}) =>
		drive(
			porque,
			[workload('howto'), file],
			`first_suggestion((${given}), (${wanted}), '${join(folder, 'given.case')}')`,
			['first'],
		),
	).finally(() => rmSync(folder, {recursive: true}));
	const rows = [...times].map(([{file, wanted}, {first}]) => [file.split(/[/\\]/).at(-1), wanted, ms(first)]);
	printTable('howto', ['Knowledge base', 'Goal', 'First suggestion'], rows);
	return [
		atMost('howto on the examples', Math.max(...EXAMPLES.map(each => times.get(each).first)), 500, ms),
		atMost('howto on 60 questions and 300 rules', times.get(generated).first, 2000, ms),
	].flat();
}
