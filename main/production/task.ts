import { adjust } from '../../engine/adjust.js';
import type { Almanac } from '../../engine/calendar/almanac.js';
import { needsAlmanac } from '../../engine/calendar/options.js';
import type { Result } from '../../engine/result.js';
import type { Spec } from '../../engine/spec/schema.js';
import type { Series } from '../../engine/time/series.js';

export interface Task {
  series: Series;
  spec: Spec;
}

/** The work on one series. The build makes this module the pool's worker. */
export default async function runTask({ series, spec }: Task): Promise<Result> {
  return adjust(series, spec, await almanacFor(spec));
}

/** The almanac is slow to load, and most specs do without it. */
async function almanacFor(spec: Spec): Promise<Almanac | undefined> {
  if (!needsAlmanac(spec.calendar)) return undefined;
  return (await import('../../engine/calendar/standard-almanac.js')).standardAlmanac;
}
