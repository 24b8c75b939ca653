import { dot } from '../numerics/statistics.js';
import type { Range } from '../time/timeline.js';
import { SymmetricBand } from './banded.js';

/** A stretch of periods whose corrections must sum to `gap`. */
export interface Benchmark extends Range {
  gap: number;
}

/**
 * The corrections c = scale · d that close every gap and minimise
 *
 *     (1 - rho²) d[0]² + Σ (d[t] - rho d[t - 1])²,
 *
 * Cholette and Dagum's criterion, which at rho = 1 is Denton's with a free first correction. There must be a
 * benchmark; they are in order, do not overlap, and each has some scale above zero.
 */
export function choletteCorrections(scale: Float64Array, benchmarks: Benchmark[], rho: number): Float64Array {
  const n = scale.length;
  // Each Lagrange multiplier follows its own periods among the unknowns, which keeps the system banded.
  const place = new Int32Array(n);
  for (let t = 0, passed = 0; t < n; t++) {
    if (benchmarks[passed]?.end === t) passed++;
    place[t] = t + passed;
  }
  const size = n + benchmarks.length;
  const system = new SymmetricBand(size, Math.max(2, ...benchmarks.map(({ start, end }) => end - start)));
  const unknowns = new Float64Array(size);

  system.add(0, 0, 1 - rho * rho);
  for (let t = 1; t < n; t++) {
    system.add(place[t], place[t], 1);
    system.add(place[t], place[t - 1], -rho);
    system.add(place[t - 1], place[t - 1], rho * rho);
  }
  for (const { start, end, gap } of benchmarks) {
    const multiplier = place[end - 1] + 1;
    const weights = scale.subarray(start, end);
    const norm = Math.sqrt(dot(weights, weights));
    unknowns[multiplier] = gap / norm;
    for (let t = start; t < end; t++) {
      system.add(multiplier, place[t], scale[t] / norm);
      // The constraint's square is constant where it holds. Adding it keeps the pivots from zero at rho = 1.
      for (let u = start; u <= t; u++) system.add(place[t], place[u], (scale[t] / norm) * (scale[u] / norm));
    }
  }
  system.solve(unknowns);
  return scale.map((factor, t) => factor * unknowns[place[t]]);
}
