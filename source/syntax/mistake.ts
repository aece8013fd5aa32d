/** A syntax error as the lexer and the parser know it: by its offset. The reader gives it a place. */
export class Mistake {
	constructor(
		/** The argument of `syntax_error/1`. */
		readonly fault: string,
		readonly message: string,
		readonly offset: number,
		/** Where the next clause seems to start, when that is not after the next full stop. */
		readonly resume?: number,
	) {}
}
