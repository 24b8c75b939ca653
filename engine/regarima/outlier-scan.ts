import { applyPolynomial, applyTransposed } from '../numerics/polynomial.js';
import { dot } from '../numerics/statistics.js';
import { differencingOf } from './arima.js';
import type { Gls } from './estimate.js';
import { correlateWithOutliers, type OutlierShapes, outlierValues, type SearchedType } from './outliers.js';

/** A candidate is already in the model when the regressors leave less than this share of it. */
const EXPLAINED = 1e-9;

/**
 * For each type and position, the t-value that an outlier would have if added to the regression,
 * with the ARMA coefficients held and unit innovation variance (Bell 1983). Zero where the model
 * already holds it. The cost is linear in the length of the series.
 */
export function scanOutliers(
  gls: Gls,
  types: readonly SearchedType[],
  shapes: OutlierShapes,
): Float64Array[] {
  const { filter } = gls;
  const delta = differencingOf(gls.arima);
  const undo = (e: Float64Array): Float64Array => applyTransposed(delta, filter.applyTransposed(e));
  const weightedErrors = undo(gls.whitened);
  const weightedBasis = gls.qr.basis.map(undo);

  // Σ is Toeplitz, and moving an outlier shifts its regressor x. So x'Σ⁻¹x changes only through the
  // first and last columns of Σ⁻¹, each the reverse of the other (Gohberg and Semencul 1972).
  const unit = new Float64Array(gls.errors.length);
  unit[0] = 1;
  const corner = filter.solve(unit);
  const firstColumn = applyTransposed(delta, corner);
  const lastColumn = applyTransposed(delta, corner.slice().reverse());
  const length = firstColumn.length;

  return types.map((type) => {
    const correlate = (x: Float64Array): Float64Array => correlateWithOutliers(type, x, shapes);
    const entering = correlate(firstColumn);
    const leaving = correlate(lastColumn);
    const atStart = filter.apply(
      applyPolynomial(delta, outlierValues({ type, position: 0 }, length, shapes)),
    );
    const norms = new Float64Array(length);
    let largest = (norms[0] = dot(atStart, atStart));
    for (let t = 1; t < length; t++) {
      norms[t] = norms[t - 1] + (entering[t] ** 2 - leaving[t - 1] ** 2) / corner[0];
      largest = Math.max(largest, norms[t]);
    }
    for (const direction of weightedBasis) {
      const explained = correlate(direction);
      for (let t = 0; t < length; t++) norms[t] -= explained[t] ** 2;
    }
    return correlate(weightedErrors).map((product, t) =>
      norms[t] > EXPLAINED * largest ? product / Math.sqrt(norms[t]) : 0,
    );
  });
}
