/** How many slips of the pen turn one name into another, or nothing if there are too many for it to be a slip. */
export function slipsBetween(wanted: string, candidate: string): number | undefined {
	const tolerance = wanted.length < 3 ? 0 : wanted.length < 7 ? 1 : 2;
	if (Math.abs(candidate.length - wanted.length) > tolerance + 1) return undefined;
	const slips = editDistance(fold(wanted), fold(candidate));
	return slips <= tolerance ? slips : undefined;
}

/** Case, accents and underscores are the easiest things to get wrong. */
function fold(name: string): string {
	return (
		name
			.slice(0, 100)
			.normalize('NFD')
			.replaceAll(/[\p{M}_]/gu, '')
			.toLowerCase() || name
	);
}

/** Insertions, deletions, substitutions and swaps of neighbours. */
function editDistance(a: string, b: string): number {
	const rows = [Array.from({length: b.length + 1}, (_, index) => index)];
	for (let i = 1; i <= a.length; i++) {
		const row = (rows[i] = [i]);
		for (let j = 1; j <= b.length; j++) {
			row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]));
			if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
				row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
		}
	}

	return rows[a.length][b.length];
}
