/** Mode-directed tabling: of the answers that agree on the other arguments, a table keeps one. */
import type {TableMode} from '../../../knowledge/module.js';
import {evaluate} from '../../../terms/arithmetic/evaluate.js';
import {compareTerms, isVariant} from '../../../terms/compare.js';
import {conjunction} from '../../../terms/connectives.js';
import {TRUE} from '../../../terms/names.js';
import {argsOf, callable, struct, Variable, type Callable, type Term} from '../../../terms/term.js';
import {solve} from '../interpreter.js';
import {continuation, type Frame, type Machine} from '../machine.js';
import {share, type Copy} from './copies.js';
import {relianceOf} from './cycles.js';
import type {Evaluation} from './evaluation.js';
import type {Answer, Support} from './table.js';

/** The arguments for which the clauses ran, the variables in those, and a copy of their values. */
type Solution = {readonly args: readonly Term[]; readonly variables: readonly Term[]; readonly found: Copy};

export function addModed(
	machine: Machine,
	evaluation: Evaluation,
	{args, variables, found}: Solution,
	supportOf: () => Support | undefined,
): Frame | null {
	const {table} = evaluation.current!.attempt!;
	const {functor, tableModes, module} = table.predicate;
	const {certainty} = machine;
	const slots = tableModes.map(({position}) => variables.indexOf(args[position]));
	const key = share(
		callable(
			functor.atom,
			variables.filter((_, slot) => !slots.includes(slot)),
		),
	);
	const known = table.find(key);
	const keep = ({term, renamed}: Copy, earlier?: Answer, weaker?: Answer): null => {
		const form = renamed.size === 0 ? 'ground' : 'open';
		const least = Math.min(certainty, earlier?.certainty ?? 1);
		const reliance = relianceOf(machine, table, weaker);
		const support = supportOf();
		table.add(key, {values: term, form, certainty: least, reliance, support, earlier, isReplaced: false}, known);
		evaluation.wake(table);
		return machine.checkEffort(null);
	};

	if (known === undefined) return keep(found);
	const [old, latest] = [known.values, found.term].map(each => argsOf(share(each).term as Callable));
	// Both answers must call the variables of their other arguments by the same names.
	for (const slot of old.keys()) if (!slots.includes(slot)) machine.unify(old[slot], latest[slot]);
	const merged = [...old];
	const goals: Term[] = [];
	for (const [index, slot] of slots.entries())
		merged[slot] = merge(machine, tableModes[index], old[slot], latest[slot], goals);

	const settle = (): null => {
		const result = share(callable(functor.atom, merged));
		const isLatest = isVariant(result.term, found.term);
		if (isVariant(result.term, known.values))
			return isLatest && certainty > known.certainty ? keep(found, undefined, known) : null;
		return isLatest ? keep(found) : keep(result, known);
	};

	if (goals.length === 0) return settle();
	return solve(machine, struct('->', conjunction(goals), TRUE), continuation(settle), null, module);
}

/** The value to keep. Where a predicate of the program decides, it is a variable that a goal added to `goals` will bind. */
function merge(machine: Machine, mode: TableMode, old: Term, latest: Term, goals: Term[]): Term {
	const kept = new Variable();
	switch (mode.kind) {
		case 'first':
			return old;
		case 'last':
			return latest;
		case 'min':
			return compareTerms(old, latest) <= 0 ? old : latest;
		case 'max':
			return compareTerms(old, latest) >= 0 ? old : latest;
		case 'sum':
			return evaluate(struct('+', old, latest), machine.world.arithmetic);
		case 'lattice':
			goals.push(struct('call', mode.closure, old, latest, kept));
			return kept;
		case 'po': {
			const stays = struct('call', mode.closure, old, latest);
			goals.push(struct(';', struct('->', stays, struct('=', kept, old)), struct('=', kept, latest)));
			return kept;
		}
	}
}
