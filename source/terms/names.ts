/** The atoms and functors that the system itself refers to. */
import {atom, functor} from './term.js';

export const NIL = atom('[]');
export const TRUE = atom('true');
export const FALSE = atom('false');
export const FAIL = atom('fail');
export const CUT = atom('!');
export const ELLIPSIS = atom('...');
export const END_OF_FILE = atom('end_of_file');

export const CONS = functor('.', 2);
export const BRACES = functor('{}', 1);
export const NECK = functor(':-', 2);
export const AND = functor(',', 2);
export const OR = functor(';', 2);
export const IF = functor('->', 2);
export const SOFT_IF = functor('*->', 2);
export const NOT = functor('\\+', 1);
export const OLD_NOT = functor('not', 1);
export const CALL = functor('call', 1);
export const COLON = functor(':', 2);
export const EQUALS = functor('=', 2);
export const IS = functor('is', 2);
export const PAIR = functor('-', 2);
export const CARET = functor('^', 2);
export const SLASH = functor('/', 2);
export const ERROR = functor('error', 2);
