import {layOut, sentence, type Row} from '../explain/layout.js';
import {span, type Line} from '../syntax/lines.js';
import {similarPredicates} from '../explain/suggestions.js';
import type {Signature} from '../knowledge/signature.js';
import {expectIndicator} from '../knowledge/update.js';
import type {Machine} from '../reasoners/backward/machine.js';
import {Atom} from '../terms/term.js';
import {textOf} from '../terms/text.js';
import {command, deterministic, type Family} from './declare.js';
import {show} from './explanations.js';

const OVERVIEW = [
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

function showEntries(machine: Machine, entries: readonly Signature[], otherwise: () => string): boolean {
	const {width} = machine.world.host;
	const lines = entries.flatMap(({modeLine, help}, index): Line[] => [
		[span(modeLine, 'heading')],
		...(entries[index + 1]?.help === help ? [] : sentence(help, width, '  ')),
	]);
	show(machine, lines.length > 0 ? lines : sentence(otherwise(), width));
	return true;
}

/** `vocabulary` gives every documented predicate, these included. */
export function helpFor(vocabulary: () => readonly Signature[]): Family {
	return {
		title: 'Help',
		builtins: [
			deterministic('help', 'Shows the commands of the shell.', machine => {
				const indent = ' '.repeat(20);
				const rows = OVERVIEW.map(([goal, text]): Row => ({
					margin: [span(`  ${goal}`.padEnd(indent.length), 'goal')],
					indent,
					text: span(text),
				}));
				const {width} = machine.world.host;
				show(machine, [
					...layOut(rows, width),
					...sentence('At a question, type why to see what it is for, unknown to pass, or back.', width, '  '),
				]);
				return true;
			}),
			deterministic(
				'help(+What)',
				'Says what the built-in or library predicate `Name` or `Name/Arity` does.',
				(machine, what) => {
					const wanted = what instanceof Atom ? what.functor(0) : expectIndicator(what);
					const entries = vocabulary().filter(({functor}) =>
						what instanceof Atom ? functor.atom === what : functor === wanted,
					);
					return showEntries(machine, entries, () => {
						const similar = similarPredicates(wanted, vocabulary()).map(({name, arity}) => `${name}/${arity}`);
						const advice =
							similar.length > 0 ? `Did you mean ${similar.join(' or ')}?` : 'For your own predicates, use listing.';
						return `There is no help on ${wanted.name}. ${advice}`;
					});
				},
			),
			deterministic('apropos(+Word)', 'Lists the predicates whose name or help mentions Word.', (machine, word) => {
				const text = textOf(word).toLowerCase();
				const entries = vocabulary().filter(({functor, help}) =>
					`${functor.name} ${help}`.toLowerCase().includes(text),
				);
				return showEntries(machine, entries, () => `No predicate mentions "${text}".`);
			}),
		].map(command),
	};
}
