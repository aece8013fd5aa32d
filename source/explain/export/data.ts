/** Proofs and failures as plain data, for JSON and the API. They carry what the trees show. */
import type {Failure} from '../../blackboard/failure.js';
import type {Basis, Proof} from '../../blackboard/proof.js';
import type {Given} from '../../blackboard/replies.js';
import {labels} from '../../knowledge/labels.js';
import {toJsonValue, type JsonValue} from '../json.js';
import {FAILED} from '../outline.js';
import {sourceOf, type Phraser} from '../phraser.js';
import {reasonOf} from '../reason.js';
import {termText} from '../term-text.js';
import {Trees} from '../trees.js';
import {DOCUMENT_LINES, excerptOf, type Branch} from './report.js';

export type ProofNode = {
	goal: string;
	by: Basis;
	text?: string;
	source?: string;
	rule?: string;
	doc?: string;
	certainty?: number;
	outdated?: true;
	constraint?: string;
	reply?: JsonValue;
	reason?: Reason;
	premises: ProofNode[];
};

/** A line of the tree that `whynot` draws. */
export type Reason = {
	text: string;
	goal?: string;
	holds?: boolean;
	note?: string;
	reply?: JsonValue;
	children: Reason[];
};

/** Each reason takes a search, so a proof has only so many lines of them. A search counts as some lines at least. */
export const REASON_LINES = 20_000;
const LINES_A_SEARCH = 10;
const LINES_A_VAIN_SEARCH = 100;

/** A proof may be any depth, so this does not recurse. */
export function toProofNodes(proofs: readonly Proof[], phraser: Phraser): ProofNode[] {
	const reasons = new Reasons(phraser);
	const roots: ProofNode[] = [];
	const pending: [readonly Proof[], ProofNode[]][] = [[proofs, roots]];
	// Level by level, so that the reasons nearest the top are the ones that find room.
	for (const [premises, nodes] of pending) {
		for (const proof of premises) {
			const node = {...factsOf(proof, phraser), ...reasons.of(proof), premises: []};
			nodes.push(node);
			pending.push([proof.premises, node.premises]);
		}
	}

	return roots;
}

function factsOf(proof: Proof, phraser: Phraser): Omit<ProofNode, 'premises'> {
	const {goal, asCalled, by, clause, certainty, constraint, inference, reply} = proof;
	const {operators, knowledge} = phraser.world;
	const {name: rule = inference?.name, doc} = (clause && labels.get(clause)) ?? {};
	const source = clause && sourceOf(clause);
	const mayBeDescribed = knowledge.declarations.descriptions.size > 0 && inference === undefined;
	const claim = mayBeDescribed ? phraser.claim(asCalled ?? goal) : undefined;
	return {
		goal: termText(goal, {operators}),
		by,
		...(claim?.isDescribed && {text: claim.text}),
		...(source && {source}),
		...(rule && {rule}),
		...(doc && {doc}),
		...(certainty && {certainty: certainty.value}),
		...(constraint && {constraint: termText(constraint, {operators, spacing: 'generous'})}),
		...(reply && {reply: replyData(reply, phraser)}),
		...(proof.isOutdated && {outdated: true}),
	};
}

class Reasons {
	private readonly trees: Trees;
	private room = REASON_LINES;

	constructor(private readonly phraser: Phraser) {
		this.trees = new Trees(phraser);
	}

	of(proof: Proof): Pick<ProofNode, 'text' | 'reply' | 'reason'> | undefined {
		if (proof.failed === undefined || this.room <= 0) return undefined;
		const {phraser} = this;
		const failure = reasonOf(proof, phraser.world);
		if (failure === undefined) {
			this.room -= LINES_A_VAIN_SEARCH;
			return undefined;
		}

		const {roots, all} = excerptOf(
			{roots: [this.trees.failures.failure(failure)], words: phraser.wording.report},
			DOCUMENT_LINES,
		);
		this.room -= Math.max(all.length, LINES_A_SEARCH);
		return {...(proof.by === 'negation' && deniedReply(failure, phraser)), reason: toReason(roots[0], phraser)};
	}
}

/** What is not known is not said to be false. */
function deniedReply({goal, reply}: Failure, phraser: Phraser): Pick<ProofNode, 'text' | 'reply'> | undefined {
	if (reply === undefined) return undefined;
	const claim = phraser.claim(goal);
	const isDoubt = reply.isUnknown && claim.isDescribed;
	return {...(isDoubt && {text: phraser.wording.notKnown(claim)}), reply: replyData(reply, phraser)};
}

export function toReason({line, children}: Branch, phraser: Phraser): Reason {
	const {text, goal, mark, note, reply} = line;
	return {
		text: text.text,
		...(goal !== undefined && {goal: termText(goal, {operators: phraser.world.operators})}),
		...(mark && {holds: mark !== FAILED}),
		...(note && {note: note.text}),
		...(reply && {reply: replyData(reply, phraser)}),
		children: children.map(child => toReason(child, phraser)),
	};
}

/** The same in every language. */
export function replyData({askable: {prompt}, values, isUnknown}: Given, {world}: Phraser): JsonValue {
	if (isUnknown) return 'unknown';
	if (prompt.variable === undefined) return values.length > 0 ? 'yes' : 'no';
	const data = values.map(value => toJsonValue(value, world.operators));
	return prompt.kind === 'any_of' || data.length !== 1 ? data : data[0];
}
