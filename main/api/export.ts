import { prepareExport } from '../formats/write-report.js';
import type { ExportOptions } from '../production/export/options.js';
import { select } from '../workspace/series.js';
import { snapshotOf, type Which } from '../workspace/snapshot.js';
import { withWorkspace } from '../workspace/workspace.js';
import type { Observer, WorkspaceRequest } from './contract.js';
import { VERSION } from './version.js';

export { type ExportOptions, exportSchema } from '../production/export/options.js';

export type ExportRequest = WorkspaceRequest & Which & ExportOptions;

export interface ExportReport {
  out: string;
  run: number;
  release: string | null;
  /** How many series the file holds, the failed ones included. */
  series: number;
  failed: { name: string; error: string }[];
}

export async function exportResults(request: ExportRequest, observer: Observer = {}): Promise<ExportReport> {
  return withWorkspace(request.workspace, async (workspace) => {
    const { out, sheet } = request;
    const snapshot = snapshotOf(workspace, request);
    const entries = select(snapshot.entries, request, `The ${snapshot.label}`);
    const write = await prepareExport(out, [workspace.path], sheet);
    observer.signal?.throwIfAborted();
    const origin = { version: VERSION, data: request.workspace, spec: snapshot.label };
    await write({ results: entries.map(snapshot.load), warnings: [], origin });
    return {
      out,
      run: snapshot.run.run,
      release: snapshot.release?.name ?? null,
      series: entries.length,
      failed: entries.flatMap(({ name, summary }) =>
        summary.status === 'failed' ? [{ name, error: summary.error }] : [],
      ),
    };
  });
}
