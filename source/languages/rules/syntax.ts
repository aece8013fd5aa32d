/** A .rules file as it was written. Each part keeps a token, to be blamed by. A token's `key` is its folded name. */
import type {Atom, Numeric} from '../../terms/term.js';
import type {Token} from '../scanner.js';

export type ColumnType = 'text' | 'integer' | 'real';
export type Operator = '+' | '-' | '*' | '/' | '%';
export type Comparator = '<' | '<=' | '>' | '>=' | '=' | '<>';

/** Of a function where a value is wanted, and of a predicate where a condition is. */
export type Call = {readonly kind: 'call'; readonly at: Token; readonly args: readonly Expression[]};

export type Name = {readonly kind: 'variable'; readonly at: Token; readonly name: string};

type Pair = {readonly at: Token; readonly left: Expression; readonly right: Expression};

export type Expression =
	| Call
	| Name
	| {readonly kind: 'constant'; readonly at: Token; readonly value: Atom | Numeric}
	| {readonly kind: 'negative'; readonly at: Token; readonly operand: Expression}
	| (Pair & {readonly kind: 'arithmetic'; readonly operator: Operator});

export type Comparison = Pair & {readonly kind: 'comparison'; readonly comparator: Comparator};

export type Condition =
	| Call
	| Comparison
	| {readonly kind: 'not'; readonly at: Token; readonly operand: Condition}
	| {readonly kind: 'and' | 'or'; readonly at: Token; readonly parts: readonly Condition[]};

export type Instruction =
	| {readonly kind: 'return'; readonly value: Expression}
	| {readonly kind: 'assign'; readonly name: string; readonly value: Expression}
	| {
			readonly kind: 'if';
			readonly condition: Condition;
			readonly consequence: readonly Instruction[];
			readonly alternative: readonly Instruction[];
	  };

export type FunctionDefinition = {
	readonly name: Token;
	readonly type: ColumnType | undefined;
	readonly parameters: readonly string[];
	/** Its parameters and its local variables. */
	readonly declared: ReadonlyMap<string, ColumnType | undefined>;
	readonly body: readonly Instruction[];
	/** How many tokens it has, and the names that it calls. */
	readonly length: number;
	readonly calls: readonly string[];
};

export type Attribute = {
	readonly name: Token;
	readonly type: ColumnType;
	readonly sizes: readonly number[];
	readonly doc?: string;
};

export type Relation = {readonly name: Token; readonly attributes: readonly Attribute[]; readonly doc?: string};

type Implication = {readonly at: Token; readonly name: string; readonly antecedent: Condition; readonly doc?: string};

export type Rule = Implication & {readonly consequent: Call};

export type Constraint = Implication & {readonly consequent: Condition | undefined};

export type Program = {
	readonly functions: FunctionDefinition[];
	readonly relations: Relation[];
	readonly rules: Rule[];
	readonly constraints: Constraint[];
	/** The functions and predicates whose definitions were begun, so that a fault in one is not blamed on its users. */
	readonly begun: {readonly functions: Set<string>; readonly predicates: Set<string>};
};

export function namesIn(expression: Expression): Name[] {
	switch (expression.kind) {
		case 'variable':
			return [expression];
		case 'constant':
			return [];
		case 'call':
			return expression.args.flatMap(namesIn);
		case 'negative':
			return namesIn(expression.operand);
		case 'arithmetic':
			return [...namesIn(expression.left), ...namesIn(expression.right)];
	}
}

export function predicatesIn(condition: Condition): Call[] {
	if (condition.kind === 'call') return [condition];
	if (condition.kind === 'comparison') return [];
	return condition.kind === 'not' ? predicatesIn(condition.operand) : condition.parts.flatMap(predicatesIn);
}
