import {Box} from 'ink';
import type {ReactElement} from 'react';
import {textWidth} from '../../../platform/text-width.js';
import type {Completion} from '../editing/prompt.js';
import {paint} from '../palette.js';
import {Row} from './row.js';

const GAP = 2;

/** What Tab found, as a grid: the page that holds the chosen candidate. */
export function Candidates(props: {completion: Completion; columns: number; height: number}): ReactElement {
	const {completion, columns, height} = props;
	const {candidates, chosen} = completion;
	const widest = candidates.reduce((most, {label}) => Math.max(most, textWidth(label)), 0);
	const width = Math.min(columns, widest + GAP);
	const page = Math.floor(columns / width) * height;
	const first = (chosen ?? 0) - ((chosen ?? 0) % page);
	return (
		<Box flexWrap="wrap">
			{candidates.slice(first, first + page).map(({label}, offset) => (
				<Box key={offset} width={width}>
					<Row text={paint(label, first + offset === chosen ? 'match' : 'plain')} />
				</Box>
			))}
		</Box>
	);
}
