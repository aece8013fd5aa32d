import type {Wording} from './english.js';
import {series, type Claim} from './grammar.js';

const count = (number: number, one: string, many = `${one}s`): string =>
	`${number.toLocaleString('es')} ${number === 1 ? one : many}`;
const que = ({text, isDescribed}: Claim): string => (isDescribed ? `que ${text}` : text);
const si = ({text, isDescribed}: Claim): string => (isDescribed ? `si ${text}` : `si se cumple ${text}`);

function number(min?: number, max?: number): string {
	if (min === undefined) return max === undefined ? 'número' : `número no mayor que ${max}`;
	return max === undefined ? `número no menor que ${min}` : `número entre ${min} y ${max}`;
}

export const spanish: Wording = {
	anything: 'algo',
	not: claim => `no se cumple ${que(claim)}`,
	or: series('o'),
	and: series('y'),

	asserted: 'añadido al ejecutar',
	builtIn: 'predefinido',
	youSaidSo: 'lo dijo usted',
	notRecorded: 'sin registrar',
	hadNoAnswer: 'no tuvo respuesta',
	solutions: seen => (seen === 0 ? 'sin soluciones' : count(seen, 'solución', 'soluciones')),
	cases: seen => (seen === 0 ? 'ningún caso que comprobar' : `se cumple en ${count(seen, 'caso')}`),
	notKnown: claim => `no se sabe ${si(claim)}`,
	doubleNegation: 'tiene respuesta',
	soNot: source => `lo que descarta ${source}`,
	moreSolutions: number => `… ${count(number, 'solución', 'soluciones')} más, sin registrar`,
	moreCalls: '… más llamadas, sin registrar',
	sameAs: step => `como en el paso ${step}`,
	foldedSteps: (steps, step) => `${count(steps, 'paso')}: how(${step})`,
	foldedReasons: 'use whynot con este objetivo para ver más',
	moreLines: number => `… ${number.toLocaleString('es')} más`,
	moreOf: (number, whole) => `… ${number.toLocaleString('es')} más; ${whole}`,

	evidenceFor: theRule => `a favor, por ${theRule}`,
	evidenceAgainst: theRule => `en contra, por ${theRule}`,
	tooWeak: certainty => `${certainty}, que no supera 0.2`,
	notConcluded: 'no lo ha concluido',
	notFired: 'aún no se ha disparado, o se retiró',
	emptyAgenda: 'No hay ninguna regla lista para dispararse.',
	priority: priority => `prioridad ${priority}`,

	noProofYet: 'Todavía no hay ninguna prueba. Haga antes una consulta.',
	nothingToProve: 'La consulta no tenía nada que demostrar.',
	notRecording: 'Las pruebas no se están registrando. Inicie porque sin --no-record.',
	earlierAnswer: query =>
		`La última consulta no dio respuesta (pregunte why). Esta es la respuesta anterior, a ${query}:`,
	noSuchStep: (step, steps) => `No hay paso ${step}: la prueba tiene ${count(steps, 'paso')}.`,
	notInProof: goal => `La última prueba no usa ${goal}.`,
	endedInError: query => `La última consulta, ${query}, terminó con un error antes de encontrar una respuesta.`,
	wasStopped: query => `La última consulta, ${query}, se detuvo antes de encontrar una respuesta.`,

	trying: (claim, rule) => `Intento demostrar ${que(claim)} (${rule}).`,
	wouldShow: (claim, source) => `Eso ayudaría a demostrar ${que(claim)} (${source})`,
	wouldRuleOut: (claim, source) => `Solo si eso falla puedo demostrar ${que(claim)} (${source})`,
	forQuery: query => `para responder a su consulta ${query}.`,
	deniedDirectly: query => `Su consulta ${query} necesita que eso falle.`,
	askedDirectly: query => `Lo necesito para responder a su consulta ${query}.`,
	tooDeepToSay: 'Esta pregunta queda a más profundidad que la parte registrada de la prueba.',
	moreRules: number => `… a través de ${count(number, 'regla')} más …`,
	known: 'ya se sabe:',
	askingNow: 'pregunto ahora:',
	rulingOut: 'por descartar:',
	stillNeeded: 'aún falta:',
	wasNeeded: claim => `Necesitaba saber ${si(claim)}`,
	toShow: (claim, source) => `para demostrar ${que(claim)} (${source}),`,
	holdsBecause: (claim, theRule) => `Según ${theRule}, ${claim} porque:`,
	standsAlone: (claim, basis) => `${claim} no necesita ninguna regla (${basis}).`,
	toServe: goal => `como parte de ${goal},`,

	ruleAt: source => `regla en ${source}`,
	namedRule: (name, source) => `regla ${name}${source ? ` en ${source}` : ''}`,
	theRule: (name, source) =>
		name === undefined && source === undefined
			? 'la regla añadida al ejecutar'
			: `la regla${name === undefined ? '' : ` ${name}`}${source ? ` de ${source}` : ''}`,
	oneWay: 'una vía',
	anotherWay: 'otra vía',
	failsBecause: 'todas las vías fallan',
	ruleFails: source => `falla ${source}`,
	assertedRule: 'una regla añadida al ejecutar',
	isFalse: 'es falso',
	fails: 'no tiene respuesta',
	alwaysFails: 'siempre falla',
	rulesFailed: number => count(number, 'regla probada', 'reglas probadas'),
	noMatch: 'no encaja ningún hecho ni regla',
	assumedFalse: 'se supone falso',
	circular: 'dependería de sí mismo',
	noClauses: 'no se sabe nada al respecto',
	noPredicate: indicator => `no existe ${indicator}`,
	didYouMean: names => `¿quiso decir ${names}?`,
	nearest: 'lo más parecido:',
	butItIs: 'pero sí se cumple',
	seeAbove: 'como arriba',
	notFollowed: 'no se examinó más',
	committed: '! el corte fija estos valores',
	moreLevels: number => `… a través de ${count(number, 'nivel', 'niveles')} más de lo mismo`,
	finds: result => `da ${result}`,
	failsForACase: 'falla en un caso',
	cutOff: 'no se probó, a causa del corte',
	otherTries: number => `… y ${count(number, 'caso')} más como estos`,
	youSaidNo: 'usted dijo que no',
	youDidNotKnow: 'usted no lo sabía',
	youSaid: values => `usted dijo ${values}`,
	notChosen: 'usted no lo eligió',
	youSaidNone: 'usted dijo que ninguno',
	obstacles: {
		question: 'aún sin preguntar',
		input: 'habría que preguntar',
		effect: 'no se ejecutó: no se puede deshacer',
	},
	itHolds: goal => `${goal} sí se cumple:`,
	takenAsFalse: goals => `Aquí se da por falso lo que no se ha preguntado: ${goals}.`,
	itRaises: goal => `${goal} no falla: produce un error.`,
	unfinished: goal => `Dejé de buscar el motivo: ${goal} seguía ejecutándose.`,
	stillIn: theRule => `Estaba en ${theRule}, que quizá no termine nunca.`,

	board: {
		empty: 'La pizarra está vacía. Haga antes una consulta.',
		query: 'Consulta',
		states: {
			running: 'en curso',
			answered: 'respondida',
			failed: 'sin respuesta',
			raised: 'terminó con un error',
			stopped: 'detenida',
		},
		noMoreAnswers: 'no hay más respuestas',
		plan: 'Plan',
		alternatives: 'Alternativas abiertas',
		agenda: 'Agenda',
		answers: 'Respuestas dadas',
		conclusions: 'Conclusiones',
		rejected: 'Hipótesis descartadas',
		relations: 'Relaciones derivadas',
		size: (rows, rounds) => `${count(rows, 'fila', 'filas')}, ${count(rounds, 'ronda', 'rondas')}`,
	},

	replies: {
		yes: ['sí', 's'],
		no: ['no', 'n'],
		none: ['ninguno', 'ninguna'],
		unknown: ['no sé', 'no lo sé'],
		why: ['por qué', 'porque'],
		back: ['atrás'],
		help: ['?', 'ayuda'],
	},
	expects: {
		yesNo: 'Responda sí o no.',
		oneOf: (choices, isNumbered) =>
			`Responda con una de estas opciones${isNumbered ? ' o con su número' : ''}: ${choices}.`,
		anyOf: (choices, isNumbered) =>
			`Responda con las opciones que correspondan${isNumbered ? ' o con sus números' : ''}, entre comas, o con ninguno: ${choices}.`,
		number: (min, max) => `Responda con un ${number(min, max)}.`,
		text: 'Responda con un texto.',
		also: 'También puede decir «no sé» o «atrás», o preguntar «por qué».',
	},
	hints: {yesNo: 'sí o no', anyOf: 'una o varias', number: (min, max) => `un ${number(min, max)}`},
	keys: {
		yesNo: '↑↓, s o n, e Intro',
		oneOf: '↑↓, un número o un nombre, e Intro',
		anyOf: '↑↓ y Espacio, números o ninguno, e Intro',
		text: 'Un texto e Intro',
		number: (min, max) => `Un ${number(min, max)} e Intro`,
		also: 'o bien: por qué, no sé, atrás, ?',
	},
	noReplyToTakeBack: 'No hay ninguna respuesta anterior que retirar.',
	updatesStay: 'La consulta vuelve a empezar, pero sus cambios en las cláusulas no se pueden deshacer.',
	askedAgain: 'Usted pidió volver atrás, y esta es la última pregunta que respondió.',
	unfit: reply => (reply === '' ? 'Necesito una respuesta.' : `«${reply}» no responde a esta pregunta.`),
};
