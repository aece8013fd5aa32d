import type {Family} from '../declare.js';

export const resolution: Family = {title: 'Logic: clausal form and resolution', builtins: []};
