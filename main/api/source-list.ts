import { existsSync, statSync } from 'node:fs';
import { InputError } from '../../engine/errors.js';
import type { ReadOptions } from '../formats/dataset.js';
import { listSome, quote } from '../formats/messages.js';
import { changeAttribute } from '../production/sources/attributes.js';
import { inputsOf } from '../production/sources/source.js';
import { define, definitionOf } from '../workspace/definitions.js';
import { addVintage, hasGone, listSeries } from '../workspace/series.js';
import { withWorkspace } from '../workspace/workspace.js';
import type { WorkspaceRequest } from './contract.js';

export interface SourceListing {
  /** The path from the workspace's folder. */
  source: string;
  exists: boolean;
  /** How many series it gives now. */
  series: number;
  regressors: string[];
  read: ReadOptions;
  prefix: string;
  merge: boolean;
}

export interface SourceRequest extends WorkspaceRequest {
  /** Its path from the current folder, or as it is listed. */
  source: string;
}

export async function listSources(request: WorkspaceRequest): Promise<SourceListing[]> {
  return withWorkspace(request.workspace, (workspace) => {
    const { sources, regressors } = inputsOf(workspace);
    const present = listSeries(workspace).filter((series) => !hasGone(series));
    const settings = new Map([
      ...regressors.map(({ value: { file, read } }) => [file, { read, prefix: '', merge: false }] as const),
      ...sources.map(({ name, value: { read, prefix, merge } }) => [name, { read, prefix, merge }] as const),
    ]);
    return [...settings].map(([source, own]) => ({
      source,
      exists: existsSync(workspace.locate(source)),
      series: present.filter((series) => series.source === source).length,
      regressors: regressors.filter(({ value }) => value.file === source).map(({ name }) => name),
      ...own,
    }));
  });
}

/** Says where a file now lies. It keeps its series and options, and is read by the next refresh. */
export async function moveSource(request: SourceRequest & { to: string }): Promise<{ source: string }> {
  return withWorkspace(request.workspace, (workspace) =>
    workspace.transaction(() => {
      const { sources, regressors } = inputsOf(workspace, request.source);
      const to = workspace.storedPath(request.to);
      if (!existsSync(request.to) || !statSync(request.to).isFile()) {
        throw new InputError(`There is no file ${request.to}. Check the path.`);
      }
      for (const { name, value } of sources) {
        if (definitionOf(workspace, 'source', to)) {
          throw new InputError(
            `${request.to} is a source already. To give it the series that it holds, import it.`,
          );
        }
        define(workspace, 'source', name, null);
        define(workspace, 'source', to, value);
        changeAttribute(
          workspace,
          listSeries(workspace).filter(({ source }) => source === name),
          'source',
          to,
        );
      }
      for (const { name, value } of regressors) define(workspace, 'regressor', name, { ...value, file: to });
      return { source: to };
    }),
  );
}

/** Stops reading a file. Its series vanish, or with `keepSeries` stay as they are. Returns their names. */
export async function removeSource(
  request: SourceRequest & { keepSeries?: boolean },
): Promise<{ series: string[] }> {
  return withWorkspace(request.workspace, (workspace) =>
    workspace.transaction(() => {
      const { sources, regressors } = inputsOf(workspace, request.source);
      if (sources.length === 0) {
        const names = listSome(regressors.map(({ name }) => quote(name)));
        throw new InputError(
          `${request.source} gives only regressors (${names}). Withdraw them with "solstice regressor remove".`,
        );
      }
      const [{ name: path }] = sources;
      const own = listSeries(workspace).filter(({ source }) => source === path);
      const names = own.filter((series) => !hasGone(series)).map(({ name }) => name);
      define(workspace, 'source', path, null);
      changeAttribute(workspace, own, 'source', null);
      if (!request.keepSeries && names.length > 0) {
        const event = workspace.record('source', `${names.length} series vanished with ${path}.`);
        for (const name of names) addVintage(workspace, name, null, event);
      }
      return { series: names };
    }),
  );
}
