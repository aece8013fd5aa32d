/** Exceptions as sentences. */
import type {Clause} from '../knowledge/clause.js';
import {labels} from '../knowledge/labels.js';
import type {Diagnostic} from '../syntax/diagnostic.js';
import {splitList} from '../terms/lists.js';
import {COLON, ERROR, SLASH} from '../terms/names.js';
import {
	argsOf,
	Atom,
	functor,
	functorOf,
	hasFunctor,
	isCallable,
	PrologString,
	Variable,
	type Functor,
	type Term,
} from '../terms/term.js';
import {violationText} from './integrity.js';
import {sourceOf, type Phraser} from './phraser.js';
import {signposts, similarPredicates} from './suggestions.js';
import {english} from './wording/english.js';

const CONTEXT = functor('context', 2);
const EXISTENCE_ERROR = functor('existence_error', 2);

const SELF_DEFEAT = functor('self_defeat', 2);

const NOUNS: Record<string, string> = {
	callable: 'a goal',
	atomic: 'an atomic term',
	compound: 'a compound term',
	not_less_than_zero: 'a number that is not negative',
	predicate_indicator: 'Name/Arity',
	source_sink: 'a file name',
	stream_or_alias: 'a stream',
	acyclic_term: 'a term without cycles',
	text: 'text',
};

const BALLS = new Map([
	['$aborted', 'The query was abandoned.'],
	['time_limit_exceeded', 'The time that call_with_time_limit/2 allowed has passed.'],
]);

const EVALUATION_FAULTS: Record<string, string> = {
	zero_divisor: 'divided by zero',
	undefined: 'met a value for which the function is not defined',
	rational_overflow: 'was given an infinity, which is no fraction',
	float_overflow: 'reached a number too large for a float',
};

const DATABASE_FAULTS = new Map([
	['connection', 'cannot be reached'],
	['locked', 'is locked by another program'],
	['corrupt', 'is damaged, or is not a database'],
	['full', 'cannot be written, and its disk may be full'],
	['range', 'cannot hold a value'],
]);

/** `vocabulary` is what may be suggested for an unknown predicate, beyond the user's own. */
export function describeError(
	ball: Term,
	rule: Clause | undefined,
	phraser: Phraser,
	vocabulary: () => Iterable<{functor: Functor}> = () => [],
): Diagnostic {
	const [formal, context] = hasFunctor(ball, ERROR) ? ball.args : [];
	const [culprit, detail] = context !== undefined && hasFunctor(context, CONTEXT) ? context.args : [];
	const who =
		culprit === undefined || culprit instanceof Variable
			? 'A goal'
			: phraser.term(culprit).replace(/^\((.*)\)\//, '$1/');
	const known = formal === undefined ? BALLS.get(textOf(ball)) : sentenceFor(formal, who, phraser);
	const message = known ?? `Nothing caught the exception ${phraser.term(ball)}.`;

	const hints: string[] = [];
	if (detail instanceof Atom || detail instanceof PrologString) hints.push(asSentence(textOf(detail)));
	if (formal !== undefined && hasFunctor(formal, EXISTENCE_ERROR)) {
		const [kind, name] = formal.args;
		hints.push(...signposts(textOf(kind), name instanceof Atom ? name.name : phraser.term(name), who));
	}

	if (formal !== undefined && hasFunctor(formal, SELF_DEFEAT)) hints.push(...selfDefeatHints(formal.arg(1), phraser));
	const unknown = formal === undefined ? undefined : unknownPredicate(formal);
	if (unknown) {
		const own = similarPredicates(unknown, phraser.world.knowledge.userPredicates());
		const similar = own.length > 0 ? own : similarPredicates(unknown, vocabulary());
		if (similar.length > 0)
			hints.push(asSentence(english.didYouMean(english.or(similar.map(each => phraser.indicator(each))))));
	}

	if (rule && phraser.world.knowledge.declarations.forwardRules.some(({clause}) => clause === rule) && labels.has(rule))
		hints.push(`It happened in ${phraser.theRule(rule)}.`);
	else if (rule) {
		const name = phraser.indicator(functorOf(rule.head));
		hints.push(
			rule.place
				? `It happened in the rule for ${name} at ${sourceOf(rule)}.`
				: `It happened in an asserted rule for ${name}.`,
		);
	}

	return {severity: 'error', message, hints};
}

/** How to write what a rule that defeats itself was meant to say. */
export function selfDefeatHints(conclusion: Term, phraser: Phraser): string[] {
	if (!isCallable(conclusion)) return [];
	const {name, arity} = functorOf(conclusion);
	const other = phraser.indicator(functor(`stated_${name}`, arity));
	return [
		`Give what the rule negates or counts a name of its own, such as ${other}, and conclude ${phraser.indicator(functorOf(conclusion))} from that.`,
		`Or make it a fact that stays, with the action { add_fact(${phraser.term(conclusion)}) }.`,
	];
}

function sentenceFor(formal: Term, who: string, phraser: Phraser): string | undefined {
	if (!isCallable(formal)) return undefined;
	const args = argsOf(formal);
	const shown = args.map(arg => phraser.term(arg));
	const words = args.map(arg => (arg instanceof Atom ? arg.name.replaceAll('_', ' ') : phraser.term(arg)));

	switch (`${formal.name}/${args.length}`) {
		case 'instantiation_error/0':
			return `${who} needs a value where it found an unbound variable.`;
		case 'uninstantiation_error/1':
			return `${who} needs an unbound variable where it found ${shown[0]}.`;
		case 'type_error/2':
		case 'domain_error/2':
			if (shown[0] === 'evaluable')
				return `${who} cannot evaluate ${shown[1].replace(/\/0$/, '')}: it is neither a number nor an arithmetic function.`;
			return `${who} expected ${nounFor(shown[0], words[0])}, but found ${shown[1]}.`;
		case 'existence_error/2':
			if (shown[0] === 'blank') return `The blank {${textOf(args[1])}} names no variable of the goal.`;
			if (shown[0] === 'input') return `The input ended at the question "${textOf(args[1])}".`;
			if (shown[0] === 'source_sink') return `There is no file ${args[1] instanceof Atom ? args[1].name : shown[1]}.`;
			return `There is no ${shown[0] === 'procedure' ? 'predicate' : words[0]} ${shown[1]}.`;
		case 'permission_error/3':
			if (shown[1] === 'past_end_of_stream') return `${who} cannot read past the end of ${shown[2]}.`;
			if (shown[1] === 'source_sink') return `The file ${shown[2]} cannot be opened.`;
			if (shown[0] === 'call' && shown[2] === who) return `${who} may not be called here.`;
			if (shown[1] !== 'static_procedure') return `${who} may not ${words[0]} the ${words[1]} ${shown[2]}.`;
			return staticPredicate(args[2], shown[2], phraser);
		case 'evaluation_error/1':
			return `${who} ${Object.hasOwn(EVALUATION_FAULTS, shown[0]) ? EVALUATION_FAULTS[shown[0]] : `met the fault ${words[0]}`}.`;
		case 'representation_error/1':
			if (shown[0].startsWith('stored_')) return `${who} met a value that the database cannot hold.`;
			return `${who} met a value that is not a valid ${words[0]}, or is beyond that limit.`;
		case 'resource_error/1':
			if (shown[0] === 'rounds') return 'A recursive rule does not settle (a resource error).';
			if (shown[0] === 'cases') return 'The constraints have too many cases to go through (a resource error).';
			if (shown[0] === 'resolution')
				return `${who} gave up at its limit, with neither a proof nor a sign that there is none.`;
			if (shown[0] === 'clausal_form') return `${who} met a formula whose clausal form is too large.`;
			if (shown[0] === 'nesting') return `${who} met something that is too long or too deeply nested.`;
			if (shown[0] === 'firings') return 'The forward rules do not settle.';
			return `There is not enough ${words[0]} (a resource error).`;
		case 'syntax_error/1':
			return `${who} met a syntax error (${words[0]}).`;
		case 'format_argument_type/2':
			return `${who} cannot write ${shown[1]} with ~${words[0]}.`;
		case 'io_error/2':
			return `${who} could not ${words[0]} the stream ${shown[1]}.`;
		case 'javascript_error/2':
			return `${who} threw ${textOf(args[0])}: ${textOf(args[1])}`;
		case 'assertion_failed/1':
			return `The assertion ${shown[0]} failed.`;
		case 'constraint_violation/2':
			return violationText(args[0], args[1], phraser);
		case 'database_error/3':
			return `The database ${textOf(args[1])} ${DATABASE_FAULTS.get(shown[0]) ?? 'refused'}: ${textOf(args[2]).replace(/\.$/, '')}.`;
		case 'csv_error/4':
			return `In ${textOf(args[0])}, row ${shown[1]}, column ${shown[2]}: ${textOf(args[3])}.`;
		case 'non_linear/1':
			return `The constraint ${shown[0]} is not linear, and nothing gives its variables the values that would make it so.`;
		case 'infinite_aggregate/1':
			return `An aggregate needs finitely many rows, but ${shown[0]} has infinitely many.`;
		case 'infinite_model/1':
			return `The least Herbrand model is infinite: it has every instance of ${shown[0]}.`;
		case 'type_clash/2':
			return `${textOf(args[0])} is of type ${textOf(args[1])}, where a number is needed.`;
		case 'type_clash/4':
			return `${textOf(args[0])} is of type ${textOf(args[1])}, but ${textOf(args[2])} is of type ${textOf(args[3])}.`;
		case 'unsafe_variable/1':
			return `This clause is unsafe: no positive premise gives ${textOf(args[0])} a value.`;
		case 'self_defeat/2':
			return `The forward rule ${textOf(args[0])} defeats itself: concluding ${shown[1]} undoes its own conditions.`;
		case 'unstratified/1':
			return `There is a cycle through negation or an aggregate: ${splitList(args[0])
				.items.map(item => phraser.term(item))
				.join(' → ')}.`;
		case 'occurs_check/2':
			return `Unifying ${shown[0]} with ${shown[1]} would make a cyclic term, and the flag occurs_check is error.`;
		case 'system_error/0':
			return `${who} met a fault in porque itself. Please report it.`;
		case 'format/1':
			return `${who}: ${textOf(args[0])}.`;
		default:
			return undefined;
	}
}

function staticPredicate(indicator: Term, shown: string, {world: {knowledge}}: Phraser): string {
	const functor = functorIn(indicator);
	if (functor?.name === ',')
		return 'A clause cannot begin with a conjunction. Is there a full stop where a comma should be?';
	const isUsers = functor !== undefined && knowledge.resolve(functor, knowledge.user)?.isLibrary === false;
	return isUsers
		? `${shown} is static, so a running program cannot change it. Declare it first with ":- dynamic ${shown}."`
		: `${shown} is built in and cannot be changed. Choose another name.`;
}

function nounFor(type: string, words: string): string {
	if (type.startsWith('type(')) return `a value of type ${type.slice('type('.length, -1).replaceAll("'", '')}`;
	return Object.hasOwn(NOUNS, type) ? NOUNS[type] : `${/^[aeiou]/.test(words) ? 'an' : 'a'} ${words}`;
}

function unknownPredicate(formal: Term): Functor | undefined {
	const isUnknown = hasFunctor(formal, EXISTENCE_ERROR) && textOf(formal.arg(0)) === 'procedure';
	return isUnknown ? functorIn(formal.arg(1)) : undefined;
}

function functorIn(indicator: Term): Functor | undefined {
	const plain = hasFunctor(indicator, COLON) ? indicator.arg(1) : indicator;
	const [name, arity] = hasFunctor(plain, SLASH) ? plain.args : [];
	return name instanceof Atom && typeof arity === 'number' && arity >= 0 ? name.functor(arity) : undefined;
}

function textOf(term: Term): string {
	if (term instanceof Atom) return term.name;
	return term instanceof PrologString ? term.text : '';
}

function asSentence(text: string): string {
	return text.charAt(0).toUpperCase() + text.slice(1) + (/[.?!]$/.test(text) ? '' : '.');
}
