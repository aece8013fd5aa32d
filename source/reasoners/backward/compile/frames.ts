const SLOTS = ['a', 'b', 'c', 'd'];

/** An expression for a frame that holds the named values. When they outnumber its slots, the last holds an object. */
export function newFrame(resume: string, step: string, names: readonly string[]): string {
	const inline = names.length > SLOTS.length ? names.slice(0, SLOTS.length - 1) : names;
	const spilled = inline.length < names.length ? [`{${names.slice(inline.length).join(', ')}}`] : [];
	const values = [...inline, ...spilled];
	return `new Frame(${resume}, next, ${step}, ${SLOTS.map((_, index) => values[index] ?? '0').join(', ')})`;
}

/** An expression for each of those values, in the frame `f`. */
export function frameValues(names: readonly string[]): string[] {
	const isSpilled = (index: number): boolean => names.length > SLOTS.length && index >= SLOTS.length - 1;
	return names.map((name, index) => (isSpilled(index) ? `f.${SLOTS.at(-1)}.${name}` : `f.${SLOTS[index]}`));
}

/** The local that holds one of a clause's variables, and its field in a step. */
export function slotName(index: number): string {
	return `v${index}`;
}
