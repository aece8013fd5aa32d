/** V8 would share one optimised copy between pieces of equal text, so each is numbered. */
let serial = 0;

/** Runs generated code in which each of the names is a constant, which V8 folds into the code that it makes. */
export function instantiate(source: string, names: Record<string, unknown>): unknown {
	const text = `'use strict'; // ${serial++}\nconst {${Object.keys(names).join(', ')}} = names;\n${source}`;
	// eslint-disable-next-line @typescript-eslint/no-implied-eval -- this is the compiler's output
	return (new Function('names', text) as (given: typeof names) => unknown)(names);
}
