import { tradingDayRegressors } from '../calendar/trading-days.js';
import { centred, dot } from '../numerics/statistics.js';
import { startingArima } from '../regarima/arima.js';
import { allParameters, estimate } from '../regarima/estimate.js';
import type { Timeline } from '../time/timeline.js';
import { cannotRun, isNegligible, MONTHLY_ONLY, NO_VARIATION, type Outcome, TOO_SHORT } from './outcome.js';
import { fTest } from './seasonality.js';
import { differenced, type Signal } from './signal.js';

const CONVERGENCE = { tolerance: 1e-3, maxIterations: 50 };
/** Fewer months cannot tell six effects, a drift and an MA coefficient from noise. */
const LEAST_MONTHS = 24;

/** A drift, then the six contrasts of a weekday with Sunday; undefined unless the series is monthly. */
export function tradingDayDesign(timeline: Timeline): Float64Array[] | undefined {
  if (timeline.frequency !== 'monthly') return undefined;
  const contrasts = tradingDayRegressors(timeline, { type: 'td7' }, undefined, undefined);
  return [new Float64Array(timeline.length).map((_, t) => t), ...contrasts.map(({ values }) => values)];
}

/**
 * The F test of the contrasts in a regression with (0 1 1) errors. Ordinary least squares on the changes
 * would cry wolf, since their noise is strongest near the trading-day frequency.
 */
export function tradingDayFTest({ values, size }: Signal, columns: Float64Array[] | undefined): Outcome {
  if (!columns) return MONTHLY_ONLY;
  if (values.length < LEAST_MONTHS) return TOO_SHORT;
  const changes = differenced(values);
  if (isNegligible(centred(changes), size)) return NO_VARIATION;
  const start = startingArima([0, 1, 1, 0, 0, 0], 12);
  const fit = estimate({ y: values, columns }, start, allParameters(start), CONVERGENCE);
  if (!fit) return cannotRun('The regression on trading days could not be estimated.');
  const filtered = fit.filter.apply(changes);
  const contrasts = fit.qr.basis.slice(1);
  const explained = contrasts.reduce((total, direction) => total + dot(direction, filtered) ** 2, 0);
  const residualDf = changes.length - fit.kept.length - fit.free.length;
  return fTest(explained, contrasts.length, dot(fit.whitened, fit.whitened), residualDf);
}
