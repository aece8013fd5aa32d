/** Every sentence of an explanation or an interview. Its type is that of the other languages' tables. */
import {isNumbered} from '../../blackboard/question.js';
import {series, type Claim, type WordsByKind} from './grammar.js';

const count = (number: number, noun: string): string =>
	`${number.toLocaleString('en-US')} ${noun}${number === 1 ? '' : 's'}`;
const that = ({text, isDescribed}: Claim): string => (isDescribed ? `that ${text}` : text);

/** A range in words, given those for a lone lower bound, a lone upper bound, and the start of both. */
function range(min: number | undefined, max: number | undefined, least: string, most: string, from = ''): string {
	if (min === undefined) return max === undefined ? '' : `${most} ${max}`;
	return max === undefined ? `${least} ${min}` : `${from}${min} to ${max}`;
}

const kinds: WordsByKind = {
	yes_no: () => ({expects: 'Reply yes or no.', hint: 'yes or no', keys: '↑↓, y or n, then Enter'}),
	one_of: ({choices}) => ({
		expects: `Reply with one of these${isNumbered(choices) ? ', or its number' : ''}: ${choices.join(', ')}.`,
		keys: '↑↓, a number or a name, then Enter',
	}),
	any_of: ({choices}) => ({
		expects: `Reply with any of these${isNumbered(choices) ? ' or their numbers' : ''}, separated by commas, or none: ${choices.join(', ')}.`,
		hint: 'any of these',
		keys: '↑↓ and Space, numbers or none, then Enter',
	}),
	number: ({min, max}) => ({
		expects: `Reply with a number${range(min, max, ' of at least', ' up to', ' from ')}.`,
		hint: range(min, max, 'at least', 'at most') || 'a number',
		keys: `A number${min === undefined ? '' : ` from ${min}`}${max === undefined ? '' : ` up to ${max}`}, then Enter`,
	}),
	text: () => ({expects: 'Reply with some text.', keys: 'Some text, then Enter'}),
};

export type Wording = typeof english;

export const english = {
	anything: 'anything',
	not: (claim: Claim) => (claim.isDescribed ? `it is not the case that ${claim.text}` : `not ${claim.text}`),
	or: series('or'),
	and: series('and'),

	asserted: 'asserted',
	builtIn: 'built in',
	youSaidSo: 'you said so',
	notRecorded: 'not recorded',
	hadNoAnswer: 'it had no answer',
	solutions: (seen: number) => (seen === 0 ? 'no solutions' : count(seen, 'solution')),
	cases: (seen: number) => (seen === 0 ? 'no cases to check' : `true of ${count(seen, 'case')}`),
	notKnown: (claim: Claim) => `it is not known ${claim.isDescribed ? 'whether ' : 'that '}${claim.text}`,
	doubleNegation: 'it has an answer',
	soNot: (source: string) => `so not ${source}`,
	moreSolutions: (number: number) => `… ${count(number, 'more solution')}, not recorded`,
	moreCalls: '… more calls, not recorded',
	sameAs: (step: number) => `as step ${step}`,
	foldedSteps: (steps: number, step: number) => `${count(steps, 'step')}: how(${step})`,
	foldedReasons: 'ask whynot of this goal for more',
	moreLines: (number: number) => `… ${number.toLocaleString('en-US')} more`,
	moreOf: (number: number, whole: string) => `… ${number.toLocaleString('en-US')} more, of ${whole}`,

	evidenceFor: (theRule: string) => `for, by ${theRule}`,
	evidenceAgainst: (theRule: string) => `against, by ${theRule}`,
	tooWeak: (certainty: string) => `${certainty}, not above 0.2`,
	notConcluded: 'it has not concluded this',
	notFired: 'not fired yet, or since retracted',
	emptyAgenda: 'No rule is ready to fire.',
	priority: (priority: number) => `priority ${priority}`,

	noProofYet: 'There is no proof yet. Ask a query first.',
	nothingToProve: 'The query had no goals to prove.',
	notRecording: 'Proofs are not being recorded. Start porque without --no-record.',
	earlierAnswer: (query: string) =>
		`The last query gave no answer (ask why). This is the answer before it, to ${query}:`,
	noSuchStep: (step: string, steps: number) => `There is no step ${step}: the proof has ${count(steps, 'step')}.`,
	notInProof: (goal: string) => `The last proof does not use ${goal}.`,
	endedInError: (query: string) => `The last query, ${query}, ended in an error before it found an answer.`,
	wasStopped: (query: string) => `The last query, ${query}, was stopped before it found an answer.`,

	trying: (claim: Claim, rule: string) => `I am trying to show ${that(claim)} (${rule}).`,
	wouldShow: (claim: Claim, source: string) => `That would help show ${that(claim)} (${source})`,
	wouldRuleOut: (claim: Claim, source: string) => `Only if that fails can I show ${that(claim)} (${source})`,
	forQuery: (query: string) => `for your question ${query}.`,
	deniedDirectly: (query: string) => `Your question ${query} needs that to fail.`,
	askedDirectly: (query: string) => `I need it for your question ${query}.`,
	tooDeepToSay: 'This question lies deeper than the proof was recorded.',
	moreRules: (number: number) => `… through ${count(number, 'more rule')} …`,
	known: 'already known:',
	askingNow: 'asking now:',
	rulingOut: 'ruling out:',
	stillNeeded: 'still needed:',
	wasNeeded: (claim: Claim) => `I needed to know ${claim.isDescribed ? 'whether ' : ''}${claim.text}`,
	toShow: (claim: Claim, source: string) => `to show ${that(claim)} (${source}),`,
	holdsBecause: (claim: string, theRule: string) => `By ${theRule}, ${claim} because:`,
	standsAlone: (claim: string, basis: string) => `${claim} needs no rule (${basis}).`,
	toServe: (goal: string) => `as part of ${goal},`,

	ruleAt: (source: string) => `rule at ${source}`,
	namedRule: (name: string, source?: string) => `rule ${name}${source ? ` at ${source}` : ''}`,
	theRule: (name?: string, source?: string) =>
		name === undefined && source === undefined
			? 'the asserted rule'
			: `the rule${name === undefined ? '' : ` ${name}`}${source ? ` at ${source}` : ''}`,
	oneWay: 'one way',
	anotherWay: 'another way',
	failsBecause: 'every way fails',
	ruleFails: (source: string) => `${source} fails`,
	assertedRule: 'an asserted rule',
	isFalse: 'is false',
	fails: 'has no answer',
	clashes: (required: string, reduced?: string) =>
		`${reduced ? `needs ${reduced}, which ` : ''}clashes with ${required}`,
	holdsWhere: (goal: string, constraint: string) => `${goal} holds only where ${constraint}`,
	allowsOnly: (key: string, values: string) => `${key} allows only ${values}`,
	wouldBreak: (key: string) => `it would break ${key}`,
	required: 'required',
	gives: (constraint: string) => `gives ${constraint}`,
	saturated: (clauses: number) => `does not follow: saturated after ${count(clauses, 'clause')}`,
	inferences: {
		axiom: 'axiom',
		conjecture: 'negated conjecture',
		resolution: 'resolvent',
		factoring: 'factor',
		implications: 'without implications',
		negations: 'negations moved in',
		prenex: 'prenex form',
		skolem: 'Skolem form',
		conjunctive: 'conjunctive form',
	},
	emptyClause: '□ the empty clause',
	alwaysFails: 'always fails',
	rulesFailed: (number: number) => `${count(number, 'rule')} tried`,
	noRow: 'no stored row matches',
	noMatch: 'no fact or rule matches',
	stored: (source?: string) => (source ? `stored, ${source}` : 'stored'),
	assumed: 'assumed',
	assumedRule: 'an assumed rule',
	assumedFalse: 'assumed false',
	circular: 'it would need itself',
	noClauses: 'nothing is known of it',
	noPredicate: (indicator: string) => `there is no ${indicator}`,
	didYouMean: (names: string) => `did you mean ${names}?`,
	nearest: 'nearest:',
	butItIs: 'but it is so',
	seeAbove: 'as above',
	notFollowed: 'not followed further',
	committed: '! the cut keeps to these values',
	moreLevels: (number: number) => `… through ${count(number, 'more level')} of the same`,
	finds: (result: string) => `finds ${result}`,
	failsForACase: 'fails for one case',
	cutOff: 'not tried, because of the cut',
	otherTries: (number: number) => `… and ${count(number, 'more case')} like these`,
	youSaidNo: 'you said no',
	youDidNotKnow: 'you did not know',
	youSaid: (values: string) => `you said ${values}`,
	notChosen: 'you did not choose it',
	youSaidNone: 'you said none',
	obstacles: {question: 'not asked yet', input: 'would have to ask', effect: 'not run: it cannot be undone'},
	itHolds: (goal: string) => `${goal} does hold:`,
	takenAsFalse: (goals: string) => `This takes as false what has not been asked: ${goals}.`,
	itRaises: (goal: string) => `${goal} does not fail: it raises an error.`,
	unfinished: (goal: string) => `I gave up looking for the reason: ${goal} was still running.`,
	stillIn: (theRule: string) => `It was in ${theRule}, which may loop.`,

	board: {
		empty: 'The blackboard is empty. Ask a query first.',
		query: 'Query',
		states: {
			running: 'in progress',
			answered: 'answered',
			failed: 'no answer',
			raised: 'ended in an error',
			stopped: 'stopped',
		},
		noMoreAnswers: 'no more answers',
		plan: 'Plan',
		alternatives: 'Open alternatives',
		agenda: 'Agenda',
		phase: (name: string, text: string) => `Phase ${name}: ${text}`,
		phaseIsDone: 'nothing left',
		phaseIsCurrent: 'current',
		phaseWaits: 'waiting',
		phaseAsks: 'has questions to ask',
		answers: 'Answers given',
		conclusions: 'Conclusions',
		rejected: 'Rejected hypotheses',
		relations: 'Derived relations',
		size: (rows: number, rounds: number) => `${count(rows, 'row')}, ${count(rounds, 'round')}`,
	},

	replies: {
		yes: ['yes', 'y'],
		no: ['no', 'n'],
		none: ['none'],
		unknown: ['unknown'],
		why: ['why'],
		back: ['back'],
		help: ['?', 'help'],
	},
	kinds,
	alsoExpects: 'You can also say unknown or back, or ask why.',
	alsoKeys: 'or type why, unknown, back, ?',
	noReplyToTakeBack: 'There is no earlier reply to take back.',
	updatesStay: 'The query starts again, but the changes that it has made to the clauses cannot be undone.',
	askedAgain: 'You asked to go back, and this is the question that you answered last.',
	unfit: (reply: string) => (reply === '' ? 'I need a reply.' : `"${reply}" does not answer this question.`),

	sldTree: {
		title: 'SLD tree',
		clauses: 'Clauses',
		moves: {
			cut: 'cut',
			call: 'call',
			left: 'either',
			right: 'or',
			if: 'if',
			then: 'then',
			else: 'else',
			counterexample: 'if it has a proof',
			negation: 'if it has none',
		},
		inOneStep: 'in one step',
		failure: 'fails',
		undefined: 'fails: no such predicate',
		pruned: 'pruned by the cut',
		restPruned: 'any other answers are pruned by the cut',
		error: (message: string) => `error: ${message}`,
		unfinished: {
			depth: 'unfinished',
			breadth: 'more branches',
			effort: 'unfinished: this goal takes too long',
			undecided: 'undecided: a cut above may yet prune it',
			question: 'unfinished: it would ask a question',
			input: 'unfinished: it would wait for input',
			effect: 'unfinished: it would do what cannot be undone',
		},
		stoppedAt: (depth: number) => `Drawn to depth ${depth}. The option depth(N) sets another limit.`,
		tooLarge: (depth: number) => `Drawn to depth ${depth}, which is the most that fits.`,
	},

	/** For `unify_steps`, `fixpoint_steps` and `environments`. */
	semantics: {
		start: 'Start',
		step: (number: number) => `Step ${number}`,
		moreSteps: (number: number) => `… ${count(number, 'more step')}`,
		select: 'select',
		commonPart: 'common part',
		frontier: 'frontier',
		unsolved: 'unsolved',
		solved: 'Solved',
		unifier: 'Unifier',
		clash: (left: string, right: string, leftSymbol: string, rightSymbol: string) =>
			`Clash: ${left} and ${right} would have to be equal, but ${leftSymbol} and ${rightSymbol} are different symbols.`,
		cycle: (equations: string, variable: string) =>
			`Cycle: no counter is 0. With ${equations}, ${variable} would have to contain itself.`,
		unifierTooLarge: 'The unifier is too large to write out. The solved part gives it, read from the bottom up.',
		termsTooLarge: (cells: number) => `The terms have more than ${count(cells, 'symbol')}, so the steps are not shown.`,
		someClash: 'Clash: they have different symbols in the same place.',
		someCycle: 'Cycle: a variable would have to contain itself.',

		fixpoint: (step: number, atoms: number) =>
			`T↑${step} is the least fixpoint: the least Herbrand model has ${count(atoms, 'atom')}.`,
		infinite: (atom: string, rule: string) =>
			`The model is infinite: ${atom} holds for every value of its variables (${rule}), and a function symbol makes the Herbrand universe infinite.`,
		unsettled: (steps: number, rule: string) =>
			`No fixpoint after ${count(steps, 'step')}: ${rule} keeps making new terms. The model is infinite, or too large for the flag round_limit.`,

		unbound: (variable: string) => `${variable} unbound`,
	},

	/** In reports and the proof browser. */
	report: {
		language: 'en',
		title: 'Reasoning report',
		question: 'Question',
		conclusion: 'Conclusion',
		certainty: 'Certainty',
		scale: 'Certainty factors run from -1, certainly false, to 1, certainly true. A conclusion counts above 0.2.',
		answers: 'Answers given',
		answer: 'Answer',
		reasoning: 'Reasoning',
		reading: 'Each step rests on the steps indented under it. Its source stands at its right.',
		graph: 'Graph',
		rules: 'Rules and facts used',
		yes: 'yes',
		no: 'no',
		none: 'none',
		unknown: 'unknown',
		leftOut: '… left out',
		cut: (lines: number, depth: number) =>
			`The proof is cut here at ${lines} lines and ${depth} levels. Saved as .json, it is whole.`,
		keys: '↑↓ move · → unfold · ← fold · * unfold all · q leaves',
		position: (step: string, steps: number) => `step ${step} of ${steps.toLocaleString('en-US')}`,
		level: (depth: number) => `level ${depth.toLocaleString('en-US')}`,
	},
};
