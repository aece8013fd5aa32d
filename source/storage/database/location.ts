/** What `--db` names: a PostgreSQL server, or else an SQLite file. */
export function isServer(location: string): boolean {
	return /^postgres(ql)?:\/\//i.test(location);
}
