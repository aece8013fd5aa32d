import type {Answers} from '../../reasoners/backward/enumerate.js';
import type {Machine} from '../../reasoners/backward/machine.js';
import type {OperatorType} from '../../syntax/operators.js';
import {domainError, permissionError} from '../../terms/errors.js';
import {expectAtom, expectBound, expectInteger, expectOneOf, optional} from '../../terms/expect.js';
import {itemsOf} from '../../terms/lists.js';
import {COLON, NIL} from '../../terms/names.js';
import {atom, Atom, hasFunctor, struct, Variable, type Term} from '../../terms/term.js';
import {expectCharacter} from '../../terms/text.js';
import {action, among, nondeterministic, type Family} from '../declare.js';

const TYPES: readonly OperatorType[] = ['xfx', 'xfy', 'yfx', 'fy', 'fx', 'xf', 'yf'];

function isPriority(term: Term): term is number {
	return typeof term === 'number' && term >= 0 && term <= 1200;
}

/** One table serves every module. */
function unqualified(term: Term): Term {
	return hasFunctor(term, COLON) ? term.arg(1) : term;
}

function checkDefinable(machine: Machine, priority: number, type: OperatorType, name: Atom): void {
	const {operators, flags} = machine.world;
	const refuse = (action: string, reason: string): never => {
		throw permissionError(action, 'operator', name, reason);
	};

	const isInfix = type.length === 3;
	if (name.name === ',') refuse('modify', 'The comma cannot change');
	if (name.name === '|' && (!isInfix || (priority > 0 && priority <= 1000)))
		refuse('create', 'The bar can only be infix, above priority 1000');
	if (!flags.iso) return;
	if (name === NIL || name.name === '{}') refuse('create', 'Brackets cannot be an operator');
	const rival = isInfix ? operators.postfix(name.name) : type.endsWith('f') && operators.infix(name.name);
	if (priority > 0 && rival) refuse('create', 'An operator cannot be both infix and postfix');
}

function op(machine: Machine, priority: Term, specifier: Term, named: Term): void {
	const {operators, flags} = machine.world;
	const target = expectBound(unqualified(named));
	if (!isPriority(expectInteger(priority))) throw domainError('operator_priority', priority);
	const type = expectOneOf('operator_specifier', TYPES, specifier);
	const isOneName = target instanceof Atom && (target !== NIL || flags.iso);
	const names = isOneName ? [target] : itemsOf(target).map(name => expectAtom(unqualified(name)));
	for (const name of names) checkDefinable(machine, Number(priority), type, name);
	for (const {name} of names) operators.define(Number(priority), type, name);
}

function currentOp(machine: Machine, priority: Term, specifier: Term, named: Term): Answers {
	if (!(priority instanceof Variable || isPriority(priority))) throw domainError('operator_priority', priority);
	if (!(specifier instanceof Variable || TYPES.some(type => atom(type) === specifier)))
		throw domainError('operator_specifier', specifier);
	const wanted = struct('op', priority, specifier, optional(expectAtom, unqualified(named)));
	const all = machine.world.operators.all().map(each => struct('op', each.priority, atom(each.type), atom(each.name)));
	return among(machine, wanted, all);
}

function charConversion({world: {charConversions}}: Machine, from: Term, to: Term): void {
	const [source, target] = [expectCharacter(from).name, expectCharacter(to).name];
	if (source === target) charConversions.delete(source);
	else charConversions.set(source, target);
}

/** Every other character converts to itself. Of those, only the ones asked about and Latin-1 are listed. */
function currentCharConversion(machine: Machine, from: Term, to: Term): Answers {
	const {charConversions} = machine.world;
	const asked = [from, to].filter(term => !(term instanceof Variable)).map(term => expectCharacter(term).name);
	const latin = Array.from({length: 256}, (_, code) => String.fromCharCode(code));
	const all = Array.from(new Set([...latin, ...charConversions.keys(), ...asked]), source =>
		struct('-', atom(source), atom(charConversions.get(source) ?? source)),
	);
	return among(machine, struct('-', from, to), all);
}

export const operators: Family = {
	title: 'Operators and character conversion',
	isSafe: true,
	builtins: [
		action('op(+Priority, +Type, +Names)', 'Makes an atom, or each in a list, an operator; priority 0 undoes it.', op),
		nondeterministic(
			'current_op(?Priority, ?Type, ?Name)',
			'Name is an operator of this Priority and Type.',
			currentOp,
		),
		action(
			'char_conversion(+From, +To)',
			'While the flag char_conversion is on, the reader takes the unquoted character From for To.',
			charConversion,
		),
		nondeterministic(
			'current_char_conversion(?From, ?To)',
			'The character From converts to To.',
			currentCharConversion,
		),
	],
};
