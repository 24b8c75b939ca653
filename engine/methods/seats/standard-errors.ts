import { solveLinear } from '../../numerics/linear.js';
import { expandRatio, multiply, type Polynomial } from '../../numerics/polynomial.js';
import { dot } from '../../numerics/statistics.js';
import { ArmaFilter } from '../../regarima/arma-filter.js';
import { type Canonical, type ComponentModel, type ComponentName, othersThan, sumOf } from './canonical.js';
import { type Covariances, covariancesOf } from './covariances.js';
import { plus } from './spectrum.js';

/** Covariances below this share of the largest are left out of sums. */
const NEGLIGIBLE = 1e-15;

/**
 * The exact finite-sample error variances of McElroy (2008), without his n × n matrices.
 *
 * Let U = δₛ(B) S and V = δₙ(B) N be the differenced signal and noise, and w the differenced series x.
 * With a δₛ + c δₙ = 1, the signal is S = g + c δₙ x, where g = a U - c V is stationary. So the error in S
 * is the error in projecting g on w; beyond the sample, g takes in the unobserved w that x depends on.
 */
export class ErrorVariances {
  private readonly model: Canonical;
  private readonly length: number;
  private readonly reach: number;
  /** How many values of w are observed. */
  private readonly count: number;
  private readonly maxLag: number;
  private readonly gamma: Covariances;
  private readonly filter: ArmaFilter;
  /** The filter that gives the error in predicting w from `count` neighbours, scaled to unit variance. */
  private readonly surprise: Float64Array;

  /** For a series of `length` values and up to `reach` periods beyond either end, in units of the innovation variance. */
  constructor(model: Canonical, length: number, reach: number) {
    const { differences, stationary, ma } = model;
    this.model = model;
    this.length = length;
    this.reach = reach;
    this.count = length - differences.length + 1;
    this.maxLag = length + reach + 1;
    this.gamma = covariancesOf({ ar: stationary, ma }, 2 * this.maxLag);
    this.filter = new ArmaFilter(stationary.length - 1, ma.length - 1, this.count);
    this.filter.set(stationary, ma);

    const neighbours = this.gamma.subarray(2 * this.maxLag + 1, 2 * this.maxLag + 1 + this.count);
    const predictor = this.filter.solve(neighbours);
    const deviation = Math.sqrt(this.gamma[2 * this.maxLag] - dot(predictor, neighbours));
    this.surprise = new Float64Array(this.count + 1).map((_, j) => (j ? -predictor[j - 1] : 1) / deviation);
  }

  /** Of a sum of components, or of its change on the period before, at positions -reach..length + reach - 1. */
  of(names: ComponentName[], measure: 'level' | 'change'): Float64Array {
    const { model, length, reach, count, maxLag, gamma } = this;
    const [signal, noise] = [sumOf(model, names), sumOf(model, othersThan(names))];
    const change = Float64Array.from(measure === 'change' ? [1, -1] : [1]);
    // Errors are symmetric in time, so the later half gives the earlier.
    const mirror = length + change.length - 2;
    const middle = Math.ceil(mirror / 2);
    // In a very short series, g must look ahead for c δₙ x to start inside the sample.
    const lead = Math.max(0, length - count + change.length - 2 - middle);
    const [a, c] = bezout(signal.differences, noise.differences, lead).map((p) => multiply(p, change));
    const withSeries = plus(
      between(signal, a, noise.differences, maxLag),
      between(noise, c, signal.differences, maxLag),
      -1,
    );
    let variance = between(signal, a, a, 0)[0] + between(noise, c, c, 0)[0];

    const variances = new Float64Array(length + 2 * reach + 1);
    const last = length - 1 - lead;
    let explained = this.explained(withSeries, 0);
    const support = supportOf(withSeries);
    for (let t = last; t >= middle; t--) {
      variances[reach + t] = variance - explained;
      explained += this.gainFromShift(withSeries, support, last - t);
    }

    const weights = expandRatio(c, signal.differences, length + reach - last);
    weights.forEach((weight, h) => {
      variance += 2 * weight * withSeries[maxLag + h] + weight ** 2 * gamma[2 * maxLag];
      for (let k = 0; k < withSeries.length; k++) withSeries[k] += weight * gamma[maxLag + k - h];
      variances[reach + last + 1 + h] = variance - this.explained(withSeries, h + 1);
    });
    for (let t = -reach; t < middle; t++) variances[reach + t] = variances[reach + mirror - t];
    return variances.subarray(0, -1).map((value) => Math.max(0, value));
  }

  /** The variance that the observed w explain of g, `ahead` periods after the last of them. */
  private explained(withSeries: Covariances, ahead: number): number {
    const start = this.maxLag + ahead;
    const whitened = this.filter.apply(withSeries.subarray(start, start + this.count));
    return dot(whitened, whitened);
  }

  /**
   * How much more is explained one period earlier than `behind` periods before the end. By stationarity that
   * is a sample with a value added at the end and one dropped from the start.
   */
  private gainFromShift(withSeries: Covariances, support: [number, number], behind: number): number {
    const { surprise, count } = this;
    const newest = this.maxLag - behind - 1;
    const end = Math.min(count, support[1] - newest);
    let added = 0;
    let dropped = 0;
    for (let j = Math.max(0, support[0] - newest); j <= end; j++) {
      added += surprise[j] * withSeries[newest + j];
      dropped += surprise[count - j] * withSeries[newest + j];
    }
    return added ** 2 - dropped ** 2;
  }
}

/** Covariances between two moving averages of the differenced component. */
function between(
  component: ComponentModel,
  left: Polynomial,
  right: Polynomial,
  maxLag: number,
): Covariances {
  return covariancesOf({ ar: component.stationary, spectrum: component.numerator, left, right }, maxLag);
}

/** The first and last positions that matter. */
function supportOf(x: Float64Array): [number, number] {
  const floor = NEGLIGIBLE * x.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
  let [first, last] = [0, x.length - 1];
  while (first < last && Math.abs(x[first]) <= floor) first++;
  while (first < last && Math.abs(x[last]) <= floor) last--;
  return [first, last];
}

/** The a and c of least degree with a p + c q = B^power, for p and q without a common root. */
function bezout(p: Polynomial, q: Polynomial, power: number): [Polynomial, Polynomial] {
  const size = Math.max(p.length + q.length - 2, 1);
  const split = size - (p.length - 1);
  const system = new Float64Array(size * size);
  for (let column = 0; column < size; column++) {
    const [factor, shift] = column < split ? [p, column] : [q, column - split];
    factor.forEach((value, k) => (system[(shift + k) * size + column] = value));
  }
  const solution = new Float64Array(size);
  solution[power] = 1;
  solveLinear(system, solution);
  const zero = Float64Array.of(0);
  return [plus(zero, solution.subarray(0, split)), plus(zero, solution.subarray(split))];
}
