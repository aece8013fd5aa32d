import {closeSync, openForWriting, readFileSync, statSync, writeSync} from '../platform/files.js';
import {devNull, pathOf} from '../platform/paths.js';
import {writeAtomically} from '../platform/write-atomically.js';
import {effort} from '../terms/effort.js';
import {existenceError, isoError, permissionError, PrologError, resourceError} from '../terms/errors.js';
import {atom, struct, type Term} from '../terms/term.js';
import {atomicText} from '../terms/text.js';
import {UTF8, type Encoding} from '../syntax/charsets.js';
import {decodeSource} from '../syntax/decode.js';
import {checkEncodable, decodeExactly} from './encodings.js';
import {InputStream} from './input.js';
import {OutputStream} from './output.js';
import type {Mode, Position} from './stream.js';

const CAUSES: Readonly<Record<string, string>> = {
	ENOENT: 'No such file or folder',
	ENOTDIR: 'Part of the path is not a folder',
	EISDIR: 'It is a folder',
	EACCES: 'Permission denied',
	EPERM: 'Permission denied',
	EROFS: 'The file system is read-only',
	ENAMETOOLONG: 'The name is too long',
	ELOOP: 'Symbolic links form a loop',
	ENOSPC: 'The disk is full',
	EDQUOT: 'The disk quota is used up',
	EMFILE: 'Too many files are open',
	ENFILE: 'Too many files are open',
	ERR_INVALID_ARG_VALUE: 'The name holds a null character',
};

function causeOf({code = '', message}: NodeJS.ErrnoException): string {
	return CAUSES[code] ?? message;
}

/** The standard's error for the operating system's refusal to do `action` to a `kind` of thing. */
export function fileError(error: unknown, action: string, kind: string, culprit: Term): PrologError {
	const refusal = error as NodeJS.ErrnoException;
	const cause = causeOf(refusal);
	if (refusal.code === 'ENOENT' || refusal.code === 'ENOTDIR') return existenceError(kind, culprit, cause);
	if (refusal.code === 'EMFILE' || refusal.code === 'ENFILE') return resourceError('max_files', cause);
	return permissionError(action, kind, culprit, cause);
}

/** A file is read whole when it is opened, and must fit in a string. */
const LARGEST_FILE = 500_000_000;

export class FileInput extends InputStream {
	private readonly bytes: Buffer;

	/** Without an `encoding` it reads whatever people save, as `consult` does. */
	constructor(
		id: number,
		name: string,
		encoding: Encoding | undefined,
		private readonly fallback?: Encoding,
	) {
		super(id, '');
		this.file = name;
		this.bytes = readWhole(name);
		this.setEncoding(encoding);
	}

	/** Reading goes on at the same place in the same line, whose offset changes if line ends were being tidied. */
	override setEncoding(encoding: Encoding | undefined): void {
		const {bytes, fallback} = this;
		const text = encoding ? decodeExactly(bytes, encoding, this.file!) : decodeSource(bytes, fallback);
		const lines = this.text.slice(0, this.offset).split('\n');
		const start = lines.slice(1).reduce(offset => text.indexOf('\n', offset) + 1 || offset, 0);
		super.setEncoding(encoding);
		this.text = text;
		this.offset = start + lines.at(-1)!.length;
		effort.spent += bytes.length >> 3;
	}
}

export function readWhole(name: string): Buffer {
	const path = pathOf(name);
	const status = opening(atom(name), () => statSync(path));
	// A device or a pipe might never end, and nothing could interrupt the wait.
	if (!status.isFile() && path !== devNull) {
		const cause = status.isDirectory() ? CAUSES.EISDIR : 'It is not an ordinary file';
		throw permissionError('open', 'source_sink', atom(name), cause);
	}

	if (status.size > LARGEST_FILE) throw resourceError('memory', `${name} is too large to read`);
	return opening(atom(name), () => readFileSync(path));
}

/** Writes the whole of a file, named by the argument of a predicate such as `save_case/1`. */
export function saveText(file: Term, text: string): void {
	const path = pathOf(atomicText(file, 'atom'));
	opening(file, () => writeAtomically(path, text));
}

function opening<Result>(file: Term, act: () => Result): Result {
	try {
		return act();
	} catch (error) {
		throw fileError(error, 'open', 'source_sink', file);
	}
}

/** Output that did not reach its file. */
export class WriteError extends PrologError {
	constructor(
		stream: Term,
		readonly detail: string,
	) {
		super(isoError(struct('io_error', atom('write'), stream), detail).ball);
	}
}

const BUFFER_SIZE = 16_384;

export class FileOutput extends OutputStream {
	private readonly descriptor: number;
	private pending = '';
	/** Until the first seek, writes name no offset, which suits devices too. */
	private sought = false;

	constructor(id: number, name: string, mode: Exclude<Mode, 'read'>, encoding: Encoding | undefined) {
		super(id, mode);
		this.file = name;
		this.encoding = encoding;
		this.reposition = mode !== 'append';
		this.descriptor = opening(atom(name), () => openForWriting(pathOf(name), mode));
	}

	override get position(): Position {
		return {...super.position, offset: this.offset + this.pendingBytes().length};
	}

	override seek(position: Position): void {
		this.flush();
		super.seek(position);
		this.sought = true;
	}

	override setEncoding(encoding: Encoding | undefined): void {
		this.flush();
		super.setEncoding(encoding);
	}

	override write(text: string): void {
		if (this.encoding) checkEncodable(text, this.encoding);
		super.write(text);
		this.pending += text;
		if (this.pending.length >= BUFFER_SIZE) this.flush();
	}

	override flush(): void {
		const bytes = this.pendingBytes();
		this.pending = '';
		this.writing(() => {
			for (let done = 0; done < bytes.length;) {
				const written = writeSync(this.descriptor, bytes, done, bytes.length - done, this.sought ? this.offset : null);
				done += written;
				this.offset += written;
			}
		});
	}

	override close(): void {
		try {
			this.flush();
		} finally {
			this.writing(() => closeSync(this.descriptor));
		}
	}

	private pendingBytes(): Buffer {
		return (this.encoding ?? UTF8).encode(this.pending);
	}

	private writing(act: () => void): void {
		try {
			act();
		} catch (error) {
			const detail = `${causeOf(error as NodeJS.ErrnoException)}, so ${this.file} is incomplete`;
			const failure: PrologError = new WriteError(this.term, detail);
			throw failure;
		}
	}
}
