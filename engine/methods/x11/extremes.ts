import type { Range } from '../../time/timeline.js';
import { completeYears, firstOfSeason, type Frame, seasonAt } from './frame.js';

/** How irregulars are judged. */
export interface SigmaRule {
  limits: readonly [lower: number, upper: number];
  /** For each month, the group whose sigma it shares; undefined when sigma goes by year. */
  groups: number[] | undefined;
  /** The positions from which sigma is measured. */
  measured: Range;
}

/** Positions that are judged against one sigma, and those from which it is measured. */
interface Window {
  judged: Range;
  measured: Range;
  /** The group of months that it is confined to, if any. */
  group?: number;
}

/** X-13's mark for a value that only the second, smaller sigma rejects. It still counts towards that sigma. */
const REJECTED_LATE = -1;

/**
 * Each calendar year is judged by the five years centred on it. The first and last two complete
 * years, and any part of a year beyond them, are judged by everything up to the fifth complete year.
 */
function fiveYearWindows(frame: Frame, judged: Range, range: Range): Window[] {
  const { period } = frame;
  const { start, end } = completeYears(frame, range);
  if (end - start < 5 * period) return [{ judged, measured: range }];
  const windows: Window[] = [
    {
      judged: { start: judged.start, end: start + 2 * period },
      measured: { start: range.start, end: start + 5 * period },
    },
  ];
  for (let year = start + 2 * period; year < end - 2 * period; year += period) {
    windows.push({
      judged: { start: year, end: year + period },
      measured: { start: year - 2 * period, end: year + 3 * period },
    });
  }
  windows.push({
    judged: { start: end - 2 * period, end: judged.end },
    measured: { start: end - 5 * period, end: range.end },
  });
  return windows;
}

/**
 * The weights of tables B17 and C17, also used for B4 and B9: 1 up to the lower sigma limit, falling
 * to 0 at the upper. Sigma is measured twice, the second time without the values beyond the upper limit.
 */
export function extremeWeights(
  frame: Frame,
  irregular: Float64Array,
  range: Range,
  { limits: [lower, upper], groups, measured }: SigmaRule,
): Float64Array {
  const { neutral } = frame.algebra;
  const windows = groups
    ? [...new Set(groups)].map((group) => ({ judged: range, measured, group }))
    : fiveYearWindows(frame, range, measured);
  const belongs = (t: number, { group }: Window): boolean => !groups || groups[seasonAt(frame, t)] === group;
  const weights = new Float64Array(irregular.length).fill(1);

  const sigmaOf = (window: Window, isFirstRound: boolean): number => {
    let squares = 0;
    let count = 0;
    for (let t = window.measured.start; t < window.measured.end; t++) {
      if (!belongs(t, window) || (!isFirstRound && weights[t] === 0)) continue;
      squares += (irregular[t] - neutral) * (irregular[t] - neutral);
      count++;
    }
    return Math.sqrt(squares / count);
  };

  for (const isFirstRound of [true, false]) {
    for (const window of windows) {
      const sigma = sigmaOf(window, isFirstRound);
      if (!(sigma > 0)) continue;
      for (let t = window.judged.start; t < window.judged.end; t++) {
        if (!belongs(t, window)) continue;
        const multiple = Math.abs(irregular[t] - neutral) / sigma;
        if (multiple > upper) weights[t] = isFirstRound || weights[t] === 0 ? 0 : REJECTED_LATE;
        else if (!isFirstRound && multiple > lower) weights[t] = (upper - multiple) / (upper - lower);
      }
    }
  }
  // X-13 clears the mark only where sigma was measured, so an excluded forecast keeps it as its weight.
  for (let t = measured.start; t < measured.end; t++) if (weights[t] === REJECTED_LATE) weights[t] = 0;
  return weights;
}

/**
 * Tables B4 and B9. An SI ratio of less than full weight is averaged with the four nearest full-weight
 * ratios of its month, two on each side if it can be; without four, it becomes the month's mean.
 */
export function replaceExtremes(
  frame: Frame,
  si: Float64Array,
  weights: Float64Array,
  range: Range,
): Float64Array {
  const { period } = frame;
  const replaced = si.slice();
  for (let season = 0; season < period; season++) {
    const first = firstOfSeason(frame, season, range.start);
    const full: number[] = [];
    let total = 0;
    let count = 0;
    for (let t = first; t < range.end; t += period) {
      if (weights[t] === 1) full.push(si[t]);
      total += si[t];
      count++;
    }
    let fullBefore = 0;
    for (let t = first; t < range.end; t += period) {
      if (weights[t] === 1) {
        fullBefore++;
      } else if (full.length < 4) {
        replaced[t] = total / count;
      } else {
        const from = Math.min(Math.max(fullBefore - 2, 0), full.length - 4);
        const neighbours = full[from] + full[from + 1] + full[from + 2] + full[from + 3];
        replaced[t] = (weights[t] * si[t] + neighbours) / (weights[t] + 4);
      }
    }
  }
  return replaced;
}

/** Tables B20 and C20: the part of each irregular that its weight rejects. */
export function extremeParts(
  { algebra }: Frame,
  irregular: Float64Array,
  weights: Float64Array,
): Float64Array {
  const parts = new Float64Array(irregular.length).fill(algebra.neutral);
  for (let t = 0; t < parts.length; t++) {
    const weight = weights[t];
    if (weight === 1) continue;
    parts[t] = algebra.neutral
      ? irregular[t] / (1 + weight * (irregular[t] - 1))
      : irregular[t] * (1 - weight);
  }
  return parts;
}
