// The files that a workspace remembers. A source's name is its path, relative to the workspace.
import { relative } from 'node:path';
import { InputError } from '../../../engine/errors.js';
import type { Frequency } from '../../../engine/time/frequency.js';
import type { ReadOptions } from '../../formats/dataset.js';
import { listSome } from '../../formats/messages.js';
import { type Definition, definitionsOf } from '../../workspace/definitions.js';
import type { Workspace } from '../../workspace/workspace.js';
import type { RegressorValues } from '../reference-specs.js';

export interface Source {
  read: ReadOptions;
  /** Put before each name in the file. */
  prefix: string;
  /** The file holds only some periods or series, to be laid over what is stored. */
  merge: boolean;
  /** The data files that a .spc names. */
  otherFiles: string[];
  /** Whether the last line had its line break, so that a file cut off within that line can be told. */
  endsLine: boolean;
}

export interface StoredRegressor extends RegressorValues {
  frequency: Frequency;
  file: string;
  column: string;
  read: ReadOptions;
  endsLine: boolean;
}

/** Some or all of what a refresh reads. */
export interface Inputs {
  sources: Definition<Source>[];
  regressors: Definition<StoredRegressor>[];
}

export function sourcesOf(workspace: Workspace): Definition<Source>[] {
  return definitionsOf<Source>(workspace, 'source');
}

/** All of them, or those that read one file, named by its path from the current folder or as it is listed. */
export function inputsOf(workspace: Workspace, file?: string): Inputs {
  const sources = sourcesOf(workspace);
  const regressors = definitionsOf<StoredRegressor>(workspace, 'regressor');
  if (file === undefined) return { sources, regressors };
  const paths = [
    ...new Set([...sources.map(({ name }) => name), ...regressors.map(({ value }) => value.file)]),
  ];
  const path = [workspace.storedPath(file), file].find((candidate) => paths.includes(candidate));
  if (path === undefined) {
    const remedy = paths.length > 0 ? `Choose among ${listSome(paths)}` : 'Add it with "solstice import"';
    throw new InputError(`${file} is not a source of ${workspace.path}. ${remedy}.`);
  }
  return {
    sources: sources.filter(({ name }) => name === path),
    regressors: regressors.filter(({ value }) => value.file === path),
  };
}

/** The absolute paths of the files that a refresh reads. */
export function sourceFiles(workspace: Workspace, { sources, regressors } = inputsOf(workspace)): string[] {
  const stored = [
    ...sources.flatMap(({ name, value }) => [name, ...value.otherFiles]),
    ...regressors.map(({ value }) => value.file),
  ];
  return [...new Set(stored)].map((path) => workspace.locate(path));
}

/** A stored path as the user would type it. */
export function shownPath(workspace: Workspace, path: string): string {
  const located = workspace.locate(path);
  const near = relative('.', located);
  return near.startsWith('..') ? located : near;
}

/** Without the options that were left out. */
export function givenOptions(read: ReadOptions = {}): ReadOptions {
  return Object.fromEntries(Object.entries(read).filter(([, value]) => value !== undefined));
}
