/** Goals and constraints as terms for people to read, with the values that are known in place of their variables. */
import {sourceNames} from '../../blackboard/proof.js';
import {mapVariables} from '../../terms/copy.js';
import {NOT, OLD_NOT} from '../../terms/names.js';
import {compound, hasFunctor, Variable, type Term} from '../../terms/term.js';
import type {Goal, Rule} from './rules.js';
import type {Region} from './systems/region.js';
import {Unknown, type Operand} from './systems/system.js';
import {toTerm} from './values.js';

/** The names of one use of a rule. Its variables take those of the call's arguments, and the others are kept apart. */
export class Labels {
	private readonly own = new Map<Unknown | Variable, Variable>();

	constructor(
		private readonly taken = new Map<string, number>(),
		private readonly parameters: (unknown: Unknown) => Variable | undefined = () => undefined,
	) {}

	readonly name = (unknown: Unknown): Variable => this.parameters(unknown) ?? this.label(unknown, unknown.name);

	/** Those of a rule that a call uses. The free variables of assumptions stay as they are. */
	inside({head}: Rule, args: readonly Operand[], shared: ReadonlySet<Unknown>): Labels {
		const passed = new Map(head.map((each, index) => [each, args[index]]));
		return new Labels(this.taken, unknown => {
			const argument = shared.has(unknown) ? unknown : passed.get(unknown);
			return argument instanceof Unknown && argument.name !== '_' ? this.name(argument) : undefined;
		});
	}

	instance({term, scope}: Pick<Goal, 'term' | 'scope'>, region: Region): Term {
		return mapVariables(hasFunctor(term, OLD_NOT) ? compound(NOT, term.args) : term, variable => {
			const unknown = scope.get(variable);
			if (unknown === undefined) return this.label(variable, sourceNames.get(variable), false);
			const value = region.values.get(unknown);
			return value ? toTerm(value) : this.name(unknown);
		});
	}

	private label(key: Unknown | Variable, name = '_', isDistinct = true): Variable {
		if (!this.own.has(key)) {
			const variable = new Variable();
			const uses = isDistinct ? (this.taken.get(name) ?? 0) + 1 : 1;
			if (isDistinct) this.taken.set(name, uses);
			if (name !== '_') sourceNames.set(variable, uses === 1 ? name : `${name}_${uses}`);
			this.own.set(key, variable);
		}

		return this.own.get(key)!;
	}
}
