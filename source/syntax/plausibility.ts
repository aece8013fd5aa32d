/** Tells a Western European word from one of another code page that was read as Windows-1252. */

/** The letters beyond ASCII that one word may mix. */
const ALPHABETS = Object.values({
	catalan: 'àçèéíïòóúü',
	czechAsFarAsShared: 'áäéíóôúýšž',
	dutch: 'áäèéëïóöü',
	french: 'àâæçèéêëîïôùûüÿœ',
	german: 'äéöüß',
	icelandic: 'áæéíðóöúýþ',
	italian: 'àèéìíîòóùú',
	norwegian: 'åæèéêòóôøü',
	portuguese: 'àáâãçéêíóôõúü',
	spanish: 'áçéíïñóúü',
	swedish: 'äåéöüšž',
});

/** Western text sets these side by side, and beside any letter. */
const PUNCTUATION = /[«»“”„‘’´¿¡…–—•·€°§\u00a0]/g;

/** What Western words, in lower case, do not have. */
const ODDITIES = [
	// Bytes that Windows-1252 leaves unused.
	/[\x80-\x9f]/,
	// Cyrillic and Greek: Мир is Ìèð.
	/(?<!\p{L})[ß-öø-ÿ]{3}(?!\p{L})/u,
	// East Asian: テスト is ƒeƒXƒg, and 山田 is ŽR“c.
	/ƒ.ƒ|‚.‚|\p{L}[“„‹‰†‡ˆ˜]\p{L}|[¤¨¯¸¥]\p{L}/u,
	// Signs for Polish and Romanian letters: Wałęsa is Wa³êsa, and Łódź is £ódŸ.
	/\p{L}{2}[¹¾¼±¶¿]\p{L}|\p{L}[¹¾¼±¶¿]\p{L}{2}|[^\P{L}m]³\p{L}|\p{L}[aeiouyó]³|^[£³]\p{L}{2}[\p{L}¼]|\p{L}[aeiou]º\p{L}/u,
	// Letters out of place: Gdańsk is Gdañsk, město is mìsto, and Győr is Gyõr.
	/\p{L}{2}ñ(?![aeiouyáéíóú])|\p{L}[ìù]\p{L}|è[aeiouy]|[aeioy]æ$|œ[cmwæ]|õ(?!e)\p{L}/u,
];

export function isPlausible(word: string): boolean {
	const lower = word.toLowerCase().replaceAll(/(\P{L})\1{3,}/gu, ' ');
	const runs = lower.match(/[\u0080-\uffff]{4,}/g) ?? [];
	if (runs.some(run => run.replaceAll(PUNCTUATION, '').length >= 3)) return false;
	return !ODDITIES.some(oddity => oddity.test(lower)) && lower.split(/\P{L}/u).every(fitsAnAlphabet);
}

function fitsAnAlphabet(word: string): boolean {
	const letters = word.match(/[ß-ÿœšž]/g) ?? [];
	return ALPHABETS.some(alphabet => letters.every(letter => alphabet.includes(letter)));
}
