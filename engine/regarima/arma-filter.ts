import { choleskyInPlace, solveLower, solveLowerTransposed } from '../numerics/linear.js';
import { applyTransposed, expandRatio, type Polynomial } from '../numerics/polynomial.js';
import { SparseFilter } from '../numerics/sparse-filter.js';
import { addScaled } from '../numerics/statistics.js';
import { Autocovariances } from './autocovariance.js';

const ONE = Float64Array.of(1);

function differ(a: Polynomial, b: Polynomial): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return true;
  return false;
}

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
  private readonly ar: Polynomial;
  private readonly ma: Polynomial;
  private presampleLogDeterminant = 0;
  private readonly moments: Autocovariances;
  private readonly arWeights: Float64Array;
  private readonly arFilter: SparseFilter;
  private readonly maFilter: SparseFilter;
  private readonly presampleFactor: Float64Array;
  private readonly headFactor: Float64Array;
  private readonly loadings: Float64Array[];
  private readonly tail: Float64Array;
  private readonly work: Float64Array;

  constructor(p: number, q: number, n: number) {
    this.p = p;
    this.q = q;
    this.outputLength = n + q;
    this.ar = new Float64Array(p + 1);
    this.ma = new Float64Array(q + 1);
    this.moments = new Autocovariances(p, q, p);
    this.arWeights = new Float64Array(q);
    this.arFilter = new SparseFilter(p);
    this.maFilter = new SparseFilter(q);
    this.presampleFactor = new Float64Array(q * q);
    this.headFactor = new Float64Array(p * p);
    this.loadings = Array.from({ length: p }, () => new Float64Array(q));
    this.tail = new Float64Array(n - p + q);
    this.work = new Float64Array(n - p + q);
  }

  /** Sets the model. Returns false if its covariance matrix is numerically singular. */
  set(ar: Polynomial, ma: Polynomial): boolean {
    this.ar.set(ar);
    this.arFilter.set(ar);
    // A derivative in an AR coefficient leaves the MA side as it was.
    if (differ(ma, this.ma)) {
      this.ma.set(ma);
      this.maFilter.set(ma);
      this.presampleLogDeterminant = this.factorPresample();
    }
    this.logDeterminant = this.presampleLogDeterminant + (this.p > 0 ? this.factorHead(ar, ma) : 0);
    return Number.isFinite(this.logDeterminant);
  }

  /** Fw. */
  apply(w: Float64Array, out: Float64Array = new Float64Array(this.outputLength)): Float64Array {
    const { p, q, tail } = this;
    const { psi } = this.moments;
    tail.fill(0, 0, q);
    this.arFilter.multiply(w, tail, q);
    this.maFilter.divide(tail);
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
    const { p, q } = this;
    const { psi } = this.moments;
    const head = e.slice(0, p);
    const tail = e.slice(p);
    solveLowerTransposed(this.headFactor, p, head);
    for (let i = 0; i < p; i++) {
      for (let j = 0; j <= i + q - p; j++) tail[j] -= psi[i + q - p - j] * head[i];
    }
    this.removePresample(tail);
    this.maFilter.divideBackwards(tail);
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
    this.maFilter.divideBackwards(work);
    solveLower(this.presampleFactor, q, work);
    solveLowerTransposed(this.presampleFactor, q, work);
    work.fill(0, q);
    this.maFilter.divide(work);
    addScaled(residuals, -1, work);
  }

  /** K holds the products of the shifted weights π of 1 / θ(B); each diagonal loses one term a step. */
  private factorPresample(): number {
    const { q, work: pi, tail: products, presampleFactor: K } = this;
    if (q === 0) return 0;
    const length = pi.length;
    pi.fill(0)[0] = 1;
    this.maFilter.divide(pi);
    products.set(pi);
    this.maFilter.divideBackwards(products);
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
    this.moments.set(ar, ma);
    const { gamma, psi } = this.moments;
    const arWeights = expandRatio(ONE, ar, q, this.arWeights);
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
