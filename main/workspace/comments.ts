import type { Stamp, Workspace } from './workspace.js';

/** "reopen" takes an acceptance back. */
export type CommentKind = 'comment' | 'accept' | 'reopen';

export interface Comment extends Stamp {
  series: number;
  /** The run that was accepted, or that was the latest; null before the first. */
  run: number | null;
  kind: CommentKind;
  text: string;
  /** Its line in the audit trail. */
  event: number;
}

const COMMENTS = `
  SELECT c.series, c.run, c.kind, c.text, c.event, e.at, e.actor FROM comments c JOIN events e ON e.id = c.event`;

/** The content of the result that counts for the comment's series in a run. */
const resultIn = (run: string): string => `(
  SELECT coalesce(f.content, r.content) FROM run_items i
    JOIN results r ON r.run = i.origin AND r.series = i.series
    LEFT JOIN finals f ON f.run = i.run AND f.series = i.series
  WHERE i.run = ${run} AND i.series = c.series)`;

export function addComment(
  workspace: Workspace,
  { series, run, kind, text, event }: Omit<Comment, keyof Stamp>,
): void {
  const sql = 'INSERT INTO comments (series, run, kind, text, event) VALUES (?, ?, ?, ?, ?)';
  workspace.insert(sql, series, run, kind, text, event);
}

/** Oldest first, acceptances included. */
export function commentsOn(workspace: Workspace, series: number): Comment[] {
  return workspace.all(`${COMMENTS} WHERE c.series = ? ORDER BY c.id`, series);
}

/** Each series' latest comment, or acceptance that came with words. */
export function latestRemarks(workspace: Workspace): Map<number, Comment> {
  const sql = `${COMMENTS} WHERE c.id IN (SELECT max(id) FROM comments WHERE text <> '' GROUP BY series)`;
  return new Map(workspace.all<Comment>(sql).map((comment) => [comment.series, comment]));
}

/** The acceptances that hold in a run, by series. Each is of one result, and holds wherever that stands. */
export function acceptancesIn(workspace: Workspace, run: number): Map<number, Comment> {
  const verdicts = workspace.all<Comment>(
    `${COMMENTS} WHERE c.kind <> 'comment' AND ${resultIn('c.run')} = ${resultIn('?')} ORDER BY c.id`,
    run,
  );
  const latest = new Map(verdicts.map((verdict) => [verdict.series, verdict]));
  return new Map([...latest].filter(([, { kind }]) => kind === 'accept'));
}
