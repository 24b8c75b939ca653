import { expect, it } from 'vitest';
import { api } from '../../../../main/api/index.js';
import { assess } from '../../../../main/production/quality/assess.js';
import { WORKER } from '../../../e2e/solstice.js';
import { FAILURE, office, result, revised } from './office.js';

const SEASONAL = result({ seasonalQsAdjustedP: 0 }, { quality: { grade: 'Severe', tests: [] } });
const SKEWED = result({ skewnessP: 0.05 });

it('ranks failures first, then by weighted score, and leaves out faultless series', async () => {
  const { workspace, run, queue, names } = office();
  run({ fine: result(), skewed: SKEWED, seasonal: SEASONAL, broken: FAILURE });
  expect((await queue()).map(({ name, score, reasons }) => [name, score, reasons[0].text])).toEqual([
    ['broken', null, 'It is too short.'],
    ['seasonal', 150, 'Seasonality remains.'],
    ['skewed', 5, 'The residuals may not be normal.'],
  ]);
  await api.setSeries({ workspace, series: ['skewed'], weight: 40 });
  expect(await names({ all: true })).toEqual(['broken', 'skewed', 'seasonal', 'fine']);
  expect(await names({ limit: 1 })).toEqual(['broken']);
});

it('adds what has changed since the last release of an earlier run', async () => {
  const { workspace, run, queue } = office();
  run(Object.fromEntries(['revised', 'barely', 'model', 'outlier', 'worse'].map((name) => [name, result()])));
  await api.publish({ workspace, name: 'May' });
  const { model } = result();
  run({
    revised: result({}, revised(0.96)),
    barely: result({}, revised(1.004)),
    model: result({}, { model: { ...model, arima: [2, 1, 0, 0, 1, 1] } }),
    outlier: result({}, { model: { ...model, outliers: [{ type: 'LS', period: '2009-01' }] } }),
    worse: result({}, { quality: { grade: 'Bad', tests: [] } }),
    added: result(),
  });
  await api.publish({ workspace, name: 'June' });
  expect((await queue()).map(({ name, priority, reasons }) => [name, priority, reasons[0].text])).toEqual([
    ['revised', 120, 'Revised by -4% in 2001-03.'],
    ['worse', 60, 'Fell from Good to Bad.'],
    ['model', 30, expect.stringContaining('(0 1 1)(0 1 1) to (2 1 0)(0 1 1)')],
    ['outlier', 30, 'New outlier LS 2009-01.'],
    ['added', 30, 'Not in the last release.'],
  ]);
  expect(await queue({ release: 'June' })).toEqual(await queue());
  expect(await queue({ since: 'June' })).toEqual([]);
  expect(await queue({ since: false })).toEqual([]);
});

it('compares many series in the pool as it does a few here', async () => {
  const { workspace, store, run } = office();
  const many = (make) => Object.fromEntries(Array.from({ length: 260 }, (_, k) => [`s${k}`, make(k)]));
  run(many(() => result()));
  await api.publish({ workspace, name: 'May' });
  run(many((k) => result({}, revised(1.01 + k / 1000))));
  const { series } = await assess(store, {}, { worker: WORKER, jobs: 1 });
  expect([series[0], series[259]]).toEqual((await assess(store, { series: ['s0', 's259'] })).series);
});

it('drops an accepted series until its result changes or it is reopened', async () => {
  const { workspace, run, names } = office();
  run({ a: SEASONAL, b: SKEWED, c: FAILURE });
  await api.accept({ workspace, all: true, comment: 'Seen.' });
  expect(await names()).toEqual([]);
  run({ a: SEASONAL, b: { ...SKEWED, ...revised(1.0001) }, c: FAILURE });
  expect(await names()).toEqual(['b']);
  expect(await names({ run: 1 })).toEqual([]);
  expect(await api.accept({ workspace, series: ['a', 'b'], undo: true })).toEqual({
    run: 2,
    changed: ['a'],
    unchanged: ['b'],
  });
  expect(await names()).toEqual(['a', 'b']);

  await api.comment({ workspace, series: ['a'], text: "'); DROP TABLE comments; --" });
  const stamp = { actor: expect.any(String), at: expect.stringMatching(/^\d{4}-.*Z$/) };
  expect(await api.comments({ workspace })).toMatchObject([
    { series: 'a', kind: 'accept', run: 1, text: 'Seen.', holds: false, ...stamp },
    { series: 'a', kind: 'reopen', run: 2 },
    { series: 'a', kind: 'comment', text: "'); DROP TABLE comments; --" },
    { series: 'b', holds: false },
    { series: 'c', holds: true },
  ]);
  await expect(api.accept({ workspace })).rejects.toThrow('Name the series');
  await expect(api.comment({ workspace, series: ['a'], text: ' ' })).rejects.toThrow('empty');
});

it('keeps every version of the scoring, and refuses one that makes no sense', async () => {
  const { workspace, run, queue } = office();
  run({ skewed: SKEWED });
  expect(await api.scoring({ workspace, reset: true })).toMatchObject({ version: 0, changed: false });
  await api.scoring({ workspace, set: { 'weight.skewness': 50 } });
  await api.scoring({ workspace, set: { 'limit.skewness.Bad': 0.06 } });
  expect((await queue())[0].score).toBe(150);
  const faulty = [{ 'weight.nothing': 1 }, { 'weight.m7': -1 }, { 'limit.m7.Bad': 3 }, { 'points.Bad': 0 }];
  for (const set of [...faulty, { 'limit.skewness.Uncertain': 5 }])
    await expect(api.scoring({ workspace, set })).rejects.toMatchObject({ name: 'InputError' });
  const { history } = await api.scoring({ workspace, reset: true });
  expect(history.map(({ edits }) => Object.keys(edits).length)).toEqual([1, 2, 0]);
  expect((await queue())[0].score).toBe(5);
});

it('gates on each rule, and exempts accepted series', async () => {
  const { workspace, run } = office();
  const reasons = async (rules = {}) => (await api.gate({ workspace, ...rules })).reasons;
  run({ a: result(), b: result(), c: result(), gone: result() });
  await api.publish({ workspace, name: 'May' });
  run({ a: SEASONAL, b: result({}, revised(1.03)), c: FAILURE });
  expect(await reasons()).toEqual(['1 series failed, and none may: "c".']);
  expect(await reasons({ maxFailed: 1, maxScore: 150, maxRevision: 3.1, maxMissing: 1 })).toEqual([]);
  const strict = { worstGrade: 'Bad', maxScore: 149, maxRevision: 2 };
  expect(await reasons({ ...strict, maxFailed: 1, maxMissing: 0 })).toEqual([
    '1 series of release "May" missing, and none may be: "gone".',
    '1 series graded worse than Bad: "a" (Severe).',
    '1 series scored above 149: "a" (150).',
    '1 series revised by more than 2% since release "May": "b" (+3% in 2001-03).',
  ]);
  await api.accept({ workspace, all: true });
  expect(await api.gate({ workspace, ...strict })).toEqual({ run: 2, passed: true, reasons: [] });
  expect(await reasons({ ...strict, exemptAccepted: false })).toHaveLength(4);
  await expect(reasons({ maxScor: 1 })).rejects.toThrow('maxScor');
});
