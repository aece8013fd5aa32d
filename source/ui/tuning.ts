import {setFlagsFromString} from 'node:v8';

/**
 * Compiled predicates are long and call constructors everywhere, which V8 stops inlining at its usual budgets. Flags
 * hold for the whole process, so only the command sets them, and an embedding program keeps its own.
 */
export function tuneEngine(): void {
	setFlagsFromString('--max-inlined-bytecode-size-small=90');
	setFlagsFromString('--max-inlined-bytecode-size-cumulative=2500');
}
