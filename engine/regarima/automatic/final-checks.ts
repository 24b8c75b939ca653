import { sum } from '../../numerics/statistics.js';
import {
  type ArimaOrder,
  coefficientCount,
  type Factor,
  FACTORS,
  hasRootWithin,
  orderOf,
  startingArima,
} from '../arima.js';
import { restartFrom } from '../estimate.js';
import type { Fit, Modeller } from '../modeller.js';
import { searchOutliers, type Thresholds } from '../outlier-search.js';
import type { Terms } from '../terms.js';
import { residualMeanT } from './adequacy.js';
import { dropInsignificant, testMean } from './regressor-checks.js';
import { positiveRoots } from './unit-roots.js';

const UNIT_MODULUS = 1.05;
const OVERDIFFERENCED = 0.001;
const RESIDUAL_MEAN_T = 2.5;

/** The last corrections to an identified model, in X-13's order. */
export function runFinalChecks(modeller: Modeller, identified: Fit, thresholds: Thresholds): Fit {
  let fit = dropInsignificant(modeller, identified, modeller.options.arima.search.tLimit);
  fit = replaceUnitRoots(modeller, fit, thresholds);
  fit = undoOverdifferencing(modeller, fit, thresholds);
  return dropWeakCoefficients(modeller, addMeanIfResidualsHaveOne(modeller, fit));
}

/** The same regressors under another order, with the outliers searched for afresh. */
function withOrder(
  modeller: Modeller,
  fit: Fit,
  order: ArimaOrder,
  thresholds: Thresholds,
  changes: Partial<Terms> = {},
): Fit {
  const other = modeller.tryFit(
    { ...fit.terms, ...changes, detected: [] },
    startingArima(order, fit.arima.period),
  );
  if (!other) return fit;
  const tested = other.terms.mean ? testMean(modeller, other) : other;
  return searchOutliers(modeller, tested, thresholds);
}

/** Turns an AR root near 1 into a difference. */
function replaceUnitRoots(modeller: Modeller, fit: Fit, thresholds: Thresholds): Fit {
  const [p, d, q, P, D, Q] = orderOf(fit.arima);
  const regular = Number(d < 2 && positiveRoots(fit.arima.ar, UNIT_MODULUS).units > 0);
  const seasonal = Number(D < 1 && positiveRoots(fit.arima.sar, UNIT_MODULUS).units > 0);
  if (regular + seasonal === 0) return fit;
  return withOrder(modeller, fit, [p - regular, d + regular, q, P - seasonal, D + seasonal, Q], thresholds);
}

/** Cancels a difference against an MA unit root, which leaves a mean. */
function undoOverdifferencing(modeller: Modeller, fit: Fit, thresholds: Thresholds): Fit {
  const [p, d, q, P, D, Q] = orderOf(fit.arima);
  if (d === 0 || q === 0 || Math.abs(1 - sum(fit.arima.ma)) >= OVERDIFFERENCED) return fit;
  const mean = modeller.options.arima.mean !== false;
  return withOrder(modeller, fit, [p, d - 1, q - 1, P, D, Q], thresholds, { mean });
}

function addMeanIfResidualsHaveOne(modeller: Modeller, fit: Fit): Fit {
  const isWanted =
    modeller.options.arima.mean === 'auto' && !fit.terms.mean && residualMeanT(fit) > RESIDUAL_MEAN_T;
  return (isWanted && modeller.refit(fit, { mean: true })) || fit;
}

/** The factors whose last coefficient is both small and insignificant, the least significant first. */
function weakFactors({ options, sample }: Modeller, { arima, free, armaErrors }: Fit): Factor[] {
  if (coefficientCount(arima) === 1 || FACTORS.some((factor) => hasRootWithin(arima[factor], 1 / 0.95)))
    return [];
  const small = sample.modelled.end - sample.modelled.start <= 150 ? 0.15 : 0.1;
  return free
    .map(({ factor, index }, i) => ({
      factor,
      index,
      size: Math.abs(arima[factor][index]),
      se: armaErrors[i],
    }))
    .filter(
      ({ factor, index, size, se }) =>
        index === arima[factor].length - 1 && size < small && size / se < options.arima.search.tLimit,
    )
    .sort((a, b) => a.size / a.se - b.size / b.se)
    .map(({ factor }) => factor);
}

function dropWeakCoefficients(modeller: Modeller, fit: Fit): Fit {
  const factor = weakFactors(modeller, fit).at(0);
  if (!factor) return fit;
  const smaller = modeller.tryFit(fit.terms, {
    ...restartFrom(fit),
    [factor]: fit.arima[factor].slice(0, -1),
  });
  return smaller ? dropWeakCoefficients(modeller, smaller) : fit;
}
