import js from '@eslint/js';
import lit from 'eslint-plugin-lit';
import wc from 'eslint-plugin-wc';
import { defineConfig, includeIgnoreFile } from 'eslint/config';
import globals from 'globals';
import { fileURLToPath } from 'node:url';
import ts from 'typescript-eslint';

/** Imports run one way: components → render, runtime → solver. */
const LAYERS = [
  { files: 'src/render/**', mayNotImport: /(^|\/)(components|runtime)\/|^@lit\/task/ },
  { files: 'src/runtime/**', mayNotImport: /(^|\/)(components|render)\/|^@?lit(\/|$)/ },
  { files: 'src/solver/**', mayNotImport: /(^|\/)(components|render|runtime)\/|^@?lit(\/|$)/ },
  { files: 'src/solver/optimize/**', mayNotImport: /^(?!\.\/[\w-]+\.js$)/ },
];

function layerRule({ files, mayNotImport }) {
  const importing = ':matches(ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration)';
  const selector = `${importing} > Literal.source[value=/${mayNotImport.source.replaceAll('\\/', '\\x2F')}/]`;
  const message = 'Imports run one way: components → render, runtime → solver. The optimiser imports nothing.';
  return { files: [files], rules: { 'no-restricted-syntax': ['error', { selector, message }] } };
}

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
  { files: ['test/components/**'], languageOptions: { globals: globals.mocha } },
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
  { files: ['src/solver/**'], rules: { 'no-restricted-globals': ['error', 'window', 'DOMParser'] } },
  // In AssemblyScript the two kinds of equality are one.
  { files: ['src/**/assembly/**'], rules: { eqeqeq: 'off' } },
  LAYERS.map(layerRule),
);
