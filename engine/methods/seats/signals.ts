import type { Range } from '../../time/timeline.js';
import type { Figures } from '../method.js';
import { type ComponentName, COMPONENTS, isPresent, othersThan, sumOf } from './canonical.js';
import type { Estimates } from './components.js';
import type { ChosenModel } from './model-choice.js';
import { type Comparison, Moments, pValueOf } from './moments.js';
import { factorise, type MovingAverage } from './spectrum.js';

/** A component, or the seasonally adjusted series, with what is reported of it. */
export interface Signal extends MovingAverage {
  id: string;
  names: ComponentName[];
  /** Absent if the series or the signal has no variation to test. */
  moments: Moments | undefined;
}

/** An innovation variance, as a share of the series', below which an estimate is mostly rounding. */
const LEAST_TESTABLE = 1e-7;

/** Those that the model has. */
export function signalsOf(
  { canonical: model, removed }: ChosenModel,
  { components, drift, variance }: Estimates,
  { start, end }: Range,
): Signal[] {
  const deviation = Math.sqrt(variance);
  const sums = [
    ...COMPONENTS.map((name) => ({ id: name, names: [name] })),
    { id: 'adjusted', names: othersThan(removed) },
  ];
  return sums.flatMap(({ id, names }) => {
    const signal = sumOf(model, names);
    if (!isPresent(signal)) return [];
    const estimate = new Float64Array(end - start);
    for (const name of names) {
      for (let t = start; t < end; t++) {
        estimate[t - start] += (components[name][t] - (name === 'trend' ? drift[t] : 0)) / deviation;
      }
    }
    const factor = factorise(signal.numerator);
    const isTestable = deviation > 0 && factor.variance > LEAST_TESTABLE;
    return [{ id, names, ...factor, moments: isTestable ? new Moments(model, names, estimate) : undefined }];
  });
}

/** The innovation variances and the tests that are graded. */
export function figuresOf(signals: Signal[], seriesVariance: number): Figures {
  const figures: Figures = { seatsInnovationVariance: seriesVariance };
  for (const { id, variance } of signals) {
    figures[`seats${id[0].toUpperCase()}${id.slice(1)}Innovations`] = variance;
  }
  const [seasonal, irregular] = ['seasonal', 'irregular'].map(
    (name) => signals.find(({ id }) => id === name)?.moments,
  );
  const tests: Record<string, Comparison | undefined> = {
    seatsSeasonalVarianceP: seasonal?.variance(),
    seatsIrregularVarianceP: irregular?.variance(),
    seatsCrossCorrelationP: irregular && seasonal?.correlationWithIrregular(irregular),
  };
  for (const [name, test] of Object.entries(tests)) {
    if (test && test.se > 0 && Number.isFinite(test.observed)) figures[name] = pValueOf(test);
  }
  return figures;
}
