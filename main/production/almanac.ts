import type { Almanac } from '../../engine/calendar/almanac.js';
import { needsAlmanac } from '../../engine/calendar/options.js';
import type { Spec } from '../../engine/spec/schema.js';

/** The almanac is slow to load, and most specs do without it. */
export async function almanacFor(...specs: Spec[]): Promise<Almanac | undefined> {
  if (!specs.some(({ calendar }) => needsAlmanac(calendar))) return undefined;
  return (await import('../../engine/calendar/standard-almanac.js')).standardAlmanac;
}
