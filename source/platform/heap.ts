import {getHeapStatistics, setFlagsFromString} from 'node:v8';
import {runInNewContext} from 'node:vm';

/** The bytes of heap in use, garbage included, and the size at which the host would abort. */
export function heapSize(): {used: number; limit: number} {
	const {used_heap_size: used, heap_size_limit: limit} = getHeapStatistics();
	return {used, limit};
}

let collect: (() => void) | undefined;

export function collectGarbage(): void {
	if (collect === undefined) {
		setFlagsFromString('--expose-gc');
		collect = runInNewContext('gc') as () => void;
	}

	collect();
}
