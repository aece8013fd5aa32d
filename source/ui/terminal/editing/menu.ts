/** A reply to a question, as a pure state machine: typed text, and a menu if the question has choices. */
import {isNumbered, type Question} from '../../../blackboard/question.js';
import {kindOf} from '../../../interview/kinds.js';
import {fold, means} from '../../../interview/words.js';
import type {Language} from '../../../knowledge/flags.js';
import {edit, emptyEditor, withText, type Editor} from './editor.js';
import type {Key} from './key.js';

export type Menu = {
	readonly editor: Editor;
	readonly choices: readonly string[];
	/** The choice that Enter would take. None until the user moves to one, or types its name. */
	readonly pointer: number | undefined;
	/** Present if several choices may be taken. */
	readonly ticked?: readonly number[];
	readonly language?: Language;
};

/** Replies that mean something themselves, and so are never the start of a choice. */
const ALWAYS_TYPEABLE = ['why', 'unknown', 'back', 'help', 'none'] as const;

const STEPS = new Map([
	['up', -1],
	['ctrl+p', -1],
	['shift+tab', -1],
	['down', 1],
	['ctrl+n', 1],
	['tab', 1],
]);

const PAGE = 8;

export function openMenu(question: Question): Menu {
	const kind = kindOf(question);
	const choices = kind.menu?.(question) ?? [];
	const ticked = kind.takesSeveral ? [] : undefined;
	return {editor: emptyEditor, choices, pointer: undefined, ticked, language: question.language};
}

export function pressInMenu(menu: Menu, key: Key): Menu {
	const {editor, choices, pointer, ticked} = menu;
	const moved = choices.length > 0 ? movePointer(pointer, key, choices.length) : undefined;
	if (moved !== undefined) return {...menu, editor: withText(editor, ''), pointer: moved};
	if (ticked && editor.text === '' && key.text === ' ') {
		const index = pointer ?? 0;
		return {
			...menu,
			pointer: index,
			ticked: ticked.includes(index) ? ticked.filter(at => at !== index) : [...ticked, index],
		};
	}

	const edited = edit(editor, {...key, text: key.text.replaceAll(/[\r\n]+/g, ' ')});
	return {...menu, editor: edited, pointer: edited.text === editor.text ? pointer : pointerFor(edited.text, menu)};
}

/** The choices that Enter takes. With none, the typed text is the reply. */
export function chosen({editor, pointer, ticked = []}: Menu): number[] {
	if (pointer === undefined) return editor.text === '' ? ticked.toSorted((left, right) => left - right) : [];
	const isPointedAt = editor.text !== '' || ticked.length === 0;
	return [...new Set(isPointedAt ? [...ticked, pointer] : ticked)].sort((left, right) => left - right);
}

/** A choice as the session will read it. */
export function replyFor({choices}: Menu, index: number): string {
	return isNumbered(choices) ? String(index + 1) : choices[index];
}

function movePointer(pointer: number | undefined, {name}: Key, count: number): number | undefined {
	if (name === 'pageup') return Math.max(0, (pointer ?? 0) - PAGE);
	if (name === 'pagedown') return Math.min(count - 1, (pointer ?? 0) + PAGE);
	const step = STEPS.get(name);
	if (step === undefined) return undefined;
	if (pointer === undefined) return step > 0 ? 0 : count - 1;
	return (pointer + step + count) % count;
}

/** The choice that a text names: in full, by its number, or by a start that no other has. */
function pointerFor(text: string, {choices, language}: Pick<Menu, 'choices' | 'language'>): number | undefined {
	if (text.trim() === '') return undefined;
	const typed = fold(text.trim().replace(/\.$/, ''));
	const names = choices.map(fold);
	if (names.includes(typed)) return names.indexOf(typed);
	if (typed === '' || typed === 'no' || ALWAYS_TYPEABLE.some(meaning => means(typed, meaning, language)))
		return undefined;
	if (/^\d+$/.test(typed))
		return isNumbered(choices) && Number(typed) >= 1 && Number(typed) <= names.length ? Number(typed) - 1 : undefined;
	const begun = names.filter(name => name.startsWith(typed));
	return begun.length === 1 ? names.indexOf(begun[0]) : undefined;
}
