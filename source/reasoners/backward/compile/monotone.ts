import {isInspection, type Branch} from '../../../knowledge/code.js';
import type {Knowledge} from '../../../knowledge/knowledge.js';
import type {Predicate} from '../../../knowledge/module.js';
import {isCallable, type Term} from '../../../terms/term.js';
import {someSubterm} from '../../../terms/walk.js';

/** Each is false of a variable and may be true of its value. */
const TYPE_TESTS = ['atom', 'atomic', 'number', 'integer', 'float', 'rational', 'string', 'compound', 'callable'];
const NOT_MONOTONE = new Set([...TYPE_TESTS, 'is_list', '\\=', '\\+', '?=']);

/**
 * Whether a condition that has failed would fail too with the variables inside its arguments bound. A proof may then show it with
 * its final values and still be true, so compiled code need not look for them.
 */
export function staysFalse({condition, setting}: Branch, {dependencies}: Knowledge): boolean {
	// A type test on its own never looks inside its argument.
	if (isCallable(condition) && TYPE_TESTS.includes(condition.name)) return true;
	return dependencies.callsOnly(condition, setting.module, isMonotone) && !commits(condition);
}

function isMonotone({functor, isLibrary, callsGoals, clauses}: Predicate): boolean {
	if (isLibrary) return !callsGoals && !isInspection(functor) && !NOT_MONOTONE.has(functor.name);
	return !clauses.hasRules || !clauses.all().some(({body}) => commits(body));
}

function commits(body: Term): boolean {
	return someSubterm(body, part => isCallable(part) && ['!', '->', '*->'].includes(part.name));
}
