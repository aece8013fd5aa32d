import type {Module} from '../../knowledge/module.js';
import {PrologError} from '../../terms/errors.js';
import {atom, indicator, struct, type Functor} from '../../terms/term.js';
import {declareEmptyRelations} from '../deductive/clauses.js';
import type {Machine} from './machine.js';

/** Calls a predicate that does not exist, as the flag `unknown` directs. A search for an explanation just fails. */
export function callUnknown(machine: Machine, functor: Functor, module: Module): null {
	const {flags, host, knowledge} = machine.world;
	if (knowledge.newDatalogRules.length > 0 && machine.isLive) {
		declareEmptyRelations(machine.world);
		if (knowledge.resolve(functor, module)) return null;
	}

	const policy = flags.word('unknown');
	if (policy === 'fail' || !machine.isLive) return null;
	if (policy === 'warning') {
		host.report({severity: 'warning', message: `There is no predicate ${functor.name}/${functor.arity}.`});
		return null;
	}

	const name =
		module === knowledge.user || module.isLibrary ? indicator(functor) : struct(':', module.name, indicator(functor));
	throw new PrologError(struct('error', struct('existence_error', atom('procedure'), name), name));
}
