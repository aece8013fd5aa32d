import {assuming} from '../../reasoners/assumptions.js';
import {control, type Family} from '../declare.js';

export const assumptions: Family = {
	title: 'What if',
	isSafe: true,
	effect: 'none',
	builtins: [
		control(
			'=>(+Assumptions, :Goal)',
			'Proves Goal as if the Assumptions held: facts, rules in parentheses, and `-Fact` for what is supposed false.',
			assuming,
		),
	],
};
