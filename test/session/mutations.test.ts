import {readFileSync} from 'node:fs';
import process from 'node:process';
import test from 'ava';
import {openSession} from '../helpers.js';

const TRIALS = Number(process.env.TRIALS ?? 60);
const STRAYS = [
	'(',
	')',
	'[',
	'{',
	"'",
	'"',
	'/*',
	'.',
	';',
	',',
	'_',
	'X',
	'-',
	'0',
	'1e999',
	'[]',
	'null',
	'\0',
	'𝒳',
];

function randomFrom(seed) {
	return below => (seed = (seed * 48_271) % 2_147_483_647) % below;
}

/** Drops, repeats, replaces or inserts a few tokens, or cuts the text short. */
function mutated(tokens, random) {
	const result = [...tokens];
	const any = () => tokens[random(tokens.length)];
	const changes = [
		at => result.splice(at, 1 + random(3)),
		at => result.splice(at, 0, ...result.slice(at, at + 1 + random(8))),
		at => result.splice(at, 1, any()),
		at => result.splice(at, 0, any()),
		at => result.splice(at, 1, `${STRAYS[random(STRAYS.length)]} `),
	];
	for (let count = 1 + random(6); count > 0; count--) changes[random(changes.length)](random(result.length));
	return result.slice(0, random(10) === 0 ? random(result.length) : undefined).join('');
}

for (const file of ['credit.hh', 'bicycle.dl', 'courses.dl', 'routes.dl', 'flights.sql', 'library.rules']) {
	test(`every mutation of ${file} loads, or has its faults reported with their places`, async t => {
		const text = readFileSync(`kb/${file}`, 'utf8').replaceAll(/^(%|--|\/\/).*$/gm, '');
		const tokens = text.match(/(\w+|'.*?'|[:=<>\\+-]+|\S)\s*/g);
		const random = randomFrom(2026);
		for (let trial = 0; trial < TRIALS; trial++) {
			const program = mutated(tokens, random);
			const loading = openSession(program, {file});
			await t.notThrowsAsync(loading, program);
			const {screen} = await loading;
			const faults = screen.diagnostics.filter(
				({place, message}) => !place || /system.error|undefined\b/.test(message),
			);
			t.deepEqual(faults, [], program);
		}
	});
}
