import { listRuns, outcomeOf, type RunItem } from '../../workspace/runs.js';
import { packResult } from '../../workspace/stored-result.js';
import type { Workspace } from '../../workspace/workspace.js';
import { inPool, type PoolOptions } from '../pool.js';
import { inTurn } from '../revisions/in-turn.js';
import { refreshTaskOf } from '../run-tasks.js';
import type { Findings, StoredRow } from './findings.js';

/** Adjusts every series again, a carried-over one as the run that adjusted it did. */
export async function verifyResults(
  workspace: Workspace,
  items: RunItem[],
  findings: Findings,
  options: PoolOptions,
): Promise<void> {
  const runs = new Map(listRuns(workspace).map((run) => [run.run, run]));
  const storedFor = ({ origin, series }: RunItem): StoredRow | undefined =>
    workspace.get('SELECT content, summary FROM results WHERE run = ? AND series = ?', origin, series);
  const faults = new Set<RunItem>();
  const computable = await inTurn(
    items,
    (item) => (hasReadableInputs(workspace, item, findings) ? [item] : []),
    { signal: options.signal },
  );
  await inPool(
    {
      task: 'refreshTask',
      items: computable.flat(),
      inputOf: (item) => refreshTaskOf(workspace, runs.get(item.origin)!, item),
      onFault(item, cause) {
        faults.add(item);
        findings.unchecked({ name: item.name, part: 'result' }, cause);
        return packResult({ name: item.name, status: 'failed', error: cause });
      },
      onOutput(item, recomputed) {
        if (!faults.has(item))
          findings.compareResult({ name: item.name, part: 'result' }, storedFor(item), recomputed);
      },
    },
    options,
  );
}

function hasReadableInputs(workspace: Workspace, item: RunItem, findings: Findings): boolean {
  const { name, content, spec, previous, series } = item;
  const earlier = previous === null ? undefined : outcomeOf(workspace, previous, series);
  const verdicts = [
    content === null || findings.inspect({ name, part: 'data' }, content),
    findings.inspect({ name, part: 'spec' }, spec),
    previous === null ||
      (findings.inspect({ name, part: 'previous' }, earlier?.result) &&
        findings.inspect({ name, part: 'previous' }, earlier?.spec)),
  ];
  return verdicts.every(Boolean);
}
