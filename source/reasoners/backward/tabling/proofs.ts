/** An answer rests only on answers that were found before it, so following the supports gives a well-founded proof. */
import {ProofBuilder} from '../../../blackboard/proof-builder.js';
import {basisOf, markRetracted, type Proof} from '../../../blackboard/proof.js';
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
		return markRetracted(builder.finish(proofOf(answer, goal, builder, knowledge)));
	} finally {
		builders.delete(knowledge);
	}
}

function proofOf(answer: Answer, goal: Term, builder: ProofBuilder, knowledge: Knowledge): Proof {
	const {support, earlier} = answer;
	if (support === undefined) return {goal, by: 'unrecorded', premises: []};
	if (earlier !== undefined) {
		const justify = () => ({by: 'aggregate' as const, premises: contributions(answer, knowledge)});
		return builder.proofOf({goal, identity: support, justify});
	}

	const {clause} = support;
	if (clause === undefined || clause.isFact) {
		builder.steps++;
		return {...read(support, knowledge), goal};
	}

	const justify = () => ({by: basisOf(clause), clause, premises: read(support, knowledge).premises});
	return builder.proofOf({goal, identity: support, justify});
}

/** The proofs of the answers that a mode has combined into one. */
function contributions(answer: Answer, knowledge: Knowledge): Proof[] {
	const proofs: Proof[] = [];
	for (let part: Answer | undefined = answer; part !== undefined; part = part.earlier)
		if (part.support) proofs.push(read(part.support, knowledge));
	return proofs.reverse();
}

function read({record, start, trail, base, caller}: Support, knowledge: Knowledge): Proof {
	const restore = rebind(trail, base);
	try {
		return new RecordReader(knowledge, record, start).children(caller)[0];
	} finally {
		restore();
	}
}
