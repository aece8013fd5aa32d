import {Box, Text} from 'ink';
import type {ReactElement} from 'react';
import {isNumbered} from '../../../blackboard/question.js';
import type {Menu} from '../editing/menu.js';
import {paint} from '../palette.js';
import {oneLine, Row} from './row.js';

/** A question's menu. One that is taller than `height` scrolls with its pointer. */
export function Choices({menu, height}: {menu: Menu; height: number}): ReactElement {
	const {choices, pointer, ticked} = menu;
	const scrolls = choices.length > height && height > 1;
	const count = scrolls ? height - 1 : height;
	const top = Math.max(0, Math.min((pointer ?? 0) - Math.floor(count / 2), choices.length - count));
	const digits = String(choices.length).length;
	return (
		<Box flexDirection="column">
			{choices.slice(top, top + count).map((choice, offset) => {
				const index = top + offset;
				return (
					<Text key={index} wrap="truncate">
						{index === pointer ? paint('❯ ', 'source') : '  '}
						{isNumbered(choices) && paint(`${String(index + 1).padStart(digits)} `, 'faint')}
						{ticked && (ticked.includes(index) ? paint('[x] ', 'held') : '[ ] ')}
						{paint(oneLine(choice), index === pointer ? 'source' : 'plain')}
					</Text>
				);
			})}
			{scrolls && <Row text={paint(`  ${top + 1}–${top + count} of ${choices.length}`, 'faint')} />}
		</Box>
	);
}
