import { timelineIn } from '../../../engine/pipeline/levels.js';
import type { Adjustment } from '../../../engine/result.js';

/** Sums taken in another order differ by less than this share of their terms. */
const ROUNDING = 1e-9;

/** Whether results that may come from different runs rest on raw series that add up. */
export class RawCheck {
  private readonly total: Adjustment;
  private readonly gaps: Float64Array;
  private readonly sizes: Float64Array;
  private fitsFrequency = true;

  constructor(total: Adjustment) {
    this.total = total;
    this.gaps = Float64Array.from(total.y, (value) => value ?? NaN);
    this.sizes = new Float64Array(total.y.length);
  }

  add(part: Adjustment, weight: number): void {
    this.fitsFrequency &&= part.frequency === this.total.frequency;
    const offset = timelineIn(this.total).first - timelineIn(part).first;
    for (let t = 0; t < this.gaps.length; t++) {
      const term = weight * (part.y[offset + t] ?? NaN);
      this.gaps[t] -= term;
      this.sizes[t] += Math.abs(term);
    }
  }

  fault(): string | undefined {
    const first = this.fitsFrequency
      ? this.gaps.findIndex((gap, t) => Math.abs(gap) > ROUNDING * this.sizes[t])
      : 0;
    if (first < 0) return undefined;
    return (
      `Its raw series in this run is not the sum of its parts' in ${this.total.periods[first]}, since some were ` +
      'carried over from older data. Run them together.'
    );
  }
}
