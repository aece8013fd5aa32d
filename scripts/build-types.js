/** Writes dist/types: the declarations of the API, and of those modules alone that they lead to. */
import {rmSync} from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

const root = path.join(import.meta.dirname, '..');
const {config} = ts.readConfigFile(path.join(root, 'tsconfig.build.json'), ts.sys.readFile);
const {fileNames, options} = ts.parseJsonConfigFileContent(config, ts.sys, root);
const program = ts.createProgram(fileNames, options);

rmSync(options.outDir, {recursive: true, force: true});
const reached = new Set(fileNames);
for (const source of reached) {
	const {emitSkipped} = program.emit(program.getSourceFile(source), (file, text) => {
		ts.sys.writeFile(file, text);
		for (const {fileName} of ts.preProcessFile(text).importedFiles) {
			if (fileName.startsWith('.')) reached.add(path.join(source, '..', fileName.replace(/\.js$/, '.ts')));
		}
	});
	if (emitSkipped) throw new Error(`The types of ${source} cannot be declared.`);
}
