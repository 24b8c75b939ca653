// Textbook formulas on full matrices, which share no recursion with the engine.
import { CholeskyDecomposition, inverse, Matrix } from 'ml-matrix';

const TERMS = 3000;

function product(regular, seasonal, period) {
  const terms = new Array(regular.length + period * seasonal.length + 1).fill(0);
  [-1, ...regular].forEach((a, i) => [-1, ...seasonal].forEach((b, j) => (terms[i + period * j] += a * b)));
  return terms;
}

/** Σ of n values of the model's ARMA part, from its MA(∞) weights. */
export function covarianceMatrix({ ar, sar, ma, sma, period }, n) {
  const [phi, theta] = [product(ar, sar, period), product(ma, sma, period)];
  const psi = [];
  for (let j = 0; j < TERMS; j++) {
    psi[j] = phi.reduce((rest, c, i) => (i > 0 && i <= j ? rest - c * psi[j - i] : rest), theta[j] ?? 0);
  }
  const gamma = Array.from({ length: n }, (_, lag) =>
    psi.reduce((sum, w, j) => sum + w * (psi[j + lag] ?? 0), 0),
  );
  return new Matrix(gamma.map((_, i) => gamma.map((_, j) => gamma[Math.abs(i - j)])));
}

export function differenced(values, { d, D, period }) {
  const lags = [...new Array(d).fill(1), ...new Array(D).fill(period)];
  return lags.reduce((x, lag) => x.slice(lag).map((value, t) => value - x[t]), [...values]);
}

export function denseGls(y, columns, arima) {
  const w = Matrix.columnVector(differenced(y, arima));
  const n = w.rows;
  const sigma = covarianceMatrix(arima, n);
  const precision = inverse(sigma);
  const X = new Matrix(columns.map((column) => differenced(column, arima))).transpose();
  const unscaled = inverse(X.transpose().mmul(precision).mmul(X));
  const beta = unscaled.mmul(X.transpose()).mmul(precision).mmul(w);
  const errors = Matrix.sub(w, X.mmul(beta));
  const variance = errors.transpose().mmul(precision).mmul(errors).get(0, 0) / n;
  const logDeterminant =
    2 *
    new CholeskyDecomposition(sigma).lowerTriangularMatrix.diag().reduce((sum, x) => sum + Math.log(x), 0);
  return {
    beta: beta.to1DArray(),
    unscaledVariances: unscaled.diag(),
    variance,
    logLikelihood: -(n * (Math.log(2 * Math.PI * variance) + 1) + logDeterminant) / 2,
  };
}
