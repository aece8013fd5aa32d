/** The sentences of `unify_steps`, `fixpoint_steps` and `environments`. */
import type {Language} from '../../knowledge/flags.js';

const count = (number: number, noun: string): string =>
	`${number.toLocaleString('en-US')} ${noun}${number === 1 ? '' : 's'}`;
const cuenta = (number: number, noun: string): string =>
	`${number.toLocaleString('es')} ${noun}${number === 1 ? '' : 's'}`;

const english = {
	start: 'Start',
	step: (number: number) => `Step ${number}`,
	moreSteps: (number: number) => `… ${count(number, 'more step')}`,
	select: 'select',
	commonPart: 'common part',
	frontier: 'frontier',
	unsolved: 'unsolved',
	solved: 'Solved',
	unifier: 'Unifier',
	clash: (left: string, right: string, leftSymbol: string, rightSymbol: string) =>
		`Clash: ${left} and ${right} would have to be equal, but ${leftSymbol} and ${rightSymbol} are different symbols.`,
	cycle: (equations: string, variable: string) =>
		`Cycle: no counter is 0. With ${equations}, ${variable} would have to contain itself.`,
	unifierTooLarge: 'The unifier is too large to write out. The solved part gives it, read from the bottom up.',
	termsTooLarge: (cells: number) => `The terms have more than ${count(cells, 'symbol')}, so the steps are not shown.`,
	someClash: 'Clash: they have different symbols in the same place.',
	someCycle: 'Cycle: a variable would have to contain itself.',

	fixpoint: (step: number, atoms: number) =>
		`T↑${step} is the least fixpoint: the least Herbrand model has ${count(atoms, 'atom')}.`,
	infinite: (atom: string, rule: string) =>
		`The model is infinite: ${atom} holds for every value of its variables (${rule}), and a function symbol makes the Herbrand universe infinite.`,
	unsettled: (steps: number, rule: string) =>
		`No fixpoint after ${count(steps, 'step')}: ${rule} keeps making new terms. The model is infinite, or too large for the flag round_limit.`,

	unbound: (variable: string) => `${variable} unbound`,
};

const spanish: typeof english = {
	start: 'Inicio',
	step: number => `Paso ${number}`,
	moreSteps: number => `… ${cuenta(number, 'paso')} más`,
	select: 'se elige',
	commonPart: 'parte común',
	frontier: 'frontera',
	unsolved: 'sin resolver',
	solved: 'Resuelto',
	unifier: 'Unificador',
	clash: (left, right, leftSymbol, rightSymbol) =>
		`Conflicto: ${left} y ${right} tendrían que ser iguales, pero ${leftSymbol} y ${rightSymbol} son símbolos distintos.`,
	cycle: (equations, variable) =>
		`Ciclo: ningún contador es 0. Con ${equations}, ${variable} tendría que contenerse a sí misma.`,
	unifierTooLarge: 'El unificador es demasiado grande para escribirlo. Lo da la parte resuelta, leída de abajo arriba.',
	termsTooLarge: cells => `Los términos tienen más de ${cuenta(cells, 'símbolo')}, así que no se muestran los pasos.`,
	someClash: 'Conflicto: tienen símbolos distintos en el mismo lugar.',
	someCycle: 'Ciclo: una variable tendría que contenerse a sí misma.',

	fixpoint: (step, atoms) =>
		`T↑${step} es el menor punto fijo: el modelo mínimo de Herbrand tiene ${cuenta(atoms, 'átomo')}.`,
	infinite: (atom, rule) =>
		`El modelo es infinito: ${atom} se cumple para todo valor de sus variables (${rule}), y un símbolo de función hace infinito el universo de Herbrand.`,
	unsettled: (steps, rule) =>
		`No hay punto fijo tras ${cuenta(steps, 'paso')}: ${rule} sigue creando términos nuevos. El modelo es infinito, o demasiado grande para la opción round_limit.`,

	unbound: variable => `${variable} libre`,
};

export type SemanticsWording = typeof english;

const TABLES: Record<Language, SemanticsWording> = {en: english, es: spanish};

export function semanticsWording(language: Language = 'en'): SemanticsWording {
	return TABLES[language];
}
