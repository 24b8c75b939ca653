import { describeModelChanges } from '../../../engine/refresh/model-changes.js';
import type { Adjustment } from '../../../engine/result.js';
import {
  type Revision,
  revisionsBetween,
  type RevisionSize,
  sizeOf,
} from '../../../engine/revisions/compare.js';
import { figuresOf, type Subject, whyIncomparable } from '../../../engine/revisions/figures.js';
import type { Pair } from './pair.js';
import { firstPeriodOf, type Scope } from './scope.js';

export interface SeriesComparison {
  name: string;
  /** How many periods only the later side has, after the earlier one's end. */
  newPeriods: number;
  modelChanges: string[];
  /** Those that could be compared; `notes` tells of the others. */
  subjects: (Subject & RevisionSize & { periods?: Revision[] })[];
  notes: string[];
}

export function compareSeries(
  { from, to }: Pair,
  { name, before, after }: Pair['matched'][number],
  scope: Scope,
  eachPeriod: boolean,
): SeriesComparison {
  const [old, now] = [from.load(before), to.load(after)] as Adjustment[];
  const notes = new Set<string>();
  const subjects = scope.subjects.flatMap((subject) => {
    const obstacle = whyIncomparable(old, now, subject.component);
    const since = firstPeriodOf(scope, now.frequency);
    const periods = obstacle ? [] : revisionsBetween(figuresOf(old, subject), figuresOf(now, subject), since);
    if (periods.length > 0) return { ...subject, ...sizeOf(periods), ...(eachPeriod && { periods }) };
    notes.add(
      obstacle ?? `No period has a figure on both sides for ${subject.component}, ${subject.measure}.`,
    );
    return [];
  });
  const end = old.periods.at(-1)!;
  const newPeriods =
    old.frequency === now.frequency ? now.periods.filter((period) => period > end).length : 0;
  return { name, newPeriods, modelChanges: describeModelChanges(old, now), subjects, notes: [...notes] };
}
