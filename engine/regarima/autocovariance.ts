import { solveLinear } from '../numerics/linear.js';
import { expandRatio } from '../numerics/polynomial.js';
import type { Numbers } from '../numerics/statistics.js';

/**
 * Autocovariances of the stationary process ar(B) x = ma(B) a, for unit innovation variance and
 * ar[0] = 1 (McLeod 1975). It keeps its work space, to serve many models of one order.
 */
export class Autocovariances {
  /** The first weights of ma(B) / ar(B). */
  readonly psi: Float64Array;
  /** At lags 0..maxLag. */
  readonly gamma: Float64Array;
  private readonly system: Float64Array;
  private readonly head: Float64Array;

  constructor(p: number, q: number, maxLag: number) {
    this.psi = new Float64Array(q + 1);
    this.gamma = new Float64Array(Math.max(p, q, maxLag) + 1);
    this.system = new Float64Array((p + 1) ** 2);
    this.head = this.gamma.subarray(0, p + 1);
  }

  set(ar: Numbers, ma: Numbers): void {
    const { psi, gamma, system } = this;
    const p = ar.length - 1;
    expandRatio(ma, ar, psi.length, psi);
    gamma.fill(0);
    system.fill(0);
    for (let j = 0; j < ma.length; j++) {
      if (ma[j] !== 0) for (let lag = 0; lag <= j; lag++) gamma[lag] += ma[j] * psi[j - lag];
    }
    for (let i = 0; i <= p; i++) {
      if (ar[i] !== 0) for (let lag = 0; lag <= p; lag++) system[lag * (p + 1) + Math.abs(lag - i)] += ar[i];
    }
    solveLinear(system, this.head);
    for (let lag = p + 1; lag < gamma.length; lag++) {
      for (let i = 1; i <= p; i++) gamma[lag] -= ar[i] * gamma[lag - i];
    }
  }
}

export function armaAutocovariances(ar: Numbers, ma: Numbers, maxLag: number): Float64Array {
  const moments = new Autocovariances(ar.length - 1, ma.length - 1, maxLag);
  moments.set(ar, ma);
  return moments.gamma.subarray(0, maxLag + 1);
}
