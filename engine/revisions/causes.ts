// Carries the explanation of a revision from the engine's own figures to those that were shown.
import { sum } from '../numerics/statistics.js';
import { type Breakdown, CAUSES } from '../refresh/explain.js';

/** In the order in which they are summed. */
export const PARTS = [...CAUSES, 'aggregation', 'limit'] as const;
export type Part = (typeof PARTS)[number];
export type Parts = Record<Part, number>;

/** A figure as aggregation or reconciliation left it, and as it was shown. */
export type Layers = Record<'final' | 'shown', number>;

/** The engine's earlier figures, and those after each cause. */
export const STAGES = CAUSES.length + 1;

/** A cause that was not at work leaves the very same bits. */
export function stagesOf(breakdown: Breakdown): Float64Array[] {
  const stages = [Float64Array.from(breakdown.before)];
  CAUSES.forEach((cause, k) => {
    const isDone = (t: number): boolean => CAUSES.slice(k + 1).every((later) => breakdown[later][t] === 0);
    stages.push(stages[k].map((value, t) => (isDone(t) ? breakdown.after[t] : value + breakdown[cause][t])));
  });
  return stages;
}

/** Sums taken in another order differ by less than this share of their largest figure. */
const ROUNDING = 1e-12;

/** Stages summed over a total's parts meet the total's own figures up to rounding, which is no cause. */
export function tiedToEnds(
  stages: Float64Array[],
  before: Float64Array,
  after: Float64Array,
): Float64Array[] {
  const [first, last] = [stages[0], stages[stages.length - 1]];
  const noise = ROUNDING * last.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
  return stages.map((stage, k) =>
    stage.map((value, t) => {
      const isFirst = value === first[t] && Math.abs(value - before[t]) <= noise;
      const isLast = value === last[t] && Math.abs(value - after[t]) <= noise;
      return isLast && (k > 0 || !isFirst) ? after[t] : isFirst ? before[t] : value;
    }),
  );
}

/** Leaves a double enough room for any sum of the parts to be exact. */
const GRID_BITS = 48;

/**
 * Splits one figure's revision. Added in the order of `PARTS`, the parts give the revision to the last bit.
 * Where rounding would spoil that, every value is first put on a common grid, which moves it in the
 * fifteenth digit of the largest.
 */
export function splitRevision(
  before: Layers,
  stages: number[],
  after: Layers,
): { revision: number; parts: Parts } {
  const split = (round: (value: number) => number): { revision: number; parts: Parts } => {
    const path = stages.map(round);
    const [old, now] = [before, after].map(({ final, shown }) => ({
      final: round(final),
      shown: round(shown),
    }));
    const amounts = [
      ...CAUSES.map((_, k) => path[k + 1] - path[k]),
      now.final - path[CAUSES.length] - (old.final - path[0]),
      now.shown - now.final - (old.shown - old.final),
    ];
    const parts = Object.fromEntries(PARTS.map((part, k) => [part, amounts[k]])) as Parts;
    return { revision: now.shown - old.shown, parts };
  };
  const plain = split((value) => value);
  if (sum(Object.values(plain.parts)) === plain.revision) return plain;
  const largest = Math.max(...[...Object.values(before), ...stages, ...Object.values(after)].map(Math.abs));
  const grid = 2 ** (Math.ceil(Math.log2(largest)) - GRID_BITS);
  return split((value) => Math.round(value / grid) * grid);
}
