import { InputError } from '../errors.js';
import { labelAt } from '../time/timeline.js';
import { runAiccTests, untestedTerms } from './aicc-tests.js';
import { AIRLINE, type Arima, FACTORS, hasRootWithin, startingArima } from './arima.js';
import { identifyModel } from './automatic/index.js';
import type { Design } from './design.js';
import { type Fit, Modeller } from './modeller.js';
import type { ArimaOptions, PretreatmentOptions, Transform } from './options.js';
import { searchOutliers, thresholdsOf } from './outlier-search.js';
import type { Sample } from './sample.js';

export interface ChosenModel {
  modeller: Modeller;
  fit: Fit;
}

/** X-13 leans towards logs for monthly and quarterly series. */
const USUAL_LOG_MARGIN = -2;

/** Settles the transform, the tested regressors, the outliers and the orders, in X-13's sequence. */
export function chooseModel(sample: Sample, design: Design, options: PretreatmentOptions): ChosenModel {
  const start = firstArima(options.arima, sample.shapes.periodsPerYear);
  const under = (transform: Transform): ChosenModel => {
    const modeller = new Modeller(sample, design, options, transform);
    return { modeller, fit: modeller.fit(untestedTerms(modeller), start) };
  };
  const first = chooseTransform(sample, options, under);
  const { modeller, fit } = first;
  if (fit.isExact) return first;
  if (options.arima.order === 'auto') return { modeller, fit: identifyModel(modeller, fit) };
  return { modeller, fit: searchOutliers(modeller, runAiccTests(modeller, fit), thresholdsOf(modeller)) };
}

function chooseTransform(
  { y, timeline, shapes }: Sample,
  { transform, estimation }: PretreatmentOptions,
  under: (transform: Transform) => ChosenModel,
): ChosenModel {
  const lowest = y.findIndex((value) => value <= 0);
  if (transform === 'log' && lowest >= 0) {
    throw new InputError(
      `Logs need positive values, but it is ${y[lowest]} in ${labelAt(timeline, lowest)}. Correct the ` +
        'value, or adjust additively with transform "none" or "auto".',
    );
  }
  if (transform !== 'auto') return under(transform);
  const levels = under('none');
  if (lowest >= 0 || levels.fit.isExact) return levels;
  const logs = under('log');
  const margin = estimation.logMargin ?? ([4, 12].includes(shapes.periodsPerYear) ? USUAL_LOG_MARGIN : 0);
  return levels.fit.aicc - logs.fit.aicc < margin ? levels : logs;
}

/** The spec's model with its starting values, or the airline model from which identification starts. */
function firstArima(options: ArimaOptions, period: number): Arima {
  const arima = startingArima(options.order === 'auto' ? AIRLINE : options.order, period);
  for (const factor of FACTORS) {
    const given = options[factor] ?? [];
    const filled = (standard?: number): number[] =>
      arima[factor].map((value, i) => given[i]?.value ?? standard ?? value);
    const isFixedMa = factor.endsWith('ma') && given.length > 0 && given.every(({ fixed }) => fixed);
    // Ten or more coefficients of 0.1 would start on a unit root.
    const usable = [filled(), filled(0)].find((values) => !hasRootWithin(values, isFixedMa ? 1 - 1e-9 : 1));
    if (!usable) {
      throw new InputError(
        `arima.${factor} (${filled().join(', ')}) has a root on or inside the unit circle. Give ` +
          'smaller coefficients, and write unit roots as differences.',
      );
    }
    arima[factor] = usable;
  }
  return arima;
}
