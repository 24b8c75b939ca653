import { readFileSync } from 'node:fs';
import { adjust } from '../../../engine/adjust.js';
import type { GradedTest, Quality } from '../../../engine/diagnostics/grade.js';
import type { Subject } from '../../../engine/diagnostics/subject.js';
import { normalQuantile } from '../../../engine/numerics/distributions.js';
import type { Adjustment } from '../../../engine/result.js';
import { parseSpec } from '../../../engine/spec/parse.js';
import type { Series } from '../../../engine/time/series.js';

export const AIRLINE = {
  transform: 'log',
  arima: { order: [0, 1, 1, 0, 1, 1], mean: false },
  calendar: false,
  outliers: false,
};

/** Unemployment in construction, 2000-01 to 2010-02. Figures said to be X-13's are from version 1.1 build 60. */
export function construction(): Series & { values: Float64Array } {
  const file = new URL('../../../resources/us-unemployment-by-industry.csv', import.meta.url);
  const [names, ...rows] = readFileSync(file, 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  const values = Float64Array.from(rows, (row) => Number(row[names.indexOf('Construction')]));
  return { name: 'Construction', frequency: 'monthly', start: '2000-01', values };
}

export function adjusted(series: Series, spec: unknown): Adjustment {
  const result = adjust(series, parseSpec(spec));
  if (result.status === 'failed') throw new Error(result.error);
  return result;
}

export function testOf({ quality }: { quality: Quality }, id: string): GradedTest {
  return quality.tests.find((test) => test.id === id)!;
}

/** Draws standard normal samples from a seeded congruential generator. */
export function noise(seed: number): (length: number) => Float64Array {
  let state = seed;
  return (length) =>
    Float64Array.from({ length }, () => {
      state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
      return normalQuantile((state + 0.5) / 2 ** 32);
    });
}

/** An additive adjustment of ten years from 2000-07, with a level of 100 and the given irregular. */
export function handMade(irregular: (t: number) => number = () => 0): Subject {
  const i = noise(1)(120).map((value, t) => value + irregular(t));
  const t = i.map(() => 100);
  const s = i.map((_, k) => 10 * Math.cos((Math.PI * k) / 6));
  const sa = i.map((value) => value + 100);
  const y = sa.map((value, k) => value + s[k]);
  return {
    timeline: { frequency: 'monthly', first: 2000 * 12 + 6, length: y.length },
    mode: 'additive',
    final: { y, sa, t, s, i, cal: i.map(() => 0) },
    linearised: { y, sa, t, s, i },
    model: undefined,
    methodFigures: {},
    readjust() {
      throw new Error('A hand-made adjustment cannot be repeated.');
    },
  };
}
