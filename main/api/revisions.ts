import { InputError } from '../../engine/errors.js';
import type { Subject } from '../../engine/revisions/figures.js';
import type { Horizon } from '../../engine/revisions/vintages.js';
import { parsePeriod } from '../../engine/time/period.js';
import { checkDestination } from '../formats/atomic-write.js';
import { formatOf } from '../formats/output-format.js';
import type { Sheet } from '../formats/sheets/sheet.js';
import { writeSheets } from '../formats/write-sheets.js';
import { compareSeries, type SeriesComparison } from '../production/revisions/compare.js';
import {
  historyOf,
  type HistoryOptions,
  type ModelEntry,
  modelsAcross,
  type SeriesStatistics,
  type SeriesTriangle,
  statisticsAcross,
  trianglesOf,
} from '../production/revisions/history.js';
import { inTurn } from '../production/revisions/in-turn.js';
import {
  type Edition,
  editionOf,
  pairOf,
  type Reference,
  type Skipped,
} from '../production/revisions/pair.js';
import { checkDetail, scopeOf, type ScopeRequest } from '../production/revisions/scope.js';
import * as sheets from '../production/revisions/sheets.js';
import { type Explanations, explainPair } from '../production/revisions/why.js';
import { sourceFiles } from '../production/sources/source.js';
import type { Selection } from '../workspace/series.js';
import { withWorkspace, type Workspace } from '../workspace/workspace.js';
import type { Observer, WorkspaceRequest } from './contract.js';

export type { Horizon, Subject };

interface RevisionsRequest extends WorkspaceRequest, Selection {
  /** An .xlsx or .ods file for all the tables, or a .csv file for the main one. */
  out?: string;
}

interface PairRequest extends RevisionsRequest, ScopeRequest {
  /** By default the last release before `to`, or else the run before. */
  from?: Reference;
  /** By default the latest run; as it was published, if it has been. */
  to?: Reference;
}

interface AcrossEditions<Row> {
  over: 'releases' | 'runs';
  editions: Edition[];
  series: Row[];
}

export interface CompareRequest extends PairRequest {
  /** Give every period's revision too: in the file if there is one, otherwise in the answer. */
  eachPeriod?: boolean;
}

export type Comparison = Record<'from' | 'to', Edition> & { series: SeriesComparison[]; skipped: Skipped[] };

export async function compare(request: CompareRequest, observer: Observer = {}): Promise<Comparison> {
  const scope = scopeOf(request, ['level', 'growth', 'yearly']);
  return withOutput(request, observer, async (workspace, write) => {
    const pair = pairOf(workspace, request);
    const isDetailed = Boolean(request.eachPeriod) && request.out === undefined;
    if (isDetailed) checkDetail(pair.matched.length, 'write a file with --out');
    const series = await inTurn(pair.matched, (one) => compareSeries(pair, one, scope, isDetailed), observer);
    const [from, to] = [pair.from, pair.to].map(editionOf);
    const periods = sheets.periodsSheet(lazily(pair.matched, (one) => compareSeries(pair, one, scope, true)));
    const notes = series.flatMap(({ name, notes }) => notes.map((reason) => ({ name, reason })));
    await write(
      ...(request.eachPeriod ? [periods] : []),
      sheets.comparisonSheet(series),
      sheets.aboutSheet([from, to], [...pair.skipped, ...notes]),
    );
    return { from, to, series, skipped: pair.skipped };
  });
}

export interface WhyRequest extends PairRequest {
  /** The period to explain. With neither this nor `since`, the last that both sides have. */
  period?: string;
  jobs?: number;
}

export type WhyAnswer = Record<'from' | 'to', Edition> & Explanations;

export async function why(request: WhyRequest, observer: Observer = {}): Promise<WhyAnswer> {
  const { period, since, jobs } = request;
  if (period !== undefined && since !== undefined)
    throw new InputError('Give --period or --since, not both.');
  if (period !== undefined) parsePeriod(period, 'monthly');
  const scope = { ...scopeOf(request, ['level', 'growth'], ['sa', 't']), period };
  return withOutput(request, observer, async (workspace, write) => {
    const pair = pairOf(workspace, request);
    if (since !== undefined) checkDetail(pair.matched.length, 'ask about one --period');
    const explanations = await explainPair(workspace, pair, scope, { ...observer, jobs });
    const [from, to] = [pair.from, pair.to].map(editionOf);
    const failures = explanations.failed.map(({ name, error }) => ({ name, reason: error }));
    await write(
      sheets.causesSheet(explanations),
      sheets.aboutSheet([from, to], [...explanations.skipped, ...failures]),
    );
    return { from, to, ...explanations };
  });
}

export interface TriangleRequest extends RevisionsRequest, HistoryOptions, ScopeRequest {
  /** Make the revisions the main table, instead of the estimates. */
  differences?: boolean;
}

/** With `out` the triangles go to the file, and `series` is empty. */
export type Triangles = AcrossEditions<SeriesTriangle>;

export async function triangle(request: TriangleRequest, observer: Observer = {}): Promise<Triangles> {
  const scope = scopeOf(request, ['level']);
  return withOutput(request, observer, async (workspace, write) => {
    const history = historyOf(workspace, request);
    const { over, editions } = history;
    const trianglesFor = (one: (typeof history.series)[number]): SeriesTriangle[] =>
      trianglesOf(history, one, scope);
    if (request.out === undefined) {
      checkDetail(history.series.length, 'write a file with --out');
      return { over, editions, series: (await inTurn(history.series, trianglesFor, observer)).flat() };
    }
    const tables = (['estimates', 'revisions'] as const).map((kind) =>
      sheets.triangleSheet(kind, editions, lazily(history.series, trianglesFor)),
    );
    await write(...(request.differences ? tables.reverse() : tables));
    return { over, editions, series: [] };
  });
}

export interface StatisticsRequest extends RevisionsRequest, HistoryOptions, ScopeRequest {
  /** By default one period, one year and the latest estimate. */
  horizons?: Horizon[];
}

export type Statistics = AcrossEditions<SeriesStatistics>;

export async function statistics(request: StatisticsRequest, observer: Observer = {}): Promise<Statistics> {
  const scope = scopeOf(request, ['growth']);
  const { horizons } = request;
  if (horizons?.some((horizon) => horizon !== 'latest' && !(Number.isInteger(horizon) && horizon > 0)))
    throw new InputError('A horizon is a whole number of periods, 1 or more, or "latest".');
  return withOutput(request, observer, async (workspace, write) => {
    const history = historyOf(workspace, request);
    const rows = await inTurn(
      history.series,
      (one) => statisticsAcross(history, one, scope, horizons),
      observer,
    );
    const series = rows.flat();
    if (series.length === 0)
      observer.onWarning?.(`No first estimate in these ${history.over} has a later one to be compared with.`);
    await write(sheets.statisticsSheet(series));
    return { over: history.over, editions: history.editions, series };
  });
}

export interface ModelsRequest extends RevisionsRequest, HistoryOptions {
  /** Every run or release, with its estimates; otherwise the first, and those that changed the model. */
  all?: boolean;
}

export type ModelHistory = AcrossEditions<ModelEntry>;

export async function models(request: ModelsRequest, observer: Observer = {}): Promise<ModelHistory> {
  const { all = false } = request;
  return withOutput(request, observer, async (workspace, write) => {
    const history = historyOf(workspace, { ...request, over: request.over ?? 'runs' });
    if (all) checkDetail(history.series.length, 'leave out --all');
    const series = (await inTurn(history.series, (one) => modelsAcross(history, one, all), observer)).flat();
    await write(sheets.modelsSheet(series), ...(all ? [sheets.estimatesSheet(series)] : []));
    return { over: history.over, editions: history.editions, series };
  });
}

/** The file is checked before the work. `write` takes the main table first, and does nothing without a file. */
function withOutput<Answer>(
  { workspace: path, out }: RevisionsRequest,
  { signal }: Observer,
  work: (workspace: Workspace, write: (...tables: Sheet[]) => Promise<void>) => Promise<Answer>,
): Promise<Answer> {
  return withWorkspace(path, async (workspace) => {
    if (out === undefined) return work(workspace, async () => undefined);
    const inputs = [workspace.path, ...sourceFiles(workspace)];
    const isCsv = formatOf(out, ['xlsx', 'ods', 'csv']) === 'csv';
    await checkDestination(out, inputs);
    return work(workspace, (...tables) =>
      writeSheets(out, isCsv ? tables.slice(0, 1) : tables, inputs, signal),
    );
  });
}

function lazily<Item, Output>(items: Item[], work: (item: Item) => Output): () => Iterable<Output> {
  return function* () {
    for (const item of items) yield work(item);
  };
}
