import { expect } from 'vitest';
import { adjust } from '../../engine/adjust.js';
import { seriesOf, specOf } from './material.js';

const M3_SERIES = 2144;

function faultyNumbers(value, path) {
  if (typeof value === 'number') return Number.isFinite(value) ? [] : [path];
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, inner]) => faultyNumbers(inner, `${path}.${key}`));
}

export async function expectEveryM3SeriesToEnd(specName) {
  const spec = await specOf(specName);
  const all = [...(await seriesOf('m3-monthly.csv')), ...(await seriesOf('m3-quarterly.csv'))];
  expect(all).toHaveLength(M3_SERIES);
  const refusals = [];
  for (const series of all) {
    const result = adjust(series, spec);
    if (result.status === 'failed') {
      expect(result.error).not.toMatch(/itself failed|no finite value/);
      refusals.push(result.error);
    } else {
      expect(faultyNumbers(result, series.name)).toEqual([]);
      expect(result.quality.grade, series.name).not.toBe('Error');
    }
    // The runner gives up on a worker that stays silent for a minute.
    await new Promise(setImmediate);
  }
  process.stdout.write(`M3, ${specName}: ${all.length - refusals.length} of ${all.length} adjusted\n`);
  for (const refusal of refusals) process.stdout.write(`  ${refusal}\n`);
}
