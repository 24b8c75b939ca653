import { ColumnQr } from '../../numerics/least-squares.js';
import { applyPolynomial } from '../../numerics/polynomial.js';
import { autocovariances, centred } from '../../numerics/statistics.js';
import { type Arima, arPolynomial } from '../arima.js';

/**
 * ARMA coefficients by linear regressions (Hannan and Rissanen 1982; Gómez and Maravall 2001): a long
 * autoregression gives innovations, and the series is regressed on their past and its own. The MA
 * side is then estimated again, once the AR side is filtered out. The estimates need not be
 * stationary, which suits the search for unit roots. Undefined if a regression is singular.
 */
export function hannanRissanen(differenced: Float64Array, shape: Arima): Arima | undefined {
  const x = centred(differenced);
  const arLags = lagsOf(shape.ar.length, shape.sar.length, shape.period);
  const maLags = lagsOf(shape.ma.length, shape.sma.length, shape.period);
  const first = regressOnPast(x, arLags, maLags);
  if (!first) return undefined;
  const arima = { ...shape };
  [arima.ar, arima.sar] = factorsOf(first.ar, shape.ar.length, shape.sar.length);
  if (maLags.length === 0) return arima;
  const second =
    arLags.length === 0 ? first : regressOnPast(applyPolynomial(arPolynomial(arima), x), [], maLags);
  if (!second) return undefined;
  [arima.ma, arima.sma] = factorsOf(second.ma, shape.ma.length, shape.sma.length);
  return arima;
}

/** Every lag in the product of a regular and a seasonal factor, season by season. */
function lagsOf(regular: number, seasonal: number, period: number): number[] {
  const upTo = (last: number): number[] => Array.from({ length: last + 1 }, (_, i) => i);
  return upTo(seasonal)
    .flatMap((year) => upTo(regular).map((lag) => year * period + lag))
    .slice(1);
}

/** The two factors' own coefficients; those of their cross terms are discarded. */
function factorsOf(coefficients: number[], regular: number, seasonal: number): [number[], number[]] {
  return [
    coefficients.slice(0, regular),
    Array.from({ length: seasonal }, (_, j) => coefficients[(j + 1) * (regular + 1) - 1]),
  ];
}

/** x = Σ φ (lagged x) - Σ θ (lagged innovations). */
function regressOnPast(
  x: Float64Array,
  arLags: number[],
  maLags: number[],
): { ar: number[]; ma: number[] } | undefined {
  const longest = Math.max(0, ...arLags, ...maLags);
  if (x.length - longest <= arLags.length + maLags.length) return undefined;
  const innovations = maLags.length > 0 ? longAutoregressionResiduals(x, longest) : x;
  const lagged = (source: Float64Array, lag: number): Float64Array =>
    source.slice(longest - lag, x.length - lag);
  const columns = [...arLags.map((lag) => lagged(x, lag)), ...maLags.map((lag) => lagged(innovations, lag))];
  const qr = new ColumnQr();
  if (!columns.every((column) => qr.add(column))) return undefined;
  const coefficients = [...qr.solve(x.slice(longest))];
  return { ar: coefficients.slice(0, arLags.length), ma: coefficients.slice(arLags.length).map((c) => -c) };
}

function laggedSum(x: Float64Array, t: number, lags: number[], coefficients: number[]): number {
  let total = 0;
  for (let i = 0; i < lags.length && lags[i] <= t; i++) total += coefficients[i] * x[t - lags[i]];
  return total;
}

/** Residuals of a Yule-Walker autoregression, solved by Durbin's recursion. */
function longAutoregressionResiduals(x: Float64Array, longestLag: number): Float64Array {
  const n = x.length;
  const wanted = Math.max(Math.floor(Math.log(n) ** 2), 2 * longestLag);
  const order = wanted < n ? wanted : n - Math.floor(n / 4);
  const r = autocovariances(x, order);
  let phi: number[] = [];
  for (let k = 1, variance = r[0]; k <= order; k++) {
    const shorter = phi;
    const partial = shorter.reduce((rest, c, j) => rest - c * r[k - 1 - j], r[k]) / variance;
    phi = [...shorter.map((c, j) => c - partial * shorter[k - 2 - j]), partial];
    variance *= 1 - partial ** 2;
  }
  const lags = phi.map((_, j) => j + 1);
  return x.map((value, t) => value - laggedSum(x, t, lags, phi));
}
