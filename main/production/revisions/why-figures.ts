import type { Adjustment } from '../../../engine/result.js';
import { type Parts, splitRevision, STAGES, tiedToEnds } from '../../../engine/revisions/causes.js';
import { type Revision, revisionsBetween } from '../../../engine/revisions/compare.js';
import {
  figureAt,
  type Figures,
  figuresOf,
  inMeasure,
  type Subject,
} from '../../../engine/revisions/figures.js';
import { narrate } from '../../../engine/revisions/narrative.js';
import { parsePeriod, type Period } from '../../../engine/time/period.js';
import type { Timeline } from '../../../engine/time/timeline.js';
import { firstPeriodOf, type Scope } from './scope.js';
import type { Trace } from './why-task.js';

export interface WhyScope extends Scope {
  /** The one period to explain. With neither this nor `since`, the last that both sides have. */
  period?: string;
}

export interface ExplainedFigure extends Subject, Revision {
  /** Added in their order, they give `revision` exactly. */
  parts: Parts;
  /** The same, in words. */
  text: string;
}

/** One side's result after aggregation, and as it was shown. */
export type Outcome = Record<'final' | 'shown', Adjustment>;

export function explainFigures(
  { timeline, columns }: Pick<Trace, 'timeline' | 'columns'>,
  old: Outcome,
  now: Outcome,
  scope: WhyScope,
): ExplainedFigure[] {
  const { frequency, first } = timeline;
  const [since, until] = periodsAsked(scope, timeline, [old.shown, now.shown]);
  return scope.subjects.flatMap((subject) => {
    const { component, measure } = subject;
    const ends = [old, now].map(({ final }) => {
      const levels = figuresOf(final, { component, measure: 'level' });
      return columns[0].map((_, t) => figureAt(levels, first + t));
    });
    const own = component === 'sa' ? columns.slice(0, STAGES) : columns.slice(STAGES);
    const stages = tiedToEnds(own, ends[0], ends[1]).map((levels): Figures => ({
      frequency,
      first,
      values: inMeasure(levels, measure, frequency),
    }));
    const [before, after] = [old, now].map(({ final, shown }) => ({
      final: figuresOf(final, subject),
      shown: figuresOf(shown, subject),
    }));

    return revisionsBetween(before.shown, after.shown, since).flatMap((shown) => {
      const period = parsePeriod(shown.period, frequency);
      if (period > until) return [];
      const at = (figures: Figures): number => figureAt(figures, period);
      const split = {
        ...shown,
        ...splitRevision({ final: at(before.final), shown: shown.before }, stages.map(at), {
          final: at(after.final),
          shown: shown.after,
        }),
      };
      // A growth rate can be undefined on the way from one side to the other.
      if (Object.values(split.parts).some(Number.isNaN)) return [];
      return { ...subject, ...split, text: narrate(subject, split) };
    });
  });
}

function periodsAsked(scope: WhyScope, { frequency }: Timeline, sides: Adjustment[]): [Period, Period] {
  const { period, since } = scope;
  if (period !== undefined) return [parsePeriod(period, frequency), parsePeriod(period, frequency, 'last')];
  if (since !== undefined) return [firstPeriodOf(scope, frequency), Infinity];
  const last = Math.min(...sides.map(({ periods }) => parsePeriod(periods.at(-1)!, frequency)));
  return [last, last];
}

/** What happened to the raw data, a sentence each. */
export function describeDataChanges(old: Adjustment, now: Adjustment): string[] {
  const earlier = new Map(old.periods.map((period, k) => [period, old.y[k]]));
  const later = new Set(now.periods);
  const cases = [
    [now.periods.filter((period, k) => earlier.has(period) && earlier.get(period) !== now.y[k]), 'revised'],
    [now.periods.filter((period) => !earlier.has(period)), 'added'],
    [old.periods.filter((period) => !later.has(period)), 'dropped'],
  ] as const;
  return cases.flatMap(([periods, verb]) => {
    if (periods.length === 0) return [];
    if (periods.length === 1) return `The raw figure for ${periods[0]} was ${verb}.`;
    return `${periods.length} raw figures were ${verb}, the first for ${periods[0]} and the last for ${periods.at(-1)}.`;
  });
}
