/** Atoms: booleans, enumerations and the open domain. An unknown is in a set or out of one, and two are the same or not. */
import type {Atom} from '../../../terms/term.js';
import {keyOf, stepCounter, Unknown, type Operand, type Primitive, type Substitution, type System} from './system.js';

const MOST_STEPS = 1_000_000;

/** Make one with {@link among}. */
export class Membership implements Primitive {
	readonly system: System = symbols;
	readonly unknowns: readonly [Unknown];
	private knownKey: string | undefined;

	constructor(
		unknown: Unknown,
		readonly atoms: ReadonlySet<Atom>,
		readonly isNegated: boolean,
	) {
		this.unknowns = [unknown];
	}

	get key(): string {
		return (this.knownKey ??= `x${this.unknowns[0].id} ${this.isNegated} ${[...this.atoms].map(keyOf).sort().join()}`);
	}

	get value(): Atom | undefined {
		return this.size === 1 ? this.allowed()[0] : undefined;
	}

	/** How many values it allows. */
	get size(): number {
		const {domain} = this.unknowns[0];
		if (!this.isNegated) return this.atoms.size;
		return domain.kind === 'enumeration' ? domain.atoms.size - this.atoms.size : Infinity;
	}

	/** Only if they are finitely many. */
	allowed(): Atom[] {
		const {domain} = this.unknowns[0];
		return [...(this.isNegated && domain.kind === 'enumeration' ? domain.atoms : this.atoms)].filter(atom =>
			this.allows(atom),
		);
	}

	allows(atom: Atom): boolean {
		return this.atoms.has(atom) !== this.isNegated;
	}

	negated(): Primitive | boolean {
		return among(this.unknowns[0], this.atoms, !this.isNegated);
	}

	substituted(substitution: Substitution): Primitive | boolean {
		return among(substitution(this.unknowns[0]), this.atoms, this.isNegated);
	}
}

/** Make one with {@link same}. */
export class Sameness implements Primitive {
	readonly system: System = symbols;
	readonly value = undefined;

	constructor(
		readonly unknowns: readonly [Unknown, Unknown],
		readonly isNegated: boolean,
	) {}

	get key(): string {
		return `x${this.unknowns[0].id} ${this.isNegated} x${this.unknowns[1].id}`;
	}

	negated(): Primitive {
		return new Sameness(this.unknowns, !this.isNegated);
	}

	substituted(substitution: Substitution): Primitive | boolean {
		return same(substitution(this.unknowns[0]), substitution(this.unknowns[1]), this.isNegated);
	}
}

type Symbolic = Membership | Sameness;

export function among(operand: Operand, atoms: ReadonlySet<Atom>, isNegated: boolean): Membership | boolean {
	if (!(operand instanceof Unknown)) return atoms.has(operand as Atom) !== isNegated;
	const {domain} = operand;
	const own = domain.kind === 'enumeration' ? new Set([...atoms].filter(atom => domain.atoms.has(atom))) : atoms;
	if (own.size === 0) return isNegated;
	return domain.kind === 'enumeration' && own.size === domain.atoms.size && own.size > 1
		? !isNegated
		: new Membership(operand, own, isNegated);
}

export function same(a: Operand, b: Operand, isNegated: boolean): Symbolic | boolean {
	if (!(b instanceof Unknown)) return among(a, new Set([b as Atom]), isNegated);
	if (!(a instanceof Unknown)) return same(b, a, isNegated);
	return a === b ? !isNegated : new Sameness(a.id < b.id ? [a, b] : [b, a], isNegated);
}

/** What a conjunction says of an unknown by itself. */
export function membershipOf(unknown: Unknown, conjunction: readonly Primitive[]): Membership {
	const own = conjunction.filter(
		(each): each is Membership => each instanceof Membership && each.unknowns[0] === unknown,
	);
	if (own.length === 1) return own[0];
	const listed = own.find(({isNegated}) => !isNegated);
	if (listed === undefined) return new Membership(unknown, new Set(own.flatMap(({atoms}) => [...atoms])), true);
	const allowed = [...listed.atoms].filter(atom => own.every(each => each.allows(atom)));
	return new Membership(unknown, new Set(allowed), false);
}

const symbols: System<Symbolic> = {
	/** Unknowns that are the same leave all else to the oldest of them, and each has one membership at most. */
	solve(conjunction) {
		let rest: (Primitive | boolean)[] = [...conjunction];
		let equations: Sameness[] = [];
		for (let equation; (equation = rest.find(isEquation));) {
			const [older, newer] = equation.unknowns;
			const rename = (unknown: Unknown): Unknown => (unknown === newer ? older : unknown);
			rest = rest.map(each =>
				typeof each !== 'boolean' && each.unknowns.includes(newer) ? each.substituted(rename) : each,
			);
			equations = [...equations.map(each => each.substituted(rename) as Sameness), equation];
		}

		if (rest.includes(false)) return undefined;
		const open = rest.filter(each => typeof each !== 'boolean');
		const differences = [
			...new Map(open.filter(each => each instanceof Sameness).map(each => [each.key, each])).values(),
		];
		const memberships = [...new Set(open.flatMap(({unknowns}) => unknowns))].map(unknown =>
			membershipOf(unknown, open),
		);
		if (!canDiffer(memberships, differences)) return undefined;
		return [...memberships.filter(({atoms}) => atoms.size > 0), ...equations, ...differences];
	},

	*eliminate(conjunction, unknown) {
		const replaced = (operand: Operand): (Primitive | boolean)[] =>
			conjunction.map(each => each.substituted(it => (it === unknown ? operand : it)));
		const equation = conjunction.find(isEquation);
		const membership = membershipOf(unknown, conjunction);
		if (equation) yield replaced(equation.unknowns.find(each => each !== unknown)!);
		else if (membership.size > conjunction.filter(each => each instanceof Sameness).length) yield [];
		else for (const atom of membership.allowed()) yield replaced(atom);
	},
};

function isEquation(primitive: Primitive | boolean): primitive is Sameness {
	return primitive instanceof Sameness && !primitive.isNegated;
}

/** Colours the graph. An unknown with more values than neighbours can always be given one last. */
function canDiffer(memberships: readonly Membership[], differences: readonly Sameness[]): boolean {
	const neighboursOf = (unknown: Unknown): Unknown[] =>
		differences.flatMap(({unknowns}) => (unknowns.includes(unknown) ? unknowns.filter(each => each !== unknown) : []));
	const tight = memberships.flatMap(membership => {
		const [unknown] = membership.unknowns;
		const neighbours = neighboursOf(unknown);
		return membership.size > neighbours.length ? [] : {unknown, neighbours, atoms: membership.allowed()};
	});
	const step = stepCounter(MOST_STEPS);
	const chosen = new Map<Unknown, Atom>();
	const colour = (index: number): boolean => {
		if (index === tight.length) return true;
		const {unknown, neighbours, atoms} = tight[index];
		const isDone = atoms.some(
			atom => (
				step(),
				neighbours.every(each => chosen.get(each) !== atom) && chosen.set(unknown, atom) && colour(index + 1)
			),
		);
		chosen.delete(unknown);
		return isDone;
	};

	return colour(0);
}
