/** An answer rests only on answers that were found before it, so following the supports gives a well-founded proof. */
import {ProofBuilder} from '../../../blackboard/proof-builder.js';
import {basisOf, type Proof} from '../../../blackboard/proof.js';
import {RecordReader} from '../../../blackboard/record-reader.js';
import type {Knowledge} from '../../../knowledge/knowledge.js';
import type {Term} from '../../../terms/term.js';
import {rebind} from '../../../terms/trail.js';
import type {Answer, Support} from './table.js';

const MOST_ANSWERS = 20_000;

/** The builder at work. Reading one answer's record meets other answers, which join the same proof. */
const builders = new WeakMap<Knowledge, ProofBuilder>();

export function proveAnswer(answer: Answer, goal: Term, knowledge: Knowledge): Proof {
	const outer = builders.get(knowledge);
	if (outer !== undefined) return proofOf(answer, goal, outer, knowledge);
	const builder = new ProofBuilder(MOST_ANSWERS, 'depth first');
	builders.set(knowledge, builder);
	try {
		return builder.finish(proofOf(answer, goal, builder, knowledge));
	} finally {
		builders.delete(knowledge);
	}
}

function proofOf({support}: Answer, goal: Term, builder: ProofBuilder, knowledge: Knowledge): Proof {
	if (support === undefined) return {goal, by: 'unrecorded', premises: []};
	const {clause} = support;
	if (clause.isFact) {
		builder.steps++;
		return {...read(support, knowledge), goal};
	}

	const justify = () => ({by: basisOf(clause), clause, premises: read(support, knowledge).premises});
	return builder.proofOf({goal, identity: support, justify});
}

function read({record, start, trail, base, caller}: Support, knowledge: Knowledge): Proof {
	const restore = rebind(trail, base);
	try {
		return new RecordReader(knowledge, record, start).children(caller)[0];
	} finally {
		restore();
	}
}
