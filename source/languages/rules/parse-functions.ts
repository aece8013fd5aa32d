/** Functions, which are written as in early C: the types of the parameters may come between the heading and the body. */
import {Fault, type Cursor} from '../cursor.js';
import type {Token} from '../scanner.js';
import {closeParenthesis, parseCondition, parseExpression} from './parse-expressions.js';
import type {ColumnType, FunctionDefinition, Instruction} from './syntax.js';
import {acceptType, identifier, seesBoundary, seesIdentifier, TYPES} from './words.js';

type Declared = Map<string, ColumnType | undefined>;

const CONTROL_WORDS = ['if', 'else', 'return', 'while', 'for', 'do', 'switch'];

/** No statement begins as a function does, so this is where reading can go on after a fault. */
export function seesFunction(cursor: Cursor): boolean {
	const ahead = TYPES.has(cursor.peek().key) ? 1 : 0;
	const {kind, key} = cursor.peek(ahead);
	const isAfterStatement = ['}', ';'].includes(cursor.peek(-1).key);
	return isAfterStatement && kind === 'word' && !CONTROL_WORDS.includes(key) && cursor.peek(ahead + 1).key === '(';
}

export function parseFunction(cursor: Cursor, begin: (name: Token) => void): FunctionDefinition {
	const start = cursor.position;
	const type = acceptType(cursor);
	const name = identifier(cursor, 'the name of a function');
	if (type === undefined && seesIdentifier(cursor) && cursor.peek(1).key === '(')
		throw new Fault(`${name.text} is not a type.`, name, [typeHint()]);
	begin(name);
	const declared = parseParameters(cursor);
	const parameters = [...declared.keys()];
	parseParameterTypes(cursor, declared);

	const opening = cursor.position;
	cursor.expect('{');
	const body = parseBlock(cursor, declared);
	const tokens = Array.from({length: cursor.position - opening}, (_, back) => cursor.peek(-back - 1)).reverse();
	const calls = tokens.filter((_, index) => tokens[index + 1]?.key === '(').map(({key}) => key);
	cursor.accept(';');
	return {name, type, parameters, declared, body, calls, length: cursor.position - start};
}

export function typeHint(): string {
	return `The types are ${[...TYPES.keys()].join(', ').toUpperCase()}.`;
}

function parseParameters(cursor: Cursor): Declared {
	const declared: Declared = new Map();
	const parameter = (): void => {
		const type = cursor.peek(1).kind === 'word' ? acceptType(cursor) : undefined;
		declare(identifier(cursor, 'the name of a parameter'), type, declared);
	};

	const opening = cursor.expect('(');
	if (!cursor.sees(')')) cursor.separated(',', parameter);
	closeParenthesis(cursor, opening, '"," or ")"');
	return declared;
}

function parseParameterTypes(cursor: Cursor, declared: Declared): void {
	for (let type = acceptType(cursor); type !== undefined; type = acceptType(cursor)) {
		for (const name of cursor.separated(',', () => identifier(cursor, 'the name of a parameter'))) {
			if (!declared.has(name.key)) throw new Fault(`${name.text} is not a parameter of this function.`, name);
			declared.set(name.key, type);
		}

		if (!cursor.sees('{')) cursor.expect(';');
	}
}

function declare(name: Token, type: ColumnType | undefined, declared: Declared): void {
	if (declared.has(name.key)) throw new Fault(`This function already has a variable ${name.text}.`, name);
	declared.set(name.key, type);
}

function parseBlock(cursor: Cursor, declared: Declared): Instruction[] {
	const statements: Instruction[][] = [];
	while (!cursor.accept('}')) {
		if (seesBoundary(cursor) || seesFunction(cursor)) throw cursor.expected('"}"');
		statements.push(parseStatement(cursor, declared));
	}

	return statements.flat();
}

function parseStatement(cursor: Cursor, declared: Declared): Instruction[] {
	const inner = (): Instruction[] => cursor.nested(() => parseStatement(cursor, declared));
	if (cursor.accept('{')) return cursor.nested(() => parseBlock(cursor, declared));
	if (cursor.accept(';')) return [];
	if (cursor.accept('if')) {
		const opening = cursor.expect('(');
		const condition = parseCondition(cursor);
		closeParenthesis(cursor, opening);
		return [{kind: 'if', condition, consequence: inner(), alternative: cursor.accept('else') ? inner() : []}];
	}

	const instructions = parseSimpleStatement(cursor, declared);
	cursor.expect(';');
	return instructions;
}

function parseSimpleStatement(cursor: Cursor, declared: Declared): Instruction[] {
	if (cursor.accept('return')) return [{kind: 'return', value: parseExpression(cursor)}];
	const assignment = ({key}: Token): Instruction[] =>
		cursor.accept('=') ? [{kind: 'assign', name: key, value: parseExpression(cursor)}] : [];
	if (seesIdentifier(cursor) && cursor.peek(1).key === '=') {
		const name = cursor.take();
		if (!declared.has(name.key)) throw new Fault(`The variable ${name.text} is not declared.`, name);
		return assignment(name);
	}

	const type = acceptType(cursor);
	if (type === undefined) throw cursor.expected('"return", "if", a declaration or an assignment');
	const declarator = (): Instruction[] => {
		const name = identifier(cursor, 'the name of a variable');
		declare(name, type, declared);
		return assignment(name);
	};

	return cursor.separated(',', declarator).flat();
}
