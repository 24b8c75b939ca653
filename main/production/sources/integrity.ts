import { setImmediate as yieldTurn } from 'node:timers/promises';
import { errorCode } from '../../formats/files.js';
import { listSome, quote } from '../../formats/messages.js';
import { isIntact, type Packed } from '../../workspace/codec.js';
import type { Workspace } from '../../workspace/workspace.js';

export interface Integrity {
  /** How many data, specs and results were compared with their hashes. */
  contents: number;
  faults: string[];
}

const CONTENTS_A_READ = 200;

const HOLDERS = `
  SELECT 'data' AS what, name FROM vintages JOIN series s ON s.id = series WHERE content = :id
  UNION SELECT 'spec in run ' || run, name FROM run_items JOIN series s ON s.id = series WHERE spec = :id
  UNION SELECT 'result in run ' || run, name FROM results JOIN series s ON s.id = series WHERE content = :id
  UNION SELECT 'result in run ' || run, name FROM finals JOIN series s ON s.id = series WHERE content = :id
  UNION SELECT 'figures in release ' || (SELECT name FROM releases WHERE id = release), name
    FROM release_items JOIN series s ON s.id = series WHERE content = :id`;

export async function checkIntegrity(workspace: Workspace, signal?: AbortSignal): Promise<Integrity> {
  const found: Integrity = { contents: 0, faults: [] };
  for (const check of [checkPages, checkReferences, checkContents]) {
    try {
      await check(workspace, found, signal);
    } catch (error) {
      if (!errorCode(error)?.startsWith?.('SQLITE_CORRUPT')) throw error;
      found.faults.push('Part of the file cannot be read at all.');
    }
  }
  return { ...found, faults: [...new Set(found.faults)] };
}

function checkPages(workspace: Workspace, { faults }: Integrity): void {
  const lines = workspace.all<{ integrity_check: string }>('PRAGMA integrity_check');
  for (const { integrity_check: line } of lines) if (line !== 'ok') faults.push(`SQLite reports: ${line}`);
}

function checkReferences(workspace: Workspace, { faults }: Integrity): void {
  const sql = 'SELECT "table", parent, count(*) AS count FROM pragma_foreign_key_check GROUP BY 1, 2';
  for (const { table, parent, count } of workspace.all<{ table: string; parent: string; count: number }>(
    sql,
  )) {
    faults.push(`The table ${table} refers to rows that ${parent} lacks, ${count} in all.`);
  }
}

async function checkContents(workspace: Workspace, found: Integrity, signal?: AbortSignal): Promise<void> {
  const sql = 'SELECT id, hash, data FROM contents WHERE id > ? ORDER BY id LIMIT ?';
  for (let after = 0; ;) {
    await yieldTurn(undefined, { signal });
    const rows = workspace.all<Packed & { id: number }>(sql, after, CONTENTS_A_READ);
    if (rows.length === 0) return;
    for (const { id } of rows.filter((row) => !isIntact(row))) {
      const holders = workspace
        .all<{ what: string; name: string }>(HOLDERS, { id })
        .map(({ what, name }) => `the ${what} of ${quote(name)}`);
      found.faults.push(
        `Item ${id} is not what was stored${holders.length > 0 ? `: ${listSome(holders)}` : ''}.`,
      );
    }
    found.contents += rows.length;
    after = rows[rows.length - 1].id;
  }
}
