import { dataWarnings } from '../pipeline/validate.js';
import type { Observations } from '../regarima/sample.js';
import type { Adjustment, RefreshAccount } from '../result.js';
import { labelAt, labelsOf } from '../time/timeline.js';
import { updateForecasts } from './forecast-update.js';
import { observationsIn, valuesOver } from './vintage.js';

/** The last period of the data from which a result's factors were estimated. */
export function factorsEstimatedTo({ refresh, periods }: Adjustment): string {
  return refresh?.factors?.estimatedTo ?? periods.at(-1)!;
}

/** Adjusts data that the previous result and its forecasts cover with that result's factors. */
export function applyStoredFactors(
  previous: Adjustment,
  data: Observations,
): Adjustment & { refresh: RefreshAccount } {
  const { mode, forecast } = previous;
  const old = observationsIn(previous);
  const start = data.timeline.first - old.timeline.first;
  const end = start + data.timeline.length;
  const less = (whole: number, part: number): number => (mode === 'additive' ? whole - part : whole / part);
  const y = [...(previous.filled ?? (previous.y as number[])), ...forecast.y];
  const [sa, t, s, cal] = (['sa', 't', 's', 'cal'] as const).map((key) => [
    ...previous[key],
    ...forecast[key],
  ]);
  // Forecasts do not list what "removed" regressors take out, so it is read from the other components.
  const impliedRemoved = (k: number): number =>
    less(
      less(y[k], cal[k]),
      mode === 'pseudo-additive'
        ? sa[k] + t[k] * (s[k] - 1)
        : mode === 'additive'
          ? sa[k] + s[k]
          : sa[k] * s[k],
    );
  const removed = previous.removed && y.map((_, k) => previous.removed![k] ?? impliedRemoved(k));
  const adjusted = (value: number, k: number): number => {
    if (value === y[k]) return sa[k];
    const rest = removed ? less(less(value, cal[k]), removed[k]) : less(value, cal[k]);
    return mode === 'pseudo-additive' ? rest - t[k] * (s[k] - 1) : less(rest, s[k]);
  };

  const filled = Array.from(data.values, (value, k) => (Number.isNaN(value) ? y[start + k] : value));
  const newSa = filled.map((value, k) => adjusted(value, start + k));
  const ahead = updateForecasts(previous, valuesOver({ ...old.timeline, length: end }, data));
  const stale = [...dataWarnings(old), ...(previous.refresh?.notes ?? [])];
  const account = accountOf(previous, y.length - end);
  return {
    name: previous.name,
    status: 'ok',
    frequency: previous.frequency,
    periods: labelsOf(data.timeline),
    y: Array.from(data.values, (value) => (Number.isNaN(value) ? null : value)),
    sa: newSa,
    t: t.slice(start, end),
    s: s.slice(start, end),
    cal: cal.slice(start, end),
    i: newSa.map((value, k) => less(value, t[start + k])),
    mode,
    ...(data.values.some(Number.isNaN) && { filled }),
    ...(removed && { removed: removed.slice(start, end) }),
    forecast: {
      periods: forecast.periods.slice(end - old.timeline.length),
      ...ahead,
      sa: ahead.y.map((value, h) => adjusted(value, end + h)),
      t: t.slice(end),
      s: s.slice(end),
      cal: cal.slice(end),
    },
    ...(previous.backcast && start === 0 && { backcast: previous.backcast }),
    ...(previous.model && { model: previous.model }),
    diagnostics: previous.diagnostics,
    quality: previous.quality,
    warnings: [
      ...dataWarnings(data),
      ...signWarnings(previous, data, newSa),
      ...previous.warnings.filter((warning) => !stale.includes(warning)),
    ],
    spec: previous.spec,
    refresh: account,
  };
}

/** Additive factors from better times can take a small count below zero. */
function signWarnings(previous: Adjustment, { timeline, values }: Observations, sa: number[]): string[] {
  const first = sa.findIndex((value) => value < 0);
  if (first < 0 || values.some((value) => value < 0) || previous.sa.some((value) => value < 0)) return [];
  return [
    `The stored factors make the adjusted series negative in ${labelAt(timeline, first)}, although the series never is. Consider the policy "parameters".`,
  ];
}

function accountOf(previous: Adjustment, remaining: number): RefreshAccount {
  const estimatedTo = factorsEstimatedTo(previous);
  return {
    policy: 'projected',
    applied: 'projected',
    kept: ['seasonal and calendar factors', 'trend', ...(previous.model ? ['model and coefficients'] : [])],
    reestimated: [],
    notes: [
      `The factors, trend and diagnostics are those of the data to ${estimatedTo}; later factors and trend are forecasts.`,
      ...(previous.spec.benchmark
        ? [
            'The factors include the benchmarking of that run. New and revised years are not forced to their totals.',
          ]
        : []),
      remaining === 0
        ? 'No period of factors remains: the next new period will have them estimated again.'
        : `Factors remain for ${remaining} more period${remaining === 1 ? '' : 's'}, to ${previous.forecast.periods.at(-1)}.`,
    ],
    factors: { estimatedTo, remaining },
  };
}
