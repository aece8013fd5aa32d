import {toJsonValue} from '../explain/json.js';
import {LANGUAGES} from '../knowledge/flags.js';
import type {Diagnostic} from '../syntax/diagnostic.js';
import {Operators} from '../syntax/operators.js';
import {PrologError} from '../terms/errors.js';
import {functor} from '../terms/term.js';
import type {Answer as EngineAnswer} from '../session/answer.js';
import {frontendFor} from './frontend.js';
import {nativeFor} from './predicates.js';
import {Turns} from './turns.js';
import {PorqueError, type Answer, type Predicate, type ProofNode, type Session, type SessionOptions} from './types.js';
import {termOf} from './values.js';
import {Halt, Interrupted, QueryError} from '../session/outcomes.js';
import {Session as Engine} from '../session/session.js';

/** Starts a session that knows nothing but the tables of its database. Sessions share nothing else. */
export async function createSession(options: SessionOptions = {}): Promise<Session> {
	const {record, sandbox, db, timeout, memory, language, onDiagnostic} = options;
	for (const [name, limit] of Object.entries({timeout, memory}))
		if (limit !== undefined && !(limit > 0)) throw new RangeError(`${name} must be a number above 0.`);
	if (language !== undefined && !LANGUAGES.has(language)) throw new RangeError("language must be 'en' or 'es'.");

	let heard: Diagnostic[] | undefined;
	const turns = new Turns();
	const frontend = frontendFor(options, diagnostic => {
		heard?.push(diagnostic);
		onDiagnostic?.(diagnostic);
	});
	const engine = new Engine(frontend, {access: sandbox ? 'none' : 'write', record, db, timeout, memory, language});

	async function load(work: (signal: AbortSignal) => Promise<void>, signal?: AbortSignal): Promise<void> {
		const turn = await turns.take(signal);
		const diagnostics: Diagnostic[] = (heard = []);
		turn.onEnd = () => (heard = undefined);
		try {
			await turn.do(() => work(turn.signal));
		} catch (error) {
			throw publicError(error, turn.signal);
		} finally {
			await turn.end();
		}

		const error = diagnostics.find(({severity}) => severity === 'error');
		if (error) throw new PorqueError(messageOf(error), {diagnostics});
	}

	await load(async signal => void (await engine.connect(signal))).catch(async (error: unknown) => {
		await engine.close();
		throw error;
	});

	return {
		consult: (file, {signal} = {}) => load(signal => engine.consult(file, signal), signal),
		consultText: (text, {name, signal} = {}) => load(signal => engine.consultText(text, name, signal), signal),

		async *query(text, {signal, values = {}} = {}) {
			const terms = new Map(Object.entries(values).map(([name, value]) => [name, termOf(value, engine.exactDecimals)]));
			const turn = await turns.take(signal);
			const query = engine.query(text, {signal: turn.signal, values: terms});
			turn.onEnd = () => query.close();
			try {
				for (let answer; (answer = await turn.do(() => query.next()));) yield publicAnswer(answer);
			} catch (error) {
				throw publicError(error, turn.signal);
			} finally {
				await turn.end();
			}
		},

		define(indicator, predicate) {
			const [, name, arity] = /^(.+)\/(\d{1,4})$/s.exec(indicator) ?? [];
			if (name === undefined || typeof predicate !== 'function')
				throw new TypeError("define takes a name with its arity, such as 'double/2', and a function.");
			try {
				engine.define(functor(name, Number(arity)), nativeFor(predicate as Predicate));
			} catch (error) {
				throw error instanceof PrologError
					? new PorqueError(`${indicator} is built in, and cannot be redefined.`)
					: error;
			}
		},

		async close() {
			await turns.close();
			await engine.close();
		},
	};
}

function publicAnswer(answer: EngineAnswer): Answer {
	let proof: readonly ProofNode[] | undefined;
	return {
		bindings: answer.values(),
		residual: answer.residualTexts(),
		certainty: answer.certainty,
		...(answer.unknown.length > 0 && {unknown: answer.unknownTexts()}),
		get proof() {
			return (proof ??= answer.proofData());
		},
	};
}

function publicError(error: unknown, signal: AbortSignal): unknown {
	if (error instanceof Interrupted) return signal.reason;
	if (error instanceof Halt)
		return new PorqueError(`The program called halt(${error.code}).`, {term: {functor: 'halt', args: [error.code]}});
	if (!(error instanceof QueryError)) return error;
	const {diagnostic, ball} = error;
	return new PorqueError(messageOf(diagnostic), {
		diagnostics: [diagnostic],
		term: ball === undefined ? undefined : toJsonValue(ball, new Operators()),
	});
}

function messageOf({message, place, hints = []}: Diagnostic): string {
	return [...(place ? [`${place.file}:${place.line}:${place.column}:`] : []), message, ...hints].join(' ');
}
