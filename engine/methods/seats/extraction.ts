import { solveLinear } from '../../numerics/linear.js';
import { applyPolynomial, type Polynomial } from '../../numerics/polynomial.js';
import { dot } from '../../numerics/statistics.js';
import { ArmaFilter } from '../../regarima/arma-filter.js';
import type { Owner } from './allocation.js';
import { arOf, type Canonical, isPresent, othersThan, sumOf } from './canonical.js';
import { product, spectrumOf, splitSpectrum } from './spectrum.js';

/**
 * Wiener-Kolmogorov estimates of the components of a series with mean zero, by the algorithm of Burman (1980).
 * The symmetric filter is g(B) / θ(B) + g(F) / θ(F), applied to the series extended by its forecasts and
 * backcasts. These obey the AR recursion, and so does each half's output, which gives exact starting values.
 */
export class Extractor {
  /** How many forecasts and backcasts the filters read. */
  readonly margin: number;

  private readonly ar: Polynomial;
  private readonly ma: Polynomial;
  private readonly filter: ArmaFilter;
  private readonly halves: Partial<Record<Owner, Polynomial>> = {};

  /** For series of `length` values, with estimates up to `reach` periods beyond either end. */
  constructor(model: Canonical, length: number, reach: number) {
    this.ar = arOf(model);
    this.ma = model.ma;
    const [p, q] = [this.ar.length - 1, this.ma.length - 1];
    this.filter = new ArmaFilter(0, q, length - p);
    this.filter.set(Float64Array.of(1), this.ma);
    this.margin = Math.max(reach, q) + Math.max(p, q);
    for (const owner of ['trend', 'seasonal', 'transitory'] as const) {
      const component = model.components[owner];
      if (!isPresent(component)) continue;
      const others = spectrumOf(arOf(sumOf(model, othersThan([owner]))));
      this.halves[owner] = splitSpectrum(product(component.numerator, others), this.ma);
    }
  }

  /** The innovations, presample ones included. As in X-13's SEATS, they take the first values as given. */
  innovations(x: Float64Array): Float64Array {
    return this.filter.apply(applyPolynomial(this.ar, x));
  }

  /** x with `margin` backcasts and forecasts. */
  extend(x: Float64Array): Float64Array {
    const extended = new Float64Array(x.length + 2 * this.margin);
    extended.set(x, this.margin);
    this.forecast(extended);
    this.forecast(extended.reverse());
    return extended.reverse();
  }

  /** A component of an extended series. It is valid up to `reach` periods into the margins. */
  estimate(owner: Owner, extended: Float64Array): Float64Array {
    const g = this.halves[owner];
    if (!g) return new Float64Array(extended.length);
    const estimate = this.applyHalf(g, extended.slice().reverse()).reverse();
    const forward = this.applyHalf(g, extended);
    for (let t = 0; t < estimate.length; t++) estimate[t] += forward[t];
    return estimate;
  }

  private forecast(extended: Float64Array): void {
    const { ar, ma, margin } = this;
    const end = extended.length - margin;
    const innovations = this.innovations(extended.subarray(margin, end));
    for (let h = 0; h < margin; h++) {
      let value = 0;
      for (let lag = h + 1; lag < ma.length; lag++)
        value += ma[lag] * innovations[innovations.length + h - lag];
      for (let lag = 1; lag < ar.length; lag++) value -= ar[lag] * extended[end + h - lag];
      extended[end + h] = value;
    }
  }

  /** y = g(F) / θ(F) x. Its last p + q values solve p steps of θ(F) y = g(F) x and q of φ(B) y = 0. */
  private applyHalf(g: Polynomial, x: Float64Array): Float64Array {
    const { ar, ma } = this;
    const [p, q] = [ar.length - 1, ma.length - 1];
    const size = p + q;
    const first = x.length - Math.max(p, q) - p;
    const y = new Float64Array(x.length);
    y.set(applyPolynomial(g.slice().reverse(), x).subarray(0, first + p));

    const system = new Float64Array(size * size);
    for (let i = 0; i < p; i++) system.set(ma, i * size + i);
    const reversedAr = ar.slice().reverse();
    for (let i = 0; i < q; i++) system.set(reversedAr, (p + i) * size + i);
    solveLinear(system, y.subarray(first, first + size));

    for (let t = first - 1; t >= 0; t--) {
      let value = y[t];
      for (let lag = 1; lag <= q; lag++) value -= ma[lag] * y[t + lag];
      y[t] = value;
    }
    return y;
  }
}

/** The innovation variance, with the degrees of freedom that X-13's SEATS gives it. */
export function innovationVariance(model: Canonical, innovations: Float64Array, parameters: number): number {
  const count = innovations.length - (model.ma.length - 1);
  return dot(innovations, innovations) / Math.max(1, count - parameters);
}
