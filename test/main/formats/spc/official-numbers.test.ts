import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { adjust } from '../../../../engine/adjust.js';
import { parseSpec } from '../../../../engine/spec/parse.js';
import { AIRLINE, LEVELS, LOG, read } from './reading.js';

const construction = readFileSync('resources/us-unemployment-by-industry.csv', 'utf8')
  .trim()
  .split('\n')
  .slice(1)
  .map((line) => line.split(',')[3]);

// The second, fiftieth and last value of table D11, as saved by X-13ARIMA-SEATS 1.1 from the same file.
it.each([
  ['x11{}', '', [564.3124, 745.6837, 1821.678]],
  [
    `${LEVELS} ${AIRLINE} regression{ variables=(td1coef/2005.1/ rp2008.9-2009.2 easter[8]) b=(,,,,,10f) } x11{}`,
    '',
    [468.1473, 717.0649, 2052.8833],
  ],
  [
    `${LOG} arima{ model=(0 1 [1 3])(0 1 1) ma=(,,.8f) } regression{ variables=tl2001.1-2001.6 aictest=tdstock }
      forecast{ maxback=12 } x11{ seasonalma=s3x9 }`,
    'span=(2000.4, 2009.9)',
    [470.2516, 767.6916, 1945.3158],
  ],
  [`${LOG} ${AIRLINE} regression{ variables=td1coef//2005.1/ } x11{}`, '', [564.6152, 745.7131, 1870.8132]],
])("gives X-13's adjusted series for %s", async (text, span, expected) => {
  const { series, spec } = await read(
    `series{ start=2000.1 ${span} data=(${construction.join(' ')}) }\n${text}`,
  );
  const result = adjust(series!, parseSpec(spec));
  if (result.status === 'failed') throw new Error(result.error);
  const { sa } = result;
  expect([sa[1], sa[49], sa.at(-1)]).toEqual(expected.map((value) => expect.closeTo(value, 2)));
});
