import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { api } from '../../../../main/api/index.js';
import { runWorkspace } from '../../../../main/production/run.js';
import { snapshotOf } from '../../../../main/workspace/snapshot.js';
import { withWorkspace } from '../../../../main/workspace/workspace.js';
import { WORKER } from '../../../e2e/solstice.js';
import { scratch } from '../../scratch.js';

/** Monthly columns, from so many months after 2019-12. */
export function csv(columns: Record<string, (number | string)[]>, firstMonth = 1): string {
  const values = Object.values(columns);
  const lines = values[0].map((_, t) => {
    const period = new Date(Date.UTC(2020, firstMonth - 1 + t)).toISOString().slice(0, 7);
    return [period, ...values.map((column) => column[t])];
  });
  return [['period', ...Object.keys(columns)], ...lines].map((cells) => `${cells}\n`).join('');
}

/** A folder with a workspace's path in it, and short ways to work there. */
export function office(files: Record<string, string> = {}) {
  const folder = scratch(files);
  const path = (name: string) => join(folder, name);
  const workspace = path('w.solstice');
  const warnings: string[] = [];
  const observer = { onWarning: (warning: string) => warnings.push(warning) };
  const write = (name: string, text: string) => {
    writeFileSync(path(name), text);
    return path(name);
  };
  return {
    ...{ folder, path, workspace, warnings, observer, write },
    import: (name: string, text: string, options = {}) =>
      api.import({ workspace, file: write(name, text), ...options }, observer),
    refresh: (options = {}) => api.refresh({ workspace, ...options }, observer),
    series: () => api.series({ workspace }),
    values: async (name: string, vintage?: number) => (await api.vintage({ workspace, name, vintage })).y,
    run: () =>
      withWorkspace(workspace, async (open) => {
        const settings = { policy: 'parameters', tolerance: null, version: 'test', runtime: 'test' } as const;
        await runWorkspace(open, { settings, worker: WORKER, jobs: 1 });
        const { entries, load } = snapshotOf(open);
        return entries.map(load);
      }),
  };
}

export const statuses = (report) =>
  Object.fromEntries(
    report.sources.flatMap(({ series }) => series.map(({ name, status }) => [name, status])),
  );
