import {changeReals} from '../../knowledge/relation.js';
import type {Machine} from '../../reasoners/backward/machine.js';
import type {World} from '../../reasoners/backward/world.js';
import {writeTerm} from '../../syntax/writer.js';
import {evaluate} from '../../terms/arithmetic/evaluate.js';
import {copyWithAttributes} from '../../terms/attributes.js';
import {copyTerm} from '../../terms/copy.js';
import {domainError, existenceError} from '../../terms/errors.js';
import {expectAtom, expectBound, optional} from '../../terms/expect.js';
import {TRUE} from '../../terms/names.js';
import {atom, Atom, Float, struct, type Term} from '../../terms/term.js';
import {isGround, someSubterm} from '../../terms/walk.js';
import {action, among, deterministic, nondeterministic, type Family} from '../declare.js';

function getGlobal(machine: Machine, name: Term, value: Term): boolean {
	const stored = machine.world.globals.get(expectAtom(name));
	if (stored === undefined) throw existenceError('variable', name);
	return machine.unify(value, stored);
}

/** Counters share the table of global variables, under names that a program will not think of. */
function counterName(machine: Machine, key: Term): Atom {
	return atom(`$flag ${writeTerm(expectBound(key), {operators: machine.world.operators})}`);
}

/** Passes on a change of the flag `exact_decimals` to the syntax and to the knowledge base. */
function followExactDecimals({world, mode}: Machine): void {
	const isExact = world.flags.get('exact_decimals') === TRUE;
	if (isExact === world.exactDecimals) return;
	world.operators.exactDecimals = isExact;
	if (mode.kind !== 'live') return;
	changeReals(world.knowledge, isExact);
	if (isExact) warnOfFloats(world);
}

/** A rule that was read with floats would miss the rows that are now exact. */
function warnOfFloats({knowledge, host}: World): void {
	const predicates = knowledge.userPredicates();
	if (!predicates.some(({columns}) => columns?.some(({type}) => type === 'real'))) return;
	const rules = predicates.flatMap(({clauses}) => (clauses.hasRules ? clauses.all() : []));
	const rule = rules.find(({body}) => someSubterm(body, part => part instanceof Float));
	if (rule === undefined) return;
	host.report({
		severity: 'warning',
		place: rule.place ?? undefined,
		message: 'This rule was read before exact_decimals was set, so its decimals are floats and match no exact value.',
		hints: ['Set the flag at the top of the first file.'],
	});
}

export const flagsAndGlobals: Family = {
	title: 'Flags and global variables',
	isSafe: true,
	effect: 'updates',
	builtins: [
		action('set_prolog_flag(+Flag, +Value)', 'Sets a flag.', (machine, flag, value) => {
			expectBound(flag);
			machine.world.setFlag(expectAtom(flag).name, copyTerm(expectBound(value)));
			machine.world.knowledge.noticeFlag(flag, value);
			followExactDecimals(machine);
		}),
		nondeterministic('current_prolog_flag(?Flag, ?Value)', 'Flag has Value.', function* (machine, flag, value) {
			const {flags} = machine.world;
			if (optional(expectAtom, flag) instanceof Atom) {
				const current = flags.get((flag as Atom).name);
				if (current === undefined && flags.iso) throw domainError('prolog_flag', flag);
				return current !== undefined && machine.unify(value, current);
			}

			for (const [name, current] of flags.entries())
				yield machine.unify(flag, atom(name)) && machine.unify(value, current);
		}),
		action(
			'nb_setval(+Name, +Value)',
			'Sets a global variable to a copy of Value, for good.',
			(machine, name, value) => {
				machine.world.setGlobal(expectAtom(name), copyWithAttributes(value));
				// Backtracking must unbind the variables of the copy, young as they are.
				if (!isGround(value)) machine.keep();
			},
		),
		action('b_setval(+Name, +Value)', 'Sets a global variable until backtracking.', (machine, name, value) => {
			const {world} = machine;
			const key = expectAtom(name);
			const before = world.globals.get(key);
			machine.onBacktrack(() => world.setGlobal(key, before));
			world.setGlobal(key, value);
		}),
		deterministic('nb_getval(+Name, -Value)', 'Value is that of a global variable.', getGlobal),
		deterministic('b_getval(+Name, -Value)', 'Value is that of a global variable.', getGlobal),
		nondeterministic(
			'nb_current(?Name, ?Value)',
			'There is a global variable Name with Value.',
			(machine, name, value) => {
				const visible = [...machine.world.globals].filter(([key]) => !key.name.startsWith('$flag '));
				const pairs = visible.map(entry => struct('-', ...entry));
				return among(machine, struct('-', name, value), pairs);
			},
		),
		action('nb_delete(+Name)', 'Removes a global variable.', (machine, name) => {
			machine.world.setGlobal(expectAtom(name), undefined);
		}),
		deterministic(
			'flag(+Key, -Old, +New)',
			'Old is the counter Key, at first 0, which then takes the value of New.',
			(machine, key, old, next) => {
				const {globals, arithmetic} = machine.world;
				const name = counterName(machine, key);
				if (!machine.unify(old, globals.get(name) ?? 0)) return false;
				const value = expectBound(next);
				machine.world.setGlobal(name, value instanceof Atom ? value : evaluate(value, arithmetic));
				return true;
			},
		),
	],
};
