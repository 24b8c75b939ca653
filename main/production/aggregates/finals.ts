import type { Aggregate } from '../../../engine/aggregates/hierarchy.js';
import { measuresOf } from '../../../engine/diagnostics/indicators.js';
import { withLeftoversTested } from '../../../engine/pipeline/retest.js';
import type { Adjustment, Result } from '../../../engine/result.js';
import { packedContent, storeContent } from '../../workspace/contents.js';
import { addFinal, type Run } from '../../workspace/runs.js';
import { runInProgress } from '../../workspace/snapshot.js';
import { packResult, type ResultSummary, type StoredResult } from '../../workspace/stored-result.js';
import type { Workspace } from '../../workspace/workspace.js';
import { Assembly } from './assembly.js';
import { hierarchyOf } from './hierarchy.js';

export interface Final {
  series: number;
  name: string;
  result: StoredResult;
}

const SAVED_AT_ONCE = 500;

export async function* recomputeFinals(
  workspace: Workspace,
  { run, event }: Pick<Run, 'run' | 'event'>,
  signal?: AbortSignal,
): AsyncGenerator<Final> {
  const hierarchy = hierarchyOf(workspace, event);
  if (hierarchy.size === 0) return;
  const { entries } = runInProgress(workspace, run);
  const assembly = new Assembly(workspace, hierarchy, entries, signal);
  await assembly.reconcile();
  const ends = lastPeriods(workspace, run);
  for (const { series, name } of entries) {
    const aggregate = hierarchy.get(name);
    const warnings = [assembly.warnings.get(name), aggregate && lagWarning(aggregate, ends)].filter(
      (text) => text !== undefined,
    );
    const isIndirect = aggregate?.approach === 'indirect';
    if (!isIndirect && !assembly.fates.has(name) && warnings.length === 0) continue;
    const figures = await assembly.figuresOf(name);
    if (figures.status === 'failed' && !isIndirect) continue;
    const result: Result =
      figures.status === 'failed' ? figures : warned(marked(figures, assembly), warnings);
    yield { series, name, result: packFinal(result) };
  }
}

/**
 * Computes a run's finals and stores their bytes, which harms nothing if the run goes no further. The
 * function returned makes them count, and belongs in the transaction that ends the run.
 */
export async function prepareFinals(
  workspace: Workspace,
  run: Run,
  signal?: AbortSignal,
): Promise<() => void> {
  const saved: { series: number; content: number; summary: ResultSummary }[] = [];
  const unsaved: Final[] = [];
  const save = (): void =>
    workspace.transaction(() => {
      for (const { series, result } of unsaved.splice(0)) {
        saved.push({ series, content: storeContent(workspace, result), summary: result.summary });
      }
    });
  for await (const final of recomputeFinals(workspace, run, signal)) {
    if (unsaved.push(final) === SAVED_AT_ONCE) save();
  }
  return () => {
    for (const { series, content, summary } of saved) {
      addFinal(workspace, run.run, series, { ...packedContent(workspace, content), summary });
    }
    for (const { series, result } of unsaved) addFinal(workspace, run.run, series, result);
  };
}

/** An indirect total has a spec, but no method made it, so a score must not miss that method's tests. */
function packFinal(result: Result): StoredResult {
  const stored = packResult(result);
  if (result.status === 'failed' || result.aggregation?.approach !== 'indirect') return stored;
  const method = 'indirect';
  const measures = measuresOf(result.diagnostics, { frequency: result.frequency, method, hasModel: false });
  return { ...stored, summary: { ...stored.summary, method, measures } as ResultSummary };
}

function warned(adjustment: Adjustment, warnings: string[]): Adjustment {
  return { ...adjustment, warnings: [...adjustment.warnings, ...warnings] };
}

/** A part says what reconciliation did to it, and is tested as it now stands. */
function marked(part: Adjustment, assembly: Assembly): Adjustment {
  const fate = assembly.fates.get(part.name);
  if (!fate) return part;
  const { total } = fate;
  if ('isLeft' in fate)
    return warned(part, [`It could not be reconciled to "${total}", and is as it was adjusted.`]);
  const tested = withLeftoversTested({ ...part, aggregation: { approach: 'reconciled', total } });
  const [before, after] = [part, tested].map(({ quality }) => quality.grade);
  const effects = [
    part.spec.benchmark && 'its annual totals no longer hold exactly',
    after !== before && ['Bad', 'Severe'].includes(after) && `its grade has gone from ${before} to ${after}`,
  ].filter(Boolean);
  return warned(
    tested,
    effects.map((effect) => `Now that it is reconciled to "${total}", ${effect}.`),
  );
}

/** Of the engine's own results, by name. */
function lastPeriods(workspace: Workspace, run: number): Map<string, string> {
  const rows = workspace.all<{ name: string; last: string }>(
    `SELECT s.name, r.summary ->> '$.to' AS last FROM run_items i JOIN series s ON s.id = i.series
       JOIN results r ON r.run = i.origin AND r.series = i.series WHERE i.run = ? AND r.ok = 1`,
    run,
  );
  return new Map(rows.map(({ name, last }) => [name, last]));
}

/** A total that waits for a late part would otherwise just lack its newest figure. */
function lagWarning({ parts }: Aggregate, ends: Map<string, string>): string | undefined {
  const dated = parts.flatMap(({ name }) => (ends.has(name) ? { name, last: ends.get(name)! } : []));
  if (dated.length === 0) return undefined;
  const earliest = dated.reduce((a, b) => (b.last < a.last ? b : a));
  const latest = dated.reduce((a, b) => (b.last > a.last ? b : a));
  if (earliest.last === latest.last) return undefined;
  return `Its part "${earliest.name}" ends in ${earliest.last}, while "${latest.name}" runs to ${latest.last}.`;
}
