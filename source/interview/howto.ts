/** Suggestions in the knowledge base's words, and as terms. */
import type {Given} from '../blackboard/replies.js';
import {sentence} from '../explain/layout.js';
import {Phraser} from '../explain/phraser.js';
import type {World} from '../reasoners/backward/world.js';
import type {Line} from '../syntax/lines.js';
import {dayNumberOf} from '../terms/calendar.js';
import {identical} from '../terms/compare.js';
import {isNegation} from '../terms/connectives.js';
import {copyTerm} from '../terms/copy.js';
import {list} from '../terms/lists.js';
import {struct, type Compound, type Term} from '../terms/term.js';
import {OTHER_TEXT} from './exploration/script.js';
import {Suggestions, type Requirement, type Room} from './exploration/suggestions.js';
import type {Subject} from './exploration/trial.js';
import {kindOf} from './kinds.js';

const MOST_SHOWN = 5;

/** Each suggestion is handed over as it is found, and what remains to be said comes last. They speak of `wanted`. */
export async function tellHowTo(
	world: World,
	subject: Subject,
	tell: (lines: Line[]) => void,
	signal?: AbortSignal,
	wanted: Term = subject.goal,
): Promise<void> {
	const phraser = new Phraser(world);
	const words = phraser.wording.howto;
	const say = (text: string): void => tell(sentence(text, world.host.width));
	const suggestions = new Suggestions(world, subject, () => signal);
	const isDenial = isNegation(wanted);
	const aim = {...phraser.claim(isDenial ? (wanted as Compound).arg(0) : wanted), isDenial};
	let shown = 0;
	for (let solution; (solution = await suggestions.next()); shown++) {
		if (shown === MOST_SHOWN) return say(words.more);
		const requirements = await suggestions.requirementsOf(solution);
		const [changed, added] = [true, false].map(isChange =>
			requirements.filter(({given}) => (given !== undefined) === isChange).map(each => conditionOf(each, phraser)),
		);
		say(requirements.length === 0 ? words.already(aim) : words.suggestion(aim, changed, added, shown === 0));
	}

	if (suggestions.isCutShort) say(shown === 0 ? words.noneFound : words.cutShort);
	else if (shown === 0) say(words.none(aim));
}

function conditionOf({reply, given, room}: Requirement, phraser: Phraser): string {
	const words = phraser.wording.howto;
	const {prompt} = reply.askable;
	const value = valueText(reply, room, phraser);
	const said =
		given === undefined ? '' : ` ${words.youSaid(given.isUnknown ? undefined : valueText(given, undefined, phraser))}`;
	const isOneValue = prompt.variable !== undefined && !prompt.takesSeveral && reply.values[0] !== OTHER_TEXT;
	const isOpen = room?.below === 'end' && room.above === 'end';
	const claim = phraser.claim(reply.subject);
	const isYes = prompt.variable === undefined && reply.values.length > 0;
	if (isYes && claim.isDescribed) return words.supposing(claim.text) + said;
	const described = isOneValue && !isOpen ? phraser.withReply(reply.subject, value) : undefined;
	if (described !== undefined) return words.supposing(described) + said;
	return words.replying(phraser.fill(reply.askable, reply.subject)!, value) + said;
}

function valueText({askable, subject, values}: Given, room: Room | undefined, phraser: Phraser): string {
	const {wording} = phraser;
	const words = wording.howto;
	const text = (value: Term): string => phraser.valueIn(subject, value);
	if (askable.prompt.variable === undefined) return wording.replies[values.length > 0 ? 'yes' : 'no'][0];
	if (values.length === 0) return wording.replies.none[0];
	if (values[0] === OTHER_TEXT) return words.somethingElse;
	if (room === undefined) return wording.and(values.map(text));
	const {below, above} = room;
	const isDate = dayNumberOf(values[0]) !== undefined;
	if (below === 'end') return above === 'end' ? words.anything : words.orLess(text(above), isDate);
	if (above === 'end') return words.orMore(text(below), isDate);
	return identical(below, above) ? text(below) : words.between(text(below), text(above));
}

/** Replies as a case file has them. */
export function answerTerms(replies: readonly Given[]): Term {
	return list(
		replies.map(({askable, subject, values}) =>
			struct('answer', copyTerm(subject), kindOf(askable.prompt).save(values)),
		),
	);
}
