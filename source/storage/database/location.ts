/** What `--db` names: a PostgreSQL server, or else an SQLite file. */
export function isServer(location: string): boolean {
	return /^postgres(ql)?:\/\//i.test(location);
}

/** A text with the passwords of its database URLs hidden. A password may hold `@` and `/`, escaped or not. */
export function withoutPasswords(text: string): string {
	if (!text.includes('://')) return text;
	return text
		.replaceAll(/(\b(?:postgres|pg|mysql|libsql)\w*:\/\/[^\s:/]*:)\S*@/gi, '$1***@')
		.replaceAll(/([?&](?:ssl)?password=)[^\s&'"]*/gi, '$1***');
}
