import {attachTracer, PORTS} from '../../explain/tracer.js';
import {declaredItems, expectIndicator} from '../../knowledge/update.js';
import type {Machine} from '../../reasoners/backward/machine.js';
import {existenceError} from '../../terms/errors.js';
import {expectOneOf} from '../../terms/expect.js';
import {Atom, functor, hasFunctor, type Functor, type Term} from '../../terms/term.js';
import {action, command, type Action, type Builtin, type Family} from '../declare.js';

function switching(modeLine: string, help: string, act: Action): Builtin {
	return command(
		action(modeLine, help, (machine, ...args) => {
			act(machine, ...args);
			attachTracer(machine);
		}),
	);
}

function named({world: {knowledge}, module}: Machine, what: Term): Functor[] {
	return declaredItems(what, module, knowledge).flatMap(({term}) => {
		if (!(term instanceof Atom)) return expectIndicator(term);
		const found = knowledge.userPredicates().filter(({functor}) => functor.atom === term);
		if (found.length === 0) throw existenceError('procedure', term);
		return found.map(({functor}) => functor);
	});
}

function leash({world: {debugging, knowledge}, module}: Machine, ports: Term): void {
	for (const {term} of declaredItems(ports, module, knowledge)) {
		const isRemoval = hasFunctor(term, functor('-', 1));
		const word = isRemoval || hasFunctor(term, functor('+', 1)) ? term.arg(0) : term;
		const name = expectOneOf('port', [...PORTS, 'all', 'full', 'none'], word);
		for (const port of PORTS.filter(port => port === name || !(PORTS as readonly string[]).includes(name))) {
			if (isRemoval || name === 'none') debugging.leashed.delete(port);
			else debugging.leashed.add(port);
		}
	}
}

export const debugging: Family = {
	title: 'Tracing',
	isSafe: true,
	builtins: [
		switching(
			'trace',
			'Shows each call, exit, redo and failure from here on, in later queries too.',
			({world}) => (world.debugging.isTracing = true),
		),
		switching('notrace', 'Stops tracing. Spy points stay.', ({world}) => (world.debugging.isTracing = false)),
		switching('debug', 'Does nothing: spy points work as soon as they are set.', () => undefined),
		switching('nodebug', 'Stops tracing and removes the spy points.', ({world}) => world.debugging.stop()),
		switching('spy(+What)', 'Starts tracing whenever `Name` or `Name/Arity` is called.', (machine, what) => {
			for (const functor of named(machine, what)) machine.world.debugging.spyPoints.add(functor);
		}),
		switching('nospy(+What)', 'Removes a spy point.', (machine, what) => {
			for (const functor of named(machine, what)) machine.world.debugging.spyPoints.delete(functor);
		}),
		switching('nospyall', 'Removes every spy point.', ({world}) => world.debugging.spyPoints.clear()),
		switching(
			'leash(+Ports)',
			'Sets where the tracer waits for a key: +Port, -Port, +all, -all, or a list of them.',
			leash,
		),
	],
};
