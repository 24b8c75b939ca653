import type { Mode } from '../method.js';

/** How components combine: as factors around 1, or as terms around 0. Tables hold NaN where undefined. */
export interface Algebra {
  /** The value of a component that has no effect. */
  neutral: 0 | 1;
  /** x / component, or x - component. */
  remove(x: Float64Array, component: Float64Array): Float64Array;
  /** x · component, or x + component. */
  combine(x: Float64Array, component: Float64Array): Float64Array;
  /** The relative change, or the difference. */
  change(from: number, to: number): number;
}

export const FACTORS: Algebra = {
  neutral: 1,
  remove(x, component) {
    const result = new Float64Array(x.length);
    for (let t = 0; t < x.length; t++) result[t] = x[t] / component[t];
    return result;
  },
  combine(x, component) {
    const result = new Float64Array(x.length);
    for (let t = 0; t < x.length; t++) result[t] = x[t] * component[t];
    return result;
  },
  change: (from, to) => (to - from) / from,
};

export const TERMS: Algebra = {
  neutral: 0,
  remove(x, component) {
    const result = new Float64Array(x.length);
    for (let t = 0; t < x.length; t++) result[t] = x[t] - component[t];
    return result;
  },
  combine(x, component) {
    const result = new Float64Array(x.length);
    for (let t = 0; t < x.length; t++) result[t] = x[t] + component[t];
    return result;
  },
  change: (from, to) => to - from,
};

/** The algebra of the published components. Log-additive ones are factors once back from logs. */
export function algebraOf(mode: Mode): Algebra {
  return mode === 'additive' ? TERMS : FACTORS;
}

/** The mean size of the changes over `lag` periods, which Shiskin et al. (1967) mark with a bar. */
export function meanAbsoluteChange(x: Float64Array, lag: number, { neutral }: Algebra): number {
  let total = 0;
  for (let t = lag; t < x.length; t++) {
    // X-13 keeps the divisor's sign, which tells only where a wild series drives a trial trend below 0.
    const size = Math.abs(x[t] - x[t - lag]);
    total += neutral ? size / x[t - lag] : size;
  }
  return total / (x.length - lag);
}
