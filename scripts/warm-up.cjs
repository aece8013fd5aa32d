/** Runs the built bundles once, and saves the code that V8 compiled for them. */
const {renameSync, writeFileSync} = require('node:fs');
const process = require('node:process');
const v8 = require('node:v8');

// A cache is only accepted under the flags that it was made with, and the launcher has set none.
v8.setFlagsFromString = () => {};
const {load, scripts} = require('../dist/cli.cjs');

process.on('exit', () => {
	for (const [name, script] of Object.entries(scripts)) {
		const cache = `${require.resolve(`../dist/${name}.js`)}.cache`;
		writeFileSync(`${cache}.${process.pid}`, script.createCachedData());
		renameSync(`${cache}.${process.pid}`, cache);
	}
});
process.argv.push('--example', 'family', '-g', 'member(X, [1]), writeq(X - a)');
load('terminal').then(() => load('command'));
