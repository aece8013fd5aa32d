import {plainText} from '../../syntax/lines.js';
import type {Format} from './format.js';
import {BUFFER_SIZE, STDOUT, type Output} from './output.js';

/** JSON Lines. Program output keeps its newlines, so joining the `output` records gives it back exactly. */
export function jsonFormat(output: Output, {how}: {how: boolean}): Format {
	let unfinished = '';

	function release(): void {
		if (unfinished !== '') output.write(STDOUT, JSON.stringify({output: unfinished}) + '\n');
		unfinished = '';
	}

	function record(json: string): void {
		release();
		output.write(STDOUT, json + '\n');
	}

	function write(text: string): void {
		for (const piece of text.split(/(?<=\n)/)) {
			unfinished += piece;
			if (piece.endsWith('\n') || unfinished.length >= BUFFER_SIZE) release();
		}
	}

	return {
		width: Infinity,
		answer: answer => record(answer.json(how)),
		noAnswer: () => record('false'),
		question: question => record(JSON.stringify({question})),
		show(lines) {
			release();
			write(plainText(lines));
		},
		output: write,
		release,
	};
}
