import {effort} from '../terms/effort.js';
import {Stream, type Mode} from './stream.js';

/** Output that goes nowhere, until a subclass says where. */
export class OutputStream extends Stream {
	constructor(id: number, mode: Mode = 'append') {
		super(id, mode);
	}

	write(text: string): void {
		effort.spent += text.length >> 3;
		this.count(text);
	}

	flush(): void {}

	close(): void {}

	standIn(): OutputStream {
		return this.copyStateTo(new OutputStream(this.id, this.mode));
	}
}

/** `user_output` or `user_error`. */
export class ConsoleOutput extends OutputStream {
	constructor(
		id: number,
		private readonly send: (text: string) => void,
	) {
		super(id);
	}

	override write(text: string): void {
		super.write(text);
		if (text !== '') this.send(text);
	}
}

export class MemoryOutput extends OutputStream {
	text = '';

	override write(text: string): void {
		super.write(text);
		this.text += text;
	}
}
