// A workspace whose runs are stored without the pool, so that a test can change any result.
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { api } from '../../../../main/api/index.js';
import { pack } from '../../../../main/workspace/codec.js';
import { storeContent } from '../../../../main/workspace/contents.js';
import { addResult, endRun, nextRun, startRun } from '../../../../main/workspace/runs.js';
import { addVintage, listSeries, packSeries } from '../../../../main/workspace/series.js';
import { packResult } from '../../../../main/workspace/stored-result.js';
import { Workspace } from '../../../../main/workspace/workspace.js';
import { adjusted, AIRLINE, construction } from '../../../engine/diagnostics/subjects.js';
import { scratch } from '../../scratch.js';

const SETTINGS = {
  policy: 'complete',
  tolerance: null,
  outlierWindow: null,
  version: 'test',
  runtime: 'test',
};
const REAL = adjusted(construction(), { ...AIRLINE, diagnostics: { scoreTests: true } });
const PASSING = Object.fromEntries(Object.keys(REAL.diagnostics).map((key) => [key, 0.5]));

/** A real adjustment that passes every test, apart from these figures. */
export function result(figures = {}, changes = {}) {
  return {
    ...REAL,
    diagnostics: { ...PASSING, ...figures },
    quality: { grade: 'Good', tests: [] },
    ...changes,
  };
}

export const FAILURE = { status: 'failed', error: 'It is too short.' };

export const revised = (factor: number) => ({
  sa: REAL.sa.map((value, t) => (t === 14 ? factor * value : value)),
});

export function office() {
  const folder = scratch();
  const store = new Workspace(join(folder, 'w.solstice'), { create: true });
  onTestFinished(() => store.close());
  const workspace = store.path;
  const run = (results) =>
    store.transaction(() => {
      const number = nextRun(store);
      const event = store.record('import', 'Test data.');
      const data = packSeries(construction());
      for (const name of Object.keys(results)) addVintage(store, name, data, event);
      const series = listSeries(store).filter(({ name }) => name in results);
      const spec = storeContent(store, pack(REAL.spec));
      const plan = series.map(({ id, vintage }) => ({
        series: id,
        vintage,
        spec,
        previous: null,
        origin: number,
      }));
      startRun(store, number, SETTINGS, plan);
      for (const { id, name } of series) addResult(store, number, id, packResult({ ...results[name], name }));
      endRun(store, number, 'finished');
    });
  const queue = async (request = {}) => (await api.review({ workspace, ...request })).series;
  const names = async (request = {}) => (await queue(request)).map(({ name }) => name);
  return { folder, store, workspace, run, queue, names };
}
