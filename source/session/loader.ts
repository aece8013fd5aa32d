import {describeError} from '../explain/errors.js';
import {Phraser} from '../explain/phraser.js';
import type {Module} from '../knowledge/module.js';
import type {World} from '../reasoners/backward/world.js';
import {PrologError} from '../terms/errors.js';
import {atom, functor, hasFunctor, type Term} from '../terms/term.js';
import {Consultation, type OpenQuery} from './consultation.js';
import {Definitions} from './definitions.js';
import {findSource, modifiedAt, readSource, type SourceFile} from './source-files.js';

const USER = atom('user');
const LIBRARY = functor('library', 1);

type Loaded = {
	readonly file: SourceFile;
	readonly module: Module;
	readonly definitions: Definitions;
	readonly modified?: number;
};

/** Keeps track of the files that a session has consulted. */
export class Loader {
	private readonly loaded = new Map<string, Loaded>();
	/** The files being read, the innermost last. */
	private readonly reading: SourceFile[] = [];
	private readonly phraser: Phraser;

	constructor(
		private readonly world: World,
		private readonly openQuery: OpenQuery,
		private readonly readLine: () => Promise<string | null>,
	) {
		this.phraser = new Phraser(world);
	}

	/** For a file that the user named outside any query, where there is nothing to catch an error. */
	async consult(file: Term, signal?: AbortSignal): Promise<void> {
		try {
			await this.load(file, this.world.knowledge.user, false, signal);
		} catch (error) {
			if (!(error instanceof PrologError)) throw error;
			this.world.host.report(describeError(error.ball, undefined, this.phraser));
		}
	}

	/** Text is added to what there is, whatever its name. */
	async consultText(text: string, name: string, signal?: AbortSignal): Promise<void> {
		const consultation = new Consultation(
			this.phraser,
			new Definitions(this.phraser),
			this.world.knowledge.user,
			this.openQuery,
			signal,
		);
		await consultation.read(
			text
				.replace(/^\uFEFF/, '')
				.replaceAll(/\r\n?/g, '\n')
				.normalize(),
			name,
		);
	}

	async load(specification: Term, module: Module, once: boolean, signal?: AbortSignal): Promise<void> {
		// The library loads itself on first use.
		if (hasFunctor(specification, LIBRARY)) return;
		if (specification === USER) return this.consultText(await this.typedClauses(), 'user', signal);
		const file = findSource(specification, this.reading.at(-1));
		const isBeingRead = this.reading.some(({key}) => key === file.key);
		if (!isBeingRead && !(once && this.loaded.has(file.key))) await this.read(file, module, signal);
	}

	async make(signal?: AbortSignal): Promise<void> {
		for (const {file, module, modified} of [...this.loaded.values()]) {
			const now = modifiedAt(file);
			if (now !== undefined && now !== modified) await this.read(file, module, signal);
		}
	}

	/** For `[user].`: lines up to the end of input, or up to `end_of_file.` */
	private async typedClauses(): Promise<string> {
		let text = '';
		for (
			let line = await this.readLine();
			line !== null && line.trim() !== 'end_of_file.';
			line = await this.readLine()
		)
			text += `${line}\n`;
		return text;
	}

	private async read(file: SourceFile, module: Module, signal?: AbortSignal): Promise<void> {
		const modified = modifiedAt(file);
		const text = readSource(file);
		const definitions = new Definitions(this.phraser);
		this.loaded.get(file.key)?.definitions.withdraw();
		this.loaded.set(file.key, {file, module, definitions, modified});
		this.reading.push(file);
		try {
			await new Consultation(this.phraser, definitions, module, this.openQuery, signal).read(text, file.name);
		} finally {
			this.reading.splice(this.reading.indexOf(file), 1);
		}
	}
}
