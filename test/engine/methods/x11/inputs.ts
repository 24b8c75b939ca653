import { readFileSync } from 'node:fs';
import type { z } from 'zod';
import type { Decomposition } from '../../../../engine/methods/method.js';
import { x11 } from '../../../../engine/methods/x11/index.js';
import { type X11Options, x11Options } from '../../../../engine/methods/x11/options.js';
import { frequencyWith } from '../../../../engine/time/frequency.js';

export type Options = z.input<typeof x11Options>;

/** A column of the example data, which starts in January 2000, in totals of so many months. */
export function unemployment(column: string, months = 1): number[] {
  const file = new URL('../../../../resources/us-unemployment-by-industry.csv', import.meta.url);
  const [header, ...rows] = readFileSync(file, 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  const values = rows.map((row) => Number(row[header.indexOf(column)]));
  return Array.from({ length: Math.floor(values.length / months) }, (_, index) =>
    values.slice(index * months, (index + 1) * months).reduce((total, value) => total + value),
  );
}

/** X-11 alone, on a series that starts in 2000. */
export function decompose(
  values: number[],
  period: number,
  options: Options = {},
): Decomposition<X11Options> {
  const y = Float64Array.from(values);
  return x11.decompose(
    {
      timeline: { frequency: frequencyWith(period)!, first: 2000 * period, length: y.length },
      observed: { start: 0, end: y.length },
      y,
      linearised: y,
      pretreated: undefined,
      wantsDetails: true,
    },
    x11Options.parse(options),
  );
}

export function tabulate(length: number, valueAt: (t: number) => number): number[] {
  return Array.from({ length }, (_, t) => valueAt(t));
}
