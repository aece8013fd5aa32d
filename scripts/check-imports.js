/** Checks that imports point down the layers and form no cycle, and that only a few folders touch Node or `process`. */
import {readdirSync, readFileSync} from 'node:fs';
import path from 'node:path';
import process from 'node:process';
import ts from 'typescript';

const LAYERS = [
	'cli.tsx',
	'ui',
	'index.ts',
	'api',
	'session',
	'builtins',
	'library',
	'check',
	'interview',
	'explain',
	'languages',
	'reasoners',
	'storage',
	'blackboard',
	'knowledge',
	'streams',
	'syntax',
	'terms',
	'platform',
];
const TERMINAL_LAYERS = new Set(['cli.tsx', 'ui']);

/** It is a program of its own, and reads PostgreSQL's environment variables. */
const DATABASE_THREAD = 'source/storage/database/worker.ts';
const NODE_FOLDERS = ['cli.tsx', 'source/ui/', 'source/platform/', 'source/storage/database/'];

function layerOf(file) {
	return file.replace(/^source\//, '').split('/')[0];
}

function usesProcess(node) {
	if (ts.isImportDeclaration(node)) return /^(node:)?process$/.test(node.moduleSpecifier.text);
	if (ts.isPropertyAccessExpression(node) && node.expression.text === 'globalThis') return node.name.text === 'process';
	if (ts.isIdentifier(node)) return node.text === 'process' && node.parent.name !== node;
	return ts.forEachChild(node, usesProcess);
}

function* faultsOf(file, text, imports) {
	const layer = layerOf(file);
	if (!LAYERS.includes(layer)) yield `${file} lies in no layer`;
	for (const target of imports)
		if (LAYERS.indexOf(layerOf(target)) < LAYERS.indexOf(layer)) yield `${file} imports ${target}, from a higher layer`;
	if (/['"]node:[\w/]+['"]/.test(text) && !NODE_FOLDERS.some(folder => file.startsWith(folder)))
		yield `${file} imports from Node, which belongs to platform/`;
	if (
		!TERMINAL_LAYERS.has(layer) &&
		file !== DATABASE_THREAD &&
		usesProcess(ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true))
	)
		yield `${file} uses process, which belongs to ui/ and cli.tsx`;
}

function* cyclesOf(graph) {
	const finished = new Set();
	function* visit(file, trail) {
		if (trail.includes(file)) yield `cycle: ${[...trail.slice(trail.indexOf(file)), file].join(' → ')}`;
		else if (!finished.has(file)) {
			for (const target of graph.get(file)) yield* visit(target, [...trail, file]);
			finished.add(file);
		}
	}

	for (const file of graph.keys()) yield* visit(file, []);
}

const sources = readdirSync('source', {recursive: true}).map(name => `source/${name.replaceAll(path.sep, '/')}`);
const files = ['cli.tsx', ...sources.filter(file => /\.tsx?$/.test(file))];
const bySpecifier = new Map(files.map(file => [file.replace(/\.tsx?$/, '.js'), file]));
const graph = new Map();
const faults = [];
for (const file of files) {
	const text = readFileSync(file, 'utf8');
	const imports = ts
		.preProcessFile(text)
		.importedFiles.filter(({fileName}) => fileName.startsWith('.'))
		.flatMap(({fileName}) => bySpecifier.get(path.posix.join(path.posix.dirname(file), fileName)) ?? []);
	graph.set(file, new Set(imports));
	faults.push(...faultsOf(file, text, graph.get(file)));
}

faults.push(...cyclesOf(graph));
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
