/** Unifying a goal's arguments with a new instance of a clause. */
import type {Clause} from '../../knowledge/clause.js';
import {codeOf, type Code} from '../../knowledge/code.js';
import type {Module} from '../../knowledge/module.js';
import type {Values} from '../../knowledge/template.js';
import {TRUE} from '../../terms/names.js';
import {Variable, type Compound, type Term} from '../../terms/term.js';
import type {Machine} from './machine.js';

type Matcher = (machine: Machine, args: readonly Term[], body: Term) => boolean;

/** A ground fact needs no code, which matters when there are millions. */
export function isBareFact(clause: Clause, module: Module): boolean {
	return clause.isGround && (clause.isFlat || clause.belief !== null || !module.mutatesTerms);
}

export function matchFact(machine: Machine, {head}: Clause, args: readonly Term[]): boolean {
	for (let index = 0; index < args.length; index++) {
		const value = (head as Compound).field(index);
		const argument = args[index];
		if (argument === value) continue;
		if (argument instanceof Variable && argument.binding === null) machine.bind(argument, value);
		else if (!machine.unify(argument, value)) return false;
	}

	return true;
}

export function matchHead(machine: Machine, {head, slots}: Code, args: readonly Term[]): Values | null {
	const values: Values = new Array<Term | undefined>(slots.size);
	for (let index = 0; index < args.length; index++) if (!machine.match(head[index], args[index], values)) return null;
	return values;
}

/** Matches the body too, as data. */
export function matchClause(
	machine: Machine,
	clause: Clause,
	module: Module,
	args: readonly Term[],
	body: Term,
): boolean {
	if (isBareFact(clause, module))
		return matchFact(machine, clause, args) && (body === TRUE || machine.unify(body, TRUE));
	const {knowledge, tier} = machine.world;
	const code = codeOf(clause, module, knowledge);
	if (code.matcher === null && code.inspections++ === tier.threshold) tier.compileMatcher(code);
	// The matcher may be older than the flag.
	if (code.matcher !== null && !machine.flags.checksOccurs) return code.matcher(machine, args, body);
	const values = matchHead(machine, code, args);
	return values !== null && machine.match(code.bodyTemplate, body, values);
}

declare module '../../knowledge/attached.js' {
	interface Attached {
		clauseMatcher: Matcher;
	}
}
