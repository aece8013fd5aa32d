import type {Check} from '../../check/check.js';
import {describeError} from '../../explain/errors.js';
import {Phraser} from '../../explain/phraser.js';
import type {Module} from '../../knowledge/module.js';
import {library, useLibrary} from '../../library/library.js';
import {pathOf as absolutePath} from '../../platform/paths.js';
import type {World} from '../../reasoners/backward/world.js';
import {isCsvFile} from '../../storage/csv/sheet.js';
import {adoptNotation} from '../../syntax/notations.js';
import {existenceError, permissionError, PrologError} from '../../terms/errors.js';
import {atom, functor, hasFunctor, struct, type Term} from '../../terms/term.js';
import {QueryError} from '../outcomes.js';
import {Consultation, type Surroundings} from './consultation.js';
import {Definitions} from './definitions.js';
import {LoadableFiles, notLoadable} from './loadable-files.js';
import {findSource, modifiedAt, namesFor, pathOf, readSource, sourceFile, type SourceFile} from './source-files.js';

const USER = atom('user');
const LIBRARY = functor('library', 1);

type Loaded = {
	readonly file: SourceFile;
	/** The module that it was loaded from. */
	readonly into: Module;
	/** A CSV file has neither. */
	readonly definitions?: Definitions;
	readonly consultation?: Consultation;
	/** When it and the files that it includes last changed. */
	readonly stamps: Map<SourceFile, number | undefined>;
	/** Whether the user has been told that it has changed since. */
	isNoted?: boolean;
};

/** Keeps track of the files that a session has consulted. */
export class Loader {
	/** The check in progress. */
	check: Check | undefined;

	private readonly loadable = new LoadableFiles();
	private readonly loaded = new Map<string, Loaded>();
	/** The files being read, the innermost last. */
	private readonly reading: SourceFile[] = [];
	private readonly phraser: Phraser;

	constructor(
		private readonly world: World,
		private readonly openQuery: Surroundings['openQuery'],
		private readonly readLine: () => Promise<string | null>,
	) {
		this.phraser = new Phraser(world);
	}

	/** For a file that the user named outside any query, where there is nothing to catch an error. */
	async consult(file: Term, signal?: AbortSignal): Promise<void> {
		try {
			if (file !== USER) this.loadable.allow(findSource(file).name);
			this.importAll(await this.load(file, this.world.knowledge.user, false, signal));
		} catch (error) {
			if (!(error instanceof PrologError)) throw error;
			this.world.host.report(describeError(error.ball, undefined, this.phraser));
		}
	}

	/** Text is added to what there is, whatever its name. */
	async consultText(text: string, name: string, signal?: AbortSignal): Promise<void> {
		const {user} = this.world.knowledge;
		const consultation = new Consultation(this.surroundings(signal), new Definitions(this.phraser), user);
		const unmarked = text.replace(/^\uFEFF/, '');
		await consultation.run(unmarked.replaceAll(/\r\n?/g, '\n').normalize(), name);
		this.importAll(consultation.declared);
	}

	/** Gives the module that the file declares, if it does. */
	async load(specification: Term, into: Module, once: boolean, signal?: AbortSignal): Promise<Module | undefined> {
		if (hasFunctor(specification, LIBRARY)) {
			const name = pathOf(specification.arg(0));
			if (!library.hasModule(name)) throw existenceError('library', specification.arg(0));
			useLibrary(name, this.world.knowledge);
			adoptNotation(name, this.world.operators);
		} else if (specification === USER) {
			await this.consultText(await this.typedClauses(), 'user', signal);
		} else {
			const file = this.find(specification);
			if (!this.isBeingRead(file) && !(once && this.loaded.has(file.key))) await this.read(file, into, signal);
			return this.loaded.get(file.key)?.consultation?.declared;
		}

		return undefined;
	}

	async make(signal?: AbortSignal): Promise<void> {
		for (const loaded of [...this.loaded.values()])
			if (changedPart(loaded)) await this.read(loaded.file, loaded.into, signal);
	}

	/** Says which files `make` would reload. A file is named once, until it is loaded again. */
	noteChanges(): void {
		for (const loaded of this.loaded.values()) {
			const part = loaded.isNoted ? undefined : changedPart(loaded);
			if (part === undefined) continue;
			loaded.isNoted = true;
			this.world.host.report({severity: 'note', message: this.phraser.wording.fileChanged(part.name)});
		}
	}

	/** Lets the sandbox read a file that the user has named, and that a built-in will load. */
	allow(name: string): void {
		this.loadable.allow(absolutePath(name));
	}

	/** For the built-ins that read a file themselves, such as `load_csv/2`. */
	checkLoadable(name: string): void {
		if (this.world.access === 'none' && !this.loadable.admit(absolutePath(name), this.reading.at(-1)))
			throw notLoadable(name);
	}

	private find(specification: Term): SourceFile {
		const from = this.reading.at(-1);
		if (this.world.access !== 'none') return findSource(specification, from);
		const name = namesFor(specification, from).find(name => this.loadable.admit(name, from));
		if (name === undefined) throw notLoadable(pathOf(specification));
		return sourceFile(name);
	}

	private importAll(from: Module | undefined): void {
		const {knowledge} = this.world;
		for (const name of from?.exports ?? []) knowledge.import(knowledge.user, name, from!, name);
	}

	/** For `[user].`: lines up to the end of input, or up to `end_of_file.` */
	private async typedClauses(): Promise<string> {
		let text = '';
		for (let line; (line = await this.readLine()) !== null && line.trim() !== 'end_of_file.';) text += `${line}\n`;
		return text;
	}

	private async read(file: SourceFile, into: Module, signal?: AbortSignal): Promise<void> {
		if (this.world.knowledge.isSupposing)
			throw permissionError('load', 'file', atom(file.name), 'a file cannot be loaded under assumptions');
		const stamps = new Map([[file, modifiedAt(file)]]);
		if (isCsvFile(file.name)) {
			await this.readRows(file, into, signal);
			this.loaded.set(file.key, {file, into, stamps});
			return;
		}

		const text = readSource(file, this.world);
		const definitions = new Definitions(this.phraser);
		const consultation = new Consultation(this.surroundings(signal, stamps), definitions, into);
		this.loaded.get(file.key)?.definitions?.withdraw();
		this.loaded.set(file.key, {file, into, definitions, consultation, stamps});
		await this.within(file, async () => consultation.run(text, file.name));
	}

	/** As a query, because the constraints must be proved to hold. */
	private async readRows({key, name}: SourceFile, module: Module, signal?: AbortSignal): Promise<void> {
		const term = struct('$consult_csv', atom(name), atom(this.loaded.get(key)?.file.name ?? name));
		const source = {place: {file: name, line: 1, column: 1}, variables: new Map()};
		const query = this.openQuery({...source, term, module, isRecorded: false, isDirective: true}, signal);
		try {
			await query.next();
		} catch (error) {
			if (!(error instanceof QueryError)) throw error;
			if (error.ball !== undefined) throw new PrologError(error.ball);
			this.world.host.report(error.diagnostic);
		} finally {
			query.close();
		}
	}

	private surroundings(signal?: AbortSignal, stamps?: Loaded['stamps']): Surroundings {
		return {
			phraser: this.phraser,
			signal,
			check: this.check,
			openQuery: this.openQuery,
			include: async (specification, read) => {
				const file = this.find(specification);
				if (this.isBeingRead(file)) throw permissionError('include', 'file', specification, 'it includes itself');
				stamps?.set(file, modifiedAt(file));
				await this.within(file, async () => read(readSource(file, this.world), file.name));
			},
		};
	}

	private isBeingRead({key}: SourceFile): boolean {
		return this.reading.some(file => file.key === key);
	}

	private async within(file: SourceFile, read: () => Promise<void>): Promise<void> {
		this.reading.push(file);
		try {
			await read();
		} finally {
			this.reading.splice(this.reading.indexOf(file), 1);
		}
	}
}

/** The file, or one that it includes, if that has changed on disk and the file is still there to reload. */
function changedPart({file, stamps}: Loaded): SourceFile | undefined {
	const changed = [...stamps].find(([part, stamp]) => modifiedAt(part) !== stamp);
	return changed && modifiedAt(file) !== undefined ? changed[0] : undefined;
}
