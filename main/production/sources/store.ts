// Writes what files brought. The caller holds the transaction.
import { InputError } from '../../../engine/errors.js';
import { differingPaths } from '../../../engine/refresh/spec-changes.js';
import type { Spec } from '../../../engine/spec/schema.js';
import { timelineOf } from '../../../engine/time/series.js';
import type { Dataset } from '../../formats/dataset.js';
import { listSome, quote } from '../../formats/messages.js';
import { define, definitionsOf } from '../../workspace/definitions.js';
import { listSeries, setAttribute, type StoredSeries } from '../../workspace/series.js';
import type { Workspace } from '../../workspace/workspace.js';
import { referenceSpecs } from '../reference-specs.js';
import { boundsOf } from './changes.js';
import { completeHandover } from './handover.js';
import {
  type Arrival,
  compareWithStored,
  describeArrivals,
  lastReadable,
  type SeriesChange,
  storeArrival,
  withPrefix,
} from './intake.js';
import { lossWarnings, refuseOtherData, refuseShortened, respellingWarnings } from './losses.js';
import { shownPath, type Source } from './source.js';
import { adoptSpec, type GivenSpec } from './specs.js';

/** A file as it was read. */
export interface Delivery extends Dataset {
  /** As it is stored. */
  path: string;
  source: Source;
  /** The spec that came with the data of a .spc. */
  spec?: Spec;
}

export interface SourceReport {
  /** The path from the workspace's folder. */
  source: string;
  series: SeriesChange[];
  /** Series of the file that a refresh left alone, because it is no longer their source. */
  ignored: string[];
  warnings: string[];
}

export interface Terms {
  /** An import takes every series of its file; a refresh only its own, and new ones. */
  action: 'import' | 'refresh';
  /** What to refuse: a file that looks cut off, or only one that is unlike the stored data, or nothing. */
  refuse: 'shorter' | 'unlike' | 'nothing';
  /** For all of the file's series. */
  group?: string | null;
  spec?: GivenSpec;
}

export function storeDeliveries(workspace: Workspace, deliveries: Delivery[], terms: Terms): SourceReport[] {
  // There may be a file for every series. Each touches its own alone, so only new ones call for a new list.
  let known = seriesByName(workspace);
  const specOf = referenceSpecs(workspace);
  const reports = deliveries.map((delivery) => {
    const unusedSpec = terms.spec ? [] : unusedSpecWarnings(workspace, known, delivery, specOf);
    const report = storeDelivery(workspace, known, delivery, terms);
    if (report.series.some(({ name }) => !known.has(name))) known = seriesByName(workspace);
    return { ...report, warnings: [...report.warnings, ...unusedSpec] };
  });
  for (const [k, { ignored, warnings }] of reports.entries()) {
    if (ignored.length > 0) warnings.push(...ignoredWarnings(workspace, known, deliveries[k]));
  }
  return reports;
}

function seriesByName(workspace: Workspace): Map<string, StoredSeries> {
  return new Map(listSeries(workspace).map((series) => [series.name, series]));
}

function storeDelivery(
  workspace: Workspace,
  known: Map<string, StoredSeries>,
  delivery: Delivery,
  terms: Terms,
): SourceReport {
  const { path, source } = delivery;
  const { action, refuse, group } = terms;
  const file = shownPath(workspace, path);
  const series = withPrefix(delivery.series, source.prefix);
  const names = new Set(series.map(({ name }) => name));
  const isOwn = ({ name }: { name: string }): boolean =>
    action === 'import' || !known.has(name) || known.get(name)!.source === path;
  const arrivals = compareWithStored(workspace, known, series.filter(isOwn), path, source);
  refuseAggregates(workspace, names, file);
  if (refuse !== 'nothing') refuseOtherData(arrivals, file);
  if (refuse === 'shorter') refuseShortened(arrivals, file);

  const spec = terms.spec && adoptSpec(workspace, terms.spec, names);
  define(workspace, 'source', path, source);
  const given = [spec && `spec ${quote(spec)}`, group && `group ${quote(group)}`].filter(Boolean);
  const summary = [describeArrivals(arrivals), ...given].join('; ');
  let recorded: number | undefined;
  const event = (): number =>
    (recorded ??= workspace.record(
      action,
      `${action === 'import' ? 'Imported' : 'Refreshed'} ${path}: ${summary}.`,
    ));

  const usual = { group: usualAmong(arrivals, 'group'), spec: usualAmong(arrivals, 'spec') };
  for (const arrival of arrivals) {
    const id = storeArrival(workspace, arrival, event);
    const { stored, change } = arrival;
    if (change.status === 'vanished') continue;
    const kept = stored ?? usual;
    const wanted = {
      source: path,
      group: group === undefined ? kept.group : group,
      spec: spec ?? (stored ? undefined : ownSpec(workspace, delivery, change.name)) ?? kept.spec,
    };
    for (const key of ['source', 'group', 'spec'] as const) {
      if (wanted[key] !== (stored?.[key] ?? null)) setAttribute(workspace, id, key, wanted[key], event());
    }
  }

  return {
    source: path,
    series: arrivals.map(({ change }) => change),
    ignored: series.filter((one) => !isOwn(one)).map(({ name }) => name),
    warnings: [
      ...delivery.warnings,
      ...lossWarnings(arrivals, file),
      ...respellingWarnings(known, names, file),
      ...completeHandover(workspace, path, arrivals, event),
    ],
  };
}

function refuseAggregates(workspace: Workspace, names: Set<string>, file: string): void {
  const namesake = definitionsOf(workspace, 'aggregate').find(({ name }) => names.has(name));
  if (!namesake) return;
  throw new InputError(
    `${file} has a series ${quote(namesake.name)}, which is the name of an aggregate. Rename one of them, ` +
      'or import the file with --prefix.',
  );
}

/** A series that is new to a file takes the group and spec that more than half of the others have. */
function usualAmong(arrivals: Arrival[], key: 'group' | 'spec'): string | null {
  const values = arrivals.flatMap(({ stored }) => (stored ? [stored[key]] : [])).sort();
  const median = values[values.length >> 1];
  return 2 * values.filter((value) => value === median).length > values.length ? median : null;
}

function ownSpec(workspace: Workspace, { spec }: Delivery, name: string): string | undefined {
  return spec && adoptSpec(workspace, { name, written: spec, isKnown: false }, new Set([name]));
}

function unusedSpecWarnings(
  workspace: Workspace,
  known: Map<string, StoredSeries>,
  { spec, path, series, source }: Delivery,
  specOf: (series: StoredSeries) => Spec,
): string[] {
  const stored = spec && known.get(withPrefix(series, source.prefix)[0].name);
  const paths = stored ? differingPaths(specOf(stored), spec) : [];
  if (paths.length === 0) return [];
  const file = shownPath(workspace, path);
  return [
    `Series ${quote(stored!.name)} keeps its spec, which differs from that in ${file} ` +
      `(${listSome(paths)}). To use the file's, import it with --spec ${file}.`,
  ];
}

/** Tells where a file goes further than the source that a series has now. */
function ignoredWarnings(
  workspace: Workspace,
  known: Map<string, StoredSeries>,
  delivery: Delivery,
): string[] {
  const fresher = withPrefix(delivery.series, delivery.source.prefix).filter((read) => {
    const stored = known.get(read.name)!;
    if (stored.source === delivery.path || read.status === 'failed') return false;
    const data = lastReadable(workspace, stored.id);
    const { first, length, frequency } = timelineOf(read);
    if (!data) return true;
    return data.frequency === frequency && first + length - 1 > boundsOf(data).last;
  });
  if (fresher.length === 0) return [];
  const file = shownPath(workspace, delivery.path);
  return [
    `Series ${listSome(fresher.map(({ name }) => quote(name)))}: ${file} has later periods, but is not ` +
      'their source. To read them from there, import it.',
  ];
}
