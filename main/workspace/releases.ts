import type { Limit } from '../../engine/revisions/limit.js';
import type { Release } from './snapshot.js';
import type { Workspace } from './workspace.js';

export interface ReleaseOptions {
  limit?: Limit;
  /** The series to which the limit does not apply. */
  exempt?: string[];
}

export function optionsOf(workspace: Workspace, { id }: Release): ReleaseOptions {
  const { options } = workspace.get<{ options: string }>('SELECT options FROM releases WHERE id = ?', id)!;
  return JSON.parse(options) as ReleaseOptions;
}

/** The content of a series' figures in the last release that had any, among those before release `before`. */
export function lastPublished(workspace: Workspace, series: number, before: number): number | undefined {
  const sql = `SELECT p.content FROM releases l
    CROSS JOIN release_items p ON p.release = l.id AND p.series = :series
    CROSS JOIN run_items i ON i.run = l.run AND i.series = :series
    CROSS JOIN results r ON r.run = i.origin AND r.series = :series
    LEFT JOIN finals f ON f.run = l.run AND f.series = :series
    WHERE l.id < :before AND coalesce(f.summary, r.summary) ->> 'status' = 'ok' ORDER BY l.id DESC LIMIT 1`;
  return workspace.get<{ content: number }>(sql, { series, before })?.content;
}

/** `items` gives each series' content. To be called within a transaction. */
export function addRelease(
  workspace: Workspace,
  { id, name, run }: Pick<Release, 'id' | 'name' | 'run'>,
  options: ReleaseOptions,
  items: Map<number, number>,
  event: number,
): void {
  const sql = 'INSERT INTO releases (id, name, run, options, event) VALUES (?, ?, ?, ?, ?)';
  workspace.insert(sql, id, name, run, JSON.stringify(options), event);
  for (const [series, content] of items)
    workspace.insert('INSERT INTO release_items VALUES (?, ?, ?)', id, series, content);
}

/** The content of the figures that count for a series in a run, or in a release of it. */
export function shownContent(
  workspace: Workspace,
  series: number,
  run: number,
  release?: number,
): number | undefined {
  const sql =
    release === undefined
      ? `SELECT coalesce(f.content, r.content) AS content
         FROM run_items i JOIN results r ON r.run = i.origin AND r.series = i.series
         LEFT JOIN finals f ON f.run = i.run AND f.series = i.series WHERE i.run = ? AND i.series = ?`
      : 'SELECT content FROM release_items WHERE release = ? AND series = ?';
  return workspace.get<{ content: number }>(sql, release ?? run, series)?.content;
}
