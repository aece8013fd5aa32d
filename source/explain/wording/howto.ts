/** The sentences of `howto`, and of outcomes that rest on unknown replies. */
import type {Claim} from './grammar.js';

/** What the user wants to hold or, with `isDenial`, to fail. */
type Aim = Claim & {readonly isDenial: boolean};

const capital = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
const listed = (locale: string, parts: readonly string[]): string => new Intl.ListFormat(locale).format(parts);

/** Only a sentence about "you" is put in the conditional, since its verb is then known to come second. */
function wouldBe({text, isDescribed, isDenial}: Aim): string {
	const would = isDenial ? 'would not' : 'would';
	const [, verb, rest] = /^you (\S+)(.*)$/is.exec(isDescribed ? text : '') ?? [];
	if (verb === 'are') return `you ${would} be${rest}`;
	if (verb !== undefined && !/^(can|cannot|may|must|should|will|would|do|did|were|had|\w+ed|\w+n't)$/.test(verb))
		return `you ${would} ${verb}${rest}`;
	return isDescribed ? `it ${would} be true that ${text}` : `${text} ${would} hold`;
}

export const howtoInEnglish = {
	suggestion(aim: Aim, changed: readonly string[], added: readonly string[], isFirst: boolean): string {
		const opening = isFirst ? wouldBe(aim) : 'or';
		const conditions = [changed, added].filter(({length}) => length > 0).map(parts => listed('en-GB', parts));
		return `${aim.isDescribed || !isFirst ? capital(opening) : opening} if ${conditions.join(', provided that ')}.`;
	},
	supposing: (claim: string) =>
		claim.replace(/^you are\b/i, 'you were').replace(/^((?:your|the) [^,.]*?) (?:is|are)\b/i, '$1 were'),
	replying: (question: string, value: string) => `the answer to "${question}" were ${value}`,
	youSaid: (value?: string) => (value === undefined ? '(you did not know)' : `(you said ${value})`),
	orLess: (value: string, isDate: boolean) => `${value} or ${isDate ? 'earlier' : 'less'}`,
	orMore: (value: string, isDate: boolean) => `${value} or ${isDate ? 'later' : 'more'}`,
	between: (least: string, most: string) => `between ${least} and ${most}`,
	anything: 'anything',
	somethingElse: 'something else',
	already: ({text, isDenial}: Aim) =>
		`Nothing needs to change: it is already ${isDenial ? 'false' : 'true'} that ${text}.`,
	none: ({text, isDenial}: Aim) => `No replies would make it ${isDenial ? 'false' : 'true'} that ${text}.`,
	noneFound: 'No way was found, but the search was cut short.',
	cutShort: 'The search was cut short, so there may be other ways.',
	more: 'There are more ways, which need as many changes or more.',
	restsOnUnknown: (questions: readonly string[]) =>
		`This could change: you did not know the answer to ${listed(
			'en-GB',
			questions.map(question => `"${question}"`),
		)}`,
};

export const howtoInSpanish: typeof howtoInEnglish = {
	suggestion({text, isDenial}, changed, added, isFirst) {
		const opening = isFirst ? `Para que ${isDenial ? 'no ' : ''}se cumpla «${text}» bastaría` : 'O bien';
		const conditions = [changed, added].filter(({length}) => length > 0).map(parts => listed('es', parts));
		return `${opening} esto: ${conditions.join('; y además ')}.`;
	},
	supposing: claim => claim,
	replying: (question, value) => `responder ${value} a «${question}»`,
	youSaid: value => (value === undefined ? '(usted no lo sabía)' : `(usted dijo ${value})`),
	orLess: (value, isDate) => `${value} o ${isDate ? 'antes' : 'menos'}`,
	orMore: (value, isDate) => `${value} o ${isDate ? 'después' : 'más'}`,
	between: (least, most) => `entre ${least} y ${most}`,
	anything: 'cualquier valor',
	somethingElse: 'otra cosa',
	already: ({text, isDenial}) => `No hay que cambiar nada: ya es ${isDenial ? 'falso' : 'cierto'} que ${text}.`,
	none: ({text, isDenial}) => `Ninguna respuesta haría ${isDenial ? 'falso' : 'cierto'} que ${text}.`,
	noneFound: 'No se encontró ninguna manera, pero la búsqueda quedó incompleta.',
	cutShort: 'La búsqueda quedó incompleta, así que puede haber otras maneras.',
	more: 'Hay más maneras, que requieren tantos cambios o más.',
	restsOnUnknown: questions =>
		`Esto podría cambiar: usted no sabía la respuesta a ${listed(
			'es',
			questions.map(question => `«${question}»`),
		)}`,
};
