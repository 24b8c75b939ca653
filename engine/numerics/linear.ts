// Small square systems inside the likelihood's inner loop: row-major arrays, worked on in place.

/** Overwrites b with the solution of A x = b, by elimination with partial pivoting. Destroys A. */
export function solveLinear(a: Float64Array, b: Float64Array): void {
  const n = b.length;
  for (let k = 0; k < n; k++) {
    let pivot = k;
    for (let i = k + 1; i < n; i++) if (Math.abs(a[i * n + k]) > Math.abs(a[pivot * n + k])) pivot = i;
    if (pivot !== k) {
      for (let j = k; j < n; j++) swap(a, k * n + j, pivot * n + j);
      swap(b, k, pivot);
    }
    for (let i = k + 1; i < n; i++) {
      const factor = a[i * n + k] / a[k * n + k];
      if (factor === 0) continue;
      for (let j = k + 1; j < n; j++) a[i * n + j] -= factor * a[k * n + j];
      b[i] -= factor * b[k];
    }
  }
  for (let i = n - 1; i >= 0; i--) {
    for (let j = i + 1; j < n; j++) b[i] -= a[i * n + j] * b[j];
    b[i] /= a[i * n + i];
  }
}

function swap(x: Float64Array, i: number, j: number): void {
  const kept = x[i];
  x[i] = x[j];
  x[j] = kept;
}

/**
 * Overwrites the lower triangle of a symmetric A with L, where A = LL'.
 * Returns log |A|, or NaN if A is not positive definite.
 */
export function choleskyInPlace(a: Float64Array, n: number): number {
  let logDeterminant = 0;
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      let entry = a[i * n + j];
      for (let k = 0; k < j; k++) entry -= a[i * n + k] * a[j * n + k];
      if (j < i) {
        a[i * n + j] = entry / a[j * n + j];
      } else {
        if (!(entry > 0)) return NaN;
        a[i * n + i] = Math.sqrt(entry);
        logDeterminant += Math.log(entry);
      }
    }
  }
  return logDeterminant;
}

/** Overwrites the first n entries of x with L⁻¹x. */
export function solveLower(l: Float64Array, n: number, x: Float64Array): void {
  for (let i = 0; i < n; i++) {
    let entry = x[i];
    for (let k = 0; k < i; k++) entry -= l[i * n + k] * x[k];
    x[i] = entry / l[i * n + i];
  }
}

/** Overwrites the first n entries of x with L⁻ᵀx. */
export function solveLowerTransposed(l: Float64Array, n: number, x: Float64Array): void {
  for (let i = n - 1; i >= 0; i--) {
    const entry = (x[i] /= l[i * n + i]);
    for (let k = 0; k < i; k++) x[k] -= l[i * n + k] * entry;
  }
}
