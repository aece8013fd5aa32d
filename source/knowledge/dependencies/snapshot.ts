import type {Knowledge} from '../knowledge.js';
import type {Predicate} from '../module.js';

/** The versions of some predicates at one time, by which a cache tells whether it still holds. */
export class Snapshot {
	private readonly versions: ReadonlyMap<Predicate, number>;
	private readonly epoch: number;
	private checkedAt: number;

	constructor(
		predicates: Iterable<Predicate>,
		private readonly knowledge: Knowledge,
	) {
		this.versions = new Map([...predicates].map(predicate => [predicate, predicate.version]));
		this.epoch = knowledge.epoch;
		this.checkedAt = knowledge.changes;
	}

	/** Whether none of its predicates has changed. */
	get isUnchanged(): boolean {
		if (this.checkedAt === this.knowledge.changes) return true;
		for (const [predicate, version] of this.versions) if (predicate.version !== version) return false;
		this.checkedAt = this.knowledge.changes;
		return true;
	}

	/** Whether, besides, no name can have come to mean another predicate. */
	get isCurrent(): boolean {
		return this.epoch === this.knowledge.epoch && this.isUnchanged;
	}

	isSameAs({versions}: Snapshot): boolean {
		return (
			this.versions.size === versions.size &&
			[...this.versions].every(([predicate, version]) => versions.get(predicate) === version)
		);
	}
}
