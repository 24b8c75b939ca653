import { InputError } from '../../../engine/errors.js';
import type { Run, RunItem } from '../../workspace/runs.js';
import type { Workspace } from '../../workspace/workspace.js';
import { recomputeFinals } from '../aggregates/index.js';
import type { Findings, StoredRow } from './findings.js';

/** Forms and reconciles the aggregates again from the stored results, and checks those among `items`. */
export async function verifyFinals(
  workspace: Workspace,
  run: Run,
  items: RunItem[],
  findings: Findings,
  signal?: AbortSignal,
): Promise<void> {
  const unseen = new Map(items.map(({ series, name }) => [series, name]));
  const storedFor = (series: number): StoredRow | undefined =>
    workspace.get('SELECT content, summary FROM finals WHERE run = ? AND series = ?', run.run, series);
  let obstacle = "the run's aggregates give no such result";
  try {
    for await (const { series, name, result } of recomputeFinals(workspace, run, signal)) {
      if (unseen.delete(series)) findings.compareResult({ name, part: 'final' }, storedFor(series), result);
    }
  } catch (error) {
    // Results that were found damaged or altered can make the aggregation fail in any way.
    if (signal?.aborted || !(error instanceof InputError || findings.all.length > 0)) throw error;
    obstacle = 'a result that it may rest on cannot be read';
  }
  for (const [series, name] of unseen)
    if (storedFor(series)) findings.unchecked({ name, part: 'final' }, obstacle);
}
