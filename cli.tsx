#!/usr/bin/env node
import {isatty} from 'node:tty';
import {guardAgainstCrashes} from './source/ui/crash.js';
import {findExample, listExamples} from './source/ui/examples.js';
import {parseFlags, type Flags} from './source/ui/flags.js';
import {runPlain} from './source/ui/plain/run.js';
import {Status} from './source/ui/status.js';
import {tuneEngine} from './source/ui/tuning.js';

async function run(flags: Flags): Promise<number> {
	if (flags.example === true) return listExamples(flags.json);
	const example = flags.example === undefined ? undefined : findExample(flags.example);
	if (example === null) return Status.error;

	if (flags.tasks.length > 0 || flags.json || flags.check || !isatty(0) || !isatty(1) || process.env.TERM === 'dumb') {
		tuneEngine();
		return runPlain({...flags, files: example ? [example.file, ...flags.files] : flags.files});
	}

	const {runTerminal} = await import('./source/ui/terminal/run.js');
	tuneEngine();
	return runTerminal({...flags, example});
}

guardAgainstCrashes();
const flags = parseFlags(process.argv.slice(2));
process.exit(typeof flags === 'number' ? flags : await run(flags));
