import test from 'ava';
import {withProgram} from '../helpers.js';

const asked = withProgram(
	`:- use_module(library(expert)).
	:- askable(wet, "Wet?").
	:- askable(cold, "Cold?").
	wet ==> mop.  \\+ cold ==> open.`,
	{input: ['yes', 'no', 'no']},
);
test(asked.answers, 'add_fact(x), \\+ open, forward, mop, open, forget(wet), \\+ mop, open, forward, \\+ mop', [
	'true',
]);
