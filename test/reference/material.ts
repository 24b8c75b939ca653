// The reference material is not part of the project; it is read in place.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { adjust } from '../../engine/adjust.js';
import { readDataFile } from '../../main/formats/read-data.js';
import { readSpec } from '../../main/formats/read-spec.js';

const SHARED = process.env.SOLSTICE_SHARED ?? fileURLToPath(new URL('../../../shared', import.meta.url));
const X13 = join(SHARED, 'reference', 'x13');
if (!existsSync(X13)) {
  throw new Error(`${X13} does not exist. Set SOLSTICE_SHARED to the folder of the reference material.`);
}

export async function seriesOf(file) {
  return (await readDataFile(join(SHARED, 'data', file))).series;
}

export async function specOf(name) {
  return (await readSpec(join(X13, 'specs', `${name}.spc`))).spec;
}

/** X-13's result and ours, for every series that X-13 adjusted under a spec. */
export async function comparisons(specName) {
  const spec = await specOf(specName);
  const cases = [];
  for (const file of readdirSync(X13).filter((name) => name.endsWith(`.${specName}.json`))) {
    const reference = JSON.parse(readFileSync(join(X13, file), 'utf8'));
    const data = await seriesOf(reference.data);
    for (const theirs of reference.series.filter(({ status }) => status === 'ok')) {
      const series = data.find(({ name }) => name === theirs.name);
      const values = series.values.slice(0, series.values.length - reference.dropLast);
      cases.push({
        data: reference.data,
        name: theirs.name,
        theirs,
        ours: adjust({ ...series, values }, spec),
      });
    }
  }
  return cases;
}
