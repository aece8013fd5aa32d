import {Text} from 'ink';
import type {ReactElement} from 'react';

/** Painted text on exactly one row, even if it is empty or too long. */
export function Row({text}: {text: string}): ReactElement {
	return <Text wrap="truncate">{oneLine(text) || ' '}</Text>;
}

export function oneLine(text: string): string {
	return text.replaceAll(/[\t\n]/g, ' ');
}
