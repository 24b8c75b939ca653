import type { Polynomial } from './polynomial.js';

/** Terms that one pass handles: those of (1 - θB)(1 - ΘBˢ). */
const GROUP = 3;

/**
 * Multiplies and divides by a polynomial with constant 1, skipping the zero terms that fill a seasonal
 * one. Estimation spends most of its time here, hence the unrolled loops.
 */
export class SparseFilter {
  private readonly degree: number;
  /** Padded with terms of weight 0. */
  private readonly lags: Int32Array;
  private readonly weights: Float64Array;
  private terms = 0;

  constructor(degree: number) {
    this.degree = degree;
    this.lags = new Int32Array(degree + 2 * GROUP);
    this.weights = new Float64Array(this.lags.length);
  }

  set(polynomial: Polynomial): void {
    const { lags, weights } = this;
    let terms = 0;
    for (let lag = 1; lag < polynomial.length; lag++) {
      if (polynomial[lag] === 0) continue;
      lags[terms] = lag;
      weights[terms++] = polynomial[lag];
    }
    for (let k = terms; k < terms + 2 * GROUP; k++) {
      lags[k] = terms > 0 ? lags[terms - 1] : 0;
      weights[k] = 0;
    }
    this.terms = terms;
  }

  /** Writes polynomial(B) x into `out` from `offset` on, without the first values, whose past is unknown. */
  multiply(x: Float64Array, out: Float64Array, offset: number): void {
    const { degree, lags, weights, terms } = this;
    const shift = offset - degree;
    if (degree === 0) out.set(x, offset);
    else for (let t = degree; t < x.length; t++) out[t + shift] = x[t];
    for (let k = 0; k < terms; k += GROUP) {
      const a = lags[k],
        b = lags[k + 1],
        c = lags[k + 2];
      const wa = weights[k],
        wb = weights[k + 1],
        wc = weights[k + 2];
      for (let t = degree; t < x.length; t++) out[t + shift] += wa * x[t - a] + wb * x[t - b] + wc * x[t - c];
    }
  }

  /** x ← x / polynomial(B), from a zero past. */
  divide(x: Float64Array): void {
    this.recur(x, 0, 1);
  }

  /** The transpose of `divide`: x ← x / polynomial(F), from a zero future. */
  divideBackwards(x: Float64Array): void {
    this.recur(x, x.length - 1, -1);
  }

  private recur(x: Float64Array, first: number, step: number): void {
    const { lags, weights, terms } = this;
    if (terms === 0) return;
    const n = x.length;
    const general = terms > 5 ? n : Math.min(n, lags[terms - 1]);
    let t = first;
    for (let done = 0; done < general; done++, t += step) {
      let value = x[t];
      for (let k = 0; k < terms && lags[k] <= done; k++) value -= weights[k] * x[t - step * lags[k]];
      x[t] = value;
    }
    const a = step * lags[0],
      b = step * lags[1],
      c = step * lags[2],
      d = step * lags[3],
      e = step * lags[4];
    const wa = weights[0],
      wb = weights[1],
      wc = weights[2],
      wd = weights[3],
      we = weights[4];
    const end = first + step * n;
    // The shortest lag comes last: its value is the one that the processor waits for.
    if (terms === 1) {
      for (; t !== end; t += step) x[t] -= wa * x[t - a];
    } else if (terms <= GROUP) {
      for (; t !== end; t += step) x[t] = x[t] - wc * x[t - c] - wb * x[t - b] - wa * x[t - a];
    } else {
      for (; t !== end; t += step) {
        x[t] = x[t] - we * x[t - e] - wd * x[t - d] - wc * x[t - c] - wb * x[t - b] - wa * x[t - a];
      }
    }
  }
}
