import {Box} from 'ink';
import type {ReactElement} from 'react';
import type {Line} from '../../../syntax/lines.js';
import {paint} from '../palette.js';
import {Row} from './row.js';

/** The blackboard, clipped to `height` rows with its title. */
export function Panel({lines, height}: {lines: readonly Line[]; height: number}): ReactElement {
	const shown = lines.slice(0, lines.length < height ? lines.length : height - 2);
	const hidden = lines.length - shown.length;
	return (
		<Box flexDirection="column">
			<Row text={paint('── blackboard ── F2 hides it', 'faint')} />
			{shown.map((line, index) => (
				<Row key={index} text={line.map(({text, style}) => paint(text, style)).join('')} />
			))}
			{hidden > 0 && <Row text={paint(`… ${hidden} more lines: the goal blackboard prints them all`, 'faint')} />}
		</Box>
	);
}
