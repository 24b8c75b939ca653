import { ColumnQr } from '../../numerics/least-squares.js';
import { autocorrelations } from '../../numerics/statistics.js';

export interface LaggedCoefficients {
  ar: number[];
  ma: number[];
}

/**
 * ARMA coefficients at the given lags by three linear regressions (Hannan and Rissanen 1982; Gómez
 * and Maravall 2001): a long autoregression for the innovations, a regression on their past and the
 * series' own, and one Gauss-Newton step against bias. They need not be stationary, which suits the
 * search for unit roots. Undefined if a regression is singular.
 */
export function hannanRissanen(
  x: Float64Array,
  arLags: number[],
  maLags: number[],
): LaggedCoefficients | undefined {
  const longest = Math.max(0, ...arLags, ...maLags);
  const innovations = maLags.length > 0 ? longAutoregressionResiduals(x, longest) : x;
  const first = regressOnLags(x, x, arLags, innovations, maLags, longest);
  if (!first || maLags.length === 0) return first;

  const residuals = divide(
    x.map((value, t) => value - laggedSum(x, t, arLags, first.ar)),
    maLags,
    first.ma,
  );
  const step = regressOnLags(
    residuals,
    divide(residuals, arLags, first.ar),
    arLags,
    divide(residuals, maLags, first.ma),
    maLags,
    0,
  );
  return step && { ar: first.ar.map((c, i) => c + step.ar[i]), ma: first.ma.map((c, i) => c + step.ma[i]) };
}

function laggedSum(x: Float64Array, t: number, lags: number[], coefficients: number[]): number {
  let total = 0;
  for (let i = 0; i < lags.length && lags[i] <= t; i++) total += coefficients[i] * x[t - lags[i]];
  return total;
}

/** x / (1 - Σ c B^lag). */
function divide(x: Float64Array, lags: number[], coefficients: number[]): Float64Array {
  const quotient = x.slice();
  for (let t = 0; t < x.length; t++) quotient[t] += laggedSum(quotient, t, lags, coefficients);
  return quotient;
}

/** y = Σ φ (lagged arSource) - Σ θ (lagged maSource), from position `from` on. */
function regressOnLags(
  y: Float64Array,
  arSource: Float64Array,
  arLags: number[],
  maSource: Float64Array,
  maLags: number[],
  from: number,
): LaggedCoefficients | undefined {
  if (y.length - from <= arLags.length + maLags.length) return undefined;
  const lagged = (source: Float64Array, lag: number): Float64Array => {
    const column = new Float64Array(y.length);
    column.set(source.subarray(0, y.length - lag), lag);
    return column.subarray(from);
  };
  const columns = [
    ...arLags.map((lag) => lagged(arSource, lag)),
    ...maLags.map((lag) => lagged(maSource, lag)),
  ];
  const qr = new ColumnQr();
  if (!columns.every((column) => qr.add(column))) return undefined;
  const coefficients = [...qr.solve(y.slice(from))];
  return { ar: coefficients.slice(0, arLags.length), ma: coefficients.slice(arLags.length).map((c) => -c) };
}

/** Residuals of a Yule-Walker autoregression, solved by Durbin's recursion. */
function longAutoregressionResiduals(x: Float64Array, longestLag: number): Float64Array {
  const n = x.length;
  const wanted = Math.max(Math.floor(Math.log(n) ** 2), 2 * longestLag);
  const order = wanted < n ? wanted : n - Math.floor(n / 4);
  const r = autocorrelations(x, order);
  let phi: number[] = [];
  for (let k = 1, variance = 1; k <= order; k++) {
    const shorter = phi;
    const partial = shorter.reduce((rest, c, j) => rest - c * r[k - 1 - j], r[k]) / variance;
    phi = [...shorter.map((c, j) => c - partial * shorter[k - 2 - j]), partial];
    variance *= 1 - partial ** 2;
  }
  const lags = phi.map((_, j) => j + 1);
  return x.map((value, t) => value - laggedSum(x, t, lags, phi));
}
