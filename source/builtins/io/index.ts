import type {Family} from '../declare.js';
import {characters} from './characters.js';
import {edinburgh} from './edinburgh.js';
import {files} from './files.js';
import {format} from './format.js';
import {lines} from './lines.js';
import {operators} from './operators.js';
import {read} from './read.js';
import {streamProperties} from './stream-properties.js';
import {streams} from './streams.js';
import {write} from './write.js';

export const inputAndOutput: readonly Family[] = [
	write,
	format,
	read,
	characters,
	lines,
	streams,
	streamProperties,
	files,
	edinburgh,
	operators,
];
