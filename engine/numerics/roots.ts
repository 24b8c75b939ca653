import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import type { Numbers } from './statistics.js';

export interface Complex {
  re: number;
  im: number;
}

/** The numbers r with polynomial(B) = c ∏(1 - rB): inside the unit circle for a stable filter. */
export function inverseRoots(polynomial: Numbers): Complex[] {
  const degree = polynomial.length - 1;
  if (degree === 0) return [];
  const companion = new Matrix(degree, degree);
  for (let i = 0; i < degree; i++) {
    companion.set(0, i, -polynomial[i + 1] / polynomial[0]);
    if (i > 0) companion.set(i, i - 1, 1);
  }
  const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(companion);
  return realEigenvalues.map((re, i) => ({ re, im: imaginaryEigenvalues[i] }));
}

export function modulus({ re, im }: Complex): number {
  return Math.hypot(re, im);
}
