import {existsSync} from 'node:fs';
import path from 'node:path';
import {fileURLToPath} from 'node:url';

let root: string | undefined;

/** A file that ships with the package. This module runs from source/ or from a bundle, so the root is searched for. */
export function packageFile(...segments: string[]): string {
	if (root === undefined) {
		root = path.dirname(fileURLToPath(import.meta.url));
		while (!existsSync(path.join(root, 'package.json')) && root !== path.dirname(root)) root = path.dirname(root);
	}

	return path.join(root, ...segments);
}
