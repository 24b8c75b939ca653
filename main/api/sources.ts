import { statSync } from 'node:fs';
import { InputError } from '../../engine/errors.js';
import { followParts } from '../production/aggregates/index.js';
import { type Changes, changesBetween } from '../production/sources/changes.js';
import { coverageWarnings } from '../production/sources/coverage.js';
import { checkName } from '../production/sources/named.js';
import { type ScreenedValue, screenSeries, suspectsAmong } from '../production/sources/screening.js';
import { cutOffLine, SourceNotReady, whenSettled } from '../production/sources/settled.js';
import { givenOptions, inputsOf, type Source, sourceFiles } from '../production/sources/source.js';
import { type GivenSpec, loadSpec } from '../production/sources/specs.js';
import { type SourceReport, storeDeliveries, type Terms } from '../production/sources/store.js';
import { define, definitionOf } from '../workspace/definitions.js';
import { listSeries } from '../workspace/series.js';
import { withWorkspace, type Workspace } from '../workspace/workspace.js';
import type { DataRequest, Observer, WorkspaceRequest } from './contract.js';
import { deliveryOf, readAgain, readSource } from './read-sources.js';

export type { SeriesChange } from '../production/sources/intake.js';
export type { Changes, SourceReport };
export { sourceFiles, SourceNotReady };

export interface ImportRequest extends WorkspaceRequest, DataRequest {
  /** A preset, a stored spec, or a .json or .spc file, for all the series of the file. */
  spec?: string;
  group?: string;
  /** Put before each name in the file. */
  prefix?: string;
  /** The file holds only some periods or series, to be laid over what is stored. */
  merge?: boolean;
  /** The file holds whole series, even if much shorter or of another frequency than those stored. */
  replace?: boolean;
  /** For unattended use: the seconds for which the file must stay unchanged. One that looks cut off is refused. */
  settle?: number;
}

export interface RefreshRequest extends WorkspaceRequest {
  /** One source, or file of regressors; by default all. */
  source?: string;
  /** The seconds for which every file must stay unchanged before it is read. */
  settle?: number;
  /** Take files that look cut off, or hold much less than is stored. */
  replace?: boolean;
}

export interface IntakeReport {
  /** Whether anything was stored. */
  changed: boolean;
  /** How many series could not be read. */
  failed: number;
  sources: SourceReport[];
  /** Those that got a new version. */
  regressors: ({ name: string } & Changes)[];
  /** New values that lie far from the last run's forecasts, or are missing; the worst first. */
  suspects: ScreenedValue[];
}

/** Reads a file into a workspace, which is made once the file and the spec have proved sound. */
export async function importFile(request: ImportRequest, observer: Observer = {}): Promise<IntakeReport> {
  const { file, replace, settle } = request;
  if (request.merge && replace) throw new InputError('Give --merge or --replace, not both.');
  const group = request.group === undefined ? undefined : checkName('group', request.group);
  const prepare = async (workspace?: Workspace): Promise<{ earlier?: Source; spec?: GivenSpec }> => ({
    earlier: workspace && definitionOf<Source>(workspace, 'source', workspace.storedPath(file))?.value,
    spec: request.spec === undefined ? undefined : await loadSpec(request.spec, workspace),
  });
  const { earlier, spec } = await (hasContent(request.workspace)
    ? withWorkspace(request.workspace, prepare)
    : prepare());
  const settings = {
    read: { ...earlier?.read, ...givenOptions(request.read) },
    prefix: request.prefix ?? earlier?.prefix ?? '',
    merge: !replace && (request.merge ?? earlier?.merge ?? false),
  };
  const refuse = replace ? 'nothing' : settle === undefined ? 'unlike' : 'shorter';
  const mustEndLine = refuse === 'shorter' && earlier?.endsLine;
  const data = await whenSettled(
    [file],
    settle ?? 0,
    () => readSource(file, settings.read, mustEndLine),
    observer.signal,
  );
  data.warnings = [...new Set([...data.warnings, ...(spec?.warnings ?? [])])];
  if (earlier?.endsLine && !data.endsLine) data.warnings.push(`${cutOffLine(file)} Check its last values.`);
  const terms: Terms = { action: 'import', refuse, group, spec };
  return withWorkspace(
    request.workspace,
    (workspace) =>
      commit(workspace, observer, () => ({
        sources: storeDeliveries(workspace, [deliveryOf(workspace, file, settings, data)], terms),
        regressors: [],
      })),
    { create: true },
  );
}

/** Reads the remembered files again, and stores what has changed in all of them or in none. */
export async function refreshSources(
  request: RefreshRequest,
  observer: Observer = {},
): Promise<IntakeReport> {
  const { source, settle = 0, replace } = request;
  return withWorkspace(request.workspace, async (workspace) => {
    const inputs = inputsOf(workspace, source);
    const files = sourceFiles(workspace, inputs);
    if (files.length === 0)
      throw new InputError(`${workspace.path} has no sources. Add one with "solstice import".`);
    const read = await whenSettled(
      files,
      settle,
      () => readAgain(workspace, inputs, replace),
      observer.signal,
    );
    return commit(workspace, observer, () => {
      if (JSON.stringify(inputsOf(workspace, source)) !== JSON.stringify(inputs)) {
        throw new SourceNotReady('Somebody changed the sources while they were being read. Refresh again.');
      }
      const terms: Terms = { action: 'refresh', refuse: replace ? 'nothing' : 'shorter' };
      return {
        sources: storeDeliveries(workspace, read.deliveries, terms),
        regressors: inputs.regressors.flatMap(({ name, value }, k) => {
          const next = read.regressors[k];
          return define(workspace, 'regressor', name, next) ? { name, ...changesBetween(value, next) } : [];
        }),
      };
    });
  });
}

function hasContent(path: string): boolean {
  try {
    return statSync(path).size > 0;
  } catch {
    return false;
  }
}

async function commit(
  workspace: Workspace,
  { signal, onWarning }: Observer,
  store: () => Pick<IntakeReport, 'sources' | 'regressors'>,
): Promise<IntakeReport> {
  signal?.throwIfAborted();
  const lastEvent = (): number | null =>
    workspace.get<{ id: number }>('SELECT max(id) AS id FROM events')!.id;
  const { changed, sources, regressors } = workspace.transaction(() => {
    const before = lastEvent();
    const stored = store();
    followParts(workspace);
    return { ...stored, changed: lastEvent() !== before };
  });
  for (const warning of [...sources.flatMap(({ warnings }) => warnings), ...coverageWarnings(workspace)]) {
    onWarning?.(warning);
  }
  const series = sources.flatMap((source) => source.series);
  const failed = series.filter(({ status }) => status === 'failed').length;
  const updated = new Set(series.filter(({ status }) => status !== 'unchanged').map(({ name }) => name));
  const screened = await screenSeries(
    workspace,
    listSeries(workspace).filter(({ name }) => updated.has(name)),
    { signal },
  );
  return { changed, failed, sources, regressors, suspects: suspectsAmong(screened) };
}
