/** The sentences that reports and the proof browser add to those of an explanation. */
import type {World} from '../../reasoners/backward/world.js';
import {atom} from '../../terms/term.js';

const english = {
	language: 'en',
	title: 'Reasoning report',
	question: 'Question',
	conclusion: 'Conclusion',
	certainty: 'Certainty',
	scale: 'Certainty factors run from -1, certainly false, to 1, certainly true. A conclusion counts above 0.2.',
	answers: 'Answers given',
	answer: 'Answer',
	reasoning: 'Reasoning',
	reading: 'Each step rests on the steps indented under it. Its source stands at its right.',
	graph: 'Graph',
	rules: 'Rules and facts used',
	yes: 'yes',
	no: 'no',
	none: 'none',
	unknown: 'unknown',
	leftOut: '… left out',
	cut: (lines: number, depth: number) =>
		`The proof is cut here at ${lines} lines and ${depth} levels. Saved as .json, it is whole.`,
	keys: '↑↓ move · → unfold · ← fold · * unfold all · q leaves',
	position: (step: string, steps: number) => `step ${step} of ${steps.toLocaleString('en-US')}`,
	level: (depth: number) => `level ${depth.toLocaleString('en-US')}`,
};

export type Words = typeof english;

const spanish: Words = {
	language: 'es',
	title: 'Informe de razonamiento',
	question: 'Pregunta',
	conclusion: 'Conclusión',
	certainty: 'Certeza',
	scale:
		'Los factores de certeza van de -1, falso con seguridad, a 1, cierto con seguridad. Una conclusión cuenta si supera 0.2.',
	answers: 'Respuestas dadas',
	answer: 'Respuesta',
	reasoning: 'Razonamiento',
	reading: 'Cada paso se apoya en los que aparecen sangrados debajo. Su origen figura a la derecha.',
	graph: 'Grafo',
	rules: 'Reglas y hechos utilizados',
	yes: 'sí',
	no: 'no',
	none: 'ninguno',
	unknown: 'no se sabe',
	leftOut: '… omitido',
	cut: (lines, depth) =>
		`La prueba se corta aquí a ${lines} líneas y ${depth} niveles. Guardada como .json, está entera.`,
	keys: '↑↓ mover · → abrir · ← cerrar · * abrir todo · q salir',
	position: (step, steps) => `paso ${step} de ${steps.toLocaleString('es')}`,
	level: depth => `nivel ${depth.toLocaleString('es')}`,
};

export function wordsOf({flags}: World): Words {
	return flags.get('language') === atom('es') ? spanish : english;
}
