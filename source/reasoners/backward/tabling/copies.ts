/**
 * Copies of terms for tables. Each answer of a grammar rule holds the rest of the input, so copying, hashing or comparing
 * that would make parsing quadratic. A large ground part is copied once, and from then on shared, with its hash.
 */
import {isVariant} from '../../../terms/compare.js';
import {copyTerm} from '../../../terms/copy.js';
import {effort} from '../../../terms/effort.js';
import {blank, Compound, Variable, type Term} from '../../../terms/term.js';
import {mixSymbol, Variant, VariantMap} from '../../../terms/variants.js';
import {variablesOf} from '../../../terms/walk.js';

/** A copy without attributes. `renamed` takes each variable of the original to its own, in the order of appearance. */
export type Copy = Variant & {readonly renamed: ReadonlyMap<Variable, Variable>};

/** A compound that is being copied, or has been. `index` is its next argument. */
type Part = {
	readonly original: Compound;
	readonly copy: Compound;
	index: number;
	hash: number;
	cells: number;
	isGround: boolean;
};

const LARGE = 16;
/** Past this many cells a term may be cyclic, or share its parts, and a walk must remember where it has been. */
const QUICK_CELLS = 1000;
const NO_VARIABLES: Copy['renamed'] = new Map();

/** The hashes of the large ground copies. */
const shared = new WeakMap<Compound, number>();

export function share(term: Term): Copy {
	if (!(term instanceof Compound)) return {term, hash: mixSymbol(0, term), renamed: NO_VARIABLES};
	let renamed: Map<Variable, Variable> | undefined;
	let visited: Map<Compound, Part> | undefined;
	const open = [begin(term)];
	for (let steps = 0; ; steps++) {
		const part = open[open.length - 1];
		if (part.index === part.original.arity) {
			open.pop();
			if (part.isGround && part.cells >= LARGE) shared.set(part.copy, part.hash);
			if (open.length > 0) append(open[open.length - 1], part.copy, part.hash, part.cells, part.isGround);
			else return ((effort.spent += steps), {term: part.copy, hash: part.hash, renamed: renamed ?? NO_VARIABLES});
			continue;
		}

		const arg = part.original.arg(part.index);
		if (arg instanceof Variable) {
			if (!(renamed ??= new Map()).has(arg)) renamed.set(arg, new Variable());
			append(part, renamed.get(arg)!, 0, 1, false);
		} else if (!(arg instanceof Compound)) append(part, arg, mixSymbol(0, arg), 1, true);
		else if (shared.has(arg)) append(part, arg, shared.get(arg)!, LARGE, true);
		else {
			const met = visited?.get(arg);
			if (met === undefined) {
				open.push(begin(arg));
				if (steps > QUICK_CELLS) (visited ??= new Map()).set(arg, open[open.length - 1]);
			} else if (met.index < arg.arity) return copyCyclic(term);
			else append(part, met.copy, met.hash, met.cells, met.isGround);
		}
	}
}

function begin(original: Compound): Part {
	return {original, copy: blank(original.functor), index: 0, hash: mixSymbol(0, original), cells: 1, isGround: true};
}

function append(part: Part, arg: Term, hash: number, cells: number, isGround: boolean): void {
	part.copy.setArg(part.index++, arg);
	const product = Math.imul(Math.imul(part.hash, 31) + hash, 0x9e_37_79_b1);
	part.hash = product ^ (product >>> 15);
	part.cells = Math.min(part.cells + cells, LARGE);
	part.isGround &&= isGround;
}

function copyCyclic(original: Term): Copy {
	const {term, hash} = new Variant(copyTerm(original));
	const fresh = variablesOf(term);
	return {term, hash, renamed: new Map(variablesOf(original).map((variable, index) => [variable, fresh[index]]))};
}

export function mapOfCopies<Value>(): VariantMap<Value> {
	return new VariantMap(areVariants);
}

/** Two copies have no variable in common, so a part that they share needs no look. */
function areVariants(left: Term, right: Term): boolean {
	const pending = [left, right];
	const variables: Term[] = [];
	const partners: Term[] = [];
	for (let steps = 0; pending.length > 0; steps++) {
		if (steps > QUICK_CELLS) return isVariant(left, right);
		const [b, a] = [pending.pop()!, pending.pop()!];
		if (a === b) continue;
		if (a instanceof Compound && b instanceof Compound && a.functor === b.functor) {
			for (let index = 0; index < a.arity; index++) pending.push(a.arg(index), b.arg(index));
		} else if (a instanceof Variable && b instanceof Variable) {
			if (variables.indexOf(a) !== partners.indexOf(b)) return false;
			variables.push(a);
			partners.push(b);
		} else if (!isVariant(a, b)) return false;
	}

	return true;
}
