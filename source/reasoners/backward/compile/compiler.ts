import {Branch, Call, codeOf, type Code, type Goal} from '../../../knowledge/code.js';
import type {Knowledge} from '../../../knowledge/knowledge.js';
import type {Predicate} from '../../../knowledge/module.js';
import {Overflow, Shape, type Template} from '../../../knowledge/template.js';
import type {ClauseEntry, Entry} from '../interpreter.js';
import type {Tier} from '../world.js';
import {defineClause, defineMatcher, definePredicate} from './clauses.js';
import {Unit} from './unit.js';

/** Calls of a predicate, or uses of a clause, after which it is compiled. */
const HOT = 100;
/** A mask has a bit for each clause. */
const MOST_CLAUSES = 30;
/** In goals and cells. V8 does not optimise a very long function, and making one would be a pause. */
const MOST_SIZE = 800;

/** Compiles what is hot, and drops compiled code when the program changes under it. */
export class Compiler implements Tier {
	private readonly units = new Map<Predicate | Code, Unit>();

	constructor(
		private readonly knowledge: Knowledge,
		readonly threshold = HOT,
	) {
		knowledge.onChange = predicate => this.review(predicate);
	}

	/** A predicate that is dynamic or large stays with the interpreter's indexes, and its hot clauses are compiled singly. */
	compilePredicate(predicate: Predicate): void {
		const {clauses, module, isDynamic, isPlain} = predicate;
		if (isDynamic || !isPlain || clauses.size === 0 || clauses.size > MOST_CLAUSES) return;
		const codes = clauses.all().map(clause => codeOf(clause, module, this.knowledge));
		if (codes.reduce((sum, code) => sum + sizeOf([code.body, ...code.head]), 0) > MOST_SIZE) return;
		if (codes.some(code => this.mayPassOnDoubt(code))) return;
		this.install(predicate, unit => definePredicate(predicate, codes, unit));
	}

	compileClause(code: Code): void {
		if (this.mayPassOnDoubt(code)) return;
		if (sizeOf([code.body, ...code.head]) <= MOST_SIZE) this.install(code, unit => defineClause(code, unit));
	}

	/** It calls nothing, so no change to a predicate can outdate it. */
	compileMatcher(code: Code): void {
		if (sizeOf([code.bodyTemplate, ...code.head]) > MOST_SIZE) return;
		const unit = new Unit(this.knowledge);
		code.matcher = unit.evaluate(defineMatcher(code, unit)) as Code['matcher'];
	}

	unlink(): void {
		for (const {links} of this.units.values()) for (const link of links) link.reset();
	}

	/** Only the interpreter carries a certainty out of a double negation. */
	private mayPassOnDoubt({hasDoubleNegation, module}: Code): boolean {
		return hasDoubleNegation && !module.isLibrary && this.knowledge.declarations.isExpert;
	}

	private install(owner: Predicate | Code, define: (unit: Unit) => string): void {
		const unit = new Unit(this.knowledge);
		const entry = define(unit);
		// Resolving its calls may have loaded a library file that uses coroutines.
		if (!unit.isValid) return this.install(owner, define);
		owner.compiled = unit.evaluate(entry) as Entry & ClauseEntry;
		this.units.set(owner, unit);
	}

	/** The predicate's own definition has changed or, without one, any name may have. */
	private review(changed?: Predicate): void {
		this.unlink();
		for (const [owner, unit] of this.units) {
			const isErased = 'clause' in owner && (owner.clause!.erased !== 0 || owner.clause!.code !== owner);
			if (owner !== changed && !isErased && (changed !== undefined || unit.isValid)) continue;
			owner.compiled = null;
			owner.uses = 0;
			this.units.delete(owner);
		}
	}
}

/** It stops counting as soon as the code is too large. */
function sizeOf(pending: (Goal | Template | null)[]): number {
	let size = 0;
	while (pending.length > 0 && size <= MOST_SIZE) {
		const next = pending.pop()!;
		if (next instanceof Overflow) return Infinity;
		const parts = partsOf(next);
		if (parts.length > MOST_SIZE) return Infinity;
		pending.push(...parts);
		if (typeof next === 'object' && next !== null && 'next' in next) pending.push(next.next);
		if (next !== null) size++;
	}

	return size;
}

function partsOf(code: Goal | Template): readonly (Goal | Template | null)[] {
	if (code instanceof Call) return code.args;
	if (code instanceof Shape) return code.parts;
	return code instanceof Branch ? [code.test, code.left, code.right] : [];
}
