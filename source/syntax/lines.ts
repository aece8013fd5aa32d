/** Text with meaning but no colour. Each front end decides how a style looks. */
export type Style = 'plain' | 'heading' | 'goal' | 'source' | 'faint' | 'held' | 'failed' | 'pending';
export type Span = {readonly text: string; readonly style: Style};
export type Line = readonly Span[];

export function span(text: string, style: Style = 'plain'): Span {
	return {text, style};
}

export function plainText(lines: readonly Line[]): string {
	return lines.map(line => line.map(({text}) => text).join('') + '\n').join('');
}
