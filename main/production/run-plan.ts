import { InputError } from '../../engine/errors.js';
import type { Spec } from '../../engine/spec/schema.js';
import { pack } from '../workspace/codec.js';
import { storeContent } from '../workspace/contents.js';
import {
  endRun,
  itemsOf,
  lastGoodRun,
  listRuns,
  nextRun,
  type PlanItem,
  type Run,
  type RunSettings,
  startRun,
} from '../workspace/runs.js';
import { hasGone, listSeries, select, type Selection } from '../workspace/series.js';
import type { Workspace } from '../workspace/workspace.js';
import { followParts, haveAggregatesChanged, withStaleRelatives } from './aggregates/index.js';
import { referenceSpecs } from './reference-specs.js';

/**
 * The run to work on. An interrupted one is taken up if it was doing just what is asked now; otherwise
 * it is abandoned, and a new one is written down whole before any work.
 */
export function openRun(workspace: Workspace, settings: RunSettings, selection: Selection): Run {
  return workspace.transaction(() => {
    followParts(workspace);
    const last = listRuns(workspace).at(-1);
    if (last?.status === 'unfinished') {
      const hasSettings = Object.entries(settings).every(([key, value]) => last[key as keyof Run] === value);
      if (
        hasSettings &&
        !haveAggregatesChanged(workspace, last.event) &&
        isSamePlan(itemsOf(workspace, last.run), planOf(workspace, last.run, selection))
      )
        return last;
      endRun(workspace, last.run, 'abandoned');
    }
    const run = nextRun(workspace);
    startRun(workspace, run, settings, planOf(workspace, run, selection));
    return listRuns(workspace).at(-1)!;
  });
}

/** The interrupted run, to be finished on the data and specs that it started with. */
export function interruptedRun(workspace: Workspace, version: string): Run {
  const last = listRuns(workspace).at(-1);
  if (last?.status !== 'unfinished')
    throw new InputError('No run is unfinished. Leave out --resume to start one.');
  if (last.version !== version) {
    throw new InputError(
      `Run ${last.run} was started by Solstice ${last.version}, and this is ${version}. Leave out --resume to start afresh.`,
    );
  }
  return last;
}

/** Series that are not selected keep their last results, so that every run is whole. */
function planOf(workspace: Workspace, run: number, selection: Selection): PlanItem[] {
  const present = listSeries(workspace).filter((series) => !hasGone(series));
  if (present.length === 0)
    throw new InputError(`${workspace.path} has no series. Add some with "solstice import".`);
  const base = listRuns(workspace).findLast(({ status }) => status === 'finished');
  const earlier = new Map((base ? itemsOf(workspace, base.run) : []).map((item) => [item.series, item]));
  const chosen = select(present, selection, workspace.path);
  const selected = new Set(withStaleRelatives(workspace, chosen, present, earlier));

  const specOf = referenceSpecs(workspace);
  const stored = new Map<Spec, number>();
  return present.flatMap((series) => {
    if (!selected.has(series)) return earlier.get(series.id) ?? [];
    const spec = specOf(series);
    if (!stored.has(spec)) stored.set(spec, storeContent(workspace, pack(spec)));
    const previous = lastGoodRun(workspace, series.id);
    return { series: series.id, vintage: series.vintage, spec: stored.get(spec)!, previous, origin: run };
  });
}

function isSamePlan(a: PlanItem[], b: PlanItem[]): boolean {
  const keys = ['series', 'vintage', 'spec', 'previous', 'origin'] as const;
  return a.length === b.length && a.every((item, k) => keys.every((key) => item[key] === b[k][key]));
}
