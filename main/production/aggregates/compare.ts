import { type Discrepancies, discrepancies } from '../../../engine/aggregates/discrepancy.js';
import type { Approach } from '../../../engine/aggregates/hierarchy.js';
import { type Quality, summaryOf } from '../../../engine/diagnostics/grade.js';
import { withLeftoversTested } from '../../../engine/pipeline/retest.js';
import type { Adjustment } from '../../../engine/result.js';
import type { Frequency } from '../../../engine/time/frequency.js';
import type { Snapshot } from '../../workspace/snapshot.js';
import type { Workspace } from '../../workspace/workspace.js';
import { Assembly } from './assembly.js';
import { unknownAggregate } from './define.js';
import { hierarchyOf } from './hierarchy.js';

export interface ComparedAggregate extends Discrepancies {
  name: string;
  status: 'ok';
  approach: Approach;
  frequency: Frequency;
  /** Those that both adjustments cover. */
  periods: string[];
  direct: ComparedSide;
  indirect: ComparedSide;
  warnings: string[];
}

export interface ComparedSide {
  sa: number[];
  /** The tests of residual seasonality, and their summary. */
  seasonality: Quality;
}

export type AggregateComparison =
  ComparedAggregate | { name: string; status: 'failed'; approach: Approach; error: string };

/** Each total's own adjustment against the sum of its parts as they were before any reconciliation. */
export async function compareApproaches(
  workspace: Workspace,
  { run, entries }: Snapshot,
  wanted: string[],
  signal?: AbortSignal,
): Promise<AggregateComparison[]> {
  const hierarchy = hierarchyOf(workspace, run.event);
  const present = entries.map(({ name }) => name).filter((name) => hierarchy.has(name));
  const names = wanted.length > 0 ? [...new Set(wanted.map((name) => name.normalize()))] : present;
  const unknown = names.find((name) => !present.includes(name));
  if (unknown !== undefined) throw unknownAggregate(unknown, present, `Run ${run.run}`);

  const assembly = new Assembly(workspace, hierarchy, entries, signal);
  const comparisons: AggregateComparison[] = [];
  for (const name of names) {
    const { approach } = hierarchy.get(name)!;
    const [direct, indirect] = [assembly.own(name), await assembly.indirect(name)];
    if (direct.status === 'failed') comparisons.push({ ...direct, approach });
    else if (indirect.status === 'failed') comparisons.push({ ...indirect, approach });
    else comparisons.push(compared(approach, direct, indirect));
  }
  return comparisons;
}

function compared(approach: Approach, direct: Adjustment, indirect: Adjustment): AggregateComparison {
  const { name, frequency, periods, warnings } = indirect;
  if (periods.length < 2) {
    const error = `Series "${name}": Its adjusted parts share one period only. Widen "span" in their specs.`;
    return { name, status: 'failed', approach, error };
  }
  const start = direct.periods.indexOf(periods[0]);
  const sa = direct.sa.slice(start, start + periods.length);
  return {
    name,
    status: 'ok',
    approach,
    frequency,
    ...discrepancies(periods, Float64Array.from(sa), Float64Array.from(indirect.sa)),
    periods,
    // Tested again, so that both sides are on one footing.
    direct: { sa, seasonality: seasonalityOf(withLeftoversTested(direct)) },
    indirect: { sa: indirect.sa, seasonality: seasonalityOf(indirect) },
    warnings,
  };
}

function seasonalityOf({ quality }: Adjustment): Quality {
  const tests = quality.tests.filter(({ id }) => /^(seasonal|combined)/.test(id));
  return { grade: summaryOf(tests.map(({ grade }) => grade)), tests };
}
