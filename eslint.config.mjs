import js from '@eslint/js';
import lit from 'eslint-plugin-lit';
import wc from 'eslint-plugin-wc';
import { defineConfig, includeIgnoreFile } from 'eslint/config';
import globals from 'globals';
import { fileURLToPath } from 'node:url';
import ts from 'typescript-eslint';
import { layers } from './scripts/eslint/layers.mjs';

/** The folders of src/, from the top. Each may import only those below it. */
const LAYERS = [
  ['index.ts', 'cli/'],
  'components/',
  'export/',
  'tags.ts',
  'render/',
  'runtime/',
  'solver/index.ts',
  'solver/run/',
  'solver/problems/',
  'solver/search/',
  ['solver/refine/curves/', 'solver/refine/surfaces/', 'solver/refine/partition/'],
  'solver/packing/',
  'solver/exact/',
  'solver/field/',
  'solver/io/',
  'solver/domain/',
  'solver/core/',
  'solver/geometry/',
  'solver/numerics/',
];

export default defineConfig(
  includeIgnoreFile(fileURLToPath(new URL('.gitignore', import.meta.url))),
  js.configs.recommended,
  {
    // Tests and scripts run in Node, and hand functions to a page.
    files: ['**/*.{js,mjs,jsx}'],
    languageOptions: {
      globals: { ...globals.node, ...globals.browser },
      parserOptions: { ecmaFeatures: { jsx: true } },
    },
  },
  { files: ['test/{components,render,export}/**'], languageOptions: { globals: globals.mocha } },
  {
    files: ['**/*.ts'],
    extends: [ts.configs.recommended],
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  {
    files: ['src/**'],
    rules: { 'max-lines': ['error', 300], 'no-console': 'error', eqeqeq: ['error', 'smart'] },
  },
  { files: ['src/{components,render}/**'], extends: [lit.configs['flat/recommended'], wc.configs['flat/recommended']] },
  {
    // A tag's class merges with an interface that types the properties it takes from the table of options.
    files: ['src/components/**'],
    rules: {
      '@typescript-eslint/no-unsafe-declaration-merging': 'off',
      '@typescript-eslint/no-empty-object-type': ['error', { allowInterfaces: 'with-single-extends' }],
    },
  },
  {
    files: ['src/solver/**'],
    rules: { 'no-restricted-globals': ['error', 'window', 'DOMParser', 'length', 'name', 'origin', 'top'] },
  },
  // In AssemblyScript the two kinds of equality are one.
  { files: ['src/**/assembly/**'], rules: { eqeqeq: 'off' } },
  { files: ['src/**'], plugins: { local: { rules: { layers } } }, rules: { 'local/layers': ['error', LAYERS] } },
  {
    files: ['src/{runtime,solver}/**'],
    rules: { 'no-restricted-imports': ['error', { patterns: ['lit', 'lit/*', '@lit/*'] }] },
  },
);
