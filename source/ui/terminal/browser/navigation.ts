/**
 * The proof browser's state, and what each key makes of it. There is no list of rows: the ones on view are found by
 * walking from the selected step, so that a key costs the same in a proof of any size.
 */
import type {Outline} from '../../../explain/outline.js';
import type {Key} from '../editing/key.js';

/** A line of an outline, with its way back to the top. */
export class Place {
	readonly depth: number;
	private below: readonly Place[] | undefined;

	constructor(
		readonly line: Outline,
		readonly parent?: Place,
		readonly index = 0,
	) {
		this.depth = parent ? parent.depth + 1 : 0;
	}

	get children(): readonly Place[] {
		return (this.below ??= (this.line.children?.() ?? []).map((line, index) => new Place(line, this, index)));
	}

	get nextSibling(): Place | undefined {
		return this.parent?.children[this.index + 1];
	}
}

export type Browser = {
	/** Unseen, above the query's goals. */
	readonly root: Place;
	readonly unfolded: ReadonlySet<Place>;
	readonly selected: Place;
	/** How many rows stand above the selected one, where there is room. */
	readonly row: number;
};

/** The rows that one `*` may add. */
const MOST_UNFOLDED = 1000;

const LETTERS = new Map(Object.entries({k: 'up', j: 'down', h: 'left', l: 'right', g: 'home', G: 'end', ' ': 'enter'}));

/** Starts with as much unfolded as fits the height. */
export function openBrowser(roots: readonly Outline[], height: number): Browser {
	const root = new Place({text: {text: '', style: 'plain'}, children: () => roots});
	return {root, unfolded: new Set(unfoldable(root, height)), selected: root.children[0], row: 0};
}

export function isLeaving({name, text}: Key): boolean {
	return name === 'escape' || name === 'ctrl+d' || (name === 'text' && text === 'q');
}

export function pressInBrowser(browser: Browser, key: Key, height: number): Browser {
	const {root, selected, unfolded} = browser;
	const isUnfolded = unfolded.has(selected);
	const row = rowsOf(browser, height).indexOf(selected);
	const move = (direction: typeof after, count: number, shift: number): Browser => ({
		...browser,
		selected: walk(browser, selected, direction, count).at(-1) ?? selected,
		row: row + shift,
	});

	switch (key.name === 'text' ? (LETTERS.get(key.text) ?? key.text) : key.name) {
		case 'up':
			return move(before, 1, -1);
		case 'down':
			return move(after, 1, 1);
		case 'pageup':
			return move(before, height, 0);
		case 'pagedown':
			return move(after, height, 0);
		case 'home':
			return {...browser, selected: root.children[0], row: 0};
		case 'end':
			return {...browser, selected: lastUnder(browser, root), row: height - 1};
		case 'right':
			return isUnfolded ? move(after, 1, 1) : unfold(browser, selected.children.length > 0 ? [selected] : []);
		case 'left':
			return isUnfolded ? fold(browser) : toParent(browser, height);
		case 'enter':
			return isUnfolded ? fold(browser) : unfold(browser, selected.children.length > 0 ? [selected] : []);
		case '*':
			return unfold(browser, unfoldable(selected, MOST_UNFOLDED));
		default:
			return browser;
	}
}

/** The rows on view, which always hold the selected one. */
export function rowsOf(browser: Browser, height: number): Place[] {
	const {selected, row} = browser;
	const earlier = walk(browser, selected, before, height - 1);
	const later = walk(browser, selected, after, height - 1);
	const above = earlier.slice(0, Math.max(row, height - 1 - later.length));
	return [...above.reverse(), selected, ...later].slice(0, height);
}

function toParent(browser: Browser, height: number): Browser {
	const parent = browser.selected.parent!;
	if (parent === browser.root) return browser;
	return {...browser, selected: parent, row: rowsOf(browser, height).indexOf(parent)};
}

function fold(browser: Browser): Browser {
	const unfolded = new Set(browser.unfolded);
	unfolded.delete(browser.selected);
	return {...browser, unfolded};
}

function unfold(browser: Browser, places: readonly Place[]): Browser {
	return {...browser, unfolded: new Set([...browser.unfolded, ...places])};
}

/** A place and those under it, level by level, while their premises fit in some rows. */
function unfoldable(top: Place, rows: number): Place[] {
	const found: Place[] = [];
	const pending = [top];
	for (const place of pending) {
		const {children} = place;
		if (children.length === 0) continue;
		rows -= children.length;
		if (rows >= 0 || place === top) found.push(place);
		if (rows < 0) break;
		for (const child of children) pending.push(child);
	}

	return found;
}

function walk(browser: Browser, from: Place, direction: typeof after, count: number): Place[] {
	const places: Place[] = [];
	for (let place = direction(browser, from); place && places.length < count; place = direction(browser, place))
		places.push(place);
	return places;
}

function after({unfolded}: Browser, place: Place): Place | undefined {
	if (unfolded.has(place)) return place.children[0];
	let above: Place | undefined = place;
	while (above && !above.nextSibling) above = above.parent;
	return above?.nextSibling;
}

function before(browser: Browser, {parent, index}: Place): Place | undefined {
	if (index > 0) return lastUnder(browser, parent!.children[index - 1]);
	return parent === browser.root ? undefined : parent;
}

function lastUnder({unfolded}: Browser, place: Place): Place {
	while (unfolded.has(place)) place = place.children.at(-1)!;
	return place;
}
