import type { Range } from '../../time/timeline.js';
import { variancesDiffer } from './cochran.js';
import { completeYears, firstOfSeason, type Frame, seasonAt } from './frame.js';
import type { X11Options } from './options.js';

export type ExtremeOptions = Pick<X11Options, 'sigmaLimits' | 'calendarSigma' | 'excludeForecasts'>;

/** Positions that are judged against one sigma, and those from which it is measured. */
interface Window {
  judged: Range;
  measured: Range;
}

/**
 * Each calendar year is judged by the five years centred on it. The first and last two complete
 * years, and any part of a year beyond them, are judged by everything up to the fifth complete year.
 */
function fiveYearWindows(frame: Frame, range: Range): Window[] {
  const { period } = frame;
  const { start, end } = completeYears(frame, range);
  if (end - start < 5 * period) return [{ judged: range, measured: range }];
  const windows: Window[] = [
    {
      judged: { start: range.start, end: start + 2 * period },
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
    judged: { start: end - 2 * period, end: range.end },
    measured: { start: end - 5 * period, end: range.end },
  });
  return windows;
}

/** The sigma of each position by its five years, leaving out values of weight 0. */
function sigmasByYear(deviations: Float64Array, weights: Float64Array, windows: Window[]): Float64Array {
  const sigmas = new Float64Array(deviations.length);
  for (const { judged, measured } of windows) {
    let squares = 0;
    let count = 0;
    for (let t = measured.start; t < measured.end; t++) {
      if (weights[t] === 0) continue;
      squares += deviations[t] * deviations[t];
      count++;
    }
    sigmas.fill(Math.sqrt(squares / count), judged.start, judged.end);
  }
  return sigmas;
}

/** The sigma of each position by all the months of its group, leaving out values of weight 0. */
function sigmasByGroup(
  frame: Frame,
  deviations: Float64Array,
  weights: Float64Array,
  { start, end }: Range,
  groups: number[],
): Float64Array {
  const squares = new Float64Array(frame.period);
  const counts = new Float64Array(frame.period);
  for (let t = start; t < end; t++) {
    if (weights[t] === 0) continue;
    const group = groups[seasonAt(frame, t)];
    squares[group] += deviations[t] * deviations[t];
    counts[group]++;
  }
  return deviations.map((_, t) => {
    const group = groups[seasonAt(frame, t)];
    return Math.sqrt(squares[group] / counts[group]);
  });
}

/** For each month, the group whose sigma it shares; undefined when sigma goes by year. */
function sigmaGroups(
  frame: Frame,
  deviations: Float64Array,
  range: Range,
  calendarSigma: ExtremeOptions['calendarSigma'],
): number[] | undefined {
  if (calendarSigma === 'none') return undefined;
  if (calendarSigma === 'significant' && !variancesDiffer(frame, deviations, range)) return undefined;
  return Array.from({ length: frame.period }, (_, season) =>
    Array.isArray(calendarSigma) ? Number(calendarSigma.includes(season + 1)) : season,
  );
}

/**
 * The weights of tables B17 and C17, also used for B4 and B9: 1 up to the lower sigma limit, falling
 * to 0 at the upper. Sigma is measured twice, the second time without the values beyond the upper limit.
 */
export function extremeWeights(
  frame: Frame,
  irregular: Float64Array,
  defined: Range,
  { sigmaLimits: [lower, upper], calendarSigma, excludeForecasts }: ExtremeOptions,
): Float64Array {
  const { observed, algebra } = frame;
  const range = excludeForecasts
    ? { start: Math.max(defined.start, observed.start), end: Math.min(defined.end, observed.end) }
    : defined;
  const deviations = new Float64Array(irregular.length);
  for (let t = defined.start; t < defined.end; t++) deviations[t] = Math.abs(irregular[t] - algebra.neutral);
  const groups = sigmaGroups(frame, deviations, range, calendarSigma);
  const windows = fiveYearWindows(frame, range);

  const weights = new Float64Array(irregular.length).fill(1);
  for (let round = 0; round < 2; round++) {
    const sigmas = groups
      ? sigmasByGroup(frame, deviations, weights, range, groups)
      : sigmasByYear(deviations, weights, windows);
    for (let t = range.start; t < range.end; t++) {
      if (weights[t] === 0 || !(sigmas[t] > 0)) continue;
      const multiple = deviations[t] / sigmas[t];
      if (multiple > upper) weights[t] = 0;
      else if (round === 1 && multiple > lower) weights[t] = (upper - multiple) / (upper - lower);
    }
  }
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
