import type {Failure, Obstacle} from '../../blackboard/failure.js';
import type {Recall} from '../../blackboard/readings.js';
import type {Term} from '../../terms/term.js';

/** Told of each question, wait or lasting effect that a run refuses. The goal that needed it then fails. */
type Obstruct = (obstacle: Obstacle, goal?: Term) => void;

/** What a run is for. One that is not live may miss answers, so it keeps tables of its own, under its mode. */
export type Mode =
	/** The user's own run. While forward rules are being matched, it may have to put questions off. */
	| {readonly kind: 'live'; readonly postpone?: () => void}
	/** A search on the side, which leaves no trace. */
	| {readonly kind: 'dry'; readonly obstruct?: Obstruct}
	/** A dry run that collects the reasons why goals fail. */
	| {
			readonly kind: 'whynot';
			readonly obstruct: Obstruct;
			readonly currentFailure: () => Failure | undefined;
			readonly recall: Recall;
	  };

export const LIVE: Mode = {kind: 'live'};
