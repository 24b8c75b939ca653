import fc from 'fast-check';
import { expect, test } from 'vitest';
import { type Layers, PARTS, splitRevision, stagesOf } from '../../../engine/revisions/causes.js';
import { narrate } from '../../../engine/revisions/narrative.js';

const layers = (final: number, shown = final): Layers => ({ final, shown });

test('each part is the step that its cause made', () => {
  expect(splitRevision(layers(102, 99), [100, 101, 104, 104, 110], layers(111, 99))).toEqual({
    revision: 0,
    parts: { revisedData: 1, newObservations: 3, parameters: 0, model: 6, aggregation: -1, limit: -9 },
  });
});

test('the parts sum to the revision to the last bit, whatever their sizes', () => {
  const value = fc
    .tuple(fc.integer(), fc.integer({ min: 0, max: 15 }))
    .map(([digits, power]) => digits / 7 ** power);
  const property = fc.property(fc.array(value, { minLength: 9, maxLength: 9 }), fc.boolean(), (x, isKept) => {
    const [before, after] = [layers(x[0], x[1]), layers(x[2], isKept ? x[1] : x[3])];
    const { revision, parts } = splitRevision(before, x.slice(4), after);
    expect(PARTS.reduce((sum, part) => sum + parts[part], 0) === revision).toBe(true);
    expect(Math.abs(revision - (after.shown - before.shown))).toBeLessThanOrEqual(
      1e-14 * Math.max(...x.map(Math.abs)),
    );
    if (isKept) expect(revision === 0).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('a cause that was not at work gets no rounding error', () => {
  const [before, after] = [0.3, 1e-3];
  expect(before + (after - before)).not.toBe(after);
  const revision = [after - before];
  const idle = { revisedData: [0], parameters: [0], model: [0] };
  const stages = stagesOf({ before: [before], after: [after], revision, newObservations: revision, ...idle });
  expect(stages.map(([stage]) => stage)).toEqual([before, before, after, after, after]);
});

const told = (measure: 'level' | 'growth', before: number, stages: number[], after: Layers): string =>
  narrate(
    { component: 'sa', measure },
    {
      period: '2024-05',
      before,
      after: after.shown,
      ...splitRevision(layers(before), [before, ...stages, after.final], after),
    },
  );

test('the figures in the words add up, although each is rounded', () => {
  expect(told('level', 5000, [5200.45, 5220.85, 5220.85], layers(5217.2))).toBe(
    'For 2024-05, the seasonally adjusted figure was revised up by 217 (4.34%), from 5000 to 5217. Revisions to ' +
      'the raw data added 201, new observations added 20, and a change of model or settings took away 4.',
  );
});

test('a single cause, and no revision, are said plainly', () => {
  expect(told('growth', 0.5, [0.5, -0.25, -0.25], layers(-0.25))).toBe(
    'For 2024-05, the seasonally adjusted growth on the period before was revised down by 0.75 percentage ' +
      'points, from 0.50% to -0.25%. All of that comes from new observations.',
  );
  expect(told('level', 12.5, [12.5, 12.5, 12.5], layers(12.5))).toBe(
    'For 2024-05, the seasonally adjusted figure is unchanged at 12.50.',
  );
});
