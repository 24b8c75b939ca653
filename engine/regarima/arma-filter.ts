import { choleskyInPlace, solveLower, solveLowerTransposed } from '../numerics/linear.js';
import { applyTransposed, expandRatio, type Polynomial } from '../numerics/polynomial.js';
import { RecursiveFilter } from '../numerics/recursive-filter.js';
import { armaAutocovariances } from './autocovariance.js';

/**
 * The exact likelihood of n values w of the ARMA process φ(B) w = θ(B) a, as a linear map F with
 * F'F = Σ⁻¹ (Ljung and Box 1979; Hillmer and Tiao 1979).
 *
 * After the first p values, z = φ(B) w is a pure MA(q). Its residuals are [u; z] / θ(B), where the q
 * presample values u minimise their sum of squares, with normal matrix K. The first p values of w,
 * standardised given z, come before them, so that Fw has n + q entries. X-13 has the same residuals,
 * and its outlier thresholds and model tests depend on them.
 *
 * One filter serves every evaluation in a fit, and so keeps its work space.
 */
export class ArmaFilter {
  /** log |Σ| for unit innovation variance. */
  logDeterminant = 0;
  readonly outputLength: number;

  private readonly p: number;
  private readonly q: number;
  private ar: Polynomial = Float64Array.of(1);
  private psi: Float64Array = Float64Array.of(1);
  private readonly inverseMa: RecursiveFilter;
  private readonly presampleFactor: Float64Array;
  private readonly headFactor: Float64Array;
  private readonly loadings: Float64Array[];
  private readonly tail: Float64Array;
  private readonly work: Float64Array;

  constructor(p: number, q: number, n: number) {
    this.p = p;
    this.q = q;
    this.outputLength = n + q;
    this.inverseMa = new RecursiveFilter(q);
    this.presampleFactor = new Float64Array(q * q);
    this.headFactor = new Float64Array(p * p);
    this.loadings = Array.from({ length: p }, () => new Float64Array(q));
    this.tail = new Float64Array(n - p + q);
    this.work = new Float64Array(n - p + q);
  }

  /** Sets the model. Returns false if its covariance matrix is numerically singular. */
  set(ar: Polynomial, ma: Polynomial): boolean {
    this.ar = ar;
    this.inverseMa.set(ma);
    this.logDeterminant = this.factorPresample() + (this.p > 0 ? this.factorHead(ar, ma) : 0);
    return Number.isFinite(this.logDeterminant);
  }

  /** Fw. */
  apply(w: Float64Array, out: Float64Array = new Float64Array(this.outputLength)): Float64Array {
    const { p, q, ar, psi, tail } = this;
    tail.fill(0, 0, q);
    for (let t = p; t < w.length; t++) tail[t - p + q] = w[t];
    for (let lag = 1; lag <= p; lag++) {
      const weight = ar[lag];
      if (weight !== 0) for (let t = p; t < w.length; t++) tail[t - p + q] += weight * w[t - lag];
    }
    this.inverseMa.forward(tail);
    this.removePresample(tail);
    for (let i = 0; i < p; i++) {
      let surprise = w[i];
      for (let j = 0; j <= i + q - p; j++) surprise -= psi[i + q - p - j] * tail[j];
      out[i] = surprise;
    }
    solveLower(this.headFactor, p, out);
    out.set(tail, p);
    return out;
  }

  /** F'e. */
  applyTransposed(e: Float64Array): Float64Array {
    const { p, q, psi } = this;
    const head = e.slice(0, p);
    const tail = e.slice(p);
    solveLowerTransposed(this.headFactor, p, head);
    for (let i = 0; i < p; i++) {
      for (let j = 0; j <= i + q - p; j++) tail[j] -= psi[i + q - p - j] * head[i];
    }
    this.removePresample(tail);
    this.inverseMa.backward(tail);
    const w = applyTransposed(this.ar, tail.subarray(q));
    for (let i = 0; i < p; i++) w[i] += head[i];
    return w;
  }

  /** Σ⁻¹w. */
  solve(w: Float64Array): Float64Array {
    return this.applyTransposed(this.apply(w));
  }

  /** Projects out of the residuals whatever presample values can explain. */
  private removePresample(residuals: Float64Array): void {
    const { q, work } = this;
    if (q === 0) return;
    work.set(residuals);
    this.inverseMa.backward(work);
    solveLower(this.presampleFactor, q, work);
    solveLowerTransposed(this.presampleFactor, q, work);
    work.fill(0, q);
    this.inverseMa.forward(work);
    for (let t = 0; t < work.length; t++) residuals[t] -= work[t];
  }

  /** K holds the products of the shifted weights π of 1 / θ(B); each diagonal loses one term a step. */
  private factorPresample(): number {
    const { q, work: pi, tail: products, presampleFactor: K } = this;
    if (q === 0) return 0;
    const length = pi.length;
    pi.fill(0)[0] = 1;
    this.inverseMa.forward(pi);
    products.set(pi);
    this.inverseMa.backward(products);
    for (let i = 0; i < q; i++) {
      K[i * q] = products[i];
      for (let j = 1; j <= i; j++) K[i * q + j] = K[(i - 1) * q + j - 1] - pi[length - i] * pi[length - j];
    }
    return choleskyInPlace(K, q);
  }

  /**
   * The variance of the first p values given z: what the presample innovations cannot explain, plus
   * what comes from the error in estimating them.
   */
  private factorHead(ar: Polynomial, ma: Polynomial): number {
    const { p, q, loadings, headFactor } = this;
    const gamma = armaAutocovariances(ar, ma, p);
    const psi = (this.psi = expandRatio(ma, ar, q));
    const arWeights = expandRatio([1], ar, q);
    for (let i = 0; i < p; i++) {
      const row = loadings[i];
      for (let j = 0; j < q; j++) row[j] = j <= i + q - p ? arWeights[i + q - p - j] : 0;
      solveLower(this.presampleFactor, q, row);
      for (let k = 0; k <= i; k++) {
        let covariance = gamma[i - k];
        for (let j = 0; j <= k + q - p; j++) covariance -= psi[j + i - k] * psi[j];
        for (let j = 0; j < q; j++) covariance += row[j] * loadings[k][j];
        headFactor[i * p + k] = covariance;
      }
    }
    return choleskyInPlace(headFactor, p);
  }
}
