/** The forward rules as they stand, and which of them each predicate concerns. */
import type {ForwardRule} from '../../knowledge/forward-rule.js';
import type {Predicate} from '../../knowledge/module.js';
import {conditionsOf, patternsOf, type Condition} from './conditions.js';
import {positionsOf, type Cycle} from './cycles.js';
import {Production, type Setting, type Trigger} from './production.js';

/** Who cares about a predicate: through a pattern, or through a goal that reaches it. */
type Interest = {readonly triggers: Trigger[]; readonly readers: Production[]; readonly cycles: Set<Cycle>};

export class Network {
	productions = new Map<ForwardRule, Production>();
	readonly interests = new Map<Predicate, Interest>();
	/** In the order of their strata. */
	cycles: readonly Cycle[] = [];
	private rules: readonly ForwardRule[] | undefined;
	private epoch: number | undefined;

	constructor(private readonly setting: Setting) {}

	/** Call when a clause may have turned patterns into goals or back, or made a goal reach further. */
	invalidate(): void {
		this.epoch = undefined;
	}

	get isCurrent(): boolean {
		const {declarations, epoch} = this.setting.knowledge;
		return this.rules === declarations.forwardRules && this.epoch === epoch;
	}

	/** Follows the program, and gives the rules to match afresh. A rule keeps its matches while its conditions mean the same. */
	update(): Production[] {
		const {knowledge, truth, agenda} = this.setting;
		const rules = knowledge.declarations.forwardRules;
		const before = this.productions;
		this.productions = new Map(rules.map(rule => [rule, this.productionFor(rule, before.get(rule))]));
		for (const [rule, production] of before) {
			if (this.productions.get(rule) === production) continue;
			production.reset();
			if (truth.lapsed.has(rule)) truth.lapsed.compareByValues(rule);
		}

		const all = [...this.productions.values()];
		const phases = knowledge.declarations.phases.all();
		for (const [rank, {rule, standing}] of all.entries())
			Object.assign(standing, {rank, phase: phases.findIndex(({name}) => name === rule.phase)});
		if (rules !== this.rules) agenda.reorder();
		const stale = all.filter(
			each => each !== before.get(each.rule) || each.conditions.some(({kind}) => kind === 'goal'),
		);
		if (stale.length > 0 || rules !== this.rules) this.connect(all);
		this.rules = rules;
		this.epoch = knowledge.epoch;
		return stale;
	}

	private productionFor(rule: ForwardRule, old: Production | undefined): Production {
		const conditions = old && conditionsOf(old.code, this.setting.knowledge);
		if (!conditions?.every((each, index) => isAlike(each, old!.conditions[index])))
			return new Production(rule, this.setting);
		old!.conditions = conditions;
		return old!;
	}

	private connect(productions: readonly Production[]): void {
		this.interests.clear();
		const positions = positionsOf(productions, this.setting.knowledge);
		this.cycles = [...new Set([...positions.values()].flatMap(({cycle}) => cycle ?? []))];
		for (const production of productions) {
			const {cycle} = (production.position = positions.get(production)!);
			const interestIn = (predicate: Predicate): Interest => {
				predicate.isObserved = true;
				if (!this.interests.has(predicate))
					this.interests.set(predicate, {triggers: [], readers: [], cycles: new Set()});
				if (cycle) this.interests.get(predicate)!.cycles.add(cycle);
				return this.interests.get(predicate)!;
			};

			for (const trigger of production.triggers) interestIn(trigger.pattern.predicate).triggers.push(trigger);
			for (const condition of production.conditions)
				for (const predicate of condition.kind === 'goal' ? condition.reach.predicates : [])
					interestIn(predicate).readers.push(production);
		}
	}
}

function isAlike(a: Condition, b: Condition): boolean {
	return a.kind === b.kind && patternsOf(a).every(({predicate}, index) => predicate === patternsOf(b)[index].predicate);
}
