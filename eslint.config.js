import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';

// A layer may import only the layers before it (docs/architecture.md).
const ENGINE_LAYERS = [
  'numerics',
  'time',
  'calendar',
  'regarima',
  'methods',
  'benchmarking',
  'diagnostics',
  'spec',
];
const MAIN_LAYERS = ['formats', 'workspace', 'production', 'api', 'cli'];

const forbid = (files, ...patterns) => ({
  files: [files],
  rules: { 'no-restricted-imports': ['error', { patterns: patterns.flat() }] },
});
const layersAfter = (layers, index) =>
  layers.slice(index + 1).map((layer) => ({
    regex: `^(\\.\\./)+${layer}/`,
    message: `${layers[index]}/ may not import ${layer}/.`,
  }));
const machine = { regex: '^node:|^(\\.\\./)+main/', message: 'The engine does not touch the machine.' };
const pipeline = {
  regex: '^(\\.\\./)+(adjust|index|(pipeline|refresh|aggregates|revisions)/)',
  message: 'These stand above every layer.',
};

export default ts.config(
  { ignores: ['dist'] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  {
    files: ['engine/**/*.ts', 'main/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['engine/**'],
    rules: {
      'no-restricted-properties': [
        'error',
        { object: 'Date', property: 'now', message: 'Results may not depend on the clock.' },
        { object: 'Math', property: 'random', message: 'Randomness is seeded from the spec.' },
      ],
    },
  },
  forbid('engine/**', machine),
  ENGINE_LAYERS.map((layer, i) =>
    forbid(`engine/${layer}/**`, machine, pipeline, layersAfter(ENGINE_LAYERS, i)),
  ),
  MAIN_LAYERS.slice(0, -1).map((layer, i) => forbid(`main/${layer}/**`, layersAfter(MAIN_LAYERS, i))),
  forbid('main/cli/**', {
    regex: '^(\\.\\./)+(formats|workspace|production|engine)/',
    message: 'A shell calls api/ alone.',
  }),
);
