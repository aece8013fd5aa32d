/** Opens the database of `--db`, and makes predicates of its tables. */
import {attachTable} from '../reasoners/integrity/stored-updates.js';
import {isStandard} from '../knowledge/standard.js';
import {packageFile} from '../platform/package-file.js';
import type {World} from '../reasoners/backward/world.js';
import {DatabaseError} from '../storage/database/error.js';
import {readTables} from '../storage/database/schema.js';
import {Store} from '../storage/database/store.js';
import {functor} from '../terms/term.js';

/** Rejects with a `DatabaseError`, or the signal's reason. */
export async function connect(world: World, location: string, signal: AbortSignal): Promise<void> {
	const {knowledge, slicer, host} = world;
	const job = readTables((world.store = new Store(location, packageFile('dist', 'database.js'))));
	let step = job.next();
	for (; !step.done; step = job.next()) {
		await slicer.yieldToEventLoop();
		signal.throwIfAborted();
	}

	const leaveOut = (name: string, reason: string): void =>
		host.report({severity: 'warning', message: `The table ${name} is left out: ${reason}.`});
	for (const [name, table] of step.value) {
		if (table instanceof DatabaseError) leaveOut(name, table.message);
		else if (table.fields.length === 0) leaveOut(name, 'it has no columns');
		else if (isStandard(functor(name, table.fields.length)))
			leaveOut(name, `${name}/${table.fields.length} is built in. A view can give it another name`);
		else attachTable(knowledge.define(functor(name, table.fields.length), knowledge.user), table, knowledge);
	}
}
