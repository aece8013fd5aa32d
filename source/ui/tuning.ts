import {setFlagsFromString} from 'node:v8';

/**
 * Compiled predicates call constructors everywhere, which must always be inlined, and each other, which only makes V8
 * slow to optimise them. Flags hold for the whole process, so the command sets them and the embedding API does not.
 * Set them late: Node's own modules load slowly once any flag has changed.
 */
export function tuneEngine(): void {
	setFlagsFromString('--max-inlined-bytecode-size-small=60');
	setFlagsFromString('--max-inlined-bytecode-size=100');
}
