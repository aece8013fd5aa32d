/** The look of an HTML report. Paper is always light. */
export const STYLE_SHEET = `
:root {
	color-scheme: light dark;
	--paper: #fff; --panel: #f4f6f8; --line: #d5dae0; --ink: #1c2128; --faint: #5a6470;
	--accent: #1f5488; --held: #1d6b3c; --failed: #a3282a;
}
@media screen and (prefers-color-scheme: dark) {
	:root {
		--paper: #15181c; --panel: #1e2329; --line: #39414b; --ink: #e2e6ea; --faint: #9ba6b2;
		--accent: #8bbcec; --held: #7fcb9a; --failed: #f0938f;
	}
}
body {
	max-width: 52rem; margin: 3rem auto; padding: 0 1.25rem; overflow-wrap: anywhere;
	background: var(--paper); color: var(--ink); font: 1rem/1.5 system-ui, sans-serif;
}
h1 { margin: 0; padding-bottom: .75rem; border-bottom: 2px solid var(--ink); font: 2rem/1.2 Georgia, serif; }
h2 { margin: 2.25rem 0 .75rem; color: var(--faint); font-size: .8rem; letter-spacing: .08em; text-transform: uppercase; }
p { margin: .4rem 0; }
code, pre { font: .875rem/1.5 ui-monospace, Menlo, Consolas, monospace; }
code, pre, td, .claim, .text { white-space: pre-wrap; }
.verdict { padding: .75rem 1.25rem; border-left: 4px solid var(--accent); background: var(--panel); }
.claim { font: 1.35rem/1.35 Georgia, serif; }
meter { width: 10rem; margin-left: .5rem; }
meter::-webkit-meter-bar { border: 0; background: var(--line); }
meter::-webkit-meter-optimum-value { background: var(--accent); }
meter::-moz-meter-bar { background: var(--accent); }
.aside { color: var(--faint); font-size: .875rem; }
.notice { padding: .4rem .75rem; border: 1px solid var(--line); font-size: .875rem; }
table { width: 100%; border-collapse: collapse; }
th, td { padding: .4rem 1rem .4rem 0; border-bottom: 1px solid var(--line); text-align: left; vertical-align: top; }
th { font-size: .875rem; }
td + td { min-width: 8rem; }
ul { margin: 0; padding: 0; list-style: none; }
ul ul { margin-left: .3rem; padding-left: min(.8rem, 2%); border-left: 1px solid var(--line); }
.step { display: flex; align-items: baseline; gap: .5rem; padding: .2rem 0; }
.step::before { content: ''; flex: 0 0 .75rem; color: var(--faint); }
summary { cursor: pointer; }
summary:hover { background: var(--panel); }
summary::-webkit-details-marker { display: none; }
summary.step::before { content: '▸'; }
[open] > summary.step::before { content: '▾'; }
.mark { flex: none; font-size: .8rem; }
.text { flex: 1; }
.step > a, .step > .note { max-width: 45%; text-align: right; }
.note { font-size: .8rem; }
a { color: var(--accent); text-decoration: none; }
a:hover { text-decoration: underline; }
.goal { font-weight: 600; }
.faint { color: var(--faint); }
.source, .pending { color: var(--accent); }
.held { color: var(--held); }
.failed { color: var(--failed); }
figure { margin: 0 0 1rem; }
figcaption { color: var(--accent); font-size: .8rem; }
pre { margin: .2rem 0 0; padding: .6rem .9rem; background: var(--panel); }
:target pre { outline: 2px solid var(--accent); }
@page { margin: 2cm; }
@media print {
	:root { color-scheme: light; font-size: 10.5pt; }
	body { max-width: none; margin: 0; padding: 0; }
	h2 { break-after: avoid; }
	figure, tr, .step, .verdict { break-inside: avoid; }
	::details-content { content-visibility: visible; }
}
`;
