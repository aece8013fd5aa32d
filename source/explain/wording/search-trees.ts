/** The words of an SLD tree. */
import type {Language} from '../../knowledge/flags.js';

const english = {
	title: 'SLD tree',
	clauses: 'Clauses',
	moves: {
		cut: 'cut',
		call: 'call',
		left: 'either',
		right: 'or',
		if: 'if',
		then: 'then',
		else: 'else',
		counterexample: 'if it has a proof',
		negation: 'if it has none',
	},
	inOneStep: 'in one step',
	failure: 'fails',
	undefined: 'fails: no such predicate',
	pruned: 'pruned by the cut',
	restPruned: 'any other answers are pruned by the cut',
	error: (message: string) => `error: ${message}`,
	unfinished: {
		depth: 'unfinished',
		breadth: 'more branches',
		effort: 'unfinished: this goal takes too long',
		undecided: 'undecided: a cut above may yet prune it',
		question: 'unfinished: it would ask a question',
		input: 'unfinished: it would wait for input',
		effect: 'unfinished: it would do what cannot be undone',
	},
	stoppedAt: (depth: number) => `Drawn to depth ${depth}. The option depth(N) sets another limit.`,
	tooLarge: (depth: number) => `Drawn to depth ${depth}, which is the most that fits.`,
};

export type TreeWording = typeof english;

const spanish: TreeWording = {
	title: 'Árbol SLD',
	clauses: 'Cláusulas',
	moves: {
		cut: 'corte',
		call: 'llamada',
		left: 'o bien',
		right: 'o',
		if: 'si',
		then: 'entonces',
		else: 'si no',
		counterexample: 'si tiene prueba',
		negation: 'si no la tiene',
	},
	inOneStep: 'en un paso',
	failure: 'falla',
	undefined: 'falla: no existe el predicado',
	pruned: 'podada por el corte',
	restPruned: 'el corte poda cualquier otra respuesta',
	error: message => `error: ${message}`,
	unfinished: {
		depth: 'inacabada',
		breadth: 'más ramas',
		effort: 'inacabada: este objetivo tarda demasiado',
		undecided: 'sin decidir: un corte anterior aún podría podarla',
		question: 'inacabada: haría una pregunta',
		input: 'inacabada: esperaría una entrada',
		effect: 'inacabada: haría algo que no se puede deshacer',
	},
	stoppedAt: depth => `Dibujado hasta la profundidad ${depth}. La opción depth(N) fija otro límite.`,
	tooLarge: depth => `Dibujado hasta la profundidad ${depth}, que es lo máximo que cabe.`,
};

const TABLES: Record<Language, TreeWording> = {en: english, es: spanish};

export function treeWordingIn(language: Language = 'en'): TreeWording {
	return TABLES[language];
}
