import type {Clause} from './clause.js';

/** What `library(expert)` lets a rule say about itself: `flat :: fault(battery) cf 0.8 :- …`. */
export type Label = {readonly name?: string; readonly factor?: number};

export const labels = new WeakMap<Clause, Label>();
