import { ColumnQr } from '../numerics/least-squares.js';
import { LevenbergMarquardt } from '../numerics/levenberg-marquardt.js';
import { choleskyInPlace, solveLower } from '../numerics/linear.js';
import { applyPolynomial } from '../numerics/polynomial.js';
import { addScaled, dot } from '../numerics/statistics.js';
import {
  type Arima,
  arPolynomial,
  differencingOf,
  type Factor,
  FACTORS,
  hasRootWithin,
  isStable,
  maPolynomial,
} from './arima.js';
import { ArmaFilter } from './arma-filter.js';

/** y = Xβ + ARIMA errors, before differencing. */
export interface Regression {
  y: Float64Array;
  columns: Float64Array[];
}

export interface ArmaParameter {
  factor: Factor;
  index: number;
}

export interface Convergence {
  /** The gain in log-likelihood below which to stop. */
  tolerance: number;
  maxIterations: number;
  keepStart?: boolean;
}

/** Generalised least squares for given ARMA coefficients. */
export interface Gls {
  arima: Arima;
  filter: ArmaFilter;
  qr: ColumnQr;
  /** Which columns were kept; the rest are collinear. β follows this order. */
  kept: number[];
  beta: Float64Array;
  /** The differenced series less its regression effects. */
  errors: Float64Array;
  /** The filtered errors, presample entries included. */
  whitened: Float64Array;
  /** One a differenced observation. */
  residuals: Float64Array;
  /** The maximum-likelihood innovation variance. */
  variance: number;
  /** Whether the errors are rounding alone, so that no test on them means anything. */
  isExact: boolean;
  logLikelihood: number;
}

export interface Estimate extends Gls {
  free: ArmaParameter[];
  /** Standard errors of the free ARMA coefficients; NaN where the likelihood is flat. */
  armaErrors: number[];
  converged: boolean;
}

/** What differencing leaves of a column it annihilates, as a share of the sum of squares. */
const ROUNDING = 1e-26;
/** Rounds that run at a looser tolerance, because β is still far from its final value. */
const ROUGH_ROUNDS = 2;
const ITERATIONS_PER_ROUND = 40;
/** In tolerances: what a second estimation may gain on a first that converged. */
const NEGLIGIBLE_GAIN = 10;

export function allParameters(arima: Arima): ArmaParameter[] {
  return FACTORS.flatMap((factor) => arima[factor].map((_, index) => ({ factor, index })));
}

/**
 * Estimates as starting values. An MA unit root is always a stationary point of the likelihood, and
 * would hold the next estimation; so a factor near one is drawn inside, by X-13's amounts.
 */
export function restartFrom({ arima, free }: Pick<Estimate, 'arima' | 'free'>): Arima {
  const drawnIn = (factor: Factor, step: number): readonly number[] => {
    if (!hasRootWithin(arima[factor], 1.06)) return arima[factor];
    const isFree = (i: number): boolean => free.some((other) => other.factor === factor && other.index === i);
    const values = arima[factor].map((value, i) => (isFree(i) ? value * 0.9 ** (step * (i + 1)) : value));
    return isStable(values) ? values : arima[factor];
  };
  return { ...arima, ma: drawnIn('ma', 1), sma: drawnIn('sma', arima.period) };
}

/** The effects of a regression, Σ βⱼ xⱼ, taken from y. */
export function subtractEffects(
  y: Float64Array,
  columns: Float64Array[],
  beta: ArrayLike<number>,
): Float64Array {
  const rest = y.slice();
  for (let j = 0; j < columns.length; j++) addScaled(rest, -beta[j], columns[j]);
  return rest;
}

/**
 * Exact maximum likelihood by iterated generalised least squares (Otto, Bell and Burman 1987): β by
 * GLS, then the ARMA coefficients by nonlinear least squares on the errors, in turn.
 * Returns undefined if the starting model has no likelihood.
 */
export function estimate(
  regression: Regression,
  start: Arima,
  free: ArmaParameter[],
  { tolerance, maxIterations, keepStart }: Convergence,
): Estimate | undefined {
  const differenced = difference(regression, start);
  const n = differenced.y.length;
  const [ar, ma] = [arPolynomial(start), maPolynomial(start)];
  if (n < ar.length) return undefined;
  const filter = new ArmaFilter(ar.length - 1, ma.length - 1, n);
  const arima = { ...start, ar: [...start.ar], ma: [...start.ma], sar: [...start.sar], sma: [...start.sma] };
  const freeFactors = [...new Set(free.map(({ factor }) => factor))];
  const assign = (x: Float64Array): void =>
    free.forEach(({ factor, index }, i) => (arima[factor][index] = x[i]));
  const allows = (x: Float64Array): boolean => {
    assign(x);
    return freeFactors.every((factor) => isStable(arima[factor]));
  };
  const moveTo = (x: Float64Array): boolean => {
    assign(x);
    return filter.set(arPolynomial(arima, ar), maPolynomial(arima, ma));
  };

  const x = Float64Array.from(free, ({ factor, index }) => start[factor][index]);
  if (!allows(x) || !moveTo(x)) return undefined;
  let gls = solveGls(differenced, arima, filter);
  if (free.length === 0) return { ...gls, free, armaErrors: [], converged: true };

  // Scaled by |Σ|^(1/2n), the residuals' sum of squares falls exactly as the likelihood rises.
  const optimiser = new LevenbergMarquardt({
    size: free.length,
    residualCount: filter.outputLength,
    allows,
    residuals(trial, out) {
      if (!moveTo(trial)) return false;
      filter.apply(gls.errors, out);
      const scale = Math.exp(filter.logDeterminant / (2 * n));
      for (let t = 0; t < out.length; t++) out[t] *= scale;
      return true;
    },
  });
  const alternates = gls.kept.length > 0;
  const outset = { x: x.slice(), gls };
  let converged = false;
  for (let round = 0; !converged && optimiser.iterations < maxIterations; round++) {
    const before = gls.logLikelihood;
    const gain = alternates && round < ROUGH_ROUNDS ? 100 * tolerance : tolerance;
    const limit = alternates
      ? Math.min(maxIterations, optimiser.iterations + ITERATIONS_PER_ROUND)
      : maxIterations;
    optimiser.minimise(x, (2 * gain) / n, limit);
    moveTo(x);
    gls = solveGls(differenced, arima, filter);
    converged = alternates
      ? !(gls.logLikelihood - before >= tolerance)
      : optimiser.iterations < maxIterations;
  }
  if (keepStart && gls.logLikelihood - outset.gls.logLikelihood < NEGLIGIBLE_GAIN * tolerance) {
    moveTo(outset.x);
    gls = outset.gls;
  }
  // X-13 pairs the scaled Jacobian with the unscaled variance; the two agree in long series.
  return {
    ...gls,
    free,
    armaErrors: standardErrors(optimiser.normalMatrix, free.length, gls.variance),
    converged,
  };
}

interface Differenced extends Regression {
  /** Rounding error in y, below which no variance can be told from zero. */
  leastVariance: number;
}

function difference({ y, columns }: Regression, arima: Arima): Differenced {
  const delta = differencingOf(arima);
  return {
    y: applyPolynomial(delta, y),
    columns: columns.map((column) => {
      const differenced = applyPolynomial(delta, column);
      return dot(differenced, differenced) > ROUNDING * dot(column, column)
        ? differenced
        : differenced.fill(0);
    }),
    leastVariance: (ROUNDING * dot(y, y)) / y.length,
  };
}

function solveGls({ y, columns, leastVariance }: Differenced, arima: Arima, filter: ArmaFilter): Gls {
  const n = y.length;
  const qr = new ColumnQr();
  const kept = columns.map((_, j) => j).filter((j) => qr.add(filter.apply(columns[j])));
  const whitened = filter.apply(y);
  const beta = qr.solve(whitened);
  const variance = Math.max(dot(whitened, whitened) / n, leastVariance);
  return {
    arima,
    filter,
    qr,
    kept,
    beta,
    errors: subtractEffects(
      y,
      kept.map((j) => columns[j]),
      beta,
    ),
    whitened,
    residuals: whitened.subarray(whitened.length - n),
    variance,
    isExact: variance <= leastVariance,
    logLikelihood: -(n * (Math.log(2 * Math.PI * variance) + 1) + filter.logDeterminant) / 2,
  };
}

function standardErrors(normalMatrix: Float64Array, size: number, variance: number): number[] {
  const singular = Number.isNaN(choleskyInPlace(normalMatrix, size));
  return Array.from({ length: size }, (_, i) => {
    const unit = new Float64Array(size);
    unit[i] = 1;
    solveLower(normalMatrix, size, unit);
    return singular ? NaN : Math.sqrt(variance * dot(unit, unit));
  });
}
