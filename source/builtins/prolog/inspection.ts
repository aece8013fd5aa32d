import {rememberNames} from '../../blackboard/naming.js';
import {sourceNames} from '../../blackboard/proof.js';
import {Phraser} from '../../explain/phraser.js';
import type {Clause} from '../../knowledge/clause.js';
import {labelledHead} from '../../knowledge/expert-syntax.js';
import type {Module, Predicate} from '../../knowledge/module.js';
import {declaredItems, expectIndicator} from '../../knowledge/update.js';
import type {Machine} from '../../reasoners/backward/machine.js';
import {portrayClause} from '../../syntax/portray.js';
import {existenceError, typeError} from '../../terms/errors.js';
import {expectCallable} from '../../terms/expect.js';
import {NECK, SLASH} from '../../terms/names.js';
import {
	atom,
	Atom,
	callable,
	compound,
	functorOf,
	hasFunctor,
	indicator,
	isInteger,
	struct,
	Variable,
	type Term,
} from '../../terms/term.js';
import {action, among, command, nondeterministic, type Family} from '../declare.js';

function visibleIn(module: Module): Predicate[] {
	return [...new Set([...module.predicates.keys(), ...module.imports.keys()])]
		.flatMap(name => module.find(name) ?? [])
		.filter(({isLibrary}) => !isLibrary);
}

function isCurrent({clauses, isDynamic, isPlain}: Predicate): boolean {
	return clauses.size > 0 || isDynamic || !isPlain;
}

function mostGeneral({functor}: Predicate): Term {
	const args = Array.from({length: functor.arity}, () => new Variable());
	return callable(functor.atom, args);
}

function propertiesOf(predicate: Predicate, from: Module): Term[] {
	const {isDynamic, isLibrary, clauses, native} = predicate;
	const isBuiltIn = isLibrary && native !== undefined;
	const flags = {
		defined: true,
		visible: true,
		dynamic: isDynamic,
		static: !isDynamic,
		// A meta-interpreter asks this to learn whether it should simply call the goal.
		built_in: isLibrary,
		system: isBuiltIn,
		interpreted: !isBuiltIn,
		discontiguous: predicate.isDiscontiguous,
		multifile: predicate.isMultifile,
		askable: predicate.askables.length > 0,
	};
	return [
		...Object.entries(flags).flatMap(([name, holds]) => (holds ? atom(name) : [])),
		...(isBuiltIn ? [] : [struct('number_of_clauses', clauses.size)]),
		...(predicate.module !== from && !isBuiltIn
			? [struct('imported_from', atom(predicate.module.name.name.replace(/^library\((.*)\)$/, '$1')))]
			: []),
	];
}

function list(machine: Machine, predicates: readonly Predicate[]): void {
	const {operators, streams} = machine.world;
	const portray = (clause: Clause): string => {
		const {body, isFact, variables} = clause;
		const head = labelledHead(clause);
		rememberNames(variables);
		return portrayClause(isFact ? head : compound(NECK, [head, body]), {
			operators,
			variableName: variable => sourceNames.get(variable),
		});
	};

	for (const predicate of predicates) {
		const name = new Phraser(machine.world).indicator(predicate.functor);
		if (predicate.isDynamic) streams.output.write(`:- dynamic ${name}.\n\n`);
		if (predicate.table) streams.output.write(`% The rows of ${name} are in the database.\n`);
		else if (predicate.askables.length > 0 || (!predicate.isPlain && predicate.clauses.size === 0))
			streams.output.write(`% ${name} is ${predicate.askables.length > 0 ? 'askable' : 'built in'}.\n`);
		for (const clause of predicate.clauses.all()) streams.output.write(portray(clause));
		streams.output.write('\n');
	}
}

function named(machine: Machine, module: Module, name: Term): Predicate[] {
	const {knowledge} = machine.world;
	const found =
		name instanceof Atom
			? visibleIn(module).filter(({functor}) => functor.atom === name)
			: [knowledge.resolve(expectIndicator(name), module) ?? []].flat();
	if (found.length === 0) throw existenceError('procedure', name);
	return found;
}

function listNamed(machine: Machine, what: Term): void {
	const items = declaredItems(what, machine.module, machine.world.knowledge);
	const predicates = items.flatMap(({module, term}) => named(machine, module, term));
	list(machine, predicates);
}

export const inspection: Family = {
	title: 'Looking at the program',
	isSafe: true,
	effect: 'updates',
	builtins: [
		nondeterministic(
			'current_predicate(?Indicator)',
			'The program defines the predicate `Name/Arity`.',
			(machine, specification) => {
				const {knowledge} = machine.world;
				const qualified = knowledge.unqualify(specification, machine.module);
				const [name, arity] = hasFunctor(qualified.term, SLASH)
					? qualified.term.args
					: [qualified.term, qualified.term];
				const {module, term: plainName} = knowledge.unqualify(name, qualified.module);
				const isName = plainName instanceof Variable || plainName instanceof Atom;
				if (!isName || !(arity instanceof Variable || (isInteger(arity) && arity >= 0)))
					throw typeError('predicate_indicator', specification);
				const wanted = qualified.term instanceof Variable ? qualified.term : compound(SLASH, [plainName, arity]);
				const isExact = plainName instanceof Atom && typeof arity === 'number';
				const found = isExact ? [knowledge.resolve(plainName.functor(arity), module) ?? []].flat() : visibleIn(module);
				const indicators = found.filter(one => !one.isLibrary && isCurrent(one)).map(({functor}) => indicator(functor));
				return among(machine, wanted, indicators);
			},
		),
		nondeterministic(
			'current_predicate(?Name, ?Head)',
			'The program defines the predicate of Head, whose name is Name.',
			(machine, name, head) => {
				const {module, term} = machine.world.knowledge.unqualify(head, machine.module);
				const candidates = visibleIn(module)
					.filter(isCurrent)
					.map(predicate => struct('-', predicate.functor.atom, mostGeneral(predicate)));
				return among(machine, struct('-', name, term), candidates);
			},
		),
		nondeterministic(
			'predicate_property(?Head, ?Property)',
			'The predicate is defined, dynamic, static, built_in, askable and so on, or has number_of_clauses(N).',
			(machine, head, property) => {
				const {knowledge} = machine.world;
				const {module, term} = knowledge.unqualify(head, machine.module);
				const found =
					term instanceof Variable
						? visibleIn(module)
						: [knowledge.resolve(functorOf(expectCallable(term)), module) ?? []].flat();
				const candidates = found.flatMap(predicate =>
					propertiesOf(predicate, module).map(each => struct('-', mostGeneral(predicate), each)),
				);
				return among(machine, struct('-', term, property), candidates);
			},
		),
		command(
			action('listing', 'Prints every clause of the program.', machine => list(machine, visibleIn(machine.module))),
		),
		command(action('listing(+What)', 'Prints the clauses of `Name`, `Name/Arity` or a list of them.', listNamed)),
	],
};
