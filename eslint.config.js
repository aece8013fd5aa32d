import javascript from '@eslint/js';
import {defineConfig} from 'eslint/config';
import typescript from 'typescript-eslint';

/** Outcomes that are thrown often or on purpose, and so are no `Error`s with a stack trace to take. */
const outcomes = [
	{
		from: 'file',
		name: [
			'PrologError',
			'Undecided',
			'DatabaseError',
			'Mistake',
			'SyntaxFault',
			'QueryError',
			'Uncaught',
			'Halt',
			'Interrupted',
		],
	},
];

export default defineConfig(
	{ignores: ['dist']},
	javascript.configs.recommended,
	typescript.configs.recommended,
	{
		languageOptions: {globals: {console: 'readonly', URL: 'readonly'}},
		rules: {
			eqeqeq: 'error',
			'@typescript-eslint/no-unused-vars': [
				'error',
				{argsIgnorePattern: '^_', varsIgnorePattern: '^_$', ignoreRestSiblings: true},
			],
		},
	},
	{
		files: ['**/*.cjs'],
		languageOptions: {sourceType: 'commonjs'},
		rules: {'@typescript-eslint/no-require-imports': 'off'},
	},
	{
		files: ['cli.tsx', 'source/**/*.{ts,tsx}'],
		extends: [typescript.configs.recommendedTypeCheckedOnly],
		languageOptions: {parserOptions: {projectService: true, tsconfigRootDir: import.meta.dirname}},
		rules: {
			// A function may be async only so that its faults arrive as rejections.
			'@typescript-eslint/require-await': 'off',
			'@typescript-eslint/only-throw-error': ['error', {allow: outcomes}],
			'@typescript-eslint/prefer-promise-reject-errors': [
				'error',
				{allow: outcomes, allowThrowingAny: true, allowThrowingUnknown: true},
			],
		},
	},
);
