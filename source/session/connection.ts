/** Opens the database of `--db`, makes predicates of its tables and takes on its constraints. */
import {isStandard} from '../knowledge/standard.js';
import {statusOf} from '../platform/files.js';
import {packageFile} from '../platform/package-file.js';
import type {World} from '../reasoners/backward/world.js';
import {attachTable} from '../reasoners/integrity/attach-table.js';
import {refreshConstraints} from '../reasoners/integrity/stored-constraints.js';
import {DatabaseError} from '../storage/database/error.js';
import {isServer} from '../storage/database/location.js';
import {readTables} from '../storage/database/schema.js';
import {Store} from '../storage/database/store.js';
import {withoutPasswords} from '../syntax/passwords.js';
import type {Job} from '../terms/job.js';
import {functor} from '../terms/term.js';

const IN_MEMORY = ':memory:';

/** Rejects with a `DatabaseError`, or the signal's reason. */
export async function connect(world: World, location: string, signal: AbortSignal): Promise<void> {
	const {slicer, host} = world;
	const isNew = !isServer(location) && location !== IN_MEMORY && statusOf(location) === undefined;
	// Otherwise a file would be made with the password in its name.
	if (isNew && withoutPasswords(location) !== location)
		throw new DatabaseError('connection', location, 'a URL must begin with postgres://');
	const isReadOnly = world.access !== 'write';
	world.store = new Store(isNew && isReadOnly ? IN_MEMORY : location, packageFile('dist', 'database.js'));
	world.store.isReadOnly = isReadOnly;
	const job = open(world, world.store);
	while (!job.next().done) {
		await slicer.yieldToEventLoop();
		signal.throwIfAborted();
	}

	world.store.guardFile();
	if (isNew) {
		const outcome = isReadOnly ? 'does not exist, so it is taken to be empty' : 'did not exist, so it was created';
		host.report({severity: 'note', message: `The database ${location} ${outcome}.`});
	}
}

function* open(world: World, store: Store): Job<void> {
	const {knowledge, host} = world;
	const leaveOut = (name: string, reason: string): void =>
		host.report({severity: 'warning', message: `The table ${name} is left out: ${reason}.`});
	for (const [name, table] of yield* readTables(store)) {
		if (table instanceof DatabaseError) leaveOut(name, table.message);
		else if (table.fields.length === 0) leaveOut(name, 'it has no columns');
		else if (isStandard(functor(name, table.fields.length)))
			leaveOut(name, `${name}/${table.fields.length} is built in. A view can give it another name`);
		else attachTable(knowledge.define(functor(name, table.fields.length), knowledge.user), table, knowledge);
	}

	yield* refreshConstraints(world);
}
