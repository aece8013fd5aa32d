export const COLUMN_TYPES = ['text', 'integer', 'real', 'boolean'] as const;

export type Column = {
	readonly name: string;
	readonly type: (typeof COLUMN_TYPES)[number];
	/** Whether it may hold `null`, as a column of a table that was made elsewhere may. */
	readonly isNullable?: boolean;
};

/** A value that is not of its column's type: NULL, or whatever else SQLite lets a column hold. */
export type Flaw = 'null' | 'stray';

/** A column of a table. Its `name` and `type` are those that programs see. */
export type Field = Column & {
	readonly storedName: string;
	/** The SQL for its value, given that for the column. */
	readonly read: (column: string) => string;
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
