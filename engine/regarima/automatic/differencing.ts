// The method is that of Gómez and Maravall (2001), and the limits are X-13's.
import { applyPolynomial } from '../../numerics/polynomial.js';
import { centred, dot, mean } from '../../numerics/statistics.js';
import { type Arima, type ArimaOrder, differencingOf, isStable, startingArima } from '../arima.js';
import type { Convergence } from '../estimate.js';
import { fitPureArima } from '../pure-arima.js';
import { hannanRissanen } from './hannan-rissanen.js';
import { positiveRoots } from './unit-roots.js';

/** Like every pair here: regular, then seasonal. */
export type Differences = [d: number, D: number];
type Side = 0 | 1;
const SIDES = [0, 1] as const;

/** An autoregression has a unit root where a real root's modulus is below this. */
const UNIT_MODULUS = 1.042;
/** An ARMA(1, 1) factor has one where φ is this near to 1, and does not cancel with θ. */
const NEAR_ONE = [0.136, 0.19];
const FIRST_CANCELLATION = 0.1;
const CANCELLATION_STEP = 0.002;
const MAX_ROUNDS = 6;

/** What one fit of (1 d 1)(1 D 1) says of each side. */
class Evidence {
  readonly phi: number[];
  readonly cancels: boolean[];

  constructor({ ar, sar, ma, sma }: Arima, round: number) {
    const limit = FIRST_CANCELLATION - round * CANCELLATION_STEP;
    this.phi = [ar[0], sar[0]];
    this.cancels = [ma[0], sma[0]].map((theta, side) => Math.abs(this.phi[side] - theta) <= limit);
  }

  /** Too far outside the stationary region for the quick estimate to be believed. */
  isExplosive(side: Side): boolean {
    return this.isNear(side, NEAR_ONE[side]) ? this.phi[side] > 1.02 : Math.abs(this.phi[side]) > 1.12;
  }

  showsUnitRoot(side: Side): boolean {
    return this.isNear(side, NEAR_ONE[side]) && !this.isExplosive(side) && !this.cancels[side];
  }

  isEitherNear(regular: number, seasonal: number): boolean {
    return this.isNear(0, regular) || this.isNear(1, seasonal);
  }

  /** Whether it hints at a unit root that the first autoregression, with these largest roots, nearly had. */
  seconds([regularRoot, seasonalRoot]: number[]): boolean {
    const reach = (regular: number, seasonal: number): boolean =>
      regularRoot >= regular || seasonalRoot >= seasonal;
    return (
      (this.cancels.includes(true) && reach(0.9, 0.9)) ||
      (this.isEitherNear(0.15, 0.16) && reach(0.9, 0.88)) ||
      (this.isEitherNear(0.16, 0.17) && reach(0.91, 0.89))
    );
  }

  private isNear(side: Side, distance: number): boolean {
    return Math.abs(1 - this.phi[side]) <= distance;
  }
}

/** Takes the obvious unit roots from an autoregression, then the others one at a time from mixed models. */
export function identifyDifferencing(
  y: Float64Array,
  period: number,
  limits: Differences,
  convergence: Convergence,
): Differences {
  const estimated = (order: ArimaOrder, isTrusted: (quick: Arima) => boolean): Arima | undefined => {
    const shape = startingArima(order, period);
    const quick = hannanRissanen(applyPolynomial(differencingOf(shape), y), shape);
    return quick && isTrusted(quick) ? quick : fitPureArima(y, shape, false, convergence)?.arima;
  };
  const first = estimated(
    [period === 2 ? 1 : 2, 0, 0, 1, 0, 0],
    ({ ar, sar }) => isStable(ar) && isStable(sar),
  );
  const roots = [first?.ar ?? [], first?.sar ?? []].map((factor) => positiveRoots(factor, UNIT_MODULUS));
  const differences = SIDES.map((side) => Math.min(roots[side].units, limits[side])) as Differences;
  const largestRoots = roots.map(({ largestOther }) => largestOther);
  const likelier: Side = largestRoots[0] > largestRoots[1] ? 0 : 1;

  let isInDoubt = false;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const [d, D] = differences;
    const trustsQuick = !isInDoubt && (round === 0 || d + D > 0);
    const arima = estimated([1, d, 1, 1, D, 1], () => trustsQuick);
    if (!arima) break;
    const evidence = new Evidence(arima, round);
    const shown = SIDES.filter((side) => evidence.showsUnitRoot(side) && (side === 0 || D === 0));
    // A series about to be left undifferenced is held to looser limits.
    const isBare = shown.length === 0 && d + D === 0;
    const isSeconded = isBare && round === 0 && evidence.seconds(largestRoots);
    const isSuspect = isBare && evidence.isEitherNear(0.15, 0.25);
    isInDoubt = SIDES.some((side) => evidence.isExplosive(side)) && !shown.includes(1) && !isSeconded;

    const side = shown.length === 2 || isSeconded || isSuspect ? likelier : shown.at(0);
    if (side !== undefined && differences[side] >= limits[side]) break;
    if (side !== undefined) differences[side]++;
    if (shown.length === 0 && !isSeconded && !isInDoubt) break;
  }
  return differences;
}

/** Whether the differenced series has a mean, at a threshold that rises with its length. */
export function needsMean(
  y: Float64Array,
  period: number,
  [d, D]: Differences,
  convergence: Convergence,
): boolean {
  const n = y.length;
  if (d + D === 0) {
    const deviations = centred(y);
    const t = (n * mean(y)) / Math.sqrt(dot(deviations, deviations));
    return Math.abs(t) >= (n <= 80 ? 1.96 : n <= 200 ? 2 : 2.55);
  }
  const fit = fitPureArima(y, startingArima([1, d, 1, 1, D, 1], period), true, convergence);
  if (!fit) return false;
  const t = fit.mean / Math.sqrt(fit.variance * fit.qr.unscaledVariances()[0]);
  return Math.abs(t) >= (n <= 80 ? 1.96 : n <= 155 ? 1.98 : n <= 230 ? 2.1 : n <= 350 ? 2.3 : 2.5);
}
