import type {Family} from '../declare.js';

export const searchTrees: Family = {title: 'Logic: search trees', builtins: []};
