/** Composes the live area, always within the rows that it is given. */
import {Box, renderToString} from 'ink';
import type {Line} from '../../../syntax/lines.js';
import type {Menu} from '../editing/menu.js';
import type {Completion} from '../editing/prompt.js';
import {layOut, type Field, type Room} from '../field.js';
import {paint} from '../palette.js';
import type {PanelWindow} from '../panel-window.js';
import type {Frame} from '../screen.js';
import {Candidates} from './candidates.js';
import {Choices} from './choices.js';
import {Panel} from './panel.js';
import {Row} from './row.js';

/** What the shell shows while it waits, from the top down. */
export type View = {
	readonly field?: Field;
	readonly menu?: Menu;
	readonly completion?: Completion;
	readonly hint?: string;
};

type Board = {readonly lines: readonly Line[]; readonly window: PanelWindow};

const TALLEST_LIST = 10;
const SHORTEST_PANEL = 3;

/** The panel leaves the rest of the screen to the dialogue that it comments on. */
const PANEL_SHARE = 0.5;

export function compose({field, menu, completion, hint}: View, board: Board | undefined, room: Room): Frame {
	const hintHeight = hint && room.rows > 1 ? 1 : 0;
	const listed = menu?.choices.length ?? completion?.candidates.length ?? 0;
	const listHeight = Math.min(listed, TALLEST_LIST, Math.floor((room.rows - hintHeight) / 2));
	const text = field && layOut(field, {...room, rows: room.rows - hintHeight - listHeight});
	const spare = room.rows - hintHeight - listHeight - (text?.rows.length ?? 0);
	const panelHeight = Math.min(spare, Math.ceil(room.rows * PANEL_SHARE));
	const below = renderToString(
		<Box flexDirection="column">
			{menu && listHeight > 0 && <Choices menu={menu} height={listHeight} />}
			{completion && listHeight > 0 && (
				<Candidates completion={completion} columns={room.columns} height={listHeight} />
			)}
			{hint && hintHeight > 0 && <Row text={paint(hint, 'faint')} />}
			{board && panelHeight >= SHORTEST_PANEL && (
				<Panel {...board.window.over(board.lines, room.columns, panelHeight - 1)} />
			)}
		</Box>,
		{columns: room.columns},
	);
	return {rows: [...(text?.rows ?? []), ...(below === '' ? [] : below.split('\n'))], cursor: text?.cursor};
}
