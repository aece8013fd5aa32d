import test from 'ava';
import {sweepAtoms} from '../../../source/reasoners/backward/atom-sweep.js';
import {atom, fleeting, functor} from '../../../source/terms/term.js';
import {allAnswers, errorOf, openSession} from '../../helpers.js';

test.serial('a sweep frees the atoms that nothing refers to, and no others', async t => {
	const {session} = await openSession();
	await allAnswers(session, 'atom_concat(asserted, 1, A), assertz(kept(A))');
	const named = functor('names a functor', 2);
	(() => atom('dropped').functor(1))();
	await sweepAtoms();
	t.false(fleeting.has('dropped'));
	t.is(functor('names a functor', 2), named);
	t.deepEqual(await allAnswers(session, 'kept(asserted1)'), ['true']);
});

const clears = test.macro({
	title: (_, __, clearing) => `after memory runs out, ${clearing} makes room`,
	async exec(t, runaway, clearing) {
		const {session} = await openSession('', {memory: 40});
		t.is(await errorOf(session, `between(1, inf, I), ${runaway}, fail`), 'resource_error(memory)');
		t.deepEqual(await allAnswers(session, clearing), ['true']);
		t.deepEqual(await allAnswers(session, 'numlist(1, 50000, _L), sum_list(_L, S)'), ['S = 1250025000']);
	},
});

test.serial(clears, 'assertz(f(I))', 'retractall(f(_))');
test.serial(
	clears,
	'atom_concat(k, I, K), numlist(1, 100, L), nb_setval(K, L)',
	'forall(nb_current(_K, _), nb_delete(_K))',
);
