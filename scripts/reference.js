/** Makes docs/reference.md from the declarations of the built-ins and the library. Run it with `npm run reference`. */
import {writeFileSync} from 'node:fs';
import process from 'node:process';
import {families} from '../source/builtins/index.ts';
import {libraryFiles} from '../source/library/library.ts';

const cell = text => text.replaceAll('|', String.raw`\|`);

/** Predicates that share their help share a row. */
function section(title, signatures) {
	const rows = [];
	for (const {functor, modeLine, help} of signatures) {
		if (functor.name.startsWith('$')) continue;
		if (rows.at(-1)?.help !== help) rows.push({help, modeLines: []});
		rows.at(-1).modeLines.push(`\`${modeLine}\``);
	}

	const lines = rows.map(({modeLines, help}) => `| ${cell(modeLines.join('<br>'))} | ${cell(help)} |\n`);
	return rows.length === 0 ? '' : `\n## ${title}\n\n| Predicate | Meaning |\n|---|---|\n${lines.join('')}`;
}

export function reference() {
	return [
		`# Reference

Every predicate that porque provides; \`help(Name)\` shows the same at the prompt. In a mode line \`+\` is input, \`-\` is
output, \`?\` is either, \`@\` is only inspected and \`:\` is a goal. The library needs no \`use_module\`. A program may define
its own version of anything but ISO's built-ins, and still reach ours as \`porque:Goal\`.

This page is made from the declarations by \`npm run reference\`.
`,
		...families.map(({title, builtins}) => section(title, builtins)),
		...libraryFiles().map(({name, exports}) => section(`library(${name})`, exports)),
	].join('');
}

if (process.argv[1] === import.meta.filename) writeFileSync('docs/reference.md', reference());
