#!/usr/bin/env node
// The porque command. Parsing would be most of start-up, so each bundle runs with the code that V8 cached for it at
// build time. V8 ignores a cache made by another version of itself.
const {existsSync, readFileSync} = require('node:fs');
const {pathToFileURL} = require('node:url');
const {Script} = require('node:vm');

function load(name) {
	const filename = require.resolve(`./${name}.js`);
	const cachedData = existsSync(`${filename}.cache`) ? readFileSync(`${filename}.cache`) : undefined;
	const script = (exports.scripts[name] = new Script(readFileSync(filename, 'latin1'), {filename, cachedData}));
	return script.runInThisContext()(require, pathToFileURL(filename).href, load);
}

Object.assign(exports, {load, scripts: {}});
if (require.main === module) load('command');
