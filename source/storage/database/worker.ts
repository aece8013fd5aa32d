/** The thread that holds the connection. It runs statements one at a time, in the order in which they came. */
import {env} from 'node:process';
import {parentPort, workerData} from 'node:worker_threads';
import {isServer} from './location.js';
import {Fault, type Driver, type Outcome, type Reply, type Request, type Setup} from './protocol.js';

const {location, port, replies} = workerData as Setup;

const opening: Promise<Driver> = isServer(location)
	? import('./postgres.js').then(async ({Postgres}) => Postgres.open(location, env))
	: import('./sqlite.js').then(async ({Sqlite}) => Sqlite.open(location));
let queue: Promise<unknown> = opening.catch(() => undefined);
/** The requests that are neither answered nor cancelled. */
const wanted = new Set<number>();
let running: number | undefined;

async function run(request: Request & {kind: 'run'}): Promise<Outcome> {
	const driver = await opening;
	if (!wanted.has(request.id)) throw new Fault('refused', 'cancelled');
	if (request.isInTransaction && !driver.isInTransaction)
		throw new Fault('refused', 'an earlier error has rolled the transaction back');
	running = request.id;
	return driver.run(request);
}

function faultOf(error: unknown): Pick<Fault, 'kind' | 'message'> {
	if (error instanceof Fault) return {kind: error.kind, message: error.message};
	const {code, message} = error as NodeJS.ErrnoException;
	const driver = isServer(location) ? 'pg' : 'libsql';
	const isMissing = code?.endsWith('MODULE_NOT_FOUND');
	return {kind: 'connection', message: isMissing ? `its driver is missing (npm install ${driver})` : message};
}

async function answer(request: Request & {kind: 'run'}): Promise<void> {
	const result = await run(request).then(outcome => ({outcome}), faultOf);
	running = undefined;
	wanted.delete(request.id);
	port.postMessage({id: request.id, ...result} satisfies Reply);
	Atomics.add(replies, 0, 1);
	Atomics.notify(replies, 0);
}

port.on('message', (request: Request) => {
	if (request.kind === 'run') {
		wanted.add(request.id);
		queue = queue.then(async () => answer(request));
	} else if (request.kind === 'close') {
		queue = queue.then(async () => (await opening).close()).catch(() => undefined);
		void queue.then(() => parentPort!.postMessage('closed'));
	} else if (wanted.delete(request.id) && running === request.id) {
		const cancelling = opening.then(async driver => driver.cancel());
		queue = Promise.allSettled([queue, cancelling]);
	}
});
