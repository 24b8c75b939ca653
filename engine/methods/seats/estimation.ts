import { ColumnQr } from '../../numerics/least-squares.js';
import { applyPolynomial } from '../../numerics/polynomial.js';
import { centred, dot } from '../../numerics/statistics.js';
import {
  type Arima,
  type ArimaOrder,
  arPolynomial,
  differencingOf,
  FACTORS,
  maPolynomial,
} from '../../regarima/arima.js';
import { ArmaFilter } from '../../regarima/arma-filter.js';
import { rootsOf } from './allocation.js';
import { chartOf, NEAR_BOUNDARY } from './limits.js';
import { startingModel } from './starting-values.js';

// As shares of the MA limit, which bounds every coordinate of the search.
const FARTHEST_START = 0.9;
const DIFFERENCE_STEP = 2e-4;
const LEAST_STEP = 2e-3;
/** A step that would leave the bounds goes this share of the way to them. */
const APPROACH = 0.8;
const MAX_STEPS = 19;
/** Steps taken before a common factor, two real roots this close, ends the search. */
const FREE_STEPS = 2;
const COMMON_FACTOR = 0.1;

export interface Candidate {
  arima: Arima;
  hasMean: boolean;
}

/** The differenced series less its mean, for which SEATS takes the plain average. */
function stationaryPart(
  x: Float64Array,
  differences: Pick<Arima, 'd' | 'D' | 'period'>,
  hasMean: boolean,
): Float64Array {
  const w = applyPolynomial(differencingOf(differences), x);
  return hasMean ? centred(w) : w;
}

/**
 * SEATS' likelihood is exact in the MA part and takes as given the first values, which the AR part needs.
 * These are its residuals, presample ones included, scaled so that their sum of squares measures it.
 */
function scaledResiduals(arima: Arima, w: Float64Array): Float64Array {
  const z = applyPolynomial(arPolynomial(arima), w);
  const ma = maPolynomial(arima);
  const filter = new ArmaFilter(0, ma.length - 1, z.length);
  filter.set(Float64Array.of(1), ma);
  const scale = Math.exp(filter.logDeterminant / (2 * z.length));
  return filter.apply(z).map((residual) => scale * residual);
}

export function residualsOf({ arima, hasMean }: Candidate, x: Float64Array): Float64Array {
  return scaledResiduals(arima, stationaryPart(x, arima, hasMean));
}

/** Whether x leaves a model of this order any degree of freedom. */
export function canEstimate([p, d, q, P, D, Q]: ArimaOrder, period: number, length: number): boolean {
  return length - p - d - period * (P + D) > p + q + P + Q + 1;
}

/** A model to estimate. */
export interface Wanted {
  order: ArimaOrder;
  hasMean: boolean;
  /** AR coefficients to hold. */
  ar?: number[];
}

/** SEATS' own estimate of a model for x, by Gauss-Newton steps with its bounds and its stopping rule. */
export function estimateModel(
  x: Float64Array,
  period: number,
  { order, hasMean, ar }: Wanted,
  limit: number,
): Candidate {
  const w = stationaryPart(x, { period, d: order[1], D: order[4] }, hasMean);
  const start = { ...startingModel(order, period, w), ...(ar && { ar }) };
  const free = FACTORS.filter((factor) => !(ar && factor === 'ar'));
  const modelAt = (coordinates: number[]): Arima => {
    const arima = { ...start };
    let end = 0;
    for (const factor of free) {
      arima[factor] = chartOf(start[factor]).from(coordinates.slice(end, (end += start[factor].length)));
    }
    return arima;
  };
  const bound = FARTHEST_START * limit;
  const coordinates = free
    .flatMap((factor) => chartOf(start[factor]).to(start[factor]))
    .map((value) => Math.min(Math.max(value || 0, -bound), bound));
  const problem: Problem = {
    residualsAt: (point) => scaledResiduals(modelAt(point), w),
    isDegenerate: (point) => hasCommonFactor(modelAt(point)),
  };
  return { arima: modelAt(search(problem, coordinates, limit)), hasMean };
}

/** Where an AR and an MA root all but cancel, the likelihood is a ridge, which SEATS does not follow. */
function hasCommonFactor({ ar, ma }: Arima): boolean {
  const realRoots = (coefficients: readonly number[]): number[] =>
    rootsOf(coefficients).flatMap(({ re, im }) => (im === 0 ? [re] : []));
  const maRoots = realRoots(ma);
  return realRoots(ar).some((root) => maRoots.some((other) => Math.abs(root - other) < COMMON_FACTOR));
}

type Residuals = (point: number[]) => Float64Array;

interface Problem {
  residualsAt: Residuals;
  isDegenerate: (point: number[]) => boolean;
}

function search({ residualsAt, isDegenerate }: Problem, start: number[], limit: number): number[] {
  let point = start;
  for (let steps = 0; steps < MAX_STEPS; steps++) {
    // A coordinate that comes near its bound stays on it.
    const from = point.map((value) =>
      Math.abs(value) > NEAR_BOUNDARY * limit ? Math.sign(value) * limit : value,
    );
    const mayGiveUp = steps >= FREE_STEPS;
    if (mayGiveUp && isDegenerate(from)) return from;
    const residuals = residualsAt(from);
    const step = gaussNewtonStep(residualsAt, from, residuals, limit);
    const room = Math.min(
      ...step.map((change, i) =>
        change ? (limit - Math.sign(change) * from[i]) / Math.abs(change) : Infinity,
      ),
    );
    const longest = Math.max(0, ...step.map(Math.abs));
    for (let share = room < 1 ? APPROACH * room : 1; ; share /= 2) {
      if (share * longest <= LEAST_STEP * limit) return from;
      point = from.map((value, i) => value + share * step[i]);
      if (mayGiveUp && isDegenerate(point)) return point;
      const trial = residualsAt(point);
      if (dot(trial, trial) < dot(residuals, residuals)) break;
    }
  }
  return point;
}

function gaussNewtonStep(
  residualsAt: Residuals,
  point: number[],
  residuals: Float64Array,
  limit: number,
): number[] {
  const h = DIFFERENCE_STEP * limit;
  const qr = new ColumnQr();
  const free = [...point.keys()].filter((i) => {
    if (Math.abs(point[i]) === limit) return false;
    const moved = residualsAt(point.map((value, j) => (j === i ? value + h : value)));
    return qr.add(moved.map((residual, t) => (residuals[t] - residual) / h));
  });
  const changes = qr.solve(residuals.slice());
  return point.map((_, i) => changes[free.indexOf(i)] || 0);
}
