import { InputError } from '../../../engine/errors.js';
import { methodOf } from '../../../engine/pipeline/decompose.js';
import type { UserRegressor } from '../../../engine/regarima/options.js';
import type { Spec } from '../../../engine/spec/schema.js';
import { PERIODS_PER_YEAR } from '../../../engine/time/frequency.js';
import { isForeignPeriod } from '../../../engine/time/period.js';
import { timelineOf } from '../../../engine/time/series.js';
import { labelAt, positionOf, rangeOf, type Timeline } from '../../../engine/time/timeline.js';
import { listSome, quote } from '../../formats/messages.js';
import { listSeries, loadSeries } from '../../workspace/series.js';
import type { Workspace } from '../../workspace/workspace.js';
import { referenceSpecs } from '../reference-specs.js';

/** Tells now of the series that a run would fail because a regressor does not fit their periods. */
export function coverageWarnings(workspace: Workspace): string[] {
  const specOf = referenceSpecs(workspace);
  const namesByFault = new Map<string, string[]>();
  for (const series of listSeries(workspace)) {
    const spec = specOf(series);
    if (series.content === null || spec.regressors.length === 0) continue;
    const timeline = timelineOf(loadSeries(workspace, series.name, series.content));
    for (const fault of faultsOf(spec, timeline)) {
      if (!namesByFault.has(fault)) namesByFault.set(fault, []);
      namesByFault.get(fault)!.push(quote(series.name));
    }
  }
  return [...namesByFault].map(([fault, names]) => `Series ${listSome(names)} cannot be run: ${fault}`);
}

function faultsOf(spec: Spec, timeline: Timeline): string[] {
  try {
    return spec.regressors.flatMap((regressor) => {
      const shortfall = shortfallOf(regressor, timeline, spec);
      return shortfall ? `the regressor ${quote(regressor.name)} ${shortfall}.` : [];
    });
  } catch (error) {
    // A period such as "2020.7" is wrong at some frequencies only.
    if (error instanceof InputError) return [error.message];
    throw error;
  }
}

function shortfallOf({ start, values }: UserRegressor, timeline: Timeline, spec: Spec): string | undefined {
  const { frequency } = timeline;
  if (start !== undefined && isForeignPeriod(start, frequency)) return `is not ${frequency}`;
  const observed = rangeOf(timeline, spec.span);
  const { backcasts, horizon = methodOf(spec).method.defaultHorizon(PERIODS_PER_YEAR[frequency]) } =
    spec.forecast;
  const first = start === undefined ? 0 : positionOf(timeline, start);
  if (first > observed.start - backcasts)
    return `must start by ${labelAt(timeline, observed.start - backcasts)}`;
  if (first + values.length >= observed.end + horizon) return undefined;
  return `must reach the last forecast, ${labelAt(timeline, observed.end + horizon - 1)}`;
}
