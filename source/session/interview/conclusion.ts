/** How an interview ended, in sentences, with its reasons and its report. */
import type {Diagnosis} from '../../blackboard/failure.js';
import type {Given} from '../../blackboard/replies.js';
import type {Run} from '../../blackboard/run.js';
import {figure} from '../../explain/certainty.js';
import {unknownNote} from '../../explain/export/outcome.js';
import {failureReport, reportOf, type Report} from '../../explain/export/report.js';
import {withoutHidden} from '../../explain/hidden.js';
import {how} from '../../explain/how.js';
import {layOut} from '../../explain/layout.js';
import {obstaclesIn} from '../../explain/obstacles.js';
import {PAGE} from '../../explain/outline.js';
import type {Phraser} from '../../explain/phraser.js';
import {Steps} from '../../explain/steps.js';
import {whynot} from '../../explain/whynot.js';
import type {InterviewDeclaration} from '../../knowledge/declarations.js';
import {span, type Line} from '../../syntax/lines.js';
import {conjuncts} from '../../terms/connectives.js';
import type {Term} from '../../terms/term.js';
import {variantKey} from '../../terms/variants.js';
import type {Answer} from '../answer.js';

export type Conclusion = {
	readonly run: Run;
	/** The instances of the interview's goal that hold. There are none if nothing was concluded. */
	readonly goals: readonly Term[];
	/** What is said at the end, with the note on unknown replies. */
	lines(): Line[];
	how(): Line[];
	report(): Report;
};

const MOST_OBSTACLES = 8;

export class Concluded implements Conclusion {
	readonly goals: readonly Term[];
	private readonly answers: readonly Answer[];
	private readonly unknown: readonly Given[];

	constructor(
		private readonly phraser: Phraser,
		private readonly declaration: InterviewDeclaration,
		readonly run: Run,
		answers: readonly Answer[],
		private readonly hasMore: boolean,
	) {
		const ranked = answers.toSorted((left, right) => right.certainty - left.certainty);
		const keys = ranked.map(answer => variantKey(goalOf(answer)));
		this.answers = ranked.filter((_, index) => keys.indexOf(keys[index]) === index);
		this.goals = this.answers.map(goalOf);
		this.unknown = [...new Set([...answers.flatMap(({unknown}) => unknown), ...run.unknown])];
	}

	lines(): Line[] {
		const {width} = this.phraser.world.host;
		const rows = this.sentences().map(text => ({margin: [], indent: '', text: span(text, 'heading')}));
		return [...layOut(rows, width), ...noteLines(this.unknown, this.phraser)];
	}

	how(): Line[] {
		return how(this.steps(), PAGE, this.phraser);
	}

	report(): Report {
		const {phraser, declaration, run, unknown} = this;
		const outcome = {bindings: new Map(), residual: [], isConstrained: false, certainty: 1, unknown};
		const report = reportOf(declaration.goal, outcome, this.steps(), [...run.consulted], phraser);
		return {...report, question: declaration.title, conclusions: this.sentences()};
	}

	private steps(): Steps {
		return new Steps(this.answers.flatMap(answer => withoutHidden(answer.proof(), this.phraser.world)));
	}

	private sentences(): string[] {
		const {phraser} = this;
		const words = phraser.wording.interview;
		const sentences = this.answers.flatMap(answer => {
			const doubt = answer.certainty < 1 ? ` ${words.certainty(figure(answer.certainty))}` : '';
			const claims = conjuncts(goalOf(answer)).map(goal => phraser.claim(goal));
			const described = claims.filter(({isDescribed}) => isDescribed).map(({text}) => text);
			const texts = described.length > 0 ? described : [words.concluded(claims.map(({text}) => text).join('; '))];
			return texts.map(text => asSentence(text + doubt));
		});
		return [...new Set(sentences), ...(this.hasMore ? [words.moreConclusions] : [])];
	}
}

export class Unconcluded implements Conclusion {
	readonly goals = [];

	constructor(
		private readonly phraser: Phraser,
		private readonly declaration: InterviewDeclaration,
		readonly run: Run,
		private readonly diagnosis: Diagnosis,
	) {}

	lines(): Line[] {
		const {phraser} = this;
		const {width} = phraser.world.host;
		const rows = this.obstacles().map(text => ({margin: [span('  - ')], indent: '    ', text: span(text)}));
		return [
			...layOut([{margin: [], indent: '', text: span(phraser.wording.interview.noConclusion, 'heading')}], width),
			...(rows.length > 0 ? layOut(rows, width) : this.how()),
			...noteLines(this.run.unknown, phraser),
		];
	}

	how(): Line[] {
		return whynot(this.declaration.goal, this.diagnosis, this.phraser);
	}

	report(): Report {
		const {phraser, declaration, run} = this;
		return {
			...failureReport(declaration.goal, this.diagnosis, [...run.consulted], phraser),
			question: declaration.title,
			conclusions: [phraser.wording.interview.noConclusion, ...this.obstacles()],
			unknownNote: unknownNote(run.unknown, phraser),
		};
	}

	private obstacles(): string[] {
		const {diagnosis, phraser} = this;
		const all = diagnosis.verdict === 'fails' ? obstaclesIn(diagnosis.failure, phraser).map(asSentence) : [];
		const others = all.length - MOST_OBSTACLES;
		return others > 1 ? [...all.slice(0, MOST_OBSTACLES), phraser.wording.interview.moreObstacles(others)] : all;
	}
}

function goalOf({bindings}: Answer): Term {
	return bindings.get('goal')!;
}

function asSentence(text: string): string {
	return text.charAt(0).toUpperCase() + text.slice(1) + (/[.!?]$/.test(text) ? '' : '.');
}

function noteLines(unknown: readonly Given[], phraser: Phraser): Line[] {
	const note = unknownNote(unknown, phraser);
	return note ? layOut([{margin: [], indent: '', text: span(note, 'pending')}], phraser.world.host.width) : [];
}
