import test from 'ava';
import {withProgram} from '../helpers.js';

const frames = withProgram(`
	isa(kiwi, bird). isa(albatross, bird).
	instance(kim, kiwi). instance(ross, albatross).
	slot(bird, moves, flying). slot(kiwi, moves, walking). slot(bird, eats, worms). slot(bird, eats, seeds).
`);

test(frames.answers, 'value(kim, moves, V)', ['V = walking']);
test(frames.answers, 'value(kim, moves, flying)', []);
test(frames.answers, 'value(ross, eats, V)', ['V = worms', 'V = seeds']);
test(frames.answers, 'value(E, moves, walking)', ['E = kim', 'E = kiwi']);
test(frames.answers, 'value(kim, S, V)', ['S = moves, V = walking', 'S = eats, V = worms', 'S = eats, V = seeds']);
test(frames.answers, 'value(kim, S, flying)', []);
test(frames.answers, 'aggregate_all(count, value(_, _, _), N)', ['N = 15']);
test(frames.answers, 'value(nobody, _, _)', []);

const tangled = withProgram(`
	isa(shortcut, top). isa(shortcut, low). isa(low, middle). isa(middle, top).
	isa(diamond, left). isa(diamond, right). isa(left, top). isa(right, top).
	isa(uneven, low). isa(uneven, other).
	isa(even, middle). isa(even, other).
	isa(hen, egg). isa(egg, chick). isa(chick, hen). isa(chick, top).
	isa(both, egg). isa(both, hen).
	isa(level(N), level(M)) :- integer(N), N > 0, M is N - 1.
	slot(top, colour, red). slot(middle, colour, green). slot(other, colour, blue).
	slot(left, size, 1). slot(right, size, 1).
	slot(egg, first, egg). slot(chick, first, chick).
	slot(level(0), floor, stone).
	slot(level(0), height, 0).
	slot(level(N), height, H) :- isa(level(N), Below), value(Below, height, Lower), H is Lower + 3.
`);

test('the more specific beats the nearer', tangled.answers, 'value(shortcut, colour, V)', ['V = green']);
test('of unrelated ancestors the nearer wins', tangled.answers, 'value(uneven, colour, V)', ['V = blue']);
test('equally near ancestors both count', tangled.answers, 'value(even, colour, V)', ['V = green', 'V = blue']);
test(tangled.answers, 'value(diamond, colour, V)', ['V = red']);
test(tangled.answers, 'value(diamond, size, V)', ['V = 1']);
test(tangled.answers, 'value(hen, colour, V)', ['V = red']);
test(tangled.answers, 'value(hen, first, V)', ['V = egg']);
test(tangled.answers, 'value(both, first, V)', ['V = egg']);
test(tangled.answers, 'value(hen, missing, _)', []);
test(tangled.answers, 'value(level(5000), floor, V)', ['V = stone']);
test(tangled.answers, 'value(level(5000), roof, _)', []);
test(tangled.answers, 'value(level(40), height, V)', ['V = 120']);

test('nothing need be defined', withProgram('').answers, 'value(_, _, _)', []);
test('a program keeps its own value/3', withProgram('value(a, b, c).').answers, 'value(a, b, V)', ['V = c']);

const expert = withProgram(`
	:- use_module(library(expert)).
	isa(kiwi, bird).
	slot(bird, moves, flying) cf 0.9.
	value(kim, moves, How) ==> goes(How).
`);

test(expert.answers, 'value(kiwi, moves, V) cf C', ['V = flying, C = 0.9']);
test(
	'forward rules follow inherited values',
	expert.answers,
	'forward, add_fact(instance(kim, kiwi)), forward, goes(How), remove_fact(instance(kim, kiwi)), \\+ goes(_)',
	['How = flying'],
);

const {answers, raises, prints} = withProgram(
	`
	road(a, ab, b). road(a, ad, d). road(b, ba, a). road(b, bc, c). road(c, cd, d). road(d, da, a).
	guess(b, 1). guess(c, 1.5). guess(d, 1 + 1).
	noisy(From, Road, To) :- write(From), road(From, Road, To).
	grid(X-Y, east, Z-Y) :- X < 100, Z is X + 1.
	grid(X-Y, north, X-Z) :- Y < 100, Z is Y + 1.
	distance(X-Y, D) :- D is 200 - X - Y.
	vague(_, blur, f(_)).
	level(_, 0).
	never(_) :- fail.
`,
);

test(answers, 'search(depth_first, road, a, ==(d), P)', ['P = [ab,bc,cd]']);
test(answers, 'search(breadth_first, road, a, ==(d), P)', ['P = [ad]']);
test(answers, 'search(iterative_deepening, road, a, ==(d), P)', ['P = [ad]']);
test(answers, 'search(best_first(guess), road, a, ==(d), P)', ['P = [ad]']);
test(answers, 'search(breadth_first, road, a, atom, P)', ['P = []', 'P = [ab]', 'P = [ad]', 'P = [ab,bc]']);
test(answers, 'search(best_first(guess), road, a, atom, P)', ['P = []', 'P = [ab]', 'P = [ab,bc]', 'P = [ad]']);
test(answers, 'search(breadth_first, road, a, =(End), [ad])', ['End = d']);
test(answers, 'search(depth_first, vague, a, never, _)', []);
test(answers, 'once(search(best_first(distance), grid, 0-0, ==(100-100), _P)), length(_P, N)', ['N = 200']);
test(raises, 'search(sideways, road, a, atom, _)', 'domain_error(search_strategy,sideways)');
test(raises, 'search(_, road, a, atom, _)', 'instantiation_error');
test(raises, 'search(best_first(_), road, a, atom, _)', 'instantiation_error');

for (const [strategy, visits] of [
	['depth_first', 'abcd'],
	['breadth_first', 'abdc'],
	['iterative_deepening', 'abdc'],
	['best_first(level)', 'abdc'],
]) {
	test(prints, `search(${strategy}, noisy, a, never, _)`, visits);
	test(answers, `search(${strategy}, road, a, ==(a), P)`, ['P = []']);
	test(answers, `search(${strategy}, grid, 60-60, never, _)`, []);
}
