import type {Knowledge} from '../../knowledge/knowledge.js';
import type {Predicate} from '../../knowledge/module.js';
import type {Table} from '../../knowledge/table.js';

/** Makes a table the source of a predicate's rows. */
export function attachTable(predicate: Predicate, table: Table, knowledge: Knowledge): void {
	predicate.table = table;
	predicate.columns = table.fields.map(({name, type, isNullable, isWide}) => ({
		name,
		type,
		isNullable,
		isWide,
		isForeign: !table.isOwn,
	}));
	predicate.isDynamic = true;
	knowledge.stored.add(predicate);
	knowledge.redefine(predicate, {definition: {kind: 'stored'}});
}
