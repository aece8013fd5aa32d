import type {Question} from '../../blackboard/question.js';
import type {Language} from '../../knowledge/flags.js';
import {english, type Wording} from './english.js';
import type {QuestionWords} from './grammar.js';
import {spanish} from './spanish.js';

const TABLES: Record<Language, Wording> = {en: english, es: spanish};

export function wordingIn(language: Language = 'en'): Wording {
	return TABLES[language];
}

export function wordsFor(question: Question): QuestionWords {
	return wordingIn(question.language).kinds[question.kind](question as never);
}
