/** Boundaries between the characters that a reader sees: `é` and `👩‍🔬` are one each, however they are encoded. */
import {textWidth} from '../../../platform/text-width.js';

/** The segmenter takes time in proportion to its whole text, so it is shown only this much at once. */
const REACH = 64;

const segmenter = new Intl.Segmenter();
const widths = new Map<string, number>();

export function nextBoundary(text: string, offset: number): number {
	if (offset >= text.length) return text.length;
	if (isPlain(text, offset) && isPlain(text, offset + 1)) return offset + 1;
	return offset + segmenter.segment(text.slice(offset, offset + REACH)).containing(0)!.segment.length;
}

export function previousBoundary(text: string, offset: number): number {
	if (offset <= 0) return 0;
	if (isPlain(text, offset - 1)) return offset - 1;
	const before = text.slice(Math.max(0, offset - REACH), offset);
	return offset - segmenter.segment(before).containing(before.length - 1)!.segment.length;
}

/** A typed tab is drawn as these, because a real one would be as wide as the terminal pleases. */
export const TAB = '    ';

/** The columns that one grapheme fills. */
export function widthOf(grapheme: string): number {
	if (grapheme === '\t') return TAB.length;
	let width = widths.get(grapheme);
	if (width === undefined) widths.set(grapheme, (width = textWidth(grapheme)));
	return width;
}

export function* graphemes(text: string): Generator<string> {
	for (let start = 0, end; start < text.length; start = end) {
		end = nextBoundary(text, start);
		yield text.slice(start, end);
	}
}

/** Below the combining marks, no character joins its neighbour. True past the end as well. */
function isPlain(text: string, offset: number): boolean {
	return !(text.charCodeAt(offset) >= 0x300);
}
