export const COLUMN_TYPES = ['text', 'integer', 'real', 'boolean'] as const;

export type Column = {
	readonly name: string;
	readonly type: (typeof COLUMN_TYPES)[number];
	/** Whether it may hold `null`, as a column of a table that was made elsewhere may. */
	readonly isNullable?: boolean;
	/** Whether it belongs to such a table. */
	readonly isForeign?: boolean;
	/** Whether it holds numbers past 2^53 exactly, as a wide decimal column of such a table does. */
	readonly isWide?: boolean;
};

/**
 * A value that plain SQL would get wrong. A `stray` is whatever SQLite lets a column hold besides its type, or a number that
 * is infinite or too wide. The text 'null' is an `atomNull` in porque's own tables, which have no NULL, and elsewhere a `stringNull`.
 */
export type Flaw = 'null' | 'stray' | 'atomNull' | 'stringNull';

/** A column of a table. Its `name` and `type` are those that programs see. */
export type Field = Column & {
	readonly storedName: string;
	/** The SQL for its value, given that for the column. */
	readonly read: (column: string) => string;
	/** The SQL by which a look-up fetches its value, where `read` would round it. */
	readonly fetch?: (column: string) => string;
	/** The SQL that stores a parameter, if that needs converting. */
	readonly write?: (parameter: string) => string;
	/** Whether the database works out its value from the other columns. */
	readonly isGenerated?: boolean;
	/** Set if `read` hides the column from its indexes, but its text tells the stored value exactly. */
	readonly native?: {readonly type: string; readonly isSpelling: (text: string) => boolean};
	/** Those that the schema does not rule out. */
	readonly flaws: readonly Flaw[];
};

/** A table or view of the database, which holds the rows of a predicate. */
export type Table = {
	readonly name: string;
	readonly fields: readonly Field[];
	readonly isView: boolean;
	/** Whether a key keeps its rows apart. */
	readonly isSet: boolean;
	/** Whether porque created it. */
	readonly isOwn: boolean;
};
