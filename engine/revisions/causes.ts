// Carries the explanation of a revision from the engine's own figures to those that were shown.
import { sum } from '../numerics/statistics.js';
import { type Breakdown, CAUSES } from '../refresh/explain.js';

/** In the order in which they are summed. */
export const PARTS = [...CAUSES, 'aggregation', 'limit'] as const;
export type Part = (typeof PARTS)[number];
export type Parts = Record<Part, number>;

/** A figure as the engine computed it, as aggregation or reconciliation left it, and as it was shown. */
export type Layers<Value> = Record<'computed' | 'final' | 'shown', Value>;

/** The figures after each cause but the last. A cause that was not at work leaves the very same bits. */
export function stagesOf(breakdown: Breakdown): Float64Array[] {
  const stages = [Float64Array.from(breakdown.before)];
  CAUSES.slice(0, -1).forEach((cause, k) => {
    const isDone = (t: number): boolean => CAUSES.slice(k + 1).every((later) => breakdown[later][t] === 0);
    stages.push(stages[k].map((value, t) => (isDone(t) ? breakdown.after[t] : value + breakdown[cause][t])));
  });
  return stages.slice(1);
}

/** Leaves a double enough room for any sum of the parts to be exact. */
const GRID_BITS = 48;

/**
 * Splits one figure's revision; `stages` are its values after each cause but the last. Added in the order of
 * `PARTS`, the parts give the revision to the last bit. Where rounding would spoil that, every value is
 * first put on a common grid, which moves it in the fifteenth digit of the largest.
 */
export function splitRevision(
  before: Layers<number>,
  stages: number[],
  after: Layers<number>,
): { revision: number; parts: Parts } {
  const split = (round: (value: number) => number): { revision: number; parts: Parts } => {
    const path = [before.computed, ...stages, after.computed].map(round);
    const added = (layer: keyof Layers<number>, under: keyof Layers<number>): number =>
      round(after[layer]) - round(after[under]) - (round(before[layer]) - round(before[under]));
    const causes = CAUSES.map((_, k) => path[k + 1] - path[k]);
    const amounts = [...causes, added('final', 'computed'), added('shown', 'final')];
    const parts = Object.fromEntries(PARTS.map((part, k) => [part, amounts[k]])) as Parts;
    return { revision: round(after.shown) - round(before.shown), parts };
  };
  const plain = split((value) => value);
  if (sum(Object.values(plain.parts)) === plain.revision) return plain;
  const largest = Math.max(...[...Object.values(before), ...stages, ...Object.values(after)].map(Math.abs));
  const grid = 2 ** (Math.ceil(Math.log2(largest)) - GRID_BITS);
  return split((value) => Math.round(value / grid) * grid);
}
