import { InputError } from '../../engine/errors.js';
import { DEFAULT_PRESET } from '../../engine/spec/presets.js';
import type { Frequency } from '../../engine/time/frequency.js';
import { timelineOf } from '../../engine/time/series.js';
import { labelsOf } from '../../engine/time/timeline.js';
import { quote } from '../formats/messages.js';
import { changeAttribute, type Targets, targetsOf } from '../production/sources/attributes.js';
import { type Changes, changesBetween, type Extent, extentOf } from '../production/sources/changes.js';
import { checkName } from '../production/sources/named.js';
import { type ScreenedValue, screenSeries, suspectsAmong } from '../production/sources/screening.js';
import { loadContent } from '../workspace/contents.js';
import { finishedRun } from '../workspace/runs.js';
import {
  listSeries,
  loadSeries,
  select,
  type Selection,
  type SeriesData,
  type Vintage,
} from '../workspace/series.js';
import { type Stamp, withWorkspace, type Workspace } from '../workspace/workspace.js';
import type { Observer, WorkspaceRequest } from './contract.js';

export type { ScreenedValue, Targets };

/** The state of a series' data. They have an extent only if they could be read. */
export interface DataState extends Partial<Extent> {
  status: 'ok' | 'failed' | 'vanished';
  error?: string;
}

export interface SeriesListing extends DataState {
  name: string;
  group: string | null;
  source: string | null;
  /** A stored spec or a preset. */
  spec: string;
  weight: number;
  vintages: number;
}

export interface SeriesRequest extends WorkspaceRequest {
  name: string;
}

/** A series' vintages count from 1. Changes are from the last one that could be read. */
export interface VintageListing extends DataState, Changes, Stamp {
  vintage: number;
  /** The file that it came from. */
  source: string | null;
  runs: number[];
}

export interface VintageData extends Stamp {
  name: string;
  vintage: number;
  frequency: Frequency;
  periods: string[];
  y: (number | null)[];
}

export interface SetSeriesRequest extends WorkspaceRequest, Targets {
  /** Null takes the series out of their group. */
  group?: string | null;
  /** Multiplies the quality score. */
  weight?: number;
}

export interface ScreenRequest extends WorkspaceRequest, Selection {
  /** Use the forecasts of this run, instead of the latest. */
  run?: number;
}

export interface ScreenReport {
  run: number;
  /** Every value that is newer than the run. */
  values: ScreenedValue[];
  /** Those that are unusual, extreme or missing; the worst first. */
  suspects: ScreenedValue[];
}

export async function describeSeries(request: WorkspaceRequest & Selection): Promise<SeriesListing[]> {
  return withWorkspace(request.workspace, (workspace) =>
    select(listSeries(workspace), request, workspace.path).map((series) => {
      const { id, name, group, source, spec, weight, content } = series;
      const data = content === null ? undefined : loadContent<SeriesData>(workspace, content);
      return {
        ...{ name, group, source, spec: spec ?? DEFAULT_PRESET, weight: Number(weight ?? 1) },
        ...stateOf(series, data),
        ...workspace.get<{ vintages: number }>(
          'SELECT count(*) AS vintages FROM vintages WHERE series = ?',
          id,
        )!,
      };
    }),
  );
}

/** Returns the names of the series that changed. */
export async function setSeries(request: SetSeriesRequest): Promise<{ series: string[] }> {
  const { weight } = request;
  const group = typeof request.group === 'string' ? checkName('group', request.group) : request.group;
  if (group === undefined && weight === undefined) {
    throw new InputError('Say what to set, with --to-group, --ungroup or --weight.');
  }
  if (weight !== undefined && !(weight >= 0 && Number.isFinite(weight))) {
    throw new InputError('A weight is a number, 0 or more.');
  }
  return withWorkspace(request.workspace, (workspace) =>
    workspace.transaction(() => {
      const series = targetsOf(workspace, request);
      const changed = [
        ...(group === undefined ? [] : changeAttribute(workspace, series, 'group', group)),
        ...(weight === undefined
          ? []
          : changeAttribute(workspace, series, 'weight', weight === 1 ? null : String(weight))),
      ];
      return { series: [...new Set(changed)] };
    }),
  );
}

export async function listVintages(request: SeriesRequest): Promise<VintageListing[]> {
  return withWorkspace(request.workspace, (workspace) => {
    let last: SeriesData | undefined;
    return vintagesOf(workspace, request.name).map((row, k) => {
      const { at, actor, source, content } = row;
      const data = content === null ? undefined : loadContent<SeriesData>(workspace, content);
      const changes = last && data ? changesBetween(last, data) : {};
      last = data ?? last;
      const runs = JSON.parse(row.runs) as number[];
      return { vintage: k + 1, at, actor, source, ...stateOf(row, data), ...changes, runs };
    });
  });
}

/** A series' data as of a vintage, by default the latest. */
export async function readVintage(request: SeriesRequest & { vintage?: number }): Promise<VintageData> {
  return withWorkspace(request.workspace, (workspace) => {
    const vintages = vintagesOf(workspace, request.name);
    const { name, vintage = vintages.length } = request;
    const found = vintages[vintage - 1];
    if (!found || found.content === null) {
      const cause = !found
        ? 'does not exist'
        : found.error
          ? 'could not be read'
          : 'records that it vanished';
      throw new InputError(
        `Vintage ${vintage} of ${quote(name)} ${cause}. "solstice series vintages" lists them.`,
      );
    }
    const series = loadSeries(workspace, name.normalize(), found.content);
    const { at, actor } = found;
    const periods = labelsOf(timelineOf(series));
    return { name: series.name, vintage, at, actor, frequency: series.frequency, periods, y: series.values };
  });
}

/** Compares the values that are newer than a run with its forecasts. */
export async function screenWorkspace(
  request: ScreenRequest,
  { signal }: Observer = {},
): Promise<ScreenReport> {
  return withWorkspace(request.workspace, async (workspace) => {
    const { run } = finishedRun(workspace, request.run);
    const series = select(listSeries(workspace), request, workspace.path);
    const values = await screenSeries(workspace, series, { upTo: run, signal });
    return { run, values, suspects: suspectsAmong(values) };
  });
}

function stateOf({ error }: Vintage, data: SeriesData | undefined): DataState {
  if (data) return { status: 'ok', ...extentOf(data) };
  return error === null ? { status: 'vanished' } : { status: 'failed', error };
}

function vintagesOf(
  workspace: Workspace,
  name: string,
): (Vintage & Stamp & { source: string | null; runs: string })[] {
  const [{ id }] = select(listSeries(workspace), { series: [name] }, workspace.path);
  return workspace.all(
    `SELECT v.id AS vintage, content, error, at, actor,
       (SELECT value FROM attributes WHERE key = 'source' AND series = :id AND event <= v.event
        ORDER BY id DESC LIMIT 1) AS source,
       (SELECT json_group_array(r.id ORDER BY r.id) FROM runs r
        CROSS JOIN run_items i ON i.run = r.id AND i.series = :id WHERE i.vintage = v.id) AS runs
     FROM vintages v JOIN events e ON e.id = v.event WHERE series = :id ORDER BY v.id`,
    { id },
  );
}
