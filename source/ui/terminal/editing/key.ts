/**
 * `name` is `text` for a printable character, `paste` for a whole bracketed paste, and otherwise the key with its
 * modifier: `enter`, `left`, `ctrl+a`, `meta+f`, `shift+tab`. `text` is what the terminal sent.
 */
export type Key = {readonly name: string; readonly text: string};

export function isText({name}: Key): boolean {
	return name === 'text' || name === 'paste';
}
