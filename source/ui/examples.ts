import {similarPredicates} from '../explain/suggestions.js';
import {examples, type Example} from '../session/examples.js';
import {functor} from '../terms/term.js';
import {paintDiagnostic} from './paint.js';
import {STDERR, STDOUT, writeNow} from './plain/output.js';
import {Status} from './status.js';

export function listExamples(json: boolean): number {
	const all = examples();
	const width = Math.max(...all.map(({name}) => name.length));
	for (const example of all) {
		const {name, summary, query} = example;
		writeNow(STDOUT, `${json ? JSON.stringify(example) : `${name.padEnd(width)}  ${summary} Try: ${query}`}\n`);
	}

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
	writeNow(STDERR, paintDiagnostic({severity: 'error', message: `There is no example named ${wanted}.`, hints}, false));
	return null;
}
