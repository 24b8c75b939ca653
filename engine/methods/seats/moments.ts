import { normalTail } from '../../numerics/distributions.js';
import { applyPolynomial, multiply } from '../../numerics/polynomial.js';
import { autocovariances, dot } from '../../numerics/statistics.js';
import {
  arOf,
  type Canonical,
  type ComponentName,
  irregularVariance,
  othersThan,
  sumOf,
} from './canonical.js';
import { type Covariances, covariancesOf } from './covariances.js';
import { factorise } from './spectrum.js';

// An estimator does not share the moments of its component, but the model says what its own should be
// (Maravall 1987; Findley, Lytras and Maravall 2016, section 10). Variances are in units of the series'
// innovation variance, and standard errors are Bartlett's.

export interface Comparison {
  expected: number;
  observed: number;
  se: number;
}

export function pValueOf({ expected, observed, se }: Comparison): number {
  return 2 * normalTail(Math.abs(observed - expected) / se);
}

/**
 * The autocovariances of the differenced Wiener-Kolmogorov estimator of a signal S. In the series' innovations
 * it is V θₛ(B) θₛ(F) φₙ(F) / (φₛ(B) θ(F)) a, with φₙ the AR polynomial of the rest and φₛ the signal's stationary one.
 */
export function estimatorCovariances(model: Canonical, names: ComponentName[], maxLag: number): Covariances {
  const signal = sumOf(model, names);
  const { ma, variance } = factorise(signal.numerator);
  const numerator = multiply([variance], ma, ma, arOf(sumOf(model, othersThan(names))));
  return covariancesOf({ ar: multiply(signal.stationary, model.ma), ma: numerator }, maxLag);
}

/** A differenced estimate beside its estimator. */
export class Moments {
  private readonly model: Canonical;
  private readonly names: ComponentName[];
  private readonly differenced: Float64Array;
  /** Of the estimator, at every lag that a sum over the sample can reach. */
  private readonly gamma: Covariances;
  private readonly centre: number;

  /** The estimate covers the observations, in units of the series' innovation deviation, without the model's mean. */
  constructor(model: Canonical, names: ComponentName[], estimate: Float64Array) {
    this.model = model;
    this.names = names;
    this.differenced = applyPolynomial(sumOf(model, names).differences, estimate);
    this.centre = 2 * estimate.length;
    this.gamma = estimatorCovariances(model, names, this.centre);
  }

  get length(): number {
    return this.differenced.length;
  }

  variance(): Comparison {
    const { differenced, length } = this;
    return {
      expected: this.at(0),
      observed: dot(differenced, differenced) / length,
      se: bartlett(length, (k) => 2 * this.at(k) ** 2),
    };
  }

  autocorrelation(lag: number): Comparison {
    const sample = autocovariances(this.differenced, lag);
    const rho = (k: number): number => this.at(k) / this.at(0);
    const expected = rho(lag);
    return {
      expected,
      observed: sample[lag] / sample[0],
      se: bartlett(this.length, (k) => (rho(k + lag) + rho(k - lag) - 2 * expected * rho(k)) ** 2 / 2),
    };
  }

  /** Components are uncorrelated, but their estimators all draw on one series. */
  correlationWithIrregular(irregular: Moments): Comparison {
    const { model, differenced, length } = this;
    const { numerator, differences } = sumOf(model, this.names);
    const rest = arOf(sumOf(model, othersThan(this.names)));
    const cross = covariancesOf({ ar: model.ma, ma: rest, spectrum: numerator, left: differences }, length);
    const scale = irregularVariance(model) / Math.sqrt(this.at(0) * irregular.at(0));
    const rho = (k: number): number => scale * cross[length + k];
    const expected = rho(0);
    const other = irregular.differenced.subarray(-length);
    return {
      expected,
      observed: dot(differenced, other) / Math.sqrt(dot(differenced, differenced) * dot(other, other)),
      se: bartlett(length, (k) => {
        const [own, noise] = [this.at(k) / this.at(0), irregular.at(k) / irregular.at(0)];
        return (
          own * noise +
          rho(k) * rho(-k) +
          expected ** 2 * (rho(k) ** 2 + (own ** 2 + noise ** 2) / 2) -
          2 * expected * rho(k) * (own + noise)
        );
      }),
    };
  }

  private at(lag: number): number {
    return this.gamma[this.centre + lag];
  }
}

/** The standard error of an average of n products whose covariance at lag k is term(k). */
function bartlett(n: number, term: (k: number) => number): number {
  let total = 0;
  for (let k = 1 - n; k < n; k++) total += (1 - Math.abs(k) / n) * term(k);
  return Math.sqrt(Math.max(total, 0) / n);
}
