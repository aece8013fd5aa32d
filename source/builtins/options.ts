import {domainError, type PrologError} from '../terms/errors.js';
import {expectBound} from '../terms/expect.js';
import {itemsOf} from '../terms/lists.js';
import {EQUALS, TRUE} from '../terms/names.js';
import {Atom, Compound, hasFunctor, type Term} from '../terms/term.js';

/** The options that a built-in knows, and the domain that errors name. */
type OptionTable<Name extends string> = {readonly domain: string; readonly names: readonly Name[]};

/**
 * A list of `name(Value)`, in which the last mention of a name counts. Unless it is strict, `name = Value` and a bare
 * `name` for `name(true)` will do too, and unknown options are ignored.
 */
export class Options<Name extends string> {
	private readonly given = new Map<string, {option: Term; value: Term}>();

	constructor(
		private readonly table: OptionTable<Name>,
		list: Term,
		strict: boolean,
	) {
		const isKnown = (name: string): boolean => table.names.includes(name as Name);
		for (const option of itemsOf(list).map(expectBound)) {
			if (option instanceof Compound && option.arity === 1 && (!strict || isKnown(option.name)))
				this.given.set(option.name, {option, value: option.arg(0)});
			else if (!strict && hasFunctor(option, EQUALS) && option.arg(0) instanceof Atom)
				this.given.set((option.arg(0) as Atom).name, {option, value: option.arg(1)});
			else if (!strict && option instanceof Atom && isKnown(option.name))
				this.given.set(option.name, {option, value: TRUE});
			else throw domainError(table.domain, option);
		}
	}

	/** The value as it stands, which may be unbound. */
	term(name: Name): Term | undefined {
		return this.given.get(name)?.value;
	}

	atom(name: Name): string | undefined {
		const value = this.bound(name);
		if (value === undefined || value instanceof Atom) return value?.name;
		throw this.invalid(name);
	}

	oneOf<const Value extends string>(name: Name, values: readonly Value[]): Value | undefined {
		const value = this.atom(name) as Value | undefined;
		if (value === undefined || values.includes(value)) return value;
		throw this.invalid(name);
	}

	boolean(name: Name): boolean | undefined {
		const value = this.oneOf(name, ['true', 'false']);
		return value && value === 'true';
	}

	count(name: Name, most = Infinity): number | undefined {
		const value = this.bound(name);
		if (value === undefined || (typeof value === 'number' && value >= 0 && value <= most)) return value;
		throw this.invalid(name);
	}

	/** The error for a given option whose value will not do. */
	invalid(name: Name): PrologError {
		return domainError(this.table.domain, this.given.get(name)!.option);
	}

	private bound(name: Name): Term | undefined {
		const value = this.term(name);
		return value === undefined ? undefined : expectBound(value);
	}
}
