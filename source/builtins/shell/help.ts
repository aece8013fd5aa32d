import {layOut, pageWidth, sentence, type Row} from '../../explain/layout.js';
import {similarPredicates} from '../../explain/suggestions.js';
import type {Signature} from '../../knowledge/signature.js';
import {expectIndicator} from '../../knowledge/update.js';
import {libraryFiles} from '../../library/library.js';
import {span, type Line} from '../../syntax/lines.js';
import {slipsBetween} from '../../syntax/spelling.js';
import {expectAtom} from '../../terms/expect.js';
import {Atom, functor, hasFunctor, type Term} from '../../terms/term.js';
import {textOf} from '../../terms/text.js';
import {action, command, type Family} from '../declare.js';
import {show} from './explanations.js';
import {TOPICS, type Topic} from './help-topics.js';

const OVERVIEW: Topic['uses'] = [
	['consult(file).', 'load a knowledge base; make. loads again what has changed'],
	['goal(X).', 'ask a query; end it with a full stop'],
	['how.', 'the proof of the last answer; how(3). opens step 3'],
	['why.', 'the rule that gave it, or why the last query failed'],
	['whynot(goal).', 'the premise that stopped each rule for a goal'],
	['blackboard.', 'answers given, conclusions, rejected hypotheses'],
	['forget.', 'drop the answers given, to start a new consultation'],
	['save_case(file).', 'keep the answers given; load_case(file). reads them'],
	['listing(name).', 'the clauses of a predicate'],
	['help(name).', 'what a built-in does; apropos(word). searches them all'],
	['halt.', 'leave'],
];

const LIBRARY = functor('library', 1);

function table(entries: Topic['uses'], width: number): Line[] {
	const indent = ' '.repeat(Math.max(...entries.map(([typed]) => typed.length)) + 4);
	const rows = entries.map(([typed, text]): Row => ({
		margin: [span(`  ${typed}`.padEnd(indent.length), 'goal')],
		indent,
		text: span(text),
	}));
	return layOut(rows, width);
}

function introduce({summary, uses, page, example}: Topic, width: number): Line[] {
	const further = `See docs/${page}.md${example ? `, or try porque --example ${example}` : ''}.`;
	return [...sentence(summary, width), ...table(uses, width), ...sentence(further, width)];
}

function describe(entries: readonly Signature[], width: number): Line[] {
	return entries.flatMap(({modeLine, help}, index): Line[] => [
		[span(modeLine, 'heading')],
		...(entries[index + 1]?.help === help ? [] : sentence(help, width, '  ')),
	]);
}

function helpOn(what: Term, vocabulary: readonly Signature[], width: number): Line[] {
	const isLibrary = hasFunctor(what, LIBRARY);
	const subject = isLibrary ? expectAtom(what.arg(0)) : what;
	const wanted = subject instanceof Atom ? subject.functor(0) : expectIndicator(subject);
	const topics = [...TOPICS].filter(
		([name, {alias}]) => subject instanceof Atom && [name, alias].includes(subject.name),
	);
	const entries = isLibrary
		? (libraryFiles().find(({name}) => name === wanted.name)?.exports ?? [])
		: vocabulary.filter(({functor}) => (subject instanceof Atom ? functor.atom === subject : functor === wanted));
	const lines = [...topics.flatMap(([, topic]) => introduce(topic, width)), ...describe(entries, width)];
	if (lines.length > 0) return lines;

	const similar = [
		...[...TOPICS.keys()].filter(name => slipsBetween(wanted.name, name) !== undefined),
		...similarPredicates(wanted, vocabulary).map(({name, arity}) => `${name}/${arity}`),
	];
	const advice = similar.length > 0 ? `Did you mean ${similar.join(' or ')}?` : 'For your own predicates, use listing.';
	return sentence(`There is no help on ${wanted.name}. ${advice}`, width);
}

/** `vocabulary` gives every documented predicate, these included. */
export function helpFor(vocabulary: () => readonly Signature[]): Family {
	return {
		title: 'Help',
		isSafe: true,
		builtins: [
			action('help', 'Shows the commands of the shell, and the topics of help/1.', machine => {
				const width = pageWidth(machine.world.host.width);
				show(machine, [
					...table(OVERVIEW, width),
					...sentence('At a question, type why to see what it is for, unknown to pass, or back.', width, '  '),
					[],
					...sentence(`help(topic). introduces ${[...TOPICS.keys()].join(', ')}.`, width, '  '),
				]);
			}),
			action(
				'help(+What)',
				'Introduces a topic or `library(Name)`, or says what the predicate `Name` or `Name/Arity` does.',
				(machine, what) => show(machine, helpOn(what, vocabulary(), pageWidth(machine.world.host.width))),
			),
			action('apropos(+Word)', 'Lists the predicates whose name or help mentions Word.', (machine, word) => {
				const text = textOf(word).toLowerCase();
				const entries = vocabulary().filter(({functor, help}) =>
					`${functor.name} ${help}`.toLowerCase().includes(text),
				);
				const width = pageWidth(machine.world.host.width);
				const lines = describe(entries, width);
				show(machine, lines.length > 0 ? lines : sentence(`No predicate mentions "${text}".`, width));
			}),
		].map(command),
	};
}
