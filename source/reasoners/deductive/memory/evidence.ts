/** Finds the steps of a proof among the rows of a stratum and its inputs. */
import type {Clause} from '../../../knowledge/clause.js';
import {Variable, type Term} from '../../../terms/term.js';
import {orderJoins} from '../optimise.js';
import {bindHead, isPremise, type Bindings, type Evidence, type Instance} from '../prover.js';
import {variablesIn, type Atom, type Body, type Name} from '../rules.js';
import {compilePipeline, type Pipeline, type Rows} from './pipeline.js';
import {allRows, type Stratum} from './stratum.js';

type Searches = Map<Body, {readonly variables: Variable[]; readonly pipeline: Pipeline}>;

/** Compiling a search costs more than running it, and a forward rule proves every answer of a tabled condition. */
const compiled = new WeakMap<Stratum, Searches>();

export class MemoryEvidence implements Evidence {
	private readonly searches: Searches;

	constructor(private readonly stratum: Stratum) {
		if (!compiled.has(stratum)) compiled.set(stratum, new Map());
		this.searches = compiled.get(stratum)!;
	}

	factFor(name: Name, row: readonly Term[]): Clause {
		return this.stratum.source(name).clauses![this.positionOf(name, row)];
	}

	/** Of the instances that came in time, the one whose premises came soonest. */
	instanceFor(name: Name, row: readonly Term[]): Instance | undefined {
		const stratum = this.stratum.source(name).stratum!;
		if (stratum !== this.stratum) return new MemoryEvidence(stratum).instanceFor(name, row);
		const round = stratum.roundOf(name, this.positionOf(name, row));
		let best: (Instance & {cost: number}) | undefined;
		for (const rule of stratum.rules.filter(({head}) => head.name === name)) {
			const given = bindHead(rule, row);
			for (const bindings of given ? this.solutions(rule.body, given, Infinity).found : []) {
				const rounds = rule.body.filter(isPremise).map(atom => {
					const values = atom.args.map(arg => (arg instanceof Variable ? bindings.get(arg)! : arg));
					return stratum.roundOf(atom.name, this.positionOf(atom.name, values));
				});
				const cost = rounds.reduce((sum, each) => sum + each + 1, rule.clause ? 1 : 0);
				if (rounds.every(each => each < round) && cost < (best?.cost ?? Infinity))
					best = {rule, bindings, evidence: this, cost};
			}
		}

		return best;
	}

	solutions(body: Body, given: Bindings, most: number): {found: Bindings[]; count: number} {
		const {stratum, searches} = this;
		const {symbols, context} = stratum;
		if (!searches.has(body)) {
			const variables = [...new Set([...given.keys(), ...body.flatMap(variablesIn)])];
			const ordered = orderJoins(body, given.keys(), name => stratum.source(name).relation.size);
			const rowsOf = ({name}: Atom): Rows => allRows(stratum.source(name).relation);
			const purpose = {given: [...given.keys()], output: variables};
			const pipeline = compilePipeline(ordered, purpose, {symbols, context, rowsOf});
			searches.set(body, {variables, pipeline});
		}

		const {variables, pipeline} = searches.get(body)!;
		const found: Bindings[] = [];
		let count = 0;
		const take = (...ids: number[]): void => {
			if (count++ < most)
				found.push(new Map(variables.map((variable, index) => [variable, symbols.terms[ids[index]]])));
		};

		Array.from(pipeline(this.idsOf([...given.values()]), take));
		return {found, count};
	}

	private idsOf(row: readonly Term[]): number[] {
		return row.map(term => this.stratum.symbols.idOf(term));
	}

	private positionOf(name: Name, row: readonly Term[]): number {
		return this.stratum.source(name).relation.find([...row.keys()], this.idsOf(row))[0];
	}
}
