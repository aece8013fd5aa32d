import {declaredItems, expectIndicator} from '../../knowledge/update.js';
import {copyTerm} from '../../terms/copy.js';
import {expectCallable} from '../../terms/expect.js';
import {argsOf, Atom, functorOf, type Callable, type Term} from '../../terms/term.js';
import {action, among, deterministic, irreversible, nondeterministic, type Family} from '../declare.js';

function isModuleSensitive(mode: Term): boolean {
	return typeof mode === 'number' || (mode instanceof Atom && [':', '^', '//'].includes(mode.name));
}

export const modules: Family = {
	title: 'Modules',
	isSafe: true,
	effect: 'updates',
	builtins: [
		irreversible(
			action(
				'meta_predicate(+Heads)',
				"Declares the arguments (0 to 9, `:`, `^` or `//`) that arrive qualified with the caller's module.",
				(machine, heads) => {
					const {knowledge} = machine.world;
					for (const {module, term} of declaredItems(heads, machine.module, knowledge)) {
						const head = expectCallable(term);
						const predicate = knowledge.defineForUser(functorOf(head), module);
						predicate.goalArguments = argsOf(head).flatMap((mode, index) => (isModuleSensitive(mode) ? index : []));
						predicate.metaModes = argsOf(copyTerm(head) as Callable);
						knowledge.touch(predicate);
					}
				},
			),
		),
		irreversible(
			action('export(+Indicators)', 'Adds to the exports of the module being loaded.', (machine, indicators) => {
				for (const {module, term} of declaredItems(indicators, machine.module, machine.world.knowledge))
					module.exports.add(expectIndicator(term));
			}),
		),
		deterministic('module_transparent(+Indicators)', 'Does nothing: use meta_predicate/1.', () => true),
		deterministic(
			'strip_module(+Qualified, -Module, -Term)',
			'Qualified is Term in Module.',
			(machine, qualified, name, plain) => {
				const {module, term} = machine.world.knowledge.unqualify(qualified, machine.module);
				return machine.unify(name, module.name) && machine.unify(plain, term);
			},
		),
		deterministic('context_module(-Module)', 'Module is the one that this is called from.', (machine, name) =>
			machine.unify(name, machine.module.name),
		),
		nondeterministic('current_module(?Module)', 'The program has a module of that name.', (machine, name) => {
			const all = [...machine.world.knowledge.modules.values()];
			const names = all.flatMap(module => (module.isLibrary || module.isTransient ? [] : module.name));
			return among(machine, name, names);
		}),
	],
};
