import { extname } from 'node:path';
import type { Aggregate, Approach, Part } from '../../engine/aggregates/hierarchy.js';
import { InputError } from '../../engine/errors.js';
import { checkDestination, writeAtomically } from '../formats/atomic-write.js';
import { writeSheets } from '../formats/write-sheets.js';
import { type AggregateComparison, compareApproaches } from '../production/aggregates/compare.js';
import {
  type AggregateChange,
  defineAggregates as defineAll,
  type DefinedAggregate,
  unknownAggregate,
  withdrawAggregates as withdrawAll,
} from '../production/aggregates/define.js';
import { parseApproach, readAggregates } from '../production/aggregates/read-file.js';
import { comparisonSheets } from '../production/aggregates/sheets.js';
import { changeAttribute } from '../production/sources/attributes.js';
import { sourceFiles } from '../production/sources/source.js';
import { adoptSpec, loadSpec } from '../production/sources/specs.js';
import { definitionsOf, versionsOf } from '../workspace/definitions.js';
import { listSeries } from '../workspace/series.js';
import { snapshotOf, type Which } from '../workspace/snapshot.js';
import { type Stamp, withWorkspace } from '../workspace/workspace.js';
import type { Observer, WorkspaceRequest } from './contract.js';

export type { AggregateChange, AggregateComparison, DefinedAggregate };

export interface DefineAggregatesRequest extends WorkspaceRequest {
  aggregates?: AggregateChange[];
  /** A CSV file with more of them. */
  file?: string;
  /** For those that name none. */
  approach?: Approach;
  /** For all of them: a preset, a stored spec, or a .json or .spc file. */
  spec?: string;
  /** For all of them; an empty name clears it. */
  group?: string;
}

export interface AggregateListing extends Stamp {
  name: string;
  version: number;
  /** Null, with no parts, in a version that withdrew it. */
  approach: Approach | null;
  parts: Part[];
}

export interface CompareAggregatesRequest extends WorkspaceRequest, Which {
  /** By default all those of the run. */
  aggregates?: string[];
  /** An .xlsx or .json file for everything, or a .csv file for the summary. */
  out?: string;
}

export interface AggregateComparisons {
  run: number;
  aggregates: AggregateComparison[];
}

/** Adds or changes aggregates: all of them, or none. */
export async function defineAggregates(
  request: DefineAggregatesRequest,
  observer: Observer = {},
): Promise<DefinedAggregate[]> {
  const given = [
    ...(request.aggregates ?? []),
    ...(request.file === undefined ? [] : await readAggregates(request.file)),
  ];
  if (given.length === 0) throw new InputError('Name an aggregate, or a file of them.');
  const changes = given.map(({ approach = request.approach, ...change }) => ({
    ...change,
    approach: approach && parseApproach(approach),
  }));
  return withWorkspace(request.workspace, async (workspace) => {
    const spec = request.spec === undefined ? undefined : await loadSpec(request.spec, workspace);
    for (const warning of spec?.warnings ?? []) observer.onWarning?.(warning);
    return workspace.transaction(() => {
      const defined = defineAll(workspace, changes);
      const names = new Set(defined.map(({ name }) => name));
      const series = listSeries(workspace).filter(({ name }) => names.has(name));
      if (spec) changeAttribute(workspace, series, 'spec', adoptSpec(workspace, spec, names));
      if (request.group !== undefined)
        changeAttribute(workspace, series, 'group', request.group.trim().normalize() || null);
      return defined;
    });
  });
}

/** Those in force; or, given a name, every version of that one, oldest first. */
export async function listAggregates(
  request: WorkspaceRequest & { name?: string },
): Promise<AggregateListing[]> {
  return withWorkspace(request.workspace, (workspace) => {
    const inForce = definitionsOf<Aggregate>(workspace, 'aggregate');
    const wanted = request.name?.normalize();
    const versions = wanted === undefined ? inForce : versionsOf<Aggregate>(workspace, 'aggregate', wanted);
    if (wanted !== undefined && versions.length === 0) {
      throw unknownAggregate(
        wanted,
        inForce.map(({ name }) => name),
        request.workspace,
      );
    }
    return versions.map(({ name, version, value, at, actor }) => ({
      name,
      version,
      approach: value?.approach ?? null,
      parts: value?.parts ?? [],
      at,
      actor,
    }));
  });
}

/** Returns their names. */
export async function withdrawAggregates(
  request: WorkspaceRequest & { aggregates: string[] },
): Promise<string[]> {
  return withWorkspace(request.workspace, (workspace) =>
    workspace.transaction(() => withdrawAll(workspace, request.aggregates)),
  );
}

/** Direct against indirect adjustment, whichever the run used. */
export async function compareAggregates(
  request: CompareAggregatesRequest,
  observer: Observer = {},
): Promise<AggregateComparisons> {
  const { out } = request;
  const format = out === undefined ? undefined : extname(out).toLowerCase();
  if (format !== undefined && !['.xlsx', '.csv', '.json'].includes(format)) {
    throw new InputError(`Cannot tell the format of "${out}". End its name in one of .xlsx, .csv, .json.`);
  }
  return withWorkspace(request.workspace, async (workspace) => {
    const snapshot = snapshotOf(workspace, { run: request.run, release: request.release });
    const inputs = [workspace.path, ...sourceFiles(workspace)];
    if (out !== undefined) await checkDestination(out, inputs);
    const { run } = snapshot.run;
    const aggregates = await compareApproaches(
      workspace,
      snapshot,
      request.aggregates ?? [],
      observer.signal,
    );
    if (aggregates.length === 0) {
      throw new InputError(
        `Run ${run} has no aggregates. Define one with "solstice aggregate define", and run again.`,
      );
    }
    const answer = { run, aggregates };
    if (out === undefined) return answer;
    if (format === '.json')
      await writeAtomically(out, async (stream) => void stream.end(`${JSON.stringify(answer)}\n`));
    else
      await writeSheets(
        out,
        comparisonSheets(aggregates).slice(0, format === '.csv' ? 1 : undefined),
        inputs,
        observer.signal,
      );
    return answer;
  });
}
