/** Bundles the command and the API into dist/. */
import {mkdirSync, readdirSync, renameSync, rmSync, writeFileSync} from 'node:fs';
import path from 'node:path';
import process from 'node:process';
import {build} from 'esbuild';

const root = path.join(import.meta.dirname, '..');
const dist = path.join(root, 'dist');

/** When DEV is set in the environment Ink connects to React's developer tools, which are not installed. */
const withoutDeveloperTools = {
	name: 'without-developer-tools',
	setup(bundler) {
		bundler.onLoad({filter: /ink.build.devtools\.js$/}, () => ({contents: 'export {};'}));
	},
};

/** Each `import()` becomes a chunk of its own, which is how Ink and the like stay out of start-up. */
async function bundle() {
	const {outputFiles} = await build({
		absWorkingDir: root,
		entryPoints: {cli: 'cli.tsx', index: 'source/index.ts'},
		outdir: dist,
		chunkNames: 'chunks/[name]-[hash]',
		bundle: true,
		splitting: true,
		format: 'esm',
		platform: 'node',
		target: 'node20',
		// Parsing is most of start-up. Names stay, for the sake of profiles.
		minifyWhitespace: true,
		lineLimit: 200,
		define: {'process.env.NODE_ENV': '"production"'},
		// Bundled CommonJS packages require Node's own modules.
		banner: {
			js: "import {createRequire as requireFrom} from 'node:module'; const require = requireFrom(import.meta.url);",
		},
		plugins: [withoutDeveloperTools],
		write: false,
	});
	return outputFiles;
}

/** By renaming, so that a command that starts meanwhile never reads half a file. */
function install({path: file, contents, text}) {
	const draft = `${file}.${process.pid}`;
	mkdirSync(path.dirname(file), {recursive: true});
	writeFileSync(draft, contents, {mode: text.startsWith('#!') ? 0o755 : 0o644});
	renameSync(draft, file);
}

function removeStaleChunks(files) {
	const current = new Set(files.map(file => file.path));
	for (const name of readdirSync(path.join(dist, 'chunks'))) {
		const file = path.join(dist, 'chunks', name);
		if (name.endsWith('.js') && !current.has(file)) rmSync(file, {force: true});
	}
}

// esbuild has already printed the faults.
const files = await bundle().catch(() => process.exit(1));
const isEntry = file => path.dirname(file.path) === dist;
for (const file of files.toSorted((a, b) => isEntry(a) - isEntry(b))) install(file);
removeStaleChunks(files);
