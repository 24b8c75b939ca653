// The audit trail, backups and the check of a workspace's file.
import { dirname, resolve } from 'node:path';
import { targetsOf } from '../production/sources/attributes.js';
import { backUp } from '../production/sources/backup.js';
import { checkIntegrity, type Integrity } from '../production/sources/integrity.js';
import { sourceFiles } from '../production/sources/source.js';
import { type Stamp, withWorkspace } from '../workspace/workspace.js';
import type { Observer, WorkspaceRequest } from './contract.js';

export interface LogRequest extends WorkspaceRequest {
  /** Only what changed the data, source, group, spec, weight or comments of this series. */
  series?: string;
  action?: string;
  actor?: string;
  /** An ISO time in UTC. */
  since?: string;
  /** Only the latest so many. */
  limit?: number;
}

export interface LogEvent extends Stamp {
  event: number;
  action: string;
  description: string;
}

export interface BackupRequest extends WorkspaceRequest {
  out: string;
  overwrite?: boolean;
}

export interface CheckReport extends Integrity {
  ok: boolean;
}

const EVENTS = `
  SELECT id AS event, at, actor, action, description FROM events
  WHERE (:action IS NULL OR action = :action) AND (:actor IS NULL OR actor = :actor) AND at >= :since
    AND (:series IS NULL OR id IN (
      SELECT event FROM vintages WHERE series = :series
      UNION SELECT event FROM attributes WHERE series = :series
      UNION SELECT event FROM comments WHERE series = :series
      UNION SELECT d.event FROM attributes a JOIN definitions d ON d.kind = 'spec' AND d.name = a.value
        WHERE a.key = 'spec' AND a.series = :series AND d.event > a.event AND NOT EXISTS (
          SELECT 1 FROM attributes WHERE key = 'spec' AND series = :series AND id > a.id AND event < d.event)))
  ORDER BY id DESC LIMIT :limit`;

/** Oldest first. */
export async function auditTrail(request: LogRequest): Promise<LogEvent[]> {
  const { action = null, actor = null, since = '', limit = -1 } = request;
  return withWorkspace(request.workspace, (workspace) => {
    const series =
      request.series === undefined ? null : targetsOf(workspace, { series: [request.series] })[0].id;
    return workspace.all<LogEvent>(EVENTS, { action, actor, since, limit, series }).reverse();
  });
}

export async function backup(
  request: BackupRequest,
  { signal, onWarning }: Observer = {},
): Promise<{ out: string; bytes: number }> {
  const { out, overwrite } = request;
  return withWorkspace(request.workspace, async (workspace) => {
    const bytes = await backUp(workspace, out, { overwrite, signal });
    const folder = dirname(workspace.path);
    if (dirname(resolve(out)) !== folder && sourceFiles(workspace).length > 0) {
      onWarning?.(
        `The copy holds all the data, but looks for its sources from where it lies. To refresh it, put it back in ${folder}.`,
      );
    }
    return { out, bytes };
  });
}

export async function check(request: WorkspaceRequest, { signal }: Observer = {}): Promise<CheckReport> {
  return withWorkspace(request.workspace, async (workspace) => {
    const integrity = await checkIntegrity(workspace, signal);
    return { ok: integrity.faults.length === 0, ...integrity };
  });
}
