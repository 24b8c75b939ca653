import { addScaled, dot } from './statistics.js';

/** A column is collinear when the earlier ones leave less than this share of its sum of squares. */
const COLLINEARITY = 1e-12;

/**
 * A QR factorisation grown a column at a time by modified Gram-Schmidt, which is backward stable for
 * least squares (Björck 1967). It serves the inner loops, where a general matrix class is too slow.
 */
export class ColumnQr {
  /** The orthonormal columns of Q. */
  readonly basis: Float64Array[] = [];
  /** The columns of R, each down to its diagonal. */
  private readonly triangle: Float64Array[] = [];

  /** Appends a column and takes it over. Returns false, adding nothing, if it is collinear. */
  add(column: Float64Array): boolean {
    const before = dot(column, column);
    const entries = new Float64Array(this.basis.length + 1);
    this.project(column, entries);
    const after = dot(column, column);
    if (!(after > COLLINEARITY * before)) return false;
    const norm = Math.sqrt(after);
    entries[this.basis.length] = norm;
    for (let t = 0; t < column.length; t++) column[t] /= norm;
    this.basis.push(column);
    this.triangle.push(entries);
    return true;
  }

  /** The least-squares coefficients for y, which is overwritten with its residuals. */
  solve(y: Float64Array): Float64Array {
    const coefficients = new Float64Array(this.basis.length);
    this.project(y, coefficients);
    this.backSubstitute(coefficients);
    return coefficients;
  }

  /** The columns of R⁻¹, so that (X'X)⁻¹ = R⁻¹R⁻ᵀ. */
  inverseTriangle(): Float64Array[] {
    return this.basis.map((_, j) => {
      const column = new Float64Array(this.basis.length);
      column[j] = 1;
      this.backSubstitute(column);
      return column;
    });
  }

  /** The diagonal of (X'X)⁻¹. */
  unscaledVariances(): Float64Array {
    const variances = new Float64Array(this.basis.length);
    for (const column of this.inverseTriangle())
      column.forEach((entry, i) => (variances[i] += entry * entry));
    return variances;
  }

  private project(x: Float64Array, coordinates: Float64Array): void {
    for (let j = 0; j < this.basis.length; j++) {
      const direction = this.basis[j];
      const coordinate = dot(direction, x);
      coordinates[j] = coordinate;
      addScaled(x, -coordinate, direction);
    }
  }

  private backSubstitute(x: Float64Array): void {
    for (let j = x.length - 1; j >= 0; j--) {
      const column = this.triangle[j];
      x[j] /= column[j];
      for (let i = 0; i < j; i++) x[i] -= column[i] * x[j];
    }
  }
}
