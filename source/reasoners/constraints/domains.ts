/** The domains that are built in, and those of `domain/2`. */
import {domainError, existenceError, permissionError, typeError} from '../../terms/errors.js';
import {expectAtom} from '../../terms/expect.js';
import {isList, itemsOf} from '../../terms/lists.js';
import {Atom, functor, hasFunctor, isInteger, type Integer, type Term} from '../../terms/term.js';
import {Rational} from '../../terms/rational.js';
import {BOOL, includes, INTEGER, OPEN, REAL, type Domain} from './systems/system.js';

export const RANGE = functor('..', 2);

const BUILT_IN = [REAL, INTEGER, BOOL, OPEN].map(domain => [domain.name, domain] as const);
const FORMS = 'a domain is a list of atoms, as [red, green], or a range of integers, as 0..120';

export class Domains {
	private readonly byName = new Map<string, Domain>([...BUILT_IN, ['boolean', BOOL]]);

	declare(name: Term, values: Term): void {
		const domain = toDomain(expectAtom(name).name, values);
		const known = this.byName.get(domain.name);
		if (known === undefined) this.byName.set(domain.name, domain);
		else if (contentsOf(known) !== contentsOf(domain)) throw permissionError('redefine', 'domain', name);
	}

	/** A range may stand in place of a name. */
	named(term: Term): Domain {
		if (hasFunctor(term, RANGE)) {
			const name = term.args.map(end => (isInteger(end) ? end : '')).join('..');
			if (!this.byName.has(name)) this.byName.set(name, toDomain(name, term));
			return this.byName.get(name)!;
		}

		const domain = this.byName.get(expectAtom(term).name);
		if (domain === undefined)
			throw existenceError('domain', term, `the domains are ${[...this.byName.keys()].join(', ')}`);
		return domain;
	}

	/** The smallest enumeration that has them all, or else the domain of all atoms. */
	holding(atoms: readonly Atom[]): Domain {
		const enumerations = [...this.byName.values()].filter(domain => domain.kind === 'enumeration');
		enumerations.sort((a, b) => a.atoms.size - b.atoms.size);
		return enumerations.find(domain => atoms.every(atom => includes(domain, atom))) ?? OPEN;
	}
}

function toDomain(name: string, values: Term): Domain {
	const items = isList(values) ? itemsOf(values) : [values];
	const [first] = items;
	if (items.length === 1 && hasFunctor(first, RANGE)) {
		const [least, greatest] = first.args;
		if (isInteger(least) && isInteger(greatest) && least <= greatest) return rangeOf(name, least, greatest);
	} else if (items.length > 0 && items[0] !== values) {
		if (items.every(item => item instanceof Atom)) return {name, kind: 'enumeration', atoms: new Set(items)};
		if (items.every((item, index) => typeof item === 'number' && item === (first as number) + index))
			return rangeOf(name, first as number, items.at(-1) as number);
		if (items.every(isInteger))
			throw domainError('range', values, 'declare the whole range, and leave out its gaps with X in 1..2 \\/ 4..5');
	}

	throw typeError('domain', values, FORMS);
}

function rangeOf(name: string, least: Integer, greatest: Integer): Domain {
	return {name, kind: 'integer', range: [Rational.of(BigInt(least)), Rational.of(BigInt(greatest))]};
}

/** For a message. */
export function contentsOf(domain: Domain, most = Infinity): string {
	if (domain.kind === 'real' || domain.kind === 'open') return domain.kind === 'real' ? 'numbers' : 'atoms';
	if (domain.kind === 'integer') return domain.range?.join('..') ?? 'whole numbers';
	const names = [...domain.atoms].map(({name}) => name);
	return names.slice(0, most).join(', ') + (names.length > most ? ', …' : '');
}
