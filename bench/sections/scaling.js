/** The cost of ten times the work. Whole processes are measured, less what an empty goal costs. */
import process from 'node:process';
import {best, run} from '../measure.js';
import {CLI} from '../systems.js';
import {atMost, mb, ms, printTable, ratio} from '../table.js';
import {parcels} from './facts.js';

const LIMIT = 12;

/** Each query checks its own result: porque exits with 1 if it has no answer. */
const trials = [
	{
		name: 'facts',
		size: 100_000,
		program: parcels,
		args: size => ['-g', `parcel(${size - 1}, _, _)`],
	},
	{
		name: 'rules',
		size: 10_000,
		program: size => [
			'level_0(0).',
			...Array.from({length: size}, (_, level) => `level_${level + 1}(N) :- level_${level}(M), N is M + 1.`),
		],
		args: size => ['-g', `level_${size}(${size})`],
	},
	{
		name: 'asserts',
		size: 100_000,
		program: () => [
			':- dynamic(seen/2).',
			'fill(Size) :- forall(between(1, Size, N), (Double is 2 * N, assertz(seen(N, Double)))).',
			'check(Size) :- forall(between(1, Size, N), (seen(N, Double), Double =:= 2 * N)).',
		],
		args: size => ['-g', `fill(${size}), check(${size})`],
	},
	{
		name: 'tabled answers, by mutual recursion',
		size: 20_000,
		program: size => [
			':- table even/1, odd/1.',
			'even(n(0)).',
			`even(n(N)) :- odd(n(M)), M < ${size}, N is M + 1.`,
			'odd(n(N)) :- even(n(M)), N is M + 1.',
		],
		args: size => ['-g', `even(n(${size}))`],
	},
	{
		name: 'terms, by a left-recursive grammar',
		size: 5000,
		program: () => [
			':- table sum//1, product//1.',
			'sum(V) --> sum(A), [+], product(B), {V is A + B}.',
			'sum(V) --> product(V).',
			'product(V) --> product(A), [*], [B], {V is A * B}.',
			'product(V) --> [V], {integer(V)}.',
			'parse(Size) :- findall(T, (between(2, Size, _), member(T, [+, 1])), Ts), phrase(sum(V), [1|Ts]), V = Size.',
		],
		args: size => ['-g', `parse(${size})`],
	},
	{
		name: 'proof steps',
		size: 20_000,
		program: () => ['descend(0) :- !.', 'descend(N) :- M is N - 1, descend(M).'],
		args: size => ['-q', `descend(${size})`, '--how', '--json'],
	},
];

export async function scaling({systems, repeat, write}) {
	if (!systems.has('porque') && !systems.has('recording')) return [];
	const rows = [];
	const targets = [];
	for (const {name, size, program, args} of trials) {
		const sized = [size, 10 * size].map(count => [write(`scaling-${count}.pl`, program(count)), ...args(count)]);
		const results = await best(repeat, [['-g', 'true'], ...sized], words =>
			run([process.execPath, CLI, ...words], 'ignore'),
		);
		const [empty, small, large] = results.values();
		const compare = (noun, figure, show) => {
			const [before, after] = [small[figure] - empty[figure], large[figure] - empty[figure]];
			targets.push(...atMost(`ten times the ${name}, ${noun}`, after / before, LIMIT, ratio));
			return [show(before), show(after), ratio(after / before)];
		};

		rows.push([
			`${size.toLocaleString('en')} ${name}`,
			...compare('time', 'milliseconds', ms),
			...compare('memory', 'megabytes', mb),
		]);
	}

	printTable(
		'Scaling (over an empty goal)',
		['N', 'Time at N', 'at 10N', 'Growth', 'Memory at N', 'at 10N', 'Growth'],
		rows,
	);
	return targets;
}
