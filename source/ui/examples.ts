import {layOut, pageWidth, type Row} from '../explain/layout.js';
import {similarPredicates} from '../explain/suggestions.js';
import {examples, type Example} from '../session/examples.js';
import {span} from '../syntax/lines.js';
import {functor} from '../terms/term.js';
import {paintDiagnostic, paintLines} from './paint.js';
import {columnsOf, STDERR, STDOUT, writeNow} from './plain/output.js';
import {Status} from './status.js';

export function listExamples(json: boolean): number {
	const all = examples();
	const indent = ' '.repeat(Math.max(...all.map(({name}) => name.length)) + 2);
	const rows = all.map(({name, summary, query}): Row => ({
		margin: [span(name.padEnd(indent.length))],
		indent,
		text: span(`${summary}\nTry: ${query}`),
	}));
	const table = paintLines(layOut(rows, pageWidth(columnsOf(STDOUT))), false);
	writeNow(STDOUT, json ? all.map(example => `${JSON.stringify(example)}\n`).join('') : table);
	return Status.success;
}

/** Reports an unknown name, and gives `null` for it. */
export function findExample(wanted: string): Example | null {
	const all = examples();
	const found = all.find(({name}) => wanted === name || wanted === `${name}.pl`);
	if (found) return found;

	const names = all.map(({name}) => name);
	const candidates = names.map(name => ({functor: functor(name, 0)}));
	const guesses = similarPredicates(functor(wanted, 0), candidates).map(({name}) => `Did you mean ${name}?`);
	const hints = [...guesses, `The examples are ${names.join(', ')}.`];
	const message = `There is no example named ${wanted}.`;
	writeNow(STDERR, paintDiagnostic({severity: 'error', message, hints}, false, columnsOf(STDERR)));
	return null;
}
