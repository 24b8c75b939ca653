import { InputError } from '../../engine/errors.js';
import type { Limit } from '../../engine/revisions/limit.js';
import { parsePeriod } from '../../engine/time/period.js';
import { listSome, quote } from '../formats/messages.js';
import { cleanName } from '../production/releases/names.js';
import {
  limitInWords,
  type Publication,
  type PublishOptions,
  publishRun,
} from '../production/releases/publish.js';
import { optionsOf, type ReleaseOptions } from '../workspace/releases.js';
import { listSeries, select } from '../workspace/series.js';
import { listReleases, type Release, type Snapshot, snapshotOf } from '../workspace/snapshot.js';
import { withWorkspace, type Workspace } from '../workspace/workspace.js';
import type { Observer, WorkspaceRequest } from './contract.js';

export type { Limit, Publication };

export interface PublishRequest extends WorkspaceRequest, PublishOptions, ReleaseOptions {
  /** By default the latest finished. */
  run?: number;
}

export interface ReleaseListing extends Omit<Release, 'id'> {
  series: number;
  failed: number;
  limit: Limit | null;
  exempt: string[];
  /** What it could revise, in words. */
  revises: string;
  /** How many series have other figures than in the run. */
  limited: number;
}

export async function publish(request: PublishRequest, observer: Observer = {}): Promise<Publication> {
  const { strict, allowOlder, dryRun } = request;
  const name = request.name === undefined ? undefined : cleanName(request.name);
  return withWorkspace(request.workspace, async (workspace) => {
    const snapshot = snapshotOf(workspace, { run: request.run });
    const rules = rulesOf(request, snapshot);
    const warnings = warningsAbout(workspace, snapshot, rules);
    const options = { ...observer, name, strict, allowOlder, dryRun };
    const publication = await publishRun(workspace, snapshot, rules, options);
    const raw = publication.limited.filter(({ withheld }) => withheld.y > 0);
    if (raw.length > 0) warnings.push(`${named(raw)}: the limit holds back revisions of the raw data too.`);
    if (publication.status !== 'existing') for (const warning of warnings) observer.onWarning?.(warning);
    return publication;
  });
}

export async function releases(request: WorkspaceRequest): Promise<ReleaseListing[]> {
  const counts = `
    SELECT count(*) AS series, sum(coalesce(f.summary, r.summary) ->> 'status' = 'failed') AS failed,
      sum(p.content <> coalesce(f.content, r.content)) AS limited
    FROM release_items p JOIN run_items i ON i.run = :run AND i.series = p.series
      JOIN results r ON r.run = i.origin AND r.series = i.series
      LEFT JOIN finals f ON f.run = i.run AND f.series = i.series WHERE p.release = :id`;
  return withWorkspace(request.workspace, (workspace) =>
    listReleases(workspace).map((release) => {
      const { id, ...own } = release;
      const { limit = null, exempt = [] } = optionsOf(workspace, release);
      return {
        ...own,
        ...workspace.get<Pick<ReleaseListing, 'series' | 'failed' | 'limited'>>(counts, {
          id,
          run: own.run,
        })!,
        ...{ limit, exempt, revises: limit ? limitInWords(limit) : 'everything' },
      };
    }),
  );
}

/** In one form, so that equal requests give equal text. */
function rulesOf({ limit, exempt = [] }: PublishRequest, { entries, label }: Snapshot): ReleaseOptions {
  if (!limit) {
    if (exempt.length > 0)
      throw new InputError('There is no limit to be exempt from. Give one, or no --exempt.');
    return {};
  }
  const given = Object.entries(limit).filter(([, value]) => value !== undefined);
  const [key, value] = given[0] ?? [];
  if (given.length !== 1 || !['periods', 'years', 'from'].includes(key))
    throw new InputError('Give one limit: a number of periods, a number of years, or the first open period.');
  if (key === 'from') parsePeriod(String(value), 'monthly');
  else if (!Number.isSafeInteger(value) || Number(value) < 0)
    throw new InputError(`The limit's ${key} must be a whole number, 0 or more.`);
  const names = exempt.length > 0 ? select(entries, { series: exempt }, `The ${label}`) : [];
  return { limit: { [key]: value } as Limit, exempt: names.map(({ name }) => name) };
}

function warningsAbout(
  workspace: Workspace,
  { entries, run }: Snapshot,
  { limit }: ReleaseOptions,
): string[] {
  const warnings: string[] = [];
  const last = listReleases(workspace).at(-1);
  if (last?.run === run.run) warnings.push(`Run ${run.run} was already published as ${quote(last.name)}.`);
  if (last && !limit && optionsOf(workspace, last).limit)
    warnings.push(
      `${quote(last.name)} had a limit on revisions and this release has none: any figure may change.`,
    );
  if (!last && limit) warnings.push('Nothing was published before, so the limit has no effect.');

  const vintages = new Map(listSeries(workspace).map(({ id, vintage }) => [id, vintage]));
  const stale = entries.filter(({ series, vintage }) => vintages.get(series) !== vintage);
  if (stale.length > 0)
    warnings.push(`${named(stale)}: the workspace has newer data than run ${run.run} used.`);
  const present = new Set(entries.map(({ series }) => series));
  const before = last ? snapshotOf(workspace, { release: last.name }).entries : [];
  const gone = before.filter(({ series }) => !present.has(series));
  if (gone.length > 0) warnings.push(`${named(gone)}: in the last release, but not in this one.`);
  return warnings;
}

function named(series: { name: string }[]): string {
  return `Series ${listSome(series.map(({ name }) => quote(name)))}`;
}
