import { median } from '../numerics/statistics.js';
import { defaultCriticalValue } from './critical-value.js';
import { restartFrom } from './estimate.js';
import { type Fit, type Modeller, tValue } from './modeller.js';
import { SEARCHED_OUTLIER_TYPES } from './options.js';
import { scanOutliers } from './outlier-scan.js';
import type { Intervention, SearchedType } from './outliers.js';

export type Thresholds = Record<SearchedType, number>;

/** The median absolute value of a standard normal, to the digits that X-13 uses. */
const NORMAL_MEDIAN = 0.6745;
/**
 * Candidates can give the very same fit: at the ends of a series, and next to an outlier already in
 * the model. The earlier type wins, and within a type the later period, which does not overlap an AO.
 */
const TIE = 1e-9;
/** The search stops before outliers take up this share of the differenced observations. */
const LARGEST_SHARE = 0.5;

export function thresholdsOf({ options, sample }: Modeller): Thresholds {
  const { critical } = options.outliers;
  const fallback = defaultCriticalValue(sample.searched.end - sample.searched.start);
  const of = (type: SearchedType): number =>
    typeof critical === 'number' ? critical : (critical?.[type] ?? fallback);
  return { AO: of('AO'), LS: of('LS'), TC: of('TC'), SO: of('SO') };
}

/**
 * Adds the strongest outlier and re-estimates until none is left, then deletes the weakest until all
 * are significant (Findley and others 1998, appendix C).
 */
export function searchOutliers(modeller: Modeller, start: Fit, thresholds: Thresholds): Fit {
  let fit = start;
  while (!fit.isExact && fit.kept.length < LARGEST_SHARE * fit.errors.length) {
    const found = strongestCandidate(modeller, fit, thresholds);
    const larger = found && modeller.refit(fit, { detected: [...fit.terms.detected, found] });
    if (!larger || larger.kept.length <= fit.kept.length) break;
    fit = larger;
  }
  for (let weakest; (weakest = weakestOutlier(fit, thresholds));) {
    const dropped = weakest;
    const detected = fit.terms.detected.filter((outlier) => outlier !== dropped);
    fit = modeller.fit({ ...fit.terms, detected }, restartFrom(fit));
  }
  return fit;
}

function strongestCandidate(
  { options, sample }: Modeller,
  fit: Fit,
  thresholds: Thresholds,
): Intervention | undefined {
  const types = SEARCHED_OUTLIER_TYPES.filter((type) => options.outliers.types.includes(type));
  if (types.length === 0) return undefined;
  const { searched, modelled } = sample;
  const sigma = robustSigma(fit);
  let strongest: Intervention | undefined;
  let largest = 0;
  scanOutliers(fit, types, sample.shapes).forEach((statistics, i) => {
    const type = types[i];
    for (let position = searched.start; position < searched.end; position++) {
      const t = Math.abs(statistics[position - modelled.start]) / sigma;
      if (t > thresholds[type] && t > largest * (strongest?.type === type ? 1 - TIE : 1 + TIE))
        [strongest, largest] = [{ type, position }, t];
    }
  });
  return strongest;
}

/** Robust, so that outliers not yet found do not hide each other, unless most residuals are zero. */
function robustSigma({ residuals, variance }: Fit): number {
  const robust = median(residuals.map(Math.abs)) / NORMAL_MEDIAN;
  const ordinary = Math.sqrt(variance);
  return robust > 1e-6 * ordinary ? robust : ordinary;
}

function weakestOutlier(fit: Fit, thresholds: Thresholds): Intervention | undefined {
  let weakest: Intervention | undefined;
  let smallest = Infinity;
  for (const effect of fit.effects) {
    const { kind, outlier } = effect.regressor;
    if (kind !== 'detected' || !outlier) continue;
    const t = Math.abs(tValue(effect));
    if (t < thresholds[outlier.type as SearchedType] && t < smallest) [weakest, smallest] = [outlier, t];
  }
  return weakest;
}
