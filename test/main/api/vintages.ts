import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { api } from '../../../main/api/index.js';
import { refreshTask } from '../../../main/production/refresh-task.js';
import { openRun } from '../../../main/production/run-plan.js';
import { refreshTaskOf } from '../../../main/production/run-tasks.js';
import { addResult, endRun, itemsOf } from '../../../main/workspace/runs.js';
import { snapshotOf, type Which } from '../../../main/workspace/snapshot.js';
import { withWorkspace } from '../../../main/workspace/workspace.js';
import type { Adjustment } from '../../../engine/result.js';
import { scratch } from '../scratch.js';

const SETTINGS = {
  policy: 'parameters',
  tolerance: null,
  outlierWindow: null,
  version: '0',
  runtime: 'test',
} as const;

/** A workspace that is given one vintage after another, and runs each in this thread. */
export function vintages() {
  const folder = scratch();
  const [workspace, file] = [join(folder, 'w.solstice'), join(folder, 'data.csv')];
  return {
    folder,
    workspace,
    async run(csv: string): Promise<void> {
      writeFileSync(file, csv);
      await api.import({ workspace, file, spec: 'RSA0', replace: true });
      await withWorkspace(workspace, async (store) => {
        const run = openRun(store, SETTINGS, {});
        for (const item of itemsOf(store, run.run))
          addResult(store, run.run, item.series, await refreshTask(refreshTaskOf(store, run, item)));
        endRun(store, run.run, 'finished');
      });
    },
    results: (which: Which): Promise<Adjustment[]> =>
      withWorkspace(workspace, (store) => {
        const { entries, load } = snapshotOf(store, which);
        return entries.map(load) as Adjustment[];
      }),
  };
}

/** With a letter for the last value of the last series, which then fails. */
export const spoilt = (csv: string): string => csv.replace(/[^,]*\n$/, 'oops\n');
