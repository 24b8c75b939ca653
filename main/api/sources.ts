import { statSync } from 'node:fs';
import { InputError } from '../../engine/errors.js';
import { quote } from '../formats/messages.js';
import { isSpc } from '../formats/read-spec.js';
import { type Changes, changesBetween } from '../production/sources/changes.js';
import { regressorIn } from '../production/sources/regressors.js';
import { endsLine, SourceNotReady, whenSettled } from '../production/sources/settled.js';
import {
  findStoredPath,
  givenOptions,
  regressorsOf,
  type Source,
  sourceFiles,
  sourcesOf,
  type StoredRegressor,
} from '../production/sources/source.js';
import { type GivenSpec, loadSpec, checkSpec } from '../production/sources/specs.js';
import { type Delivery, shownPath, type SourceReport, storeDelivery } from '../production/sources/store.js';
import { define, type Definition, definitionOf } from '../workspace/definitions.js';
import { withWorkspace, type Workspace } from '../workspace/workspace.js';
import type { DataRequest, Observer, WorkspaceRequest } from './contract.js';
import { type LoadedData, loadData } from './load-data.js';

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
}

/** Reads a file into a workspace, which is made once the file and the spec have proved sound. */
export async function importFile(request: ImportRequest, observer: Observer = {}): Promise<IntakeReport> {
  const { file, replace } = request;
  if (request.merge && replace) throw new InputError('Give --merge or --replace, not both.');
  const prepare = async (workspace?: Workspace): Promise<{ earlier?: Source; spec?: GivenSpec }> => ({
    earlier: workspace && definitionOf<Source>(workspace, 'source', workspace.storedPath(file))?.value,
    spec: request.spec === undefined ? undefined : await loadSpec(request.spec, workspace),
  });
  const { earlier, spec } = await (hasContent(request.workspace)
    ? withWorkspace(request.workspace, prepare)
    : prepare());
  const given = givenOptions(request.read);
  const settings = {
    read: Object.keys(given).length > 0 ? given : (earlier?.read ?? {}),
    prefix: request.prefix ?? earlier?.prefix ?? '',
    merge: !replace && (request.merge ?? earlier?.merge ?? false),
    group: earlier?.group ?? null,
    spec: earlier?.spec ?? null,
  };
  const data = await whenSettled([file], 0, () => readSource(file, settings), observer.signal);
  if (spec && spec.warnings.join() !== data.warnings.join()) data.warnings.push(...spec.warnings);
  if (earlier?.endsLine && !data.endsLine) data.warnings.push(`${cutOff(file)} Check its last values.`);
  const group = request.group === undefined ? undefined : request.group.trim().normalize() || null;
  const terms = { action: 'import', replace, group, spec } as const;
  return withWorkspace(
    request.workspace,
    (workspace) =>
      commit(workspace, observer, () => ({
        sources: [storeDelivery(workspace, deliveryOf(workspace, file, settings, data), terms)],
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
  const { settle = 0, replace } = request;
  return withWorkspace(request.workspace, async (workspace) => {
    const { sources, regressors } = chosenFiles(workspace, request.source);
    const readAll = async (): Promise<[Delivery[], StoredRegressor[]]> => [
      await readEach(sources, (source) => readAgain(workspace, source, replace)),
      await readRegressors(workspace, regressors, replace),
    ];
    const watched =
      request.source === undefined
        ? sourceFiles(workspace)
        : [
            ...sources.flatMap(({ name, value }) => [name, ...value.otherFiles]),
            ...regressors.map(({ value }) => value.file),
          ].map((path) => workspace.locate(path));
    const [deliveries, values] = await whenSettled(watched, settle, readAll, observer.signal);
    return commit(workspace, observer, () => {
      if (
        JSON.stringify(chosenFiles(workspace, request.source)) !== JSON.stringify({ sources, regressors })
      ) {
        throw new SourceNotReady('Somebody changed the sources while they were being read. Refresh again.');
      }
      return {
        sources: deliveries.map((one) => storeDelivery(workspace, one, { action: 'refresh', replace })),
        regressors: regressors.flatMap(({ name, value }, k) =>
          define(workspace, 'regressor', name, values[k])
            ? { name, ...changesBetween(value, values[k]) }
            : [],
        ),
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

function chosenFiles(
  workspace: Workspace,
  only: string | undefined,
): { sources: Definition<Source>[]; regressors: Definition<StoredRegressor>[] } {
  const [sources, regressors] = [sourcesOf(workspace), regressorsOf(workspace)];
  const paths = [...sources.map(({ name }) => name), ...regressors.map(({ value }) => value.file)];
  if (paths.length === 0)
    throw new InputError(`${workspace.path} has no sources. Add one with "solstice import".`);
  if (only === undefined) return { sources, regressors };
  const path = findStoredPath(workspace, only, [...new Set(paths)]);
  return {
    sources: sources.filter(({ name }) => name === path),
    regressors: regressors.filter(({ value }) => value.file === path),
  };
}

type Settings = Omit<Source, 'otherFiles' | 'endsLine'>;
type SourceData = LoadedData & Pick<Source, 'endsLine'>;

async function readSource(file: string, { read }: Settings): Promise<SourceData> {
  const data = await loadData({ file, read });
  if (data.spec) await checkSpec(data.spec, undefined, file);
  // A .spc that is cut off lacks its closing brace, and is refused for that.
  return { ...data, endsLine: isSpc(file) || (await endsLine(file)) };
}

function deliveryOf(workspace: Workspace, file: string, settings: Settings, data: SourceData): Delivery {
  const otherFiles = data.files.slice(1).map((other) => workspace.storedPath(other));
  return {
    ...data,
    path: workspace.storedPath(file),
    source: { ...settings, otherFiles, endsLine: data.endsLine },
  };
}

function cutOff(file: string): string {
  return `${file} may be cut off: its last line has no line break, as it used to.`;
}

async function readAgain(
  workspace: Workspace,
  { name, value }: Definition<Source>,
  replace?: boolean,
): Promise<Delivery> {
  const file = shownPath(workspace, name);
  if (!statSync(file, { throwIfNoEntry: false })) {
    throw new InputError(
      `The source ${file} is missing. Put it back, or use "solstice source move" or "solstice source remove".`,
    );
  }
  const data = await readSource(file, value);
  if (value.endsLine && !data.endsLine && !replace) {
    throw new SourceNotReady(`${cutOff(file)} Write it again, or if it is right, give --replace.`);
  }
  return deliveryOf(workspace, file, value, data);
}

async function readRegressors(
  workspace: Workspace,
  regressors: Definition<StoredRegressor>[],
  replace?: boolean,
): Promise<StoredRegressor[]> {
  return readEach(regressors, async ({ name, value }) => {
    const file = shownPath(workspace, value.file);
    const next = { ...value, ...regressorIn(await loadData({ file, read: value.read }), value.column, file) };
    if (!replace && (next.frequency !== value.frequency || next.values.length < value.values.length)) {
      throw new SourceNotReady(
        `${file} has fewer periods, or another frequency, than the regressor ${quote(name)}. Write it again, ` +
          'or if it is right, give --replace.',
      );
    }
    return next;
  });
}

/** Tells of every faulty file at once. */
async function readEach<Item, Value>(items: Item[], read: (item: Item) => Promise<Value>): Promise<Value[]> {
  const values: Value[] = [];
  const faults: InputError[] = [];
  for (const item of items) {
    try {
      values.push(await read(item));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(error);
    }
  }
  if (faults.length === 0) return values;
  const Fault = faults.every((fault) => fault instanceof SourceNotReady) ? SourceNotReady : InputError;
  throw new Fault([...new Set(faults.map(({ message }) => message)), 'Nothing was refreshed.'].join('\n'));
}

function commit(
  workspace: Workspace,
  observer: Observer,
  store: () => Pick<IntakeReport, 'sources' | 'regressors'>,
): IntakeReport {
  observer.signal?.throwIfAborted();
  const lastEvent = (): number | null =>
    workspace.get<{ id: number }>('SELECT max(id) AS id FROM events')!.id;
  const report = workspace.transaction(() => {
    const before = lastEvent();
    const stored = store();
    return { changed: lastEvent() !== before, ...stored };
  });
  for (const warning of report.sources.flatMap(({ warnings }) => warnings)) observer.onWarning?.(warning);
  const failed = report.sources.flatMap(({ series }) => series).filter(({ status }) => status === 'failed');
  return { ...report, failed: failed.length };
}
