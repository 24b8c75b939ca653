// Each part j is moved by e = level · r, where the relative corrections r close the gap to the total in every
// period and minimise
//
//     Σ size[j] · ((1 - rho²) r[j][0]² + Σ (r[j][t] - rho r[j][t - 1])²):
//
// the benchmarking criterion of every part, weighted by its mean size in the total. With a multiplier m for
// each period, r[j] = Ω (weight · level · m) / size, where Ω[s][t] = rho^|s - t|. So only the system for m
// is ever held, whatever the number of parts.
import { InputError } from '../errors.js';
import { choleskyInPlace, solveLower, solveLowerTransposed } from '../numerics/linear.js';
import { mean } from '../numerics/statistics.js';
import { newSignWarnings, withAdjusted } from '../pipeline/force.js';
import { timelineIn } from '../pipeline/levels.js';
import type { Adjustment } from '../result.js';
import { PERIODS_PER_YEAR } from '../time/frequency.js';
import type { Timeline } from '../time/timeline.js';

/** X-13's default for annual totals. At 1, nothing would keep parts from trading whole levels. */
const MONTHLY_RHO = 0.9;

/** All that is needed to move any part of one total. */
export interface Reconciliation {
  timeline: Timeline;
  multipliers: Float64Array;
}

function rhoOf({ frequency }: Timeline): number {
  return MONTHLY_RHO ** (12 / PERIODS_PER_YEAR[frequency]);
}

/**
 * What a part's corrections are proportional to, over its observations and forecasts, and its mean over the
 * reconciled periods. One that touches zero has no meaningful ratios, and is moved by amounts.
 */
function scaleOf(
  part: Adjustment,
  timeline: Timeline,
): { level: Float64Array; size: number; offset: number } {
  const offset = timeline.first - timelineIn(part).first;
  const level = Float64Array.from([...part.sa, ...part.forecast.sa], Math.abs);
  const size = mean(level.subarray(offset, offset + timeline.length));
  const keepsSign = part.sa.every((value) => Math.sign(value) * Math.sign(part.sa[0]) > 0);
  return { level: keepsSign ? level : level.fill(size), size, offset };
}

/** Gathers the parts of a total, one at a time. Each must cover the timeline. */
export class Reconciler {
  private readonly timeline: Timeline;
  private readonly gaps: Float64Array;
  /** The lower triangle of Σ weight² level level' / size. */
  private readonly products: Float64Array;

  constructor(timeline: Timeline, total: ArrayLike<number>) {
    this.timeline = timeline;
    this.gaps = Float64Array.from(total);
    this.products = new Float64Array(timeline.length ** 2);
  }

  add(part: Adjustment, weight: number): void {
    const { gaps, products } = this;
    const n = gaps.length;
    const { level, size, offset } = scaleOf(part, this.timeline);
    if (size === 0) return;
    for (let s = 0; s < n; s++) {
      gaps[s] -= weight * part.sa[offset + s];
      const factor = (Math.abs(weight) * level[offset + s]) / size;
      for (let t = 0; t <= s; t++) products[s * n + t] += factor * level[offset + t];
    }
  }

  solve(): Reconciliation {
    const { timeline } = this;
    const n = timeline.length;
    const multipliers = this.gaps.slice();
    if (multipliers.every((gap) => gap === 0)) return { timeline, multipliers };
    const correlations = multipliers.map((_, lag) => rhoOf(timeline) ** lag);
    const system = this.products.slice();
    for (let s = 0; s < n; s++) for (let t = 0; t <= s; t++) system[s * n + t] *= correlations[s - t];
    if (!Number.isFinite(choleskyInPlace(system, n))) {
      throw new InputError('They are all zero, and it is not.');
    }
    solveLower(system, n, multipliers);
    solveLowerTransposed(system, n, multipliers);
    return { timeline, multipliers };
  }
}

/** A part, moved. Outside the reconciled periods, and over its forecasts, the correction dies away. */
export function reconciled(
  part: Adjustment,
  weight: number,
  { timeline, multipliers }: Reconciliation,
): Adjustment {
  const { level, size, offset } = scaleOf(part, timeline);
  const pull = new Float64Array(level.length);
  if (size > 0)
    multipliers.forEach((m, t) => (pull[offset + t] = (Math.sign(weight) * level[offset + t] * m) / size));

  // Ω times the pull: what comes from the past, and then what comes from the future.
  const rho = rhoOf(timeline);
  const relative = new Float64Array(level.length);
  for (let t = 0, past = 0; t < level.length; t++) relative[t] = past = rho * past + pull[t];
  for (let t = level.length - 2, future = 0; t >= 0; t--)
    relative[t] += future = rho * (future + pull[t + 1]);

  const values = [...part.sa, ...part.forecast.sa].map((value, t) => value + level[t] * relative[t]);
  const moved = withAdjusted(part, values.slice(0, part.sa.length), values.slice(part.sa.length));
  return { ...moved, warnings: [...moved.warnings, ...newSignWarnings(part, moved)] };
}
