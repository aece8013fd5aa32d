import {Box} from 'ink';
import type {ReactElement} from 'react';
import {paint} from '../palette.js';
import type {Excerpt} from '../panel-window.js';
import {Row} from './row.js';

/** The blackboard under its title. */
export function Panel({lines, top, total}: Excerpt): ReactElement {
	const position = `${top + 1}–${top + lines.length} of ${total} lines · Alt-↑ and Alt-↓ scroll`;
	return (
		<Box flexDirection="column">
			<Row text={paint('── blackboard ── F2 hides it', 'faint')} />
			{lines.map((line, index) => (
				<Row key={index} text={line.map(({text, style}) => paint(text, style)).join('')} />
			))}
			{lines.length < total && <Row text={paint(position, 'faint')} />}
		</Box>
	);
}
