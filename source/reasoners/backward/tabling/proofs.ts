/** An answer rests only on answers that were found before it, so following the supports gives a well-founded proof. */
import {basisOf, type Proof} from '../../../blackboard/proof.js';
import {RecordReader} from '../../../blackboard/record-reader.js';
import type {Knowledge} from '../../../knowledge/knowledge.js';
import type {Term} from '../../../terms/term.js';
import {rebind} from '../../../terms/trail.js';
import type {Answer, Support} from './table.js';

/** Answers share their premises, so as a tree their proof may be exponential. Past this, repeats are cut short. */
const MOST_ANSWERS = 20_000;

type Unread = {readonly support: Support; readonly premises: Proof[]};

/** The proof being made. Reading one answer's record meets others, which wait here in place of recursion. */
type Reading = {readonly unread: Unread[]; readonly seen: Set<Support>; count: number};

const readings = new WeakMap<Knowledge, Reading>();

export function proveAnswer({support}: Answer, goal: Term, knowledge: Knowledge): Proof {
	const outer = readings.get(knowledge);
	const reading = outer ?? {unread: [], seen: new Set(), count: 0};
	if (support === undefined || (++reading.count > MOST_ANSWERS && reading.seen.has(support)))
		return {goal, by: 'unrecorded', premises: []};
	const {clause} = support;
	if (clause.isFact) return {...read(support, knowledge), goal};

	const proof: Proof = {goal, by: basisOf(clause), premises: [], clause};
	reading.seen.add(support);
	reading.unread.push({support, premises: proof.premises});
	if (outer === undefined) finish(reading, knowledge);
	return proof;
}

function finish(reading: Reading, knowledge: Knowledge): void {
	readings.set(knowledge, reading);
	try {
		while (reading.unread.length > 0) {
			const {support, premises} = reading.unread.pop()!;
			for (const premise of read(support, knowledge).premises) premises.push(premise);
		}
	} finally {
		readings.delete(knowledge);
	}
}

function read({record, start, trail, base, caller}: Support, knowledge: Knowledge): Proof {
	const restore = rebind(trail, base);
	try {
		return new RecordReader(knowledge, record, start).children(caller)[0];
	} finally {
		restore();
	}
}
