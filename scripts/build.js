/** Bundles the command and the API into dist/. */
import {execFileSync} from 'node:child_process';
import {mkdirSync, readFileSync, renameSync, rmSync, writeFileSync} from 'node:fs';
import {isBuiltin} from 'node:module';
import path from 'node:path';
import process from 'node:process';
import {build} from 'esbuild';

const root = path.join(import.meta.dirname, '..');
const inDist = name => path.join(root, 'dist', name);

/** Ink names React's developer tools, which are not installed, on a path that production never takes. */
const withoutDeveloperTools = {
	name: 'without-developer-tools',
	setup(bundler) {
		bundler.onResolve({filter: /^react-devtools-core$/}, ({path}) => ({path, namespace: 'empty'}));
		bundler.onLoad({filter: /^/, namespace: 'empty'}, () => ({contents: 'export default {};'}));
	},
};

/** A script cannot import, and this way each of Node's modules loads only when its importer first runs. */
const requiringBuiltins = {
	name: 'requiring-builtins',
	setup(bundler) {
		bundler.onResolve({filter: /^[a-z]/}, ({path, namespace}) =>
			isBuiltin(path) && namespace !== 'builtin'
				? {path: path.replace(/^(node:)?/, 'node:'), namespace: 'builtin'}
				: undefined,
		);
		bundler.onLoad({filter: /^/, namespace: 'builtin'}, ({path}) => ({
			contents: `module.exports = require('${path}');`,
		}));
	},
};

/** The terminal is a script of its own, so that the other modes never read Ink. */
const loadingTerminal = {
	name: 'loading-terminal',
	setup(bundler) {
		bundler.onResolve({filter: /\/terminal\/run\.js$/}, () => ({path: 'terminal', namespace: 'script'}));
		bundler.onLoad({filter: /^/, namespace: 'script'}, () => ({
			contents: "export const {runTerminal, Menus} = await loadScript('terminal');",
		}));
	},
};

/** A bundle's imports all rise to its top, where one missing driver would stop the other, and the report of it too. */
const deferringDrivers = {
	name: 'deferring-drivers',
	setup(bundler) {
		bundler.onResolve({filter: /^(pg|libsql\/promise)$/}, ({path, namespace}) =>
			namespace === 'driver' ? {path, external: true} : {path, namespace: 'driver'},
		);
		bundler.onLoad({filter: /^/, namespace: 'driver'}, ({path}) => ({
			contents: `export default (await import('${path}')).default;`,
		}));
	},
};

async function bundle(entry, {define, ...options}) {
	const {outputFiles} = await build({
		absWorkingDir: root,
		entryPoints: [entry],
		bundle: true,
		format: 'esm',
		platform: 'node',
		target: 'node20',
		minifyWhitespace: true,
		lineLimit: 200,
		legalComments: 'inline',
		define: {'process.env.NODE_ENV': '"production"', ...define},
		write: false,
		...options,
		// esbuild has already printed the faults.
	}).catch(() => process.exit(1));
	return outputFiles[0].text;
}

/** V8 caches scripts and not modules, so a module becomes a function that returns its exports. The launcher reads ASCII. */
async function script(entry, plugin) {
	const text = await bundle(entry, {
		// Start-up takes time in proportion to the size. For a profile, build with KEEP_NAMES=1.
		minify: !process.env.KEEP_NAMES,
		define: {'import.meta.url': 'ownUrl'},
		plugins: [plugin, requiringBuiltins],
	});
	const body = text
		.replace(/^#!.*/, '')
		.replace(
			/export\s*(\{[\w$,\s]*\});\s*$/,
			(_, names) => `return ${names.replaceAll(/([\w$]+)\s+as\s+(\w+)/g, '$2: $1')};`,
		)
		.replaceAll(/[\u0080-\uFFFF]/g, unit => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
	return `(async function (require, ownUrl, loadScript) {'use strict';${body}\n})`;
}

/** By renaming, so that a command that starts meanwhile never reads half a file. */
function install(name, contents, mode = 0o644) {
	const draft = inDist(`${name}.${process.pid}`);
	writeFileSync(draft, contents, {mode});
	// V8 tells a stale cache by little more than the length of the source.
	rmSync(inDist(`${name}.cache`), {force: true});
	renameSync(draft, inDist(name));
}

mkdirSync(inDist(''), {recursive: true});
install('index.js', await bundle('source/index.ts', {packages: 'external'}));
install('database.js', await bundle('source/storage/database/worker.ts', {plugins: [deferringDrivers]}));
install('terminal.js', await script('source/ui/terminal/run.tsx', withoutDeveloperTools));
install('command.js', await script('cli.tsx', loadingTerminal));
install('cli.cjs', readFileSync(path.join(root, 'scripts/launcher.cjs')), 0o755);
execFileSync(process.execPath, [path.join(root, 'scripts/warm-up.cjs')], {stdio: ['ignore', 'ignore', 'inherit']});
