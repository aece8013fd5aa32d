/** How much of each directive is recorded. A file of thousands must not pay for proofs that nobody will see. */
import type {Knowledge} from '../../knowledge/knowledge.js';
import type {Request} from '../query.js';

type Recording = Pick<Request, 'isRecorded' | 'skipsNotes'>;

export const UNRECORDED: Recording = {isRecorded: false};
export const IN_FULL: Recording = {isRecorded: true};
const WITHOUT_NOTES: Recording = {isRecorded: true, skipsNotes: true};

/** The directives of one file that are recorded in any case, and how many of those may use the program. */
const MOST_DIRECTIVES = 1000;
const MOST_REASONING = 5;
const EXPLANATION = /\b(how|why|whynot|blackboard|browse|save_proof)\s*[.,;()]/;

export class DirectiveRecording {
	private directives = 0;
	private reasoning = 0;
	private unsearched: string[] = [];
	private mayExplain = false;

	noteText(text: string): void {
		this.unsearched.push(text);
	}

	/** A directive has gone on the blackboard. */
	noteReasoning(): void {
		this.reasoning++;
	}

	/** Past the limits, directives are recorded only for a program that may ask for an explanation, or ask a question. */
	next({timeline}: Knowledge): Recording {
		if (++this.directives <= MOST_DIRECTIVES && this.reasoning < MOST_REASONING) return IN_FULL;
		this.mayExplain ||= this.unsearched.some(text => EXPLANATION.test(text));
		this.unsearched = [];
		if (this.mayExplain) return IN_FULL;
		return timeline.expectsQuestions ? WITHOUT_NOTES : UNRECORDED;
	}
}
