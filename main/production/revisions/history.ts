// Series followed through successive releases or runs.
import { InputError } from '../../../engine/errors.js';
import {
  calendarInWords,
  describeModelChanges,
  transformInWords,
} from '../../../engine/refresh/model-changes.js';
import { formatOrder } from '../../../engine/regarima/arima.js';
import type { Adjustment, Coefficient, Outlier, Result } from '../../../engine/result.js';
import { type Figures, figuresOf, type Subject, whyIncomparable } from '../../../engine/revisions/figures.js';
import {
  firstRevisions,
  type Horizon,
  type RevisionStatistics,
  statisticsOf,
  type Triangle,
  triangleOf,
} from '../../../engine/revisions/vintages.js';
import { PERIODS_PER_YEAR } from '../../../engine/time/frequency.js';
import { quote } from '../../formats/messages.js';
import { loadContent } from '../../workspace/contents.js';
import { shownContent } from '../../workspace/releases.js';
import { finishedRun, listRuns } from '../../workspace/runs.js';
import { listSeries, select, type Selection } from '../../workspace/series.js';
import { listReleases } from '../../workspace/snapshot.js';
import type { Workspace } from '../../workspace/workspace.js';
import type { Edition } from './pair.js';
import { firstPeriodOf, type Scope } from './scope.js';

export interface HistoryOptions extends Selection {
  /** By default the releases, if there are two or more. */
  over?: 'releases' | 'runs';
  /** Only so many of the latest. */
  last?: number;
}

interface Member {
  id: number;
  name: string;
}

export interface History {
  over: 'releases' | 'runs';
  /** Oldest first. */
  editions: Edition[];
  series: Member[];
  /** One for each edition; undefined where the series is absent. */
  resultsOf(series: Member): (Result | undefined)[];
}

export function historyOf(workspace: Workspace, options: HistoryOptions): History {
  const releases = listReleases(workspace);
  const { over = releases.length > 1 ? 'releases' : 'runs', last = Infinity } = options;
  finishedRun(workspace);
  if (over !== 'releases' && over !== 'runs')
    throw new InputError(`A history is over "releases" or "runs", not ${quote(over)}.`);
  if (over === 'releases' && releases.length === 0)
    throw new InputError('There is no release. Make one with "solstice publish", or use --over runs.');
  const all: (Edition & { id?: number })[] =
    over === 'releases'
      ? releases.map(({ id, name, run, at }) => ({
          id,
          label: `release ${quote(name)}`,
          run,
          release: name,
          at,
        }))
      : listRuns(workspace)
          .filter(({ status }) => status === 'finished')
          .map(({ run, at }) => ({ label: `run ${run}`, run, release: null, at }));
  const chosen = all.slice(-last);
  return {
    over,
    editions: chosen.map(({ label, run, release, at }) => ({ label, run, release, at })),
    series: select(listSeries(workspace), options, workspace.path),
    resultsOf: (series) =>
      chosen.map(({ run, id }) => {
        const content = shownContent(workspace, series.id, run, id);
        return content === undefined ? undefined : loadContent<Result>(workspace, content);
      }),
  };
}

/** Without those that failed, and those that cannot be compared with the latest. */
function vintagesOf(results: (Result | undefined)[], subject: Subject): (Figures | undefined)[] {
  const latest = results.findLast((result) => result?.status === 'ok');
  return results.map((result) =>
    latest && result?.status === 'ok' && !whyIncomparable(result, latest, subject.component)
      ? figuresOf(result, subject)
      : undefined,
  );
}

export type SeriesTriangle = { name: string } & Subject & Triangle;

export function trianglesOf(history: History, series: Member, scope: Scope): SeriesTriangle[] {
  const results = history.resultsOf(series);
  return scope.subjects.flatMap((subject) => {
    const vintages = vintagesOf(results, subject);
    const frequency = vintages.find(Boolean)?.frequency;
    if (!frequency) return [];
    return { name: series.name, ...subject, ...triangleOf(vintages, firstPeriodOf(scope, frequency)) };
  });
}

export type SeriesStatistics = { name: string; horizon: Horizon } & Subject & RevisionStatistics;

/** By default after one period, after a year, and against the latest estimate. */
export function statisticsAcross(
  history: History,
  series: Member,
  scope: Scope,
  horizons?: Horizon[],
): SeriesStatistics[] {
  const results = history.resultsOf(series);
  return scope.subjects.flatMap((subject) => {
    const vintages = vintagesOf(results, subject).filter((vintage) => vintage !== undefined);
    if (vintages.length === 0) return [];
    const { frequency } = vintages[0];
    return [...new Set<Horizon>(horizons ?? [1, PERIODS_PER_YEAR[frequency], 'latest'])].flatMap(
      (horizon) => {
        const revisions = firstRevisions(vintages, horizon, firstPeriodOf(scope, frequency));
        return revisions.length === 0
          ? []
          : { name: series.name, ...subject, horizon, ...statisticsOf(revisions) };
      },
    );
  });
}

export interface ModelEntry {
  name: string;
  /** The label of a run or release. */
  edition: string;
  /** Null if the series failed, and then `changes` holds the reason. */
  model: ModelOutline | null;
  /** Since the last entry that has a model. */
  changes: string[];
}

export interface ModelOutline {
  /** The last period of the data. */
  to: string;
  policy: string | null;
  method: string;
  /** These are null without pre-treatment. */
  transform: string | null;
  arima: string | null;
  calendar: string | null;
  /** As "AO 2020-04". */
  outliers: string[];
  /** If they were asked for. */
  estimates?: { coefficients: Coefficient[]; outliers: Outlier[] };
}

/** With `all`, every edition and its estimates; otherwise the first, and those that changed something. */
export function modelsAcross(history: History, series: Member, all: boolean): ModelEntry[] {
  let earlier: Adjustment | undefined;
  return history.resultsOf(series).flatMap((result, k): ModelEntry | [] => {
    if (!result) return [];
    const place = { name: series.name, edition: history.editions[k].label };
    if (result.status === 'failed') return { ...place, model: null, changes: [result.error] };
    const changes = earlier ? describeModelChanges(earlier, result) : [];
    const isNews = !earlier || changes.length > 0;
    earlier = result;
    return all || isNews ? { ...place, model: outlineOf(result, all), changes } : [];
  });
}

function outlineOf({ periods, refresh, spec, model }: Adjustment, withEstimates: boolean): ModelOutline {
  const { coefficients = [], outliers = [] } = model ?? {};
  return {
    to: periods.at(-1)!,
    policy: refresh?.applied ?? null,
    method: spec.method,
    transform: model ? transformInWords(model) : null,
    arima: model ? formatOrder(model.arima) : null,
    calendar: model ? calendarInWords(spec) : null,
    outliers: outliers.map(({ type, period, end }) => `${type} ${period}${end ? ` to ${end}` : ''}`),
    ...(withEstimates && { estimates: { coefficients, outliers } }),
  };
}
