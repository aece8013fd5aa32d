import process from 'node:process';
import {span, type Style} from '../../syntax/lines.js';
import {chalk, paintLines} from '../paint.js';

/** A style of explanations, or `match` for the bracket that pairs with the cursor's and for text that a search found. */
export type Look = Style | 'match';

export const colour = !process.env.NO_COLOR;

/** The result is safe to print, whatever the text holds. */
export function paint(text: string, look: Look): string {
	if (look === 'match') return colour ? chalk.underline(paint(text, 'heading')) : paint(text, 'plain');
	return paintLines([[span(text, look)]], colour).slice(0, -1);
}
