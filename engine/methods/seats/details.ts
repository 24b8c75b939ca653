import type { Polynomial } from '../../numerics/polynomial.js';
import type { Details, Table } from '../method.js';
import type { Owner } from './allocation.js';
import { arOf, type Canonical, type ComponentName, othersThan, sumOf } from './canonical.js';
import { covariancesOf } from './covariances.js';
import { concurrentWeights, responseOf, symmetricGains, symmetricWeights } from './filters.js';
import { type Comparison, pValueOf } from './moments.js';
import type { Signal } from './signals.js';

type Row = Table['rows'][number];

/** From 0 to π; every seasonal frequency is among them. */
const FREQUENCY_STEPS = 120;
const CORRELATION_YEARS = 2;

export interface Decomposed {
  model: Canonical;
  removed: Owner[];
  signals: Signal[];
  /** Of the series' innovations. */
  variance: number;
  period: number;
  /** The number of observations. */
  length: number;
}

export function detailsOf(decomposed: Decomposed): Details {
  return {
    series: [],
    tables: [
      modelTable(decomposed),
      varianceTable(decomposed),
      ...filterTables(decomposed),
      momentTable(decomposed),
    ],
  };
}

function modelTable({ model, signals }: Decomposed): Table {
  const polynomials: [string, Polynomial][] = [
    ['series AR', arOf(model)],
    ['series MA', model.ma],
  ];
  for (const { id, names, ma } of signals.filter(({ id }) => id !== 'irregular')) {
    polynomials.push([`${id} AR`, arOf(sumOf(model, names))], [`${id} MA`, ma]);
  }
  return {
    id: 'seats-models',
    title: 'Component models: coefficients of the powers of B, differences included',
    columns: ['lag', ...polynomials.map(([name]) => name)],
    rows: Array.from({ length: Math.max(arOf(model).length, model.ma.length) }, (_, lag) => [
      lag,
      ...polynomials.map(([, polynomial]) => polynomial[lag] ?? null),
    ]),
  };
}

function varianceTable({ signals, variance }: Decomposed): Table {
  return {
    id: 'seats-variances',
    title: 'Innovation variances of the components',
    columns: ['component', 'share of the series', 'variance'],
    rows: [{ id: 'series', variance: 1 }, ...signals].map(({ id, variance: share }) => [
      id,
      share,
      share * variance,
    ]),
  };
}

function filterTables({ model, removed, period, length }: Decomposed): Table[] {
  const taken = concurrentWeights(model, removed, length);
  const filters: { id: string; names: ComponentName[]; concurrent: Float64Array }[] = [
    {
      id: 'adjusted',
      names: othersThan(removed),
      concurrent: taken.map((weight, lag) => Number(lag === 0) - weight),
    },
    { id: 'trend', names: ['trend'], concurrent: concurrentWeights(model, ['trend'], length) },
    { id: 'seasonal', names: removed, concurrent: taken },
  ];
  const columnsFor = (...measures: string[]): string[] =>
    filters.flatMap(({ id }) => measures.map((measure) => `${id} ${measure}`));
  const frequencies = Array.from({ length: FREQUENCY_STEPS + 1 }, (_, i) => (Math.PI * i) / FREQUENCY_STEPS);
  const weights = filters.flatMap(({ names, concurrent }) => [
    symmetricWeights(model, names, length - 1),
    concurrent,
  ]);
  const gains = filters.map(({ names }) => symmetricGains(model, names, frequencies));
  return [
    {
      id: 'seats-weights',
      title: 'Filter weights',
      columns: ['lag', ...columnsFor('symmetric', 'concurrent')],
      rows: Array.from({ length }, (_, lag) => [lag, ...weights.map((column) => column[lag])]),
    },
    {
      id: 'seats-gains',
      title: 'Gain and phase of the filters: phase in radians, delay in periods',
      columns: [
        'cycles a year',
        ...columnsFor('symmetric gain', 'concurrent gain', 'concurrent phase', 'concurrent delay'),
      ],
      rows: frequencies.map((frequency, i) => [
        (period * i) / (2 * FREQUENCY_STEPS),
        ...filters.flatMap(({ concurrent }, j) => {
          const { gain, phase } = responseOf(concurrent, frequency);
          return [gains[j][i], gain, phase, phase === null || i === 0 ? null : phase / frequency];
        }),
      ]),
    },
  ];
}

function momentTable({ model, signals, period }: Decomposed): Table {
  const irregular = signals.find(({ id }) => id === 'irregular')?.moments;
  const rows = signals.flatMap(({ id, names, moments }): Row[] => {
    if (!moments) return [];
    const row = (moment: string, lag: number, ofComponent: number, test: Comparison): Row => [
      id,
      moment,
      lag,
      ...[ofComponent, test.expected, test.observed, test.se, pValueOf(test)].map((value) =>
        Number.isFinite(value) ? value : null,
      ),
    ];
    const lags = Math.min(CORRELATION_YEARS * period, moments.length - 1);
    const { stationary, numerator } = sumOf(model, names);
    const [variance, ...covariances] = covariancesOf({ ar: stationary, spectrum: numerator }, lags).subarray(
      lags,
    );
    const own = [
      row('variance', 0, variance, moments.variance()),
      ...covariances.map((value, i) =>
        row('autocorrelation', i + 1, value / variance, moments.autocorrelation(i + 1)),
      ),
    ];
    if (!irregular || names.includes('irregular')) return own;
    return [...own, row('correlation with the irregular', 0, 0, moments.correlationWithIrregular(irregular))];
  });
  return {
    id: 'seats-moments',
    title: 'Expected and observed moments of the differenced components',
    columns: ['component', 'moment', 'lag', 'of the component', 'expected', 'observed', 'se', 'p'],
    rows,
  };
}
