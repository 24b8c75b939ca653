import { type Explanation, explainRevision } from '../../../engine/refresh/explain.js';
import type { Adjustment, Result } from '../../../engine/result.js';
import { type Layers, type Parts, splitRevision, stagesOf } from '../../../engine/revisions/causes.js';
import { type Revision, revisionsBetween } from '../../../engine/revisions/compare.js';
import {
  figureAt,
  type Figures,
  figuresOf,
  inMeasure,
  type Subject,
  whyIncomparable,
} from '../../../engine/revisions/figures.js';
import { narrate } from '../../../engine/revisions/narrative.js';
import { parseSpec } from '../../../engine/spec/parse.js';
import { parsePeriod } from '../../../engine/time/period.js';
import { unpack } from '../../workspace/codec.js';
import type { SeriesData } from '../../workspace/series.js';
import { almanacFor } from '../almanac.js';
import type { Skipped } from './pair.js';
import { firstPeriodOf, type Scope } from './scope.js';

/** One side of a comparison, packed. */
export type Side = Layers<Uint8Array> & { data: Uint8Array | undefined; reference: Uint8Array };

export interface WhyTask extends Scope {
  name: string;
  before: Side;
  after: Side;
  /** The one period to explain. With neither this nor `since`, the last that both sides have. */
  period?: string;
}

export interface ExplainedFigure extends Subject, Revision {
  /** Added in their order, they give `revision` exactly. */
  parts: Parts;
  /** The same, in words. */
  text: string;
}

export interface SeriesExplanation {
  name: string;
  figures: ExplainedFigure[];
  /** What happened to the raw data, a sentence each. */
  dataChanges: string[];
  modelChanges: string[];
  /** False if one part holds several causes; `notes` says which. */
  separated: boolean;
  notes: string[];
}

export async function whyTask(task: WhyTask): Promise<SeriesExplanation | Skipped> {
  const { name } = task;
  const [old, now] = [task.before, task.after].map(({ computed, final, shown }) => ({
    computed: unpack<Result>(computed),
    final: unpack<Adjustment>(final),
    shown: unpack<Adjustment>(shown),
  }));
  if (!isAdjusted(old) || !isAdjusted(now))
    return { name, reason: 'It could not be adjusted directly. Ask about the series that it is made of.' };
  const obstacle = whyIncomparable(old.shown, now.shown, 'sa');
  if (obstacle) return { name, reason: obstacle };

  const [before, after] = [task.before, task.after].map(({ data, reference }, k) => ({
    series: { name, ...unpack<SeriesData>(data!) },
    reference: parseSpec(unpack(reference)),
    result: [old, now][k].computed,
  }));
  const explanation = explainRevision(before, after, await almanacFor(before.reference, after.reference));
  const figures = explanation.periods.length === 0 ? [] : explainFigures(task, old, now, explanation);
  if (figures.length === 0)
    return { name, reason: 'It has no figure on both sides for the periods asked about.' };
  const { modelChanges, separated, notes } = explanation;
  return {
    name,
    figures,
    dataChanges: dataChanges(old.computed, now.computed),
    modelChanges,
    separated,
    notes,
  };
}

function isAdjusted(layers: Layers<Result>): layers is Layers<Adjustment> {
  return layers.computed.status === 'ok';
}

function explainFigures(
  task: WhyTask,
  old: Layers<Adjustment>,
  now: Layers<Adjustment>,
  explanation: Explanation,
): ExplainedFigure[] {
  const { frequency } = now.shown;
  const first = parsePeriod(explanation.periods[0], frequency);
  const only = task.period ?? (task.since === undefined ? explanation.periods.at(-1) : undefined);
  const [since, until] =
    only === undefined
      ? [firstPeriodOf(task, frequency), Infinity]
      : [parsePeriod(only, frequency), parsePeriod(only, frequency, 'last')];

  return task.subjects.flatMap((subject) => {
    const [before, after] = [old, now].map((layers) => mapLayers(layers, (one) => figuresOf(one, subject)));
    const stages = stagesOf(explanation[subject.component as 'sa' | 't']).map((levels): Figures => ({
      frequency,
      first,
      values: inMeasure(levels, subject.measure, frequency),
    }));
    return revisionsBetween(before.shown, after.shown, since).flatMap((shown) => {
      const period = parsePeriod(shown.period, frequency);
      if (period > until) return [];
      const at = (figures: Figures): number => figureAt(figures, period);
      const split = {
        ...shown,
        ...splitRevision(mapLayers(before, at), stages.map(at), mapLayers(after, at)),
      };
      // A growth rate can be undefined on the way from one side to the other.
      if (Object.values(split.parts).some(Number.isNaN)) return [];
      return { ...subject, ...split, text: narrate(subject, split) };
    });
  });
}

function mapLayers<From, To>(
  { computed, final, shown }: Layers<From>,
  change: (layer: From) => To,
): Layers<To> {
  return { computed: change(computed), final: change(final), shown: change(shown) };
}

function dataChanges(old: Adjustment, now: Adjustment): string[] {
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
