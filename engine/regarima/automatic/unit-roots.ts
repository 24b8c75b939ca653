import { lagPolynomial } from '../../numerics/polynomial.js';
import { inverseRoots, modulus } from '../../numerics/roots.js';

export interface PositiveRoots {
  /** How many are as good as 1. */
  units: number;
  /** The largest inverse of the others; -Infinity if there are none. */
  largestOther: number;
}

/** The positive real roots of 1 - c₁B - c₂B² ..., of which those within a modulus count as unit roots. */
export function positiveRoots(coefficients: readonly number[], unitModulus: number): PositiveRoots {
  const roots = { units: 0, largestOther: -Infinity };
  for (const inverse of inverseRoots(lagPolynomial(coefficients))) {
    if (inverse.re <= 0) continue;
    const size = modulus(inverse);
    // X-13 bounds the imaginary part from above only, so that one root of every complex pair counts.
    const imaginaryPart = -inverse.im / size ** 2;
    if (size * unitModulus >= 1 && imaginaryPart <= 0.05) roots.units++;
    else if (imaginaryPart <= 0.02) roots.largestOther = Math.max(roots.largestOther, size);
  }
  return roots;
}
