import { parseSpec } from '../../../engine/index.js';
import { refresh, type RefreshJob } from '../../../engine/refresh/refresh.js';
import type { Vintage } from '../../../engine/refresh/counterfactuals.js';
import type { PolicyId } from '../../../engine/spec/policies.js';
import type { Spec } from '../../../engine/spec/schema.js';
import type { Series } from '../../../engine/time/series.js';
import { arimaWith, simulate } from '../simulation.js';

const noise = simulate(arimaWith({ ar: [0.4], ma: [0.7], sma: [0.6] }), 180, 11);

/** Fifteen years from 2000-01, with an AO in 2003-05 and a level shift in 2006-09. */
export const VALUES = Array.from(noise, (e, t) => {
  const effects = (t === 40 ? 0.2 : 0) + (t >= 80 ? 0.2 : 0);
  return 100 * Math.exp(t / 200 + 0.2 * Math.cos((Math.PI * t) / 6) + 0.01 * e + effects);
});

/** The first periods, perhaps with some values multiplied or blanked. 144 periods end in 2011-12. */
export function upTo(
  length: number,
  factors: Record<number, number | null> = {},
): Series & { values: (number | null)[] } {
  const values = VALUES.slice(0, length).map((value, t) =>
    factors[t] === null ? null : value * (factors[t] ?? 1),
  );
  return { name: 'shops', frequency: 'monthly', start: '2000-01', values };
}

/** Logs, an AR and two MA terms, and calendar effects that are always there. */
export function specWith(changes: Record<string, unknown> = {}): Spec {
  const calendar = { tradingDays: { type: 'td3', test: false }, easter: { days: [8], test: false } };
  return parseSpec({ transform: 'log', arima: { order: [1, 1, 1, 0, 1, 1] }, calendar, ...changes });
}

/** Goes through JSON, as a stored result does. */
function succeed(job: RefreshJob): Vintage {
  const result = refresh(job);
  if (result.status === 'failed') throw new Error(result.error);
  return {
    result: JSON.parse(JSON.stringify(result)) as typeof result,
    reference: job.reference,
    series: job.series,
  };
}

export function first(series: Series = upTo(144), reference: Spec = specWith()): Vintage {
  return succeed({ series, reference, policy: 'complete' });
}

export function next(
  previous: Vintage,
  policy: PolicyId,
  series: Series,
  options: Partial<RefreshJob> = {},
): Vintage {
  return succeed({ series, reference: previous.reference, policy, previous, ...options });
}

export function outlierNames({ result }: Vintage): string[] {
  return result.model!.outliers.map(({ type, period }) => `${type} ${period}`);
}
