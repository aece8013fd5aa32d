import {domainError, permissionError} from '../terms/errors.js';
import {FALSE, TRUE} from '../terms/names.js';
import {atom, Atom, struct, type Term} from '../terms/term.js';

type Definition = {
	readonly initial: string | number;
	/** The values that it may be set to. A flag without any is read-only. */
	readonly accepts?: readonly string[] | 'count';
};

export type Language = 'en' | 'es';

/** The languages of explanations, by each of their names. */
export const LANGUAGES: ReadonlyMap<string, Language> = new Map([
	['en', 'en'],
	['english', 'en'],
	['es', 'es'],
	['spanish', 'es'],
]);

const BOOLEAN = ['true', 'false'];
const QUOTES = ['codes', 'chars', 'atom', 'string'];

const DEFINITIONS = new Map<string, Definition>([
	['bounded', {initial: 'false'}],
	['max_integer', {initial: Number.MAX_SAFE_INTEGER}],
	['min_integer', {initial: Number.MIN_SAFE_INTEGER}],
	['integer_rounding_function', {initial: 'toward_zero'}],
	['max_arity', {initial: 'unbounded'}],
	['dialect', {initial: 'porque'}],
	['char_conversion', {initial: 'off', accepts: ['on', 'off', ...BOOLEAN]}],
	['debug', {initial: 'off', accepts: ['on', 'off', ...BOOLEAN]}],
	['unknown', {initial: 'error', accepts: ['error', 'fail', 'warning']}],
	['double_quotes', {initial: 'string', accepts: QUOTES}],
	['back_quotes', {initial: 'codes', accepts: QUOTES}],
	['iso', {initial: 'false', accepts: BOOLEAN}],
	['exact_decimals', {initial: 'false', accepts: BOOLEAN}],
	['occurs_check', {initial: 'false', accepts: [...BOOLEAN, 'error']}],
	['language', {initial: 'en', accepts: [...LANGUAGES.keys()]}],
	['firing_limit', {initial: 500_000, accepts: 'count'}],
	['round_limit', {initial: 1_000_000, accepts: 'count'}],
	['fixpoint_limit', {initial: 5000, accepts: 'count'}],
	['proof_steps', {initial: 250_000, accepts: 'count'}],
]);

/** The Prolog flags of one session. */
export class Flags {
	/** Read often enough to be worth a field. */
	iso = false;
	/** Advances whenever a flag changes. */
	version = 0;
	/** Whether `occurs_check` is `true` or `error`. */
	checksOccurs = false;

	private values = new Map<string, Term>(
		[...DEFINITIONS].map(([name, {initial}]) => [name, typeof initial === 'string' ? atom(initial) : initial]),
	);

	get(name: string): Term | undefined {
		return this.values.get(name);
	}

	/** The name of a flag's value, for the flags whose values are atoms. */
	word(name: string): string {
		return (this.values.get(name) as Atom).name;
	}

	get language(): Language {
		return this.word('language') as Language;
	}

	entries(): [string, Term][] {
		return [...this.values];
	}

	/** An unknown name makes a new flag, except under `iso`. */
	set(name: string, value: Term): void {
		const definition = DEFINITIONS.get(name);
		if (this.iso && !this.values.has(name)) throw domainError('prolog_flag', atom(name));
		if (definition !== undefined) check(name, definition, value);
		if (this.values.get(name) !== value) this.version++;
		this.values.set(name, name === 'language' ? atom(LANGUAGES.get((value as Atom).name)!) : value);
		if (name === 'occurs_check') this.checksOccurs = value !== FALSE;
		if (name === 'iso') this.setIso(value === TRUE);
	}

	clone(): Flags {
		const clone = new Flags();
		clone.iso = this.iso;
		clone.version = this.version;
		clone.checksOccurs = this.checksOccurs;
		clone.values = new Map(this.values);
		return clone;
	}

	/** The standard has no strings, so double quotes change their meaning with the mode unless a program chose another. */
	private setIso(iso: boolean): void {
		const usualQuotes = (): Atom => atom(this.iso ? 'codes' : 'string');
		const follows = this.get('double_quotes') === usualQuotes();
		this.iso = iso;
		if (follows) this.values.set('double_quotes', usualQuotes());
	}
}

function check(name: string, {accepts}: Definition, value: Term): void {
	if (accepts === undefined) throw permissionError('modify', 'flag', atom(name));
	const fits =
		accepts === 'count'
			? typeof value === 'number' && value >= 0
			: value instanceof Atom && accepts.includes(value.name);
	if (!fits) throw domainError('flag_value', struct('+', atom(name), value));
}
