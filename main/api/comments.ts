import { InputError } from '../../engine/errors.js';
import { listSome, quote } from '../formats/messages.js';
import { acceptancesIn, addComment, type Comment, commentsOn } from '../workspace/comments.js';
import { listRuns } from '../workspace/runs.js';
import { listSeries, select, type Selection } from '../workspace/series.js';
import { snapshotOf } from '../workspace/snapshot.js';
import { withWorkspace, type Workspace } from '../workspace/workspace.js';
import type { WorkspaceRequest } from './contract.js';

export interface AcceptRequest extends WorkspaceRequest, Selection {
  /** The run whose results were reviewed; by default the latest finished. */
  run?: number;
  /** Every series of the run, instead of a selection. */
  all?: boolean;
  /** Take the acceptance back. */
  undo?: boolean;
  comment?: string;
}

export interface AcceptReport {
  run: number;
  changed: string[];
  /** Those that already were as asked. */
  unchanged: string[];
}

export interface CommentRequest extends WorkspaceRequest, Selection {
  text: string;
}

export interface CommentListing extends Omit<Comment, 'series'> {
  series: string;
  /** For an acceptance: whether it holds in the latest finished run. */
  holds?: boolean;
}

const LONGEST_COMMENT = 10_000;

export async function accept(request: AcceptRequest): Promise<AcceptReport> {
  const { all = false, undo = false } = request;
  if (all === isSelection(request))
    throw new InputError('Name the series with --series or --group, or give --all.');
  const text = request.comment === undefined ? '' : checkedText(request.comment);
  return withWorkspace(request.workspace, (workspace) => {
    const snapshot = snapshotOf(workspace, { run: request.run });
    const { run } = snapshot.run;
    const entries = select(snapshot.entries, request, `${workspace.path}, in run ${run},`);
    return workspace.transaction(() => {
      const accepted = acceptancesIn(workspace, run);
      const changed = entries.filter(({ series }) => accepted.has(series) === undo);
      const unchanged = entries.filter(({ series }) => accepted.has(series) !== undo);
      // Words are kept even where the verdict stays.
      const written = text ? entries : changed;
      if (written.length > 0) {
        const [kind, verb] = undo ? (['reopen', 'Reopened'] as const) : (['accept', 'Accepted'] as const);
        const event = workspace.record(kind, `${verb} ${namesOf(written)} in run ${run}.`);
        for (const { series } of written) addComment(workspace, { series, run, kind, text, event });
      }
      return { run, changed: changed.map(({ name }) => name), unchanged: unchanged.map(({ name }) => name) };
    });
  });
}

/** Returns the names of the series that got the comment. */
export async function comment(request: CommentRequest): Promise<{ series: string[] }> {
  if (!isSelection(request)) throw new InputError('Name the series with --series or --group.');
  const text = checkedText(request.text);
  return withWorkspace(request.workspace, (workspace) =>
    workspace.transaction(() => {
      const chosen = select(listSeries(workspace), request, workspace.path);
      const run = latestRun(workspace);
      const event = workspace.record('comment', `Commented on ${namesOf(chosen)}.`);
      for (const { id } of chosen) addComment(workspace, { series: id, run, kind: 'comment', text, event });
      return { series: chosen.map(({ name }) => name) };
    }),
  );
}

/** Comments and acceptances, series by series, oldest first. */
export async function comments(request: WorkspaceRequest & Selection): Promise<CommentListing[]> {
  return withWorkspace(request.workspace, (workspace) => {
    const run = latestRun(workspace);
    const acceptances = run === null ? undefined : acceptancesIn(workspace, run);
    return select(listSeries(workspace), request, workspace.path).flatMap(({ id, name }) =>
      commentsOn(workspace, id).map(({ kind, run, text, at, actor, event }) => ({
        ...{ series: name, kind, run, text, at, actor, event },
        ...(kind === 'accept' && { holds: acceptances?.get(id)?.event === event }),
      })),
    );
  });
}

function isSelection({ series = [], groups = [] }: Selection): boolean {
  return series.length + groups.length > 0;
}

function checkedText(text: string): string {
  if (text.trim() === '') throw new InputError('The comment is empty. Write something.');
  if (text.length > LONGEST_COMMENT)
    throw new InputError(`The comment has ${text.length} characters. Shorten it to ${LONGEST_COMMENT}.`);
  return text.trim();
}

function latestRun(workspace: Workspace): number | null {
  return listRuns(workspace).findLast(({ status }) => status === 'finished')?.run ?? null;
}

function namesOf(series: { name: string }[]): string {
  return `series ${listSome(series.map(({ name }) => quote(name)))}`;
}
