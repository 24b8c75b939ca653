import { applyPolynomial } from '../../numerics/polynomial.js';
import { mean } from '../../numerics/statistics.js';
import { coefficientCount, differencingOf } from '../../regarima/arima.js';
import type { Range } from '../../time/timeline.js';
import { type ComponentName, isPresent } from './canonical.js';
import { Extractor, innovationVariance } from './extraction.js';
import type { ChosenModel } from './model-choice.js';

export type Components = Record<ComponentName, Float64Array>;

export interface Estimates {
  /** Over the timeline, on the transformed scale. */
  components: Components;
  /** The part of the trend that the model's mean accounts for. */
  drift: Float64Array;
  /** Of the series' innovations. */
  variance: number;
}

/** The components of x, a transformed series with the pre-treatment's backcasts and forecasts. */
export function estimateComponents(model: ChosenModel, x: Float64Array, observed: Range): Estimates {
  const { start, end } = observed;
  const drift = driftOf(model, x, observed);
  const stochastic = x.map((value, t) => value - drift[t]);
  const sample = stochastic.subarray(start, end);
  const extractor = new Extractor(model.canonical, sample.length, Math.max(start, x.length - end));
  const extended = extractor.extend(sample);
  const onTimeline = (values: Float64Array): Float64Array =>
    values.slice(extractor.margin - start, extractor.margin - start + x.length);

  const trend = onTimeline(extractor.estimate('trend', extended));
  const seasonal = onTimeline(extractor.estimate('seasonal', extended));
  const transitory = onTimeline(extractor.estimate('transitory', extended));

  // The pre-treatment's forecasts stand. Where SEATS' own differ, the components share the gap.
  const gap = onTimeline(extended).map((own, t) => stochastic[t] - own);
  const isSeasonal = isPresent(model.canonical.components.seasonal);
  const smooth = isSeasonal ? yearlyAverage(gap, model.arima.period) : gap;
  for (let t = 0; t < x.length; t++) {
    trend[t] += drift[t];
    if (t >= start && t < end) continue;
    trend[t] += smooth[t];
    seasonal[t] += gap[t] - smooth[t];
  }
  const irregular = x.map((value, t) => value - trend[t] - seasonal[t] - transitory[t]);
  const parameters = coefficientCount(model.arima) + Number(model.hasMean);
  return {
    components: { trend, seasonal, transitory, irregular },
    drift,
    variance: innovationVariance(model.canonical, extractor.innovations(sample), parameters),
  };
}

/** The polynomial whose differences are the mean. SEATS takes the plain average, not the regression's estimate. */
function driftOf({ arima, hasMean }: ChosenModel, x: Float64Array, { start, end }: Range): Float64Array {
  if (!hasMean) return new Float64Array(x.length);
  const differences = differencingOf(arima);
  const power = x.map((_, t) => (t - (start + end) / 2) ** (arima.d + arima.D));
  const average = (values: Float64Array): number =>
    mean(applyPolynomial(differences, values.subarray(start, end)));
  const scale = average(x) / average(power);
  return power.map((value) => scale * value);
}

/** The centred moving average over a year, which stays level in the last half-year at either end. */
function yearlyAverage(x: Float64Array, period: number): Float64Array {
  const half = period >> 1;
  const weights = new Float64Array(2 * half + 1).fill(1 / period);
  if (period % 2 === 0) weights[0] = weights[period] = 0.5 / period;
  const averages = applyPolynomial(weights, x);
  return x.map((_, t) => averages[Math.min(Math.max(t - half, 0), averages.length - 1)]);
}

/**
 * Factors from logs. Those of the seasonal (over whole years) and of the irregular are made to average 1,
 * and the trend makes up for both, so that it keeps the level of the series.
 */
export function antilogs(logs: Components, { start, end }: Range, period: number): Components {
  const seasonal = logs.seasonal.map(Math.exp);
  const irregular = logs.irregular.map(Math.exp);
  const seasonalBias = mean(seasonal.subarray(start, end - ((end - start) % period)));
  const irregularBias = mean(irregular.subarray(start, end));
  return {
    trend: logs.trend.map((value) => Math.exp(value) * seasonalBias * irregularBias),
    seasonal: seasonal.map((factor) => factor / seasonalBias),
    transitory: logs.transitory.map(Math.exp),
    irregular: irregular.map((factor) => factor / irregularBias),
  };
}
