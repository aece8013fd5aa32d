/** Constraint rules over a growing number of facts. Whole processes are timed, beside one that only loads the file. */
import process from 'node:process';
import {join} from 'node:path';
import {best, run} from '../measure.js';
import {CLI} from '../systems.js';
import {atMost, ms, printTable} from '../table.js';

const SIZES = [1000, 10_000, 100_000];

const RULES = [
	'debtor(N) :- client(N, B, _), pastDue(N, A), A > B.',
	'mortgage(N, Q) :- client(N, _, S), not(debtor(N)), not(quote(N, _)), Q =< 0.4 * S.',
	'mortgage(N, Q) :- client(N, _, S), not(debtor(N)), quote(N, R), Q + R =< 0.4 * S.',
	'reach(X, Y, T) :- road(X, Y, D), T >= D.',
	'reach(X, Y, T) :- reach(X, Z, A), road(Z, Y, B), T >= A + B.',
];

/** Half the facts are clients, and the roads are a tree whose leaves lead back to its root. */
function facts(size) {
	const times = (share, fact) => Array.from({length: size * share}, (_, index) => fact(index));
	const towns = size * 0.1;
	return [
		...times(0.5, i => `client(c${i}, ${(i * 37) % 5000}, ${1000 + ((i * 53) % 4000)}).`),
		...times(0.15, i => `pastDue(c${i * 3}, ${(i * 91) % 6000}).`),
		...times(0.15, i => `quote(c${i * 2}, ${(i * 17) % 900}).`),
		...times(0.2, i => `road(t${i >> 1}, t${(i + 1) % towns}, ${1 + (i % 7) / 2}).`),
	];
}

const GOALS = [
	'mortgage(c9, Q)',
	'mortgage(N, Q)',
	'client(N, _, _), not(mortgage(N, Q))',
	'fa(N, fa(Q, (mortgage(N, Q) ; Q > 0 ; debtor(N) ; not(client(N, _, _)) ; quote(N, _))))',
	'pastDue(c1, 9000) => X = count(debtor(_))',
	'reach(t0, Y, T)',
];

const SMALL = [
	'loan(nuria, A, M)',
	'offer(W, 12000, R)',
	'term(48, F) => loan(pablo, 9600, 48)',
	'not(loan(W, A, 60))',
];

export async function constraints({systems, repeat, write}) {
	if (!systems.has('recording')) return [];
	const time = async (file, goals) => {
		const results = await best(repeat, goals, goal => run([process.execPath, CLI, file, '-q', goal], 'ignore'));
		return [...results.values()].map(({milliseconds}) => milliseconds);
	};

	const goals = ['true', ...GOALS];
	const columns = [];
	for (const size of SIZES) columns.push(await time(write(`bank${size}.hh`, [...facts(size), ...RULES]), goals));
	printTable(
		'Constraints',
		['Goal', ...SIZES.map(size => `${size.toLocaleString('en-US')} facts`)],
		goals.map((goal, row) => [goal, ...columns.map(column => ms(column[row]))]),
	);

	const [idle, ...small] = await time(join(import.meta.dirname, '../../kb/credit.hh'), ['true', ...SMALL]);
	return [
		...atMost('constraints, slowest query of kb/credit.hh', Math.max(...small) - idle, 100, ms),
		...atMost('constraints, slowest query over 10,000 facts', Math.max(...columns[1]), 3000, ms),
	];
}
