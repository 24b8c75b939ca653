/** A symmetric matrix that is zero more than `bandwidth` places from its diagonal. */
export class SymmetricBand {
  private readonly size: number;
  private readonly bandwidth: number;
  private readonly entries: Float64Array;

  constructor(size: number, bandwidth: number) {
    this.size = size;
    this.bandwidth = bandwidth;
    this.entries = new Float64Array(size * (bandwidth + 1));
  }

  /** Adds to the entry (i, j), where j <= i, and so to its mirror image. */
  add(i: number, j: number, value: number): void {
    this.entries[this.rowOf(i) + j] += value;
  }

  /**
   * Overwrites b with the solution of A x = b, and the matrix with its factors L D L'. There is no
   * pivoting: A may be indefinite, but no leading block may be singular.
   */
  solve(b: Float64Array): void {
    const { size, bandwidth, entries: a } = this;
    const d = new Float64Array(size);
    for (let i = 0; i < size; i++) {
      const row = this.rowOf(i);
      const first = Math.max(0, i - bandwidth);
      for (let j = first; j <= i; j++) {
        const other = this.rowOf(j);
        let entry = a[row + j];
        for (let k = first; k < j; k++) entry -= a[row + k] * d[k] * a[other + k];
        if (j < i) a[row + j] = entry / d[j];
        else d[i] = entry;
      }
      for (let j = first; j < i; j++) b[i] -= a[row + j] * b[j];
    }
    for (let i = 0; i < size; i++) b[i] /= d[i];
    for (let i = size - 1; i > 0; i--) {
      const row = this.rowOf(i);
      for (let j = Math.max(0, i - bandwidth); j < i; j++) b[j] -= a[row + j] * b[i];
    }
  }

  /** Entry (i, j) is stored at rowOf(i) + j. */
  private rowOf(i: number): number {
    return (i + 1) * this.bandwidth;
  }
}
