import {readFileSync} from 'node:fs';
import test from 'ava';
import {reference} from '../../scripts/reference.js';
import {vocabulary} from '../../source/builtins/index.js';
import {withProgram} from '../helpers.js';

const {answers, raises} = withProgram(String.raw`
	small(N) :- N < 3.
	age(ann, 30).
	age(bob, 25).
	age(cy, 30).
	ages(Assoc) :- list_to_assoc([bob-25, ann-30, cy-30], Assoc).
	by_length(Order, A, B) :- atom_length(A, M), atom_length(B, N), compare(Order, M, N).

	stays_balanced(Keys) :-
		foldl([Key, Old, New]>>(put_assoc(Key, Old, Key, New), is_assoc(New)), Keys, t, Full),
		msort(Keys, Sorted),
		foldl([Key, Old, New]>>(del_assoc(Key, Old, Key, New), is_assoc(New)), Keys, Full, t),
		foldl([Key, Old, New]>>(del_min_assoc(Old, Key, Key, New), is_assoc(New)), Sorted, Full, t).

	leaves_no_choice(Goal) :- setup_call_cleanup(true, Goal, Done = true), (var(Done) -> !, fail ; true).
`);

// Lists
test(answers, 'member(X, [a, b])', ['X = a', 'X = b']);
test(answers, 'member(a, [])', []);
test(answers, 'append(X, Y, [1, 2])', ['X = [], Y = [1,2]', 'X = [1], Y = [2]', 'X = [1,2], Y = []']);
test(answers, 'append([[1], [], [2, 3]], X)', ['X = [1,2,3]']);
test(raises, 'append(_, _)', 'instantiation_error');
test(answers, 'prefix(X, [a, b])', ['X = []', 'X = [a]', 'X = [a,b]']);
test(answers, 'select(X, [a, b, c], Rest)', ['X = a, Rest = [b,c]', 'X = b, Rest = [a,c]', 'X = c, Rest = [a,b]']);
test(answers, 'select(a, X, [b])', ['X = [a,b]', 'X = [b,a]']);
test(answers, 'select(b, [a, b, b], x, X)', ['X = [a,x,b]', 'X = [a,b,x]']);
test(answers, 'selectchk(b, [a, b, b], X)', ['X = [a,b]']);
test(answers, 'selectchk(b, [a, b, b], x, X)', ['X = [a,x,b]']);
test(answers, 'nextto(X, Y, [1, 2, 3])', ['X = 1, Y = 2', 'X = 2, Y = 3']);
test(answers, 'delete([f(1), a, f(2)], f(_), X)', ['X = [a]']);
test(answers, 'nth0(I, [a, b], X)', ['I = 0, X = a', 'I = 1, X = b']);
test(answers, 'nth1(2, [a, b], X)', ['X = b']);
test(answers, 'nth1(0, [a], _)', []);
test(answers, 'nth0(-1, [a|_], _)', []);
test(raises, 'nth0(a, [a], _)', 'type_error(integer,a)');
test(answers, 'nth1(2, [a, b, c], X, Rest)', ['X = b, Rest = [a,c]']);
test(answers, 'nth0(I, X, x, [a])', ['I = 0, X = [x,a]', 'I = 1, X = [a,x]']);
test(raises, 'nth1(0, [a], _, _)', 'type_error(positive_integer,0)');
test(answers, 'last([1, 2, 3], X)', ['X = 3']);
test(answers, 'proper_length([a|_], _)', []);
test(answers, 'same_length([a, b], [_])', []);
test(answers, 'reverse([1, 2, 3], X)', ['X = [3,2,1]']);
test(answers, 'reverse(X, [1, 2])', ['X = [2,1]']);
test(answers, 'permutation([1, 2, 3], X)', [
	'X = [1,2,3]',
	'X = [1,3,2]',
	'X = [2,1,3]',
	'X = [2,3,1]',
	'X = [3,1,2]',
	'X = [3,2,1]',
]);
test(answers, 'permutation(X, [1, 2])', ['X = [1,2]', 'X = [2,1]']);
test(raises, 'permutation(a, _)', 'type_error(list,a)');
test(answers, 'flatten([a, [b, [], [[c]]], d], X)', ['X = [a,b,c,d]']);
test(answers, 'flatten(a, X)', ['X = [a]']);
test(answers, 'clumped([a, a, b, a], X)', ['X = [a-2,b-1,a-1]']);
test(answers, 'max_member(X, [1, a, f(x), 2])', ['X = f(x)']);
test(answers, 'min_member(X, [b, 2, a])', ['X = 2']);
test(answers, 'max_member(=<, X, [1, 3, 2])', ['X = 3']);
test(answers, 'sum_list([1, 2.5], X)', ['X = 3.5']);
test(answers, 'sumlist([], X)', ['X = 0']);
test(answers, 'max_list([1, 3, 2], X), min_list([2, 1, 3], Y)', ['X = 3, Y = 1']);
test(answers, 'max_list([], _)', []);
test(answers, 'is_set([1, 1.0])', ['true']);
test(answers, 'is_set([a, b, a])', []);
test(answers, 'list_to_set([b, a, b, 1, 1.0, a], X)', ['X = [b,a,1,1.0]']);
test(raises, 'list_to_set([a|_], _)', 'instantiation_error');
test(answers, 'intersection([c, a, b], [b, c], X)', ['X = [c,b]']);
test(answers, 'subtract([c, a, b], [a], X)', ['X = [c,b]']);
test(answers, 'union([c, a], [a, b], X)', ['X = [c,a,b]']);
test(answers, 'subset([b, a], [a, b, c])', ['true']);

// Goals over lists
test(answers, 'maplist(atom, [a, 1])', []);
test(answers, 'maplist(succ, X, [1, 2])', ['X = [0,1]']);
test(answers, 'maplist(member, X, [[a, b], [c]])', ['X = [a,c]', 'X = [b,c]']);
test(answers, 'maplist(plus, [1, 2], [10, 20], X)', ['X = [11,22]']);
test(answers, 'maplist([_A, _B, _C, _D, _E, _A-_B-_C-_D-_E]>>true, [1], [2], [3], [4], [5], X)', ['X = [1-2-3-4-5]']);
test(answers, 'maplist(small, [1, 2])', ['true']);
test(answers, 'foldl(plus, [1, 2, 3], 0, X)', ['X = 6']);
test(answers, 'foldl([_A, _B, _S, _T]>>(_T is _S + _A * _B), [1, 2], [3, 4], 0, X)', ['X = 11']);
test(answers, 'foldl([_A, _B, _C, _S, [_A-_B-_C|_S]]>>true, [1, 2], [3, 4], [5, 6], [], X)', ['X = [2-4-6,1-3-5]']);
test(answers, 'scanl(plus, [1, 2, 3], 0, X)', ['X = [0,1,3,6]']);
test(answers, 'include(small, [1, 5, 2], X), exclude(small, [1, 5, 2], Y)', ['X = [1,2], Y = [5]']);
test(answers, 'partition(small, [1, 5, 2], X, Y)', ['X = [1,2], Y = [5]']);
test(answers, 'partition([_A, _B]>>compare(_B, _A, 2), [3, 2, 1], X, Y, Z)', ['X = [1], Y = [2], Z = [3]']);
test(raises, 'partition([_, odd]>>true, [1], _, _, _)', 'type_error(oneof([<,=,>]),odd)');
test(answers, 'convlist([_A, _B]>>succ(_B, _A), [1, 0, 3], X)', ['X = [0,2]']);

// Lambdas
test(answers, 'call([_A, _B]>>(_B is _A * 2), 4, X)', ['X = 8']);
test(answers, 'call([_A]>>succ(_A), 1, X)', ['X = 2']);
test(answers, 'call([_A]>>(_Y = _A), 1), var(_Y)', ['true']);
test(answers, 'call({Y}/[_A]>>(Y = _A), 1)', ['Y = 1']);
test(answers, 'call({Y}/succ(1), Y)', ['Y = 2']);
test(answers, 'call([_A]>>age(_A, 30), X)', ['X = ann', 'X = cy']);
test(answers, 'call([a]>>true, b)', []);
test(raises, 'call(a>>true, 1)', 'type_error(list,a)');

// Pairs
test(answers, 'pairs_keys_values(X, [a, b], [1, 2])', ['X = [a-1,b-2]']);
test(answers, 'pairs_keys([a-1, b-2], X), pairs_values([a-1, b-2], Y)', ['X = [a,b], Y = [1,2]']);
test(answers, 'group_pairs_by_key([a-1, a-2, b-3, a-4], X)', ['X = [a-[1,2],b-[3],a-[4]]']);
test(answers, 'transpose_pairs([a-2, b-1], X)', ['X = [1-b,2-a]']);
test(answers, 'map_list_to_pairs(atom_length, [ab, c], X)', ['X = [2-ab,1-c]']);

// Association lists
test(answers, 'list_to_assoc([d-4, a-1, c-3, b-2], X)', ['X = t(c,3,<,t(b,2,<,t(a,1,-,t,t),t),t(d,4,-,t,t))']);
test(raises, 'list_to_assoc([a-1, a-2], _)', 'domain_error(unique_key_pairs,[a-1,a-2])');
test(raises, 'ord_list_to_assoc([b-1, a-2], _)', 'domain_error(key_ordered_pairs,[b-1,a-2])');
test(answers, 'ages(_A), get_assoc(bob, _A, X)', ['X = 25']);
test(answers, 'ages(_A), get_assoc(dan, _A, _)', []);
test(raises, 'get_assoc(a, nothing, _)', 'type_error(btree,nothing)');
test(answers, 'ages(_A), gen_assoc(K, _A, V)', ['K = ann, V = 30', 'K = bob, V = 25', 'K = cy, V = 30']);
test(answers, 'ages(_A), put_assoc(bob, _A, 0, _B), assoc_to_list(_B, X)', ['X = [ann-30,bob-0,cy-30]']);
test(answers, 'ages(_A), get_assoc(ann, _A, X, _B, 1), assoc_to_values(_B, Y)', ['X = 30, Y = [1,25,30]']);
test(answers, 'ages(_A), min_assoc(_A, X, _), max_assoc(_A, Y, _)', ['X = ann, Y = cy']);
test(answers, 'ages(_A), del_min_assoc(_A, X, _, _B), del_max_assoc(_B, Y, _, _C), assoc_to_keys(_C, Z)', [
	'X = ann, Y = cy, Z = [bob]',
]);
test(answers, 'ages(_A), map_assoc(succ, _A, _B), map_assoc(integer, _B), assoc_to_values(_B, X)', ['X = [31,26,31]']);
test(answers, 'empty_assoc(_A), del_assoc(a, _A, _, _)', []);
test(answers, 'is_assoc(t(a, 1, <, t(b, 2, -, t, t), t))', []);
test(answers, 'forall((numlist(1, 6, _L), permutation(_L, _P)), stays_balanced(_P))', ['true']);
test(answers, 'findall(_K, (between(1, 100, _N), _K is _N * 37 mod 101), _L), stays_balanced(_L)', ['true']);

// Ordered sets
test(answers, 'list_to_ord_set([b, a, b], X), is_ordset(X)', ['X = [a,b]']);
test(answers, 'is_ordset([a, a])', []);
test(answers, 'ord_memberchk(b, [a, b, c]), \\+ ord_memberchk(b, [a, c])', ['true']);
test(answers, 'ord_add_element([a, c], b, X), ord_del_element(X, a, Y)', ['X = [a,b,c], Y = [b,c]']);
test(answers, 'ord_selectchk(b, [a, b], X), ord_selectchk(b, Y, [a, c])', ['X = [a], Y = [a,b,c]']);
test(answers, 'ord_union([a, c, d], [b, c, e], X, Y)', ['X = [a,b,c,d,e], Y = [b,e]']);
test(answers, 'ord_union([[b], [a, c], [b]], X)', ['X = [a,b,c]']);
test(answers, 'ord_subtract([a, b, d, e], [b, c, e, f], X)', ['X = [a,d]']);
test(answers, 'ord_intersection([a, b, d], [b, c, d], X, Y)', ['X = [b,d], Y = [c]']);
test(answers, 'ord_intersection([[a, b], [b, c]], X)', ['X = [b]']);
test(answers, 'ord_symdiff([a, b], [b, c], X)', ['X = [a,c]']);
test(answers, 'ord_subset([a, c], [a, b, c]), \\+ ord_subset([a, d], [a, b, c])', ['true']);
test(answers, 'ord_disjoint([a, c], [b]), ord_intersect([a, c], [c])', ['true']);

// Sequences of answers
test(answers, 'limit(2, between(1, inf, X))', ['X = 1', 'X = 2']);
test(answers, 'limit(0, true)', []);
test(answers, 'limit(infinite, member(X, [a, b]))', ['X = a', 'X = b']);
test(answers, 'limit(2, member(X, [a, b, c])), limit(1, member(Y, [d, e]))', ['X = a, Y = d', 'X = b, Y = d']);
test(answers, 'offset(1, member(X, [a, b, c]))', ['X = b', 'X = c']);
test(raises, 'offset(-1, true)', 'domain_error(not_less_than_zero,-1)');
test(answers, 'call_nth(member(X, [a, b]), N)', ['X = a, N = 1', 'X = b, N = 2']);
test(answers, 'call_nth(between(5, inf, X), 3)', ['X = 7']);
test(raises, 'call_nth(true, 0)', 'domain_error(not_less_than_one,0)');
test(answers, 'findnsols(2, _X, between(1, 5, _X), X)', ['X = [1,2]', 'X = [3,4]', 'X = [5]']);
test(answers, 'findnsols(2, _X, member(_X, [a, b]), X)', ['X = [a,b]']);
test(answers, 'findnsols(2, _, fail, X)', ['X = []']);
test(answers, 'distinct(member(X, [b, a, b, 1, 1.0]))', ['X = b', 'X = a', 'X = 1', 'X = 1.0']);
test(answers, 'distinct(X, age(Y, X))', ['X = 30, Y = ann', 'X = 25, Y = bob']);
test(answers, 'aggregate_all(count, distinct(member(_, [f(_), f(_), f(a)])), X)', ['X = 3']);
test(answers, 'aggregate_all(count, distinct(_Y, (between(1, 3000, _X), _Y is _X mod 1000)), X)', ['X = 1000']);
test(answers, 'order_by([desc(Y)], age(X, Y))', ['Y = 30, X = ann', 'Y = 30, X = cy', 'Y = 25, X = bob']);
test(answers, 'order_by([asc(Y), desc(X)], age(X, Y))', ['Y = 25, X = bob', 'Y = 30, X = cy', 'Y = 30, X = ann']);
test(raises, 'order_by([up], true)', 'domain_error(order_specifier,up)');
test(answers, 'group_by(X, _Y, age(_Y, X), Y)', ['X = 25, Y = [bob]', 'X = 30, Y = [ann,cy]']);

// Aggregation
test(answers, 'aggregate_all(count, fail, X)', ['X = 0']);
test(answers, 'aggregate_all(sum(_A * 2), age(_, _A), X)', ['X = 170']);
test(answers, 'aggregate_all(max(_A), age(_, _A), X), aggregate_all(min(_A), age(_, _A), Y)', ['X = 30, Y = 25']);
test(answers, 'aggregate_all(max(_), fail, _)', []);
test(answers, 'aggregate_all(avg(_N), member(_N, [1, 2]), X)', ['X = 1.5']);
test(answers, 'aggregate_all(avg(_), fail, _)', []);
test(answers, 'aggregate_all(max(_A, _P), age(_P, _A), X), aggregate_all(min(_A, _P), age(_P, _A), Y)', [
	'X = max(30,ann), Y = min(25,bob)',
]);
test(answers, 'aggregate_all(bag(_A), age(_, _A), X), aggregate_all(set(_A), age(_, _A), Y)', [
	'X = [30,25,30], Y = [25,30]',
]);
test(answers, 'aggregate_all(r(count, sum(_A), max(_A), min(_A)), age(_, _A), X)', ['X = r(3,85,30,25)']);
test(answers, 'aggregate_all(count-sum(_), fail, X)', ['X = 0-0']);
test(answers, 'aggregate_all(count, _A, age(_, _A), X)', ['X = 2']);
test(raises, 'aggregate_all(median(a), true, _)', 'domain_error(aggregate_template,a)');
test(raises, 'aggregate_all(_, true, _)', 'instantiation_error');
test(answers, 'aggregate(count, _P^age(_P, X), Y)', ['X = 25, Y = 1', 'X = 30, Y = 2']);
test(answers, 'aggregate(bag(_P), age(_P, X), Y)', ['X = 25, Y = [bob]', 'X = 30, Y = [ann,cy]']);
test(answers, 'aggregate(sum(_A), _P, age(_P, _A), X)', ['X = 85']);
test(answers, 'aggregate(count, fail, _)', []);
test(answers, 'X = [_, _], foreach(member(_E, [a, b]), member(_E, X))', ['X = [a,b]', 'X = [b,a]']);
test(answers, 'foreach(member(_E, [1, 2]), _ = _E)', []);

// Random choices
test(answers, 'forall(between(1, 50, _), (random(3, 5, _X), memberchk(_X, [3, 4])))', ['true']);
test(answers, 'random(1.0, 2, _X), float(_X), _X >= 1, _X < 2', ['true']);
test(raises, 'random(a, 2, _)', 'type_error(number,a)');
test(answers, 'maybe(1.0), \\+ maybe(0.0), maybe(2, 2), \\+ maybe(0, 2)', ['true']);
test(answers, 'random_member(X, [a])', ['X = a']);
test(answers, 'random_member(_, [])', []);
test(answers, 'random_select(_X, [a, b, c], _Rest), msort([_X|_Rest], X)', ['X = [a,b,c]']);
test(answers, 'random_permutation([c, a, b, a], _X), msort(_X, X)', ['X = [a,a,b,c]']);
test(raises, 'random_permutation(_, _)', 'instantiation_error');
test(answers, 'randset(4, 4, X)', ['X = [1,2,3,4]']);
test(answers, 'randseq(20, 30, _X), sort(_X, _Y), length(_Y, X)', ['X = 20']);
test(answers, 'randseq(3, 2, _)', []);

// New atoms
test(answers, 'gensym(node, X), gensym(node, Y), gensym(edge, Z)', ['X = node1, Y = node2, Z = edge1']);
test(answers, 'gensym(n, _), reset_gensym(n), gensym(n, X)', ['X = n1']);
test(answers, 'gensym(n, _), reset_gensym, gensym(n, X)', ['X = n1']);

// Checks and errors
test(answers, 'must_be(positive_integer, 1), must_be(list(atom), [a]), must_be(between(0.0, 1.0), 1)', ['true']);
test(raises, 'must_be(integer, _)', 'instantiation_error');
test(raises, 'must_be(nonneg, -1)', 'type_error(nonneg,-1)');
test(raises, 'must_be(list, [a|_])', 'instantiation_error');
test(raises, 'must_be(list, [a|b])', 'type_error(list,[a|b])');
test(raises, 'must_be(list(integer), [1, a])', 'type_error(integer,a)');
test(raises, 'must_be(oneof([a, b]), c)', 'type_error(oneof([a,b]),c)');
test(raises, 'must_be(var, a)', 'uninstantiation_error(a)');
test(raises, 'must_be(colour, red)', 'existence_error(type,colour)');
test(answers, 'is_of_type(boolean, _)', []);
test(answers, 'is_of_type(chars, [a, b])', ['true']);
test(raises, 'domain_error(colour, 7)', 'domain_error(colour,7)');
test(raises, 'permission_error(open, door, front)', 'permission_error(open,door,front)');

// Sorting
test(answers, 'predsort(by_length, [ccc, a, bb, d], X)', ['X = [a,bb,ccc]']);
test(answers, 'predsort(compare, [], X)', ['X = []']);
test(answers, 'predsort([odd, _, _]>>true, [1, 2], _)', []);

// Options
test(answers, 'option(depth(X), [width(1), depth = 2])', ['X = 2']);
test(answers, 'option(depth(2), [depth(1), depth(2)])', []);
test(answers, 'option(depth(X), [], 5)', ['X = 5']);
test(answers, 'select_option(a(X), [b(1), a(2), c(3)], Y)', ['X = 2, Y = [b(1),c(3)]']);
test(answers, 'merge_options([b(1), a = 2], [c(3), b(4)], X)', ['X = [a(2),b(1),c(3)]']);

// Terms
test(answers, 'sub_term(X, f(g(a), b))', ['X = f(g(a),b)', 'X = g(a)', 'X = a', 'X = b']);
test(answers, 'subsumes_chk(f(_), f(a)), \\+ subsumes_chk(f(a), f(_))', ['true']);
test(answers, 'variant(f(_, _), f(_X, _X))', []);
test(answers, 'mapargs(succ, X, f(1, 2))', ['X = f(0,1)']);
test(answers, 'mapsubterms([a, b]>>true, f(a, g(a, c)), X)', ['X = f(b,g(b,c))']);
test(answers, 'occurrences_of_term(f(_), g(f(a), _), X), occurrences_of_var(a, g(f(a), _), Y)', ['X = 2, Y = 1']);
test(answers, 'contains_var(_X, f(_X)), free_of_var(_X, f(_))', ['true']);

// No choice point is left behind
test(answers, 'leaves_no_choice(member(b, [a, b]))', ['true']);
test(answers, 'leaves_no_choice(append([a], [b], _))', ['true']);
test(answers, 'leaves_no_choice(select(b, [a, b], _))', ['true']);
test(answers, 'leaves_no_choice(nth0(_, [a, b], b))', ['true']);
test(answers, 'leaves_no_choice(nth1(2, [a, b, c], _))', ['true']);
test(answers, 'leaves_no_choice(last([a, b], _))', ['true']);
test(answers, 'leaves_no_choice(reverse(_, [a, b]))', ['true']);
test(answers, 'leaves_no_choice(same_length(_, [a]))', ['true']);
test(answers, 'leaves_no_choice(flatten([a, [b]], _))', ['true']);
test(answers, 'leaves_no_choice(list_to_set([a, a], _))', ['true']);
test(answers, 'leaves_no_choice(maplist(succ, [1, 2], _))', ['true']);
test(answers, 'leaves_no_choice(maplist(succ, _, [1, 2]))', ['true']);
test(answers, 'leaves_no_choice(foldl(plus, [1, 2], 0, _))', ['true']);
test(answers, 'leaves_no_choice(partition(small, [1, 5], _, _))', ['true']);
test(answers, 'leaves_no_choice(call([_A]>>small(_A), 1))', ['true']);
test(answers, 'leaves_no_choice(pairs_keys_values(_, [a], [1]))', ['true']);
test(answers, 'leaves_no_choice(stays_balanced([3, 1, 2, 5, 4, 7, 6]))', ['true']);
test(answers, 'leaves_no_choice(ord_union([a, c], [b], _))', ['true']);
test(answers, 'leaves_no_choice(limit(1, member(_, [a, b])))', ['true']);
test(answers, 'leaves_no_choice(findnsols(2, _X, member(_X, [a, b]), _))', ['true']);
test(answers, 'leaves_no_choice(aggregate_all(r(count, max(_X, _X)), member(_X, [1, 2]), _))', ['true']);
test(answers, 'leaves_no_choice(must_be(list(nonneg), [1]))', ['true']);
test(answers, 'leaves_no_choice(must_be(list, []))', ['true']);
test(answers, 'leaves_no_choice(predsort(compare, [b, a, b], _))', ['true']);
test(answers, 'leaves_no_choice(randseq(2, 5, _))', ['true']);
test(answers, 'leaves_no_choice(gensym(a, _))', ['true']);
test(answers, 'leaves_no_choice(member(a, [a, b]))', []);

test('docs/reference.md is up to date: npm run reference', t => {
	t.is(readFileSync('docs/reference.md', 'utf8'), reference());
});

test('no predicate is declared twice', t => {
	const names = vocabulary().map(({functor}) => `${functor.name}/${functor.arity}`);
	t.deepEqual(
		names.filter((name, index) => names.indexOf(name) !== index),
		[],
	);
});
