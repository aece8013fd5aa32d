import type {Family} from '../declare.js';

export const semantics: Family = {title: 'Logic: unification, models and environments', builtins: []};
