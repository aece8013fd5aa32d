/** Control characters but tab and newline, and the marks that reorder text. */
const UNPRINTABLE = /[^\P{Cc}\t\n]|[\u2028-\u202E\u2066-\u2069]/gu;

/** Spells out control characters as Prolog escapes them: `\x1b\`. Tabs and newlines stay. */
export function printable(text: string): string {
	return text.replaceAll(UNPRINTABLE, character => `\\x${character.codePointAt(0)!.toString(16)}\\`);
}
