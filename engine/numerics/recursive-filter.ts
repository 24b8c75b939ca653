import type { Numbers } from './statistics.js';

/** Divides by a polynomial with constant 1, skipping the zero terms that fill a seasonal one. */
export class RecursiveFilter {
  private readonly lags: Int32Array;
  private readonly weights: Float64Array;
  private terms = 0;

  constructor(degree: number) {
    this.lags = new Int32Array(degree);
    this.weights = new Float64Array(degree);
  }

  set(polynomial: Numbers): void {
    this.terms = 0;
    for (let lag = 1; lag < polynomial.length; lag++) {
      if (polynomial[lag] === 0) continue;
      this.lags[this.terms] = lag;
      this.weights[this.terms++] = polynomial[lag];
    }
  }

  /** x ← x / polynomial(B), from a zero past. */
  forward(x: Float64Array): void {
    const { lags, weights, terms } = this;
    for (let t = 1; t < x.length; t++) {
      let value = x[t];
      for (let k = 0; k < terms && lags[k] <= t; k++) value -= weights[k] * x[t - lags[k]];
      x[t] = value;
    }
  }

  /** The transpose of `forward`: x ← x / polynomial(F), from a zero future. */
  backward(x: Float64Array): void {
    const { lags, weights, terms } = this;
    for (let t = x.length - 2; t >= 0; t--) {
      let value = x[t];
      for (let k = 0; k < terms && t + lags[k] < x.length; k++) value -= weights[k] * x[t + lags[k]];
      x[t] = value;
    }
  }
}
