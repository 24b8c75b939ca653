// Writes what a file brought. The caller holds the transaction.
import { relative } from 'node:path';
import type { Spec } from '../../../engine/spec/schema.js';
import type { Dataset } from '../../formats/dataset.js';
import { listSome, quote } from '../../formats/messages.js';
import { define, definitionOf } from '../../workspace/definitions.js';
import { hasGone, listSeries, setAttribute, type StoredSeries } from '../../workspace/series.js';
import type { Workspace } from '../../workspace/workspace.js';
import { referenceSpecs } from '../reference-specs.js';
import {
  type Arrival,
  compareWithStored,
  describeArrivals,
  type SeriesChange,
  storeArrival,
  withPrefix,
} from './intake.js';
import { lossWarnings, refuseOtherData, refuseShortened } from './losses.js';
import type { Source } from './source.js';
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
  /** Series of the file that a refresh left alone, because another file has taken them over. */
  ignored: string[];
  warnings: string[];
}

export interface Terms {
  /** An import takes every series of its file; a refresh only its own, and new ones. */
  action: 'import' | 'refresh';
  /** Take the file even if it holds much less than is stored. */
  replace?: boolean;
  /** For all of the file's series. */
  group?: string | null;
  spec?: GivenSpec;
}

export function storeDelivery(workspace: Workspace, delivery: Delivery, terms: Terms): SourceReport {
  const { path } = delivery;
  const file = shownPath(workspace, path);
  const known = new Map(listSeries(workspace).map((series) => [series.name, series]));
  const series = withPrefix(delivery.series, delivery.source.prefix);
  const isOwn = ({ name }: { name: string }): boolean =>
    terms.action === 'import' || !known.has(name) || known.get(name)!.source === path;
  const arrivals = compareWithStored(workspace, known, series.filter(isOwn), path, delivery.source);
  if (!terms.replace) refuseOtherData(arrivals, file);
  if (!terms.replace && terms.action === 'refresh') refuseShortened(arrivals, file);

  const names = new Set(series.map(({ name }) => name));
  const spec = terms.spec && adoptSpec(workspace, terms.spec, names);
  const { group } = terms;
  const formerSources = [...new Set(arrivals.flatMap(({ change }) => change.previousSource ?? []))];
  const source = { ...delivery.source, ...inherited(workspace, path, formerSources) };
  if (group !== undefined) source.group = group;
  if (spec !== undefined) source.spec = spec;
  define(workspace, 'source', path, source);

  let recorded: number | undefined;
  const verb = terms.action === 'import' ? 'Imported' : 'Refreshed';
  const given = [spec && `spec ${quote(spec)}`, group && `group ${quote(group)}`].filter(Boolean);
  const description = `${verb} ${path}: ${[describeArrivals(arrivals), ...given].join('; ')}.`;
  const event = (): number => (recorded ??= workspace.record(terms.action, description));
  for (const arrival of arrivals) {
    const id = storeArrival(workspace, arrival, event);
    const { stored, change } = arrival;
    if (change.status === 'vanished') continue;
    const wanted = stored
      ? { source: path, group, spec }
      : {
          source: path,
          group: source.group,
          spec: spec ?? ownSpec(workspace, delivery, change.name) ?? source.spec,
        };
    for (const key of ['source', 'group', 'spec'] as const) {
      const value = wanted[key];
      if (value !== undefined && value !== (stored?.[key] ?? null))
        setAttribute(workspace, id, key, value, event());
    }
  }

  const ignored = series.filter((one) => !isOwn(one)).map(({ name }) => name);
  const left = [...known.values()].filter((stored) => !hasGone(stored) && !names.has(stored.name));
  const warnings = [
    ...delivery.warnings,
    ...lossWarnings(arrivals, file),
    ...(terms.spec ? [] : unusedSpecWarnings(workspace, delivery, arrivals)),
    ...formerSources.flatMap((former) => retire(workspace, former, source, left, file)),
    ...strayWarnings(
      ignored.filter((name) => hasGone(known.get(name)!)),
      file,
    ),
  ];
  return { source: path, series: arrivals.map(({ change }) => change), ignored, warnings };
}

/** A stored path as the user would type it. */
export function shownPath(workspace: Workspace, path: string): string {
  const located = workspace.locate(path);
  const near = relative('', located);
  return near.startsWith('..') ? located : near;
}

/** Next month's file under another name gives its new series what last month's did. */
function inherited(workspace: Workspace, path: string, formerSources: string[]): Partial<Source> {
  if (formerSources.length !== 1 || definitionOf(workspace, 'source', path)) return {};
  const former = definitionOf<Source>(workspace, 'source', formerSources[0])?.value;
  return former ? { group: former.group, spec: former.spec } : {};
}

function ownSpec(workspace: Workspace, { spec }: Delivery, name: string): string | undefined {
  return spec && adoptSpec(workspace, { name, written: spec, isKnown: false }, new Set([name]));
}

function unusedSpecWarnings(workspace: Workspace, { spec, path }: Delivery, arrivals: Arrival[]): string[] {
  const stored = arrivals.at(0)?.stored;
  if (!spec || !stored || JSON.stringify(referenceSpecs(workspace)(stored)) === JSON.stringify(spec))
    return [];
  const file = shownPath(workspace, path);
  return [
    `Series ${quote(stored.name)} keeps its spec, which differs from that in ${file}. To use the file's, ` +
      `import it with --spec ${file}.`,
  ];
}

/** Withdraws a source that has lost all its series to another file, or tells of those that it keeps. */
function retire(
  workspace: Workspace,
  former: string,
  source: Source,
  left: StoredSeries[],
  file: string,
): string[] {
  const formerFile = shownPath(workspace, former);
  const read = definitionOf<Source>(workspace, 'source', former)?.value.read ?? {};
  const forgotten = Object.keys(read).filter((option) => !(option in source.read));
  const warnings =
    forgotten.length > 0
      ? [`${formerFile} was read with options that ${file} was not given: ${forgotten.join(', ')}.`]
      : [];
  const kept = left.filter((series) => series.source === former).map(({ name }) => quote(name));
  if (kept.length === 0) define(workspace, 'source', former, null);
  else {
    warnings.push(
      `Series ${listSome(kept)}: not in ${file}, and so still read from ${formerFile}. If they have ` +
        `vanished, say so with "solstice source remove ${formerFile}".`,
    );
  }
  return warnings;
}

function strayWarnings(names: string[], file: string): string[] {
  if (names.length === 0) return [];
  return [
    `Series ${listSome(names.map(quote))}: gone from their own source, but found in ${file}. To read them ` +
      'from there, import it.',
  ];
}
