// X-13's figures are for x11{seasonalma=s3x3} with spectrum{robustsa=no series=b1}, slidingspans{} and history{}.
import { describe, expect, it } from 'vitest';
import type { Adjustment } from '../../../engine/result.js';
import { adjusted, AIRLINE, construction } from './subjects.js';

const SHORT_FILTER = { preset: 'X11', x11: { seasonalFilter: '3x3' } };

const asking = (diagnostics: object, spec: object = SHORT_FILTER, series = construction()): Adjustment =>
  adjusted(series, { ...spec, diagnostics });

function columnOf({ details }: Adjustment, id: string, heading: string): (string | number | null)[] {
  const { columns, rows } = details!.tables.find((table) => table.id === id)!;
  return rows.map((row) => row[columns.indexOf(heading)]);
}

const near = (values: number[], digits: number): unknown[] =>
  values.map((value) => expect.closeTo(value, digits));

describe('spectra', () => {
  const result = asking({ spectra: true });

  it.each([
    ['Original', [-17.8691421, -0.3259618, -19.2831062]],
    ['Adjusted', [-22.1367865, -31.3665109, -19.8291756]],
    ['Irregular', [-36.3024395, -28.3235996, -24.7974272]],
  ])("%s is X-13's at 0, 1/12 and 0.3482", (name, decibels) => {
    const spectrum = columnOf(result, 'spectra', name);
    expect([0, 10, 42].map((k) => spectrum[k])).toEqual(near(decibels, 6));
  });

  it("has X-13's peaks", () => {
    expect(columnOf(result, 'spectralPeaks', 'Stars').slice(0, 2)).toEqual(near([23.1, 18.9], 1));
    expect(result.diagnostics).toMatchObject({ seasonalPeaksIn: 'original', tradingDayPeaksIn: 'none' });
  });
});

describe('sliding spans', () => {
  it("has X-13's spans, flags and gaps", () => {
    const result = asking({ slidingSpans: true });
    expect(result.diagnostics).toMatchObject({ spanCount: 4, spanLength: 86 });
    expect(columnOf(result, 'spanEstimates', 'Period')[0]).toBe('2000-01');
    expect(columnOf(result, 'slidingSpans', 'Periods')).toEqual([98, 98, 97, 86]);
    expect(columnOf(result, 'slidingSpans', 'Flagged')).toEqual([32, 32, 47, 6]);
    expect(columnOf(result, 'slidingSpans', 'Largest gap')).toEqual(near([10.008, 10.008, 12.417, 5.053], 3));
    expect(columnOf(result, 'slidingSpans', 'Verdict')).toEqual(['unstable', 'unstable', 'unstable', null]);
  });

  it('flags an additive adjustment only when told to measure in percent', () => {
    const additive = { preset: 'X11', x11: { mode: 'additive' } };
    expect(asking({ slidingSpans: true }, additive).diagnostics).not.toHaveProperty('spansAdjustedFlagged');
    const { diagnostics } = asking({ slidingSpans: { additive: 'percent' } }, additive);
    expect(diagnostics.spansAdjustedFlagged).toBeGreaterThan(0);
    expect(diagnostics).not.toHaveProperty('spansSeasonalFlagged');
  });

  it('compares calendar factors when they are estimated again', () => {
    const spec = { ...AIRLINE, calendar: { tradingDays: { type: 'td7', test: false }, easter: false } };
    expect(asking({ slidingSpans: true }, spec).diagnostics).not.toHaveProperty('spansCalendarMeanGap');
    expect(
      asking({ slidingSpans: { refit: 'regression' } }, spec).diagnostics.spansCalendarMeanGap,
    ).toBeGreaterThan(0);
  });

  it('says why spans do not fit', () => {
    expect(asking({ slidingSpans: { length: 96, count: 4 } }).warnings).toEqual([
      expect.stringContaining('4 spans of 96 periods need 132, and the series has 122'),
    ]);
  });
});

describe('revision history', () => {
  it("has X-13's start and mean absolute revisions", () => {
    const result = asking({ history: true });
    expect(result.diagnostics.historyStart).toBe('2006-01');
    const means = [2.942789371, 3.23640274, 4.354845225, 2.193607357, 2.927446303];
    expect(columnOf(result, 'revisions', 'Mean')).toEqual(near(means, 7));
    expect(result.diagnostics.revisionAdjusted).toBeCloseTo(means[0], 7);
  });

  it('keeps the estimate that would have been published at the time', () => {
    const series = construction();
    const { details } = asking({ history: { start: '2009-06' } }, AIRLINE);
    const firsts = details!.series.find(({ id }) => id === 'firstAdjusted')!.values;
    const then = adjusted({ ...series, values: series.values.subarray(0, 114) }, AIRLINE);
    expect(firsts[112]).toBeNull();
    expect(firsts[113]! / then.sa[113]).toBeCloseTo(1, 4);
  });

  it('leaves out, and counts, the periods that are too early to adjust', () => {
    const result = asking({ history: { start: '2002-10' } });
    expect(result.warnings).toEqual([expect.stringContaining('lacks 2 of its periods: 2000-01 to 2002-10')]);
    expect(columnOf(result, 'revisions', 'Periods')[0]).toBe(86);
  });

  it('says why a start outside the series gives none', () => {
    expect(asking({ history: { start: '2015' } }).warnings).toEqual([
      expect.stringContaining('Set diagnostics.history.start'),
    ]);
  });
});
