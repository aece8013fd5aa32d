/** The choices that the parser cannot make from the current token alone. None of them moves its lexer. */
import {classAt, SMALL} from './characters.js';
import type {Lexer, TokenKind} from './lexer.js';
import {ARGUMENT_PRIORITY, type Operator, type Operators} from './operators.js';

const OPENERS: readonly TokenKind[] = ['name', 'variable', 'number', 'string', '(', '[', '{'];

export function opensTerm({kind}: Lexer): boolean {
	return OPENERS.includes(kind);
}

export function operandFollows(lexer: Lexer): boolean {
	const ahead = lexer.fork();
	ahead.next();
	return opensTerm(ahead);
}

/** Whether the prefix operator just passed has an operand, or is a mere atom as in `not = 1`. */
export function takesOperand(prefix: Operator, lexer: Lexer, operators: Operators): boolean {
	if (lexer.iso || !isInfix(lexer, operators)) return opensTerm(lexer);
	if (operators.prefix(lexer.atom.name) !== undefined) {
		// Whoever writes `table-3` or `not-found` means a pair, and has forgotten that the word is an operator.
		const isKeyword = prefix.archaic || (prefix.priority > ARGUMENT_PRIORITY && classAt(prefix.name, 0) === SMALL);
		return !isKeyword || lexer.start > lexer.previousEnd;
	}

	// The infix operator may itself be the operand, as in `dynamic mod/2`.
	const ahead = lexer.fork();
	ahead.next();
	const isBeforeInfix = isInfix(ahead, operators) && operators.prefix(ahead.atom.name) === undefined;
	return isBeforeInfix ? operandFollows(ahead) : !opensTerm(ahead);
}

function isInfix(lexer: Lexer, operators: Operators): boolean {
	return lexer.kind === 'name' && !lexer.touchesBracket() && operators.infix(lexer.atom.name) !== undefined;
}
