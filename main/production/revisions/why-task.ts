import { WeightedSum } from '../../../engine/aggregates/weighted-sum.js';
import { InputError } from '../../../engine/errors.js';
import { explainRevision } from '../../../engine/refresh/explain.js';
import type { Adjustment } from '../../../engine/result.js';
import { stagesOf } from '../../../engine/revisions/causes.js';
import { parseSpec } from '../../../engine/spec/parse.js';
import { parsePeriod } from '../../../engine/time/period.js';
import type { Timeline } from '../../../engine/time/timeline.js';
import { unpack } from '../../workspace/codec.js';
import type { SeriesData } from '../../workspace/series.js';
import { almanacFor } from '../almanac.js';

/** The engine's result on one side of a comparison, and what it was made from; packed. */
export type Side = Record<'data' | 'reference' | 'computed', Uint8Array>;

export interface WhyTask {
  /** The series that is asked about. */
  name: string;
  /** The series itself, or some of the parts of an indirect total. */
  terms: { name: string; weight: number; before: Side; after: Side }[];
}

/** The weighted sum of the terms' ways from their earlier figures to their later ones. */
export interface Trace {
  timeline: Timeline;
  /** The stages of sa, then those of t. */
  columns: Float64Array[];
  separated: boolean;
  modelChanges: string[];
  notes: string[];
}

export async function whyTask(task: WhyTask): Promise<Trace | { reason: string }> {
  const sum = new WeightedSum();
  const account = { separated: true, modelChanges: [] as string[], notes: [] as string[] };
  try {
    for (const { name, weight, ...sides } of task.terms) {
      const [before, after] = [sides.before, sides.after].map(({ data, reference, computed }) => ({
        series: { name, ...unpack<SeriesData>(data) },
        reference: parseSpec(unpack(reference)),
        result: unpack<Adjustment>(computed),
      }));
      const almanac = await almanacFor(before.reference, after.reference);
      const { periods, sa, t, separated, modelChanges, notes } = explainRevision(before, after, almanac);
      if (periods.length === 0) return { reason: 'The two sides have no period in common.' };
      const { frequency } = after.result;
      const timeline = { frequency, first: parsePeriod(periods[0], frequency), length: periods.length };
      sum.add(name, weight, timeline, [...stagesOf(sa), ...stagesOf(t)]);
      const placed = (text: string): string => (name === task.name ? text : `Part "${name}": ${text}`);
      account.separated &&= separated;
      account.modelChanges.push(...modelChanges.map(placed));
      account.notes.push(...notes.map(placed));
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { reason: error.message };
  }
  return { timeline: sum.timeline!, columns: sum.columns, ...account };
}
