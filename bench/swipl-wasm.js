/**
 * Gives swipl-wasm a command line. It is no dependency: `npm install --no-save swipl-wasm`, or set NODE_PATH.
 *
 *   node bench/swipl-wasm.js GOAL FILE...
 */
import {readFileSync} from 'node:fs';
import {createRequire} from 'node:module';
import process from 'node:process';

const start = createRequire(import.meta.url)('swipl-wasm');
const [goal, ...files] = process.argv.slice(2);
const {FS, prolog} = await start({arguments: ['-q']});

for (const [number, file] of files.entries()) {
	FS.writeFile(`/${number}.pl`, readFileSync(file));
	prolog.query(`consult('/${number}.pl')`).once();
}

const {success, error} = prolog.query(goal).once();
process.exitCode = success && !error ? 0 : 1;
