/** The interview's own menus, which a front end puts as it does a question. */
import type {Question} from '../../blackboard/question.js';
import {layOut, sentence} from '../../explain/layout.js';
import {wordingIn, wordsFor} from '../../explain/wording/languages.js';
import {kindOf} from '../../interview/kinds.js';
import type {Language} from '../../knowledge/flags.js';
import {span} from '../../syntax/lines.js';
import type {Frontend} from '../frontend.js';
import type {Session} from '../session.js';
import type {Interview} from './interview.js';

type Asker = Pick<Frontend, 'ask' | 'show' | 'report' | 'width'>;

/** Asks until the reply names one of the choices. Gives its index, or nothing if the user leaves. */
export async function choose(
	frontend: Asker,
	{text, choices, language}: {text: string; choices: readonly string[]; language: Language},
	signal: AbortSignal,
): Promise<number | undefined> {
	const question: Question = {kind: 'one_of', text, choices, goal: 'menu', language};
	const positions = {choices: [...choices.keys()]};
	for (;;) {
		const typed = await frontend.ask(question, signal);
		if (typed === null) return undefined;
		const [index] = kindOf(question).parse(typed.trim(), question, positions, false) ?? [];
		if (typeof index === 'number') return index;
		frontend.show(sentence(wordsFor(question).expects, frontend.width, '  '));
	}
}

/** The interview to hold, with its title shown. There is none if the user leaves, or after an error, which is reported. */
export async function chooseInterview(
	session: Session,
	frontend: Asker,
	signal: AbortSignal,
): Promise<Interview | undefined> {
	const interviews = await session.interviews();
	const refuse = (message: string, hint: string): undefined =>
		void frontend.report({severity: 'error', message, hints: [hint]});
	if (session.errors > 0)
		return refuse(
			'The interview cannot start, because of the errors above.',
			'With a part missing, its conclusion could be wrong.',
		);
	if (interviews.length === 0)
		return refuse('No interview is declared.', 'Add a line such as :- interview(award(_), "Study grant").');

	const [{language}] = interviews;
	const menu = {text: wordingIn(language).interview.which, choices: interviews.map(({title}) => title), language};
	const index = interviews.length === 1 ? 0 : await choose(frontend, menu, signal);
	if (index === undefined) return undefined;
	frontend.show([
		...layOut([{margin: [], indent: '', text: span(interviews[index].title, 'heading')}], frontend.width),
		[],
	]);
	return interviews[index];
}
