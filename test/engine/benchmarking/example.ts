import { readFileSync } from 'node:fs';
import { adjust, type Adjustment, type Series, type SpecSource } from '../../../engine/index.js';

const [header, ...rows] = readFileSync(
  new URL('../../../resources/us-unemployment-by-industry.csv', import.meta.url),
  'utf8',
)
  .trim()
  .split('\n')
  .map((line) => line.split(','));

/** Months `from` to `to` - 1 of a series of the example, counted from 2000-01. */
export function example(column: number, from = 0, to = rows.length): Series & { values: (number | null)[] } {
  const values = rows.slice(from, to).map((row) => Number(row[column]));
  return { name: header[column], frequency: 'monthly', start: rows[from][0], values };
}

export const AIRLINE = {
  transform: 'log',
  arima: { order: [0, 1, 1, 0, 1, 1], mean: false },
  outliers: { types: [] },
  calendar: { tradingDays: { type: 'td7', test: false }, easter: { days: [], test: false } },
};

export function adjusted(series: Series, spec: SpecSource = AIRLINE): Adjustment {
  const result = adjust(series, spec);
  if (result.status === 'failed') throw new Error(result.error);
  return result;
}

/** The largest relative failure of the result format's identities. */
export function incoherence({ mode, y, filled = y as number[], sa, t, s, cal, i }: Adjustment): number {
  const gaps = sa.flatMap((value, k) => {
    if (mode === 'additive') return [filled[k] - s[k] - cal[k] - value, t[k] + i[k] - value];
    const whole = mode === 'pseudo-additive' ? t[k] * (s[k] + i[k] - 1) : value * s[k];
    return [whole * cal[k] - filled[k], t[k] * i[k] - value];
  });
  return Math.max(...gaps.map(Math.abs)) / Math.max(...filled.map(Math.abs));
}
